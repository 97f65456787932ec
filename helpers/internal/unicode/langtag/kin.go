package langtag

import (
	"golang.org/x/text/language"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// Near reports whether two tags name the same writing, or nearly so. Beyond
// [Tag.Suits], it disregards regions and the forms of Han (zh-Hant and zh),
// takes a language for its macrolanguage (nb and no), and takes ja and ko for
// the script codes of their writing systems (und-Jpan, und-Kore).
func (t Tag) Near(other Tag) bool {
	if !t.Valid() || !other.Valid() {
		return t.Matches(other)
	}
	t.rest, other.rest = "", ""
	if t.isHan() && other.isHan() {
		other.script = t.script
	}
	if t.fallsUnder(other) || other.fallsUnder(t) {
		other.language = t.language
	}
	return t.Suits(other)
}

func (t Tag) isHan() bool {
	scripts := writingSystems[t.script]
	return len(scripts) == 1 && scripts[0] == ucd.Han
}

// fallsUnder reports whether the other tag's language, or lack of one, can stand for that of t.
func (t Tag) fallsUnder(other Tag) bool {
	switch t.language {
	case "":
		return false
	case "nb", "nn":
		return other.language == "no"
	case "ja", "ko":
		return other.language == "" && soleLanguages[other.script] == t.language && len(writingSystems[other.script]) > 1
	}
	macro, err := language.Macro.Parse(t.language)
	base, _, _ := macro.Raw()
	return err == nil && base.String() == other.language
}

// ScriptTag returns the tag of the script table for t's script: und-Taml for ta.
// It is not valid if the script is not known.
func (t Tag) ScriptTag() Tag {
	if base, ok := styles[t.script]; ok {
		t.script = base
	}
	return Tag{script: t.script, written: t.script != ""}
}

// soleLanguages gives, for each script that is in general use for just one
// language, that language. Hebrew, Bengali and Myanmar, for three, serve several.
var soleLanguages = map[string]string{
	"Armn": "hy", "Bali": "ban", "Cher": "chr", "Geor": "ka", "Grek": "el", "Gujr": "gu", "Guru": "pa", "Hang": "ko",
	"Hans": "zh", "Hant": "zh", "Hira": "ja", "Hrkt": "ja", "Java": "jv", "Jpan": "ja", "Kana": "ja", "Khmr": "km",
	"Knda": "kn", "Kore": "ko", "Laoo": "lo", "Mlym": "ml", "Mtei": "mni", "Nkoo": "nqo", "Olck": "sat", "Orya": "or",
	"Sinh": "si", "Taml": "ta", "Telu": "te", "Thaa": "dv", "Thai": "th", "Vaii": "vai", "Yiii": "ii",
}

// SoleLanguage returns the tag of the one language that uses t's script: th for
// und-Thai. It reports false for a script that several languages use.
func (t Tag) SoleLanguage() (Tag, bool) {
	code, sole := soleLanguages[t.ScriptTag().script]
	if t.CJK() {
		return Parse(code), sole
	}
	return Parse(code + "-" + t.ScriptTag().script), sole
}
