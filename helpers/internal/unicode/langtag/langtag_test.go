package langtag

import (
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

func TestParse(t *testing.T) {
	for _, tt := range []struct {
		text, language, script string
		scripts                []ucd.Script
		cjk                    bool
	}{
		{"de", "de", "Latn", []ucd.Script{ucd.Latin}, false},
		{" DE-ch ", "de", "Latn", []ucd.Script{ucd.Latin}, false},
		{"no", "no", "Latn", []ucd.Script{ucd.Latin}, false},
		{"iw", "he", "Hebr", []ucd.Script{ucd.Hebrew}, false},
		{"cyrl", "", "Cyrl", []ucd.Script{ucd.Cyrillic}, false},
		{"und-Grek", "", "Grek", []ucd.Script{ucd.Greek}, false},
		{"cnr-Cyrl", "cnr", "Cyrl", []ucd.Script{ucd.Cyrillic}, false},
		{"ur-Aran", "ur", "Aran", []ucd.Script{ucd.Arabic}, false},
		{"und-Kawi", "", "Kawi", []ucd.Script{"Kawi"}, false},
		{"zh-TW", "zh", "Hant", []ucd.Script{ucd.Han}, true},
		{"ja", "ja", "Jpan", []ucd.Script{ucd.Han, ucd.Hiragana, ucd.Katakana}, true},
		{"ko", "ko", "Kore", []ucd.Script{ucd.Hangul, ucd.Han}, true},
		{"doi-IN", "doi", "Deva", []ucd.Script{"Deva"}, false},
		{"sat", "sat", "Olck", []ucd.Script{"Olck"}, false},
		{"pa-PK", "pa", "Arab", []ucd.Script{ucd.Arabic}, false},
		{"qaa", "qaa", "", nil, false},
		{"und-Zyyy", "", "Zyyy", nil, false},
	} {
		tag := Parse(tt.text)
		if !tag.Valid() || tag.Language() != tt.language || tag.Script() != tt.script || !slices.Equal(tag.Scripts(), tt.scripts) || tag.CJK() != tt.cjk {
			t.Errorf("Parse(%q) = %+v with scripts %v, want %+v", tt.text, tag, tag.Scripts(), tt)
		}
	}
}

func TestMalformedTags(t *testing.T) {
	for _, text := range []string{"", "und", "und-US", "German", "de_DE", "de-", "d", "dé", "../de"} {
		if Parse(text).Valid() {
			t.Errorf("%q is valid", text)
		}
	}
}

func TestComparison(t *testing.T) {
	for _, tt := range []struct {
		a, b           string
		matches, suits bool
	}{
		{"de", "DE-latn", true, true},
		{"Latn", "und-Latn", true, true},
		{"sr", "sr-Cyrl", true, true},
		{"deu", "de", true, true},
		{"zh", "zh-Hans", true, true},
		{"German", "german", true, true},
		{"pt", "pt-BR", false, true},
		{"zh-TW", "zh-Hant", false, true},
		{"zh", "zh-Hani", false, true},
		{"zh-Hant", "zh-Hani", false, true},
		{"ko", "ko-Hang", false, true},
		{"qaa", "qaa-Cyrl", false, true},
		{"ko-Kore", "ko-Hang", false, false},
		{"pt-PT", "pt-BR", false, false},
		{"zh-Hans", "zh-Hant", false, false},
		{"sr", "sr-Latn", false, false},
		{"de", "und-Latn", false, false},
		{"de", "sv", false, false},
		{"no", "nb", false, false},
		{"und", "und-Latn", false, false},
	} {
		for _, pair := range [][2]string{{tt.a, tt.b}, {tt.b, tt.a}} {
			if got := Same(pair[0], pair[1]); got != tt.matches {
				t.Errorf("Same(%q) = %v", pair, got)
			}
			if got := Parse(pair[0]).Suits(Parse(pair[1])); got != tt.suits {
				t.Errorf("Suits(%q) = %v", pair, got)
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{"de", "zh-Hant-TW", "Latn", "en-u-rg-gbzzzz", "x-private"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if tag := Parse(text); !tag.In([]string{strings.ToLower(text)}) || !tag.Suits(tag) {
			t.Errorf("%q does not match itself", text)
		}
	})
}
