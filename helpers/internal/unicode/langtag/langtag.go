// Package langtag compares the BCP 47 tags that name IDN tables.
//
// A tag names a language (de, sr-Latn) or a script (und-Latn, or just Latn).
// Tags are compared in any letter case, and after the likely script has been
// filled in, so de and de-Latn are one tag. Subtags are checked for their form
// alone: a language or script may be newer than any registry that we hold.
package langtag

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A Tag is a parsed language tag. One that is not valid matches only the same text.
type Tag struct {
	language string // empty for und
	script   string
	written  bool   // the script is part of the tag's text, and no guess
	rest     string // region, variants and extensions, or all of a tag that is not valid
}

// form has the language, the script and the further subtags as its groups.
var form = regexp.MustCompile(`^(?:([a-z]{2,3})(?:-([a-z]{4}))?|([a-z]{4}))((?:-[a-z0-9]{1,8})*)$`)

// Parse reads a tag in any letter case.
func Parse(text string) Tag {
	text = strings.ToLower(strings.TrimSpace(text))
	parts := form.FindStringSubmatch(text)
	if parts == nil {
		return Tag{rest: text}
	}
	t := Tag{rest: parts[4]}
	if script := parts[2] + parts[3]; script != "" {
		t.script, t.written = strings.ToUpper(script[:1])+script[1:], true
	}
	if parts[1] != "" && parts[1] != "und" {
		t.language = currentCode(parts[1])
		if !t.written {
			t.script = likelyScript(t.language, text)
		}
	}
	if !t.Valid() {
		return Tag{rest: text}
	}
	return t
}

// currentCode replaces a withdrawn or three-letter code, such as iw or deu.
func currentCode(code string) string {
	tag, err := language.Deprecated.Parse(code)
	if err != nil {
		return code
	}
	base, _, _ := tag.Raw()
	return base.String()
}

// likelyScript lets a region decide where it can: zh-TW is Hant. Otherwise
// CLDR's exemplars overrule the guess of x/text, whose data is years older.
func likelyScript(code, text string) string {
	usual := guessScript(code)
	if regional := guessScript(text); regional != "" && regional != usual {
		return regional
	}
	exemplars, known := ucd.ExemplarsFor(code)
	if !known || writingSystems[usual] != nil {
		return usual
	}
	first := ""
	for point := range exemplars.Main.All() {
		if script := ucd.ScriptOf(point); string(script) == usual {
			return usual
		} else if script.IsSpecific() {
			first = cmp.Or(first, string(script))
		}
	}
	return cmp.Or(first, usual)
}

func guessScript(text string) string {
	if tag, err := language.Parse(text); err == nil {
		if script, confidence := tag.Script(); confidence != language.No {
			return script.String()
		}
	}
	return ""
}

// Valid reports whether the tag is well formed and names a language or a script.
func (t Tag) Valid() bool { return t.language != "" || t.script != "" }

// Language returns the language subtag, or "" for the tag of a script table.
func (t Tag) Language() string { return t.language }

// Script returns the ISO 15924 code of the tag's script, or of its likely one.
// It is empty if the tag has none and its language is unknown.
func (t Tag) Script() string { return t.script }

// HasScript reports whether the tag spells out its script.
func (t Tag) HasScript() bool { return t.written }

// writingSystems lists the ISO 15924 codes of East Asia with their Unicode scripts.
var writingSystems = map[string][]ucd.Script{
	"Hanb": {ucd.Han, ucd.Bopomofo},
	"Hang": {ucd.Hangul},
	"Hani": {ucd.Han},
	"Hans": {ucd.Han},
	"Hant": {ucd.Han},
	"Hira": {ucd.Hiragana},
	"Hrkt": {ucd.Hiragana, ucd.Katakana},
	"Jpan": {ucd.Han, ucd.Hiragana, ucd.Katakana},
	"Kana": {ucd.Katakana},
	"Kore": {ucd.Hangul, ucd.Han},
}

// styles lists the ISO 15924 codes for a style of writing one Unicode script.
var styles = map[string]string{
	"Aran": "Arab", "Cyrs": "Cyrl", "Geok": "Geor", "Latf": "Latn", "Latg": "Latn",
	"Syre": "Syrc", "Syrj": "Syrc", "Syrn": "Syrc",
}

// Scripts returns the Unicode scripts that the tag stands for, or nil if they
// are not known. See also [Tag.CJK].
func (t Tag) Scripts() []ucd.Script {
	if scripts, ok := writingSystems[t.script]; ok {
		return slices.Clone(scripts)
	}
	code := t.script
	if base, ok := styles[code]; ok {
		code = base
	}
	if script, ok := ucd.ParseScript(code); ok && script.IsSpecific() {
		return []ucd.Script{script}
	}
	return nil
}

// CJK reports whether the tag names Chinese, Japanese or Korean writing, which
// includes the letters a to z.
func (t Tag) CJK() bool { return writingSystems[t.script] != nil }

// Matches reports whether two tags name the same table.
func (t Tag) Matches(other Tag) bool {
	return t.language == other.language && t.script == other.script && t.rest == other.rest
}

// Suits reports whether an LGR for one tag can serve the other. It is looser
// than [Tag.Matches]: a region counts only if both tags have one, Hani takes in
// Hans and Hant, and ko with no script may mean Hangul alone.
func (t Tag) Suits(other Tag) bool {
	if !t.Valid() || !other.Valid() {
		return t.Matches(other)
	}
	return t.language == other.language &&
		(t.rest == other.rest || t.rest == "" || other.rest == "") &&
		(t.script == other.script || t.includes(other) || other.includes(t))
}

func (t Tag) includes(other Tag) bool {
	switch t.script {
	case "Hani":
		return other.script == "Hans" || other.script == "Hant"
	case "Kore":
		return !t.written && other.script == "Hang"
	default:
		return t.script == ""
	}
}

// Same reports whether two texts are tags that match.
func Same(a, b string) bool { return Parse(a).Matches(Parse(b)) }

// In reports whether one of the texts is a tag that matches t.
func (t Tag) In(texts []string) bool {
	return slices.ContainsFunc(texts, func(text string) bool { return t.Matches(Parse(text)) })
}
