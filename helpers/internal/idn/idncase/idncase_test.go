package idncase

import (
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/reference"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/langtag"
)

func lgrWith(meta, data, rules string) string {
	return `<lgr xmlns="urn:ietf:params:xml:ns:lgr-1.0"><meta>` + meta + `</meta><data>` + data + `</data><rules>` + rules + `</rules></lgr>`
}

func lgrFor(languages ...string) string {
	return lgrWith("<language>"+strings.Join(languages, "</language><language>")+"</language>", `<char cp="0061"/>`, "")
}

// load takes the idn section in YAML's flow style, without its braces.
func load(t *testing.T, section string, files map[string]string) *Set {
	t.Helper()
	files["case.yaml"] = "tld: example\nidn: {" + section + "}\n"
	c, err := casedir.Load(suitetest.Write(t, files))
	if err != nil {
		t.Fatal(err)
	}
	return Of(c)
}

func names(tables []*Table) (names []string) {
	for _, table := range tables {
		names = append(names, table.Name)
	}
	return names
}

func TestSet(t *testing.T) {
	set := load(t, `exhibit_a: {tables: [de, "no"]}, general_registration: [NO-Latn, sv], epp_tags: {NO: nor}, tables: [
  {file: a.xml, tag: de}, {file: b.xml, tag: de}, {file: b.xml, tag: de}, {file: c.xml, tag: no}, {file: d.xml, tag: sv}]`, map[string]string{})
	if got, want := names(set.Tables), []string{"de", "de (b.xml)", "de (table 3)", "no", "sv"}; !slices.Equal(got, want) {
		t.Errorf("names are %q, want %q", got, want)
	}
	if got := names(set.General()); !slices.Equal(got, []string{"no"}) {
		t.Errorf("General() = %q", got)
	}
	if set.Tagged("DE-Latn") != set.Tables[0] || set.Named("de (b.xml)") != set.Tables[1] || set.Tagged("fr") != nil {
		t.Error("a lookup gives the wrong table")
	}
	if a, b := set.Named("no").EPPTag(), set.Named("de").EPPTag(); a != "nor" || b != "" {
		t.Errorf("EPP tags are %q and %q", a, b)
	}
	if Of(set.Case) != set {
		t.Error("Of made a second set for one case")
	}
	if tables := Of(&casedir.Case{}).Tables; len(tables) > 0 {
		t.Errorf("a case with no idn section has %v", tables)
	}
}

func TestModel(t *testing.T) {
	files := map[string]string{
		"t.txt":      "U+0061\nU+0062\nU+002D\n",
		"t.xml":      lgrWith("", `<range first-cp="0061" last-cp="0062"/><char cp="002D"/>`, ""),
		"rules.xml":  lgrWith("", `<char cp="0061"/>`, `<rule name="bb"><char cp="0062 0062"/></rule><action disp="invalid" match="bb"/>`),
		"broken.xml": "<lgr",
	}
	for _, tt := range []struct {
		name, entry, accepts, err string
	}{
		{"text table", "file: t.txt, format: rfc4290", "ab a- bb", ""},
		{"enforces", "file: t.txt, format: rfc4290, enforces: [hyphen]", "ab bb", ""},
		{"rules", "file: t.txt, format: rfc4290, rules: rules.xml", "ab a-", ""},
		{"an LGR ignores both", "file: t.xml, enforces: [idna2008], rules: broken.xml", "ab a- bb", ""},
		{"missing", "file: gone.xml", "", "gone.xml"},
		{"damaged", "file: broken.xml", "", "broken.xml"},
		{"damaged rules", "file: t.txt, format: rfc4290, rules: broken.xml", "", "broken.xml"},
	} {
		t.Run(tt.name, func(t *testing.T) {
			table := load(t, "exhibit_a: {tables: [de]}, tables: [{tag: de, "+tt.entry+"}]", files).Tables[0]
			model, err := table.Model()
			if tt.err != "" {
				_, found := table.Rules()
				if err == nil || !strings.Contains(err.Error(), tt.err) || !finding.Has(append(found, table.LoadFindings()...), finding.Fail) {
					t.Errorf("got %v, want an error and a finding about %s", err, tt.err)
				}
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			accepted := slices.DeleteFunc([]string{"ab", "a-", "bb"}, func(label string) bool { return !model.Accepts([]rune(label)) })
			if got := strings.Join(accepted, " "); got != tt.accepts {
				t.Errorf("accepts %q, want %q", got, tt.accepts)
			}
		})
	}
}

func TestReference(t *testing.T) {
	for _, tt := range []struct {
		name, tag, extra, file, err string
	}{
		{"by first language", "Latn", "", "ref/d.XML", ""},
		{"the very tag first", "zh-Hant", "", "ref/c.xml", ""},
		{"one that suits", "zh", "", "ref/b.xml", ""},
		{"none", "ru", "", "", ""},
		{"byte-order mark, long description", "de", "\uFEFF" + lgrWith("<description>"+strings.Repeat("x", 1<<16)+"</description><language> de </language>", `<char cp="0061"/>`, ""), "ref/extra.xml", ""},
		{"damaged after its language", "de", lgrFor("de")[:90], "", "ref/extra.xml"},
		{"a damaged file may be the one", "de", "<lgr><meta", "", "ref/extra.xml"},
		{"its language is past the limit", "de", strings.Repeat(" ", reference.MaxHead) + lgrFor("de"), "", "ref/extra.xml"},
		{"a damaged file is not the one", "zh", "<lgr><meta", "ref/b.xml", ""},
	} {
		t.Run(tt.name, func(t *testing.T) {
			files := map[string]string{
				"t.xml": lgrFor("zh-Hant"), "ref/a.xml": lgrFor("und-Jpan", "und-Latn"), "ref/b.xml": lgrFor("zh-Hani"),
				"ref/c.xml": lgrFor("zh-Hant"), "ref/d.XML": lgrFor("und-Latn"), "ref/README.txt": "Not an LGR.",
			}
			if tt.extra != "" {
				files["ref/extra.xml"] = tt.extra
			}
			reference, err := load(t, "exhibit_a: {tables: []}, reference_lgrs: ref, tables: [{file: t.xml, tag: "+tt.tag+"}]", files).Tables[0].Reference()
			var file string
			if reference != nil {
				file = reference.Entry.File
			}
			if file != tt.file || (err == nil) != (tt.err == "") || err != nil && !strings.Contains(err.Error(), tt.err) {
				t.Errorf("got %q, %v; want %q, %q", file, err, tt.file, tt.err)
			}
		})
	}
}

func TestICANNReferences(t *testing.T) {
	folder := corpus.Path(t, "tables/reference")
	index := load(t, "exhibit_a: {tables: []}, reference_lgrs: "+folder, map[string]string{}).references()
	if len(index.files) != 53 || index.err != nil {
		t.Fatalf("indexed %d files: %v", len(index.files), index.err)
	}
	for _, file := range index.files {
		if got, _ := reference.Choose(index.files, langtag.Parse(file.Languages[0])); got.Name != file.Name {
			t.Errorf("%s leads to %q, want %s", file.Languages[0], got.Name, file.Name)
		}
	}
}
