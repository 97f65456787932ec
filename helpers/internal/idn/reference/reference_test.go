package reference

import (
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr/tablefile"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/langtag"
)

func TestChoose(t *testing.T) {
	for _, tt := range []struct {
		// Files are parted by spaces, and their languages by commas.
		tag, files, want string
		match            Match
	}{
		{"de", "und-Latn de-CH de-Latn", "de-Latn", Exact},
		{"Latn", "und-Jpan,und-Latn und-Latn", "und-Latn", Exact},
		{"pt-BR", "und-Latn pt", "pt", Near},
		{"zh-Hant", "und-Hani zh", "zh", Near},
		{"zh-TW", "zh-Hani", "zh-Hani", Near},
		{"cmn", "und-Hani zh", "zh", Near},
		{"nb", "und-Latn no", "no", Near},
		{"no", "nn", "nn", Near},
		{"nb", "nn", "", None},
		{"ja", "und-Hani und-Jpan,und-Latn", "und-Jpan,und-Latn", Near},
		{"ko", "und-Kore ko-Hang,ko-Latn", "ko-Hang,ko-Latn", Near},
		{"und-Hant", "zh und-Hani", "und-Hani", Near},
		{"ta", "und-Telu und-Taml", "und-Taml", ByScript},
		{"sr-Latn", "sr-Cyrl und-Latn", "und-Latn", ByScript},
		{"ur-Aran", "ar und-Arab", "und-Arab", ByScript},
		{"yue", "ja und-Hani", "und-Hani", ByScript},
		{"und-Thai", "th", "th", ByLanguage},
		{"und-Hira", "ja", "ja", ByLanguage},
		{"und-Hang", "ko", "ko", ByLanguage},
		{"und-Cyrl", "ru", "", None},
		{"und-Latn", "en ja,und-Latn", "", None},
		{"und-Hebr", "he", "", None},
		{"fa", "ar", "", None},
		{"und-Arab", "und-Arab,und-Armn,und-Latn", "", None},
		{"und-Jpan", "und-Jpan,und-Hira,und-Kana", "und-Jpan,und-Hira,und-Kana", Exact},
		{"not a tag", "de und-Latn", "", None},
	} {
		var files []File
		for name := range strings.FieldsSeq(tt.files) {
			files = append(files, File{Name: name, Languages: strings.Split(name, ",")})
		}
		if file, match := Choose(files, langtag.Parse(tt.tag)); file.Name != tt.want || match != tt.match {
			t.Errorf("%s among %s: got %q, for %s", tt.tag, tt.files, file.Name, match)
		}
	}
}

func TestTheNewestEditionCounts(t *testing.T) {
	var files []File
	for _, meta := range []string{
		"<language>de</language>",
		"<version>11</version><date>2020-12-15</date><language>de</language>",
		"<version>9</version><language>de</language><date>2024-10-25</date>",
		"<version>10</version><language>de</language><date>2024-10-25</date>",
	} {
		file, err := ReadHead(meta, strings.NewReader("<lgr><meta>"+meta+"</meta><data/></lgr>"))
		files = append(files, file)
		if got, _ := Choose(files, langtag.Parse("de")); err != nil || got.Name != meta {
			t.Errorf("got %q, %v; want %q", got.Name, err, meta)
		}
	}
}

func TestExtended(t *testing.T) {
	table, _ := tablefile.Read("t.xml", []byte(`<lgr xmlns="urn:ietf:params:xml:ns:lgr-1.0"><data>
<char cp="0061" when="extended-cp"/><char cp="0062" when="off"/></data>
<rules><rule name="extended-cp"><start/><end/></rule><rule name="off"><start/><end/></rule></rules></lgr>`), "")
	extended := Extended(table)
	if table.Accepts([]rune("a")) || !extended.Accepts([]rune("a")) || extended.Accepts([]rune("b")) || Optional(table).Len() != 1 {
		t.Error("a alone must be switched on, and only in the copy")
	}
}

func FuzzReadHead(f *testing.F) {
	f.Add("<lgr><meta><version>1</version><language>de</language></meta><data/></lgr>")
	f.Fuzz(func(t *testing.T, text string) {
		file, err := ReadHead("f", strings.NewReader(text))
		if _, match := Choose([]File{file}, langtag.Parse("de")); err != nil && match != None {
			t.Errorf("a file that gave %v was chosen", err)
		}
	})
}
