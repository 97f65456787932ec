package tabletag

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"

	"github.com/rstsuite/rstsuite/helpers/internal/base/textfile"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr/tablefile"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/langtag"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

var (
	// field matches a line such as "# Script/Language Identifier: fr", and has its key and value as groups.
	field = regexp.MustCompile(`(?im)^[^\pL\pN\n]*(?:(?:idn|table|iso[ \t]*[\d-]+|bcp[ \t]*47)[ \t]+)*` +
		`((?:language|lang|script|tag)(?:(?:[ \t/_&,(-]|or|and)+(?:language|script)\)?|\(s\))?)` +
		`(?:[ \t_-]*(?:tag|subtag|code|name|identifier|id|designator|designation|description)s?)?[ \t]*(?:[:=\t]| - )[ \t]*(\S.*)$`)
	// title matches a line such as "# IDN table for the German language" or "# Table: Russian", and has the name and any word after it as groups.
	title = regexp.MustCompile(`(?im)^[^\pL\pN\n]*(?:\S+ ){0,3}table(?: for|:)[ \t]+(?:the )?(\pL[\pL ]*?)(?: (language|script))?[. \t]*$`)
	// separator parts "German (de)" and "de - German".
	separator = regexp.MustCompile(`[()\[\],;/"'<>#:]|\s-+\s`)
	filler    = regexp.MustCompile(`(?i)\b(?:the|language|script|table|alphabet)\b`)
)

// fromHeader returns the tag that the header of a text table states, or "".
// Script is the code of the script that the table's code points are in.
func fromHeader(data []byte, script string) string {
	if text, err := textfile.Decode(data); err == nil {
		data = text
	}
	data = textfile.UnixLines(data[:min(len(data), tablefile.MaxHeader)])
	var stated []string
	for _, match := range field.FindAllSubmatch(data, -1) {
		key := strings.ToLower(string(match[1]))
		if tag := fromValue(string(match[2]), strings.Contains(key, "script") && !strings.Contains(key, "lang")); tag != "" {
			stated = append(stated, tag)
		}
	}
	if len(stated) == 0 {
		return fromTitle(data, script)
	}
	// A header may give both a language and its script.
	tag := stated[max(0, slices.IndexFunc(stated, func(tag string) bool { return langtag.Parse(tag).Language() != "" }))]
	for _, form := range []string{"Hans", "Hant"} {
		if tag == "zh" && slices.Contains(stated, form) {
			return tag + "-" + form
		}
	}
	_, known := ucd.ExemplarsFor(tag + "-" + script)
	if (known || langtag.Parse(tag).Script() == "") && !fits(tag, script) && len(tag) <= 3 {
		return tag + "-" + script // As for a Bosnian table in Cyrillic letters.
	}
	return tag
}

// fromTitle takes a name from a title. That is prose, so the name must fit the table's script.
func fromTitle(header []byte, script string) string {
	for _, match := range title.FindAllSubmatch(header, -1) {
		if tag := fromEnglish(string(match[1]), strings.EqualFold(string(match[2]), "script")); fits(tag, script) {
			return tag
		}
	}
	return ""
}

// fromValue reads a tag, a name, or both. A tag counts before a name.
func fromValue(value string, ofScript bool) string {
	if name := fromEnglish(separator.ReplaceAllString(value, " "), ofScript); name != "" {
		return name // As for "Chinese (Traditional)".
	}
	var coded, named string
	for _, part := range separator.Split(value, -1) {
		part = strings.Join(strings.Fields(filler.ReplaceAllString(part, "")), " ")
		part = strings.ReplaceAll(strings.TrimRight(part, "."), "_", "-")
		if name := fromEnglish(part, ofScript); name != "" {
			named = cmp.Or(named, name)
		} else {
			coded = cmp.Or(coded, fromCode(part))
		}
	}
	return cmp.Or(coded, named)
}

// fromCode returns a tag of a known language or script in its customary form, or "".
func fromCode(text string) string {
	first, rest, _ := strings.Cut(text, "-")
	if tag := langtag.Parse(text); len(first) == 4 && rest == "" && tag.Scripts() != nil {
		return tag.Script()
	}
	tag, err := language.Deprecated.Parse(cmp.Or(libraryCodes[strings.ToLower(text)], text))
	if err != nil || langtag.Parse(tag.String()).Scripts() == nil {
		return ""
	}
	return tag.String()
}

// libraryCodes are those of ISO 639-2/B that differ from the usual ones. Some registries name their tables by them.
var libraryCodes = map[string]string{
	"alb": "sq", "arm": "hy", "baq": "eu", "bur": "my", "chi": "zh", "cze": "cs", "dut": "nl", "fre": "fr", "geo": "ka", "ger": "de", "gre": "el",
	"ice": "is", "mac": "mk", "mao": "mi", "may": "ms", "per": "fa", "rum": "ro", "scc": "sr", "scr": "hr", "slo": "sk", "tib": "bo", "wel": "cy",
}

// fromEnglish returns the tag for the name of a language or script, or "".
// Some names, such as Thai, are both.
func fromEnglish(name string, ofScript bool) string {
	key := nameKey(name)
	tag, ok := languagesByName()[key]
	if script, isScript := ucd.ParseScript(name); isScript && script.IsSpecific() && nameKey(script.Name()) == key && (ofScript || !ok || script == ucd.Latin) {
		return string(script)
	}
	if script := langtag.Parse(tag); ofScript && script.CJK() && tag != "zh" {
		return script.Script()
	}
	return tag
}

// nameKey disregards letter case and the order of words.
func nameKey(name string) string {
	words := strings.FieldsFunc(strings.ToLower(name), func(c rune) bool { return strings.ContainsRune(" _-", c) })
	slices.Sort(words)
	return strings.Join(words, " ")
}

var languagesByName = sync.OnceValue(func() map[string]string {
	tags := map[string]string{"chinese simplified": "zh-Hans", "chinese traditional": "zh-Hant", "montenegrin": "cnr", "norwegian": "no", "bengali": "bn", "farsi": "fa"}
	for _, locale := range ucd.Locales() {
		if base, err := language.ParseBase(locale); err == nil {
			if key := nameKey(display.English.Languages().Name(base)); key != "" && tags[key] == "" {
				tags[key] = locale
			}
		}
	}
	return tags
})
