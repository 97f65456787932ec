// Package tabletag finds the language tag of an IDN table that comes with no
// case.yaml: the one that it states, or else one that fits its code points.
package tabletag

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/langtag"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// Of returns the tag of the table in a file, and whether the table states it.
// If not, the tag is a guess from the file's name and the code points, which a
// person should confirm. The model is nil if the file could not be loaded.
func Of(name string, data []byte, model *lgr.Table) (tag string, stated bool) {
	script := scriptOf(model)
	if model != nil && model.Format == lgr.RFC7940 {
		for _, element := range model.Meta.Languages {
			if langtag.Parse(element.Value).Valid() {
				return element.Value, true
			}
		}
	} else if tag := fromHeader(data, script); tag != "" {
		return tag, true
	}
	return cmp.Or(fromName(filepath.Base(name), script), "und-"+script), false
}

// fromName takes a part of a file's name that is a tag written in the table's script.
func fromName(name, script string) string {
	parts := strings.FieldsFunc(strings.TrimSuffix(name, filepath.Ext(name)), func(c rune) bool { return strings.ContainsRune("_. ", c) })
	for _, part := range slices.Backward(parts) {
		// Most words of three letters are the code of some language.
		language := langtag.Parse(part).Language()
		if _, known := ucd.ExemplarsFor(language); fits(part, script) && (known || len(language) < 3) {
			return part
		}
	}
	return ""
}

// fits reports whether a tag stands for the main script of a table whose script code is given.
func fits(tag, script string) bool {
	return slices.ContainsFunc(langtag.Parse(script).Scripts(), func(s ucd.Script) bool {
		return slices.Contains(langtag.Parse(tag).Scripts(), s) && (s != ucd.Han || script == string(ucd.Han))
	})
}

// scriptOf returns the ISO 15924 code of a table's writing: that of the script
// with the most code points, or of a mix that is customary in East Asia.
func scriptOf(model *lgr.Table) string {
	counts := map[ucd.Script]int{}
	if model != nil {
		for point := range model.Repertoire().All() {
			// Tables of many scripts have a to z as well.
			if script := ucd.ScriptOf(point); script.IsSpecific() && point > 'z' {
				counts[script]++
			}
		}
	}
	if len(counts) == 0 {
		return string(ucd.Latin)
	}
	main := slices.MaxFunc(slices.Sorted(maps.Keys(counts)), func(a, b ucd.Script) int { return counts[a] - counts[b] })
	han, hiragana, katakana := counts[ucd.Han] > 0, counts[ucd.Hiragana] > 0, counts[ucd.Katakana] > 0
	switch {
	case !langtag.Parse(string(main)).CJK():
	case han && counts[ucd.Hangul] > 0:
		return "Kore"
	case han && (hiragana || katakana):
		return "Jpan"
	case hiragana && katakana:
		return "Hrkt"
	case han && counts[ucd.Bopomofo] > 0:
		return "Hanb"
	}
	return string(main)
}
