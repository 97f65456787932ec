package tabletag

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr/tablefile"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/langtag"
)

func tagOf(name, header, points string) (string, bool) {
	data := []byte(header + "\n")
	for _, point := range points {
		data = fmt.Appendf(data, "%U\n", point)
	}
	model, _ := tablefile.Read(name, data, "")
	return Of(name, data, model)
}

func TestStatedTags(t *testing.T) {
	for _, tt := range [][3]string{
		{"# Language: German (de)", "ä", "de"},
		{"# Language: de (German)", "ä", "de"},
		{"# Language: de - German", "ä", "de"},
		{"#Language: German", "ä", "de"},
		{"# Language Tag: GER", "ä", "de"},
		{"\uFEFF#Script/Language Identifier: fr\r", "é", "fr"},
		{"# Registry: X\r# Language or Script:\tpt_BR\r", "é", "pt-BR"},
		{"## Language designator = ko-KR", "한", "ko-KR"},
		{"Language Tag: SV", "å", "sv"},
		{"# Script: Latin\n# Language: Danish", "å", "da"},
		{"# Language: N/A\n# Script: Latin script", "å", "Latn"},
		{"# Language: Latin", "å", "Latn"},
		{"# Language: und-cyrl", "я", "und-Cyrl"},
		{"# Script: thai", "ก", "Thai"},
		{"# Language: Thai", "ก", "th"},
		{"# Language: Lao", "ກ", "lo"},
		{"# Script: Han", "一", "Hani"},
		{"# Script: Devanagari (deva)", "क", "Deva"},
		{"# Script: Japanese", "一あ", "Jpan"},
		{"# Script: zh-Hans", "一", "zh-Hans"},
		{"# Language: Chinese (Traditional)", "一", "zh-Hant"},
		{"# Language: Simplified Chinese", "一", "zh-Hans"},
		{"# Language: Bosnian (bs)", "я", "bs-Cyrl"},
		{"# Language: Montenegrin (-)", "я", "cnr-Cyrl"},
		{"# Language: Japanese (ja)", "一", "ja"},
		{"# Language: Chinese\n# Script: Hant", "一", "zh-Hant"},
		{"# Language tag - ru", "я", "ru"},
		{"# IDN Table: Russian", "я", "ru"},
		{"# IDN Reference table for the Ukrainian language", "я", "uk"},
		{"# Table for Thai script", "ก", "Thai"},
	} {
		if tag, stated := tagOf("table.txt", tt[0], tt[1]); tag != tt[2] || !stated {
			t.Errorf("%q: got %s, %t; want %s", tt[0], tag, stated, tt[2])
		}
	}
}

func TestGuessedTags(t *testing.T) {
	for _, tt := range [][4]string{
		{"t.txt", "# See the table for German", "я", "und-Cyrl"},
		{"t.txt", "# Language: see the policy", "abc", "und-Latn"},
		{"t.txt", "# Description: de\n# Notes on the language: it", "abcя", "und-Cyrl"},
		{"t.txt", "", "あア一二三", "und-Jpan"},
		{"t.txt", "", "あア", "und-Hrkt"},
		{"t.txt", "", "abc한一", "und-Kore"},
		{"t.txt", "", "abc一", "und-Hani"},
		{"idn/example_ru_1.0.txt", "", "я", "ru"},
		{"ru_latn_1.0.txt", "", "é", "latn"},
		{"de.txt", "", "я", "und-Cyrl"},
		{"zh.txt", "", "あ一", "und-Jpan"},
		{"new.txt", "", "é", "und-Latn"},
		{"empty.txt", "", "", "und-Latn"},
	} {
		if tag, stated := tagOf(tt[0], tt[1], tt[2]); tag != tt[3] || stated {
			t.Errorf("%q: got %s, %t", tt, tag, stated)
		}
	}
}

func TestPublishedTables(t *testing.T) {
	for name, want := range map[string]string{
		"google-arabic.txt": "Arab", "google-chinese.txt": "zh-Hans", "google-japanese.txt": "Jpan", "pdt-german-lang.txt": "de",
		"pdt-japanese-lang.txt": "ja", "pdt-russian-lang.txt": "ru", "pdt-thai-script.txt": "Thai", "se-yiddish.xml": "yi",
	} {
		data, err := os.ReadFile(filepath.Join(corpus.Path(t, "tables/registry"), name))
		model, _ := tablefile.Read(name, data, "")
		if tag, stated := Of("table", data, model); err != nil || !langtag.Same(tag, want) || !stated {
			t.Errorf("%s: got %s, %t, %v", name, tag, stated, err)
		}
	}
}

func FuzzOf(f *testing.F) {
	f.Add("de.txt", "# Language: German (de)")
	f.Fuzz(func(t *testing.T, name, header string) {
		if tag, _ := tagOf(name, header, "ä"); !langtag.Parse(tag).Valid() {
			t.Errorf("%q is no tag", tag)
		}
	})
}
