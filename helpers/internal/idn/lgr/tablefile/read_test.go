package tablefile

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
)

// wantFindings reads a table and checks all its findings. Each is given as
// its severity, code and line, and then a part of its message.
func wantFindings(t *testing.T, text string, declared lgr.Format, want ...string) *lgr.Table {
	t.Helper()
	table, findings := Read("table", []byte(text), declared)
	if !slices.EqualFunc(findings, want, func(f finding.Finding, want string) bool {
		part, ok := strings.CutPrefix(want, fmt.Sprintf("%s %s %d ", f.Severity, f.Code, f.Line))
		return ok && f.File == "table" && strings.Contains(f.Message, part)
	}) {
		t.Errorf("%.600q\n got %v\nwant %q", text, findings, want)
	}
	return table
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	encoded := func(e encoding.Encoding) func(string) string {
		return func(text string) string {
			out, err := encoding.ReplaceUnsupported(e.NewEncoder()).String(text)
			if err != nil {
				t.Fatal(err)
			}
			return out
		}
	}
	separator := regexp.MustCompile(`[|:;,()#]|\b-`)
	ways := map[string]func(string) string{
		"byte-order mark":  func(text string) string { return "\uFEFF" + text },
		"CRLF":             strings.NewReplacer("\n", "\r\n").Replace,
		"CR":               strings.NewReplacer("\n", "\r").Replace,
		"no last line end": strings.TrimSpace,
		"UTF-16LE":         encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":         encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"Windows-1252":     encoded(charmap.Windows1252),
		"tabs":             strings.NewReplacer(" ", "\t").Replace,
		"stray spaces": func(text string) string {
			if !looksLikeXML([]byte(text)) {
				text = strings.ReplaceAll(separator.ReplaceAllString(text, " $0\t"), "\n", "\u00A0\n")
			}
			return strings.ReplaceAll(text, "\n", " \n  ")
		},
	}
	for format, clean := range map[lgr.Format]string{lgr.RFC7940: fullLGR, lgr.RFC4290: full4290, lgr.RFC3743: full3743} {
		want := outline(wantFindings(t, clean, format))
		for name, save := range ways {
			t.Run(string(format)+"/"+name, func(t *testing.T) {
				if table := wantFindings(t, save(clean), format); table != nil && outline(table) != want {
					t.Errorf("got %s, want %s", outline(table), want)
				}
			})
		}
	}
}

func TestDeclaredEncodings(t *testing.T) {
	declaring := func(name string) string { return strings.Replace(fullLGR, "utf-8", name, 1) }
	wantFindings(t, declaring("US-ASCII"), lgr.RFC7940)
	wantFindings(t, "\uFEFF"+declaring("utf-16"), lgr.RFC7940, `FAIL IDN_LGR_MALFORMED 1 declares the encoding "utf-16"`)
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(declaring("utf-16"))
	if err != nil {
		t.Fatal(err)
	}
	wantFindings(t, wide, lgr.RFC7940)
}

func TestNamesInALegacyEncodingStayApart(t *testing.T) {
	table := wantFindings(t, document("", "<char cp='0061' tag='\xE9'/><char cp='0062' tag='\xE8'/>",
		rule("<class from-tag='\xE9'/>")+`<action disp="invalid" match="x"/>`), lgr.RFC7940)
	if table.Accepts([]rune("a")) || !table.Accepts([]rune("b")) {
		t.Error("the two tags are taken for one")
	}
}

func TestFilesThatAreNoTables(t *testing.T) {
	for _, test := range []struct {
		text     string
		declared lgr.Format
		want     string
	}{
		{" \n", lgr.RFC7940, "FAIL IDN_TABLE_EMPTY 0 no code point"},
		{"# Nothing yet", lgr.RFC4290, "FAIL IDN_TABLE_EMPTY 0 no code point"},
		{"%PDF-1.7", lgr.RFC7940, "FAIL IDN_LGR_MALFORMED 1 XML"},
		{"%PDF-1.7", lgr.RFC3743, "FAIL IDN_TEXT_SYNTAX 1 %PDF"},
	} {
		if wantFindings(t, test.text, test.declared, test.want) != nil {
			t.Errorf("%q gave a table", test.text)
		}
	}
}

func TestRepeatedFaultsAreCounted(t *testing.T) {
	_, findings := Read("table", []byte(strings.Repeat("U+XXXX\n", 500)), lgr.RFC4290)
	if last := findings[len(findings)-1]; len(findings)+last.More != 500 || last.More == 0 {
		t.Errorf("got %d findings, the last with %d more", len(findings), last.More)
	}
}

// lines joins what format makes of the numbers 1 to n.
func lines(n int, format func(i int) string) string {
	var out strings.Builder
	for i := 1; i <= n; i++ {
		out.WriteString(format(i))
	}
	return out.String()
}

func TestLimits(t *testing.T) {
	targets := func(n int) string { return lines(n, func(i int) string { return fmt.Sprintf(":U+%04X", i) })[1:] }
	tests := []struct {
		mention string
		large   bool
		text    func() string
	}{
		{"bytes", true, func() string { return strings.Repeat("#", MaxSize+1) }},
		{"line has more", false, func() string { return strings.Repeat("#", MaxLine+1) }},
		{"ranges hold", false, func() string { return document("", `<range first-cp="0100" last-cp="10FFFF"/>`, "") }},
		{"code points and sequences", true, func() string { return lines(MaxEntries+1, func(i int) string { return fmt.Sprintf("U+%04X\n", i) }) }},
		{"U+0061 has more", false, func() string { return "U+0061|" + targets(MaxVariants+1) }},
		{"variant mappings", true, func() string {
			variants := targets(50)
			return lines(MaxMappings/50+1, func(i int) string { return fmt.Sprintf("U+%04X|%s\n", i, variants) })
		}},
		{"A sequence", false, func() string { return "U+0061|U+0061" + strings.Repeat("-U+0061", MaxSequence) }},
		{"A sequence", false, func() string { return document("", `<char cp="`+strings.Repeat("0061 ", MaxSequence+1)+`"/>`, "") }},
		{"elements", true, func() string { return document("", strings.Repeat("<a/>", MaxElements), "") }},
		{"match operators", false, func() string { return document("", "", rule(strings.Repeat("<any/>", MaxOperators))) }},
		{"nested", false, func() string {
			return document("", "", `<rule name="r0"/>`+lines(MaxNesting+1, func(i int) string {
				return fmt.Sprintf(`<rule name="r%d"><rule by-ref="r%d"/></rule>`, i, i-1)
			}))
		}},
		{"256", false, func() string { return document("", "", rule(strings.Repeat("<rule>", 10_000))) }},
		{"count", false, func() string { return document("", "", rule(`<any count="0:65536"/>`)) }},
		{"count", false, func() string { return document("", "", rule(`<any count="99999999999999999999999+"/>`)) }},
		{"set operators", false, func() string {
			return document("", "", `<union name="x">`+strings.Repeat(`<class property="gc:Ll"/>`, MaxClassRanges/500)+`</union>`)
		}},
	}
	for _, test := range tests {
		t.Run(test.mention, func(t *testing.T) {
			if test.large && testing.Short() {
				t.Skip("needs a large input")
			}
			table, findings := Read("table", []byte(test.text()), "")
			if table != nil || len(findings) != 1 || !findings[0].Is(codeLimit) || !strings.Contains(findings[0].Message, test.mention) {
				t.Errorf("got %v, want no table and one finding about a limit", findings)
			}
		})
	}
}

func TestPublishedTablesLoad(t *testing.T) {
	files, err := filepath.Glob(filepath.Join(corpus.Path(t, "tables"), "*", "*"))
	if err != nil || len(files) < 62 {
		t.Fatalf("found %d tables, want at least 62: %v", len(files), err)
	}
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		name, format := filepath.Base(file), lgr.RFC7940
		if name == "google-chinese.txt" {
			format = lgr.RFC3743
		} else if strings.HasSuffix(name, ".txt") {
			format = lgr.RFC4290
		}
		table, findings := Read(name, data, format)
		if table == nil || finding.Has(findings, finding.Fail) || Detect(data) != format {
			t.Errorf("%s is detected as %q, with %v", name, Detect(data), findings)
		}
		if finding.Has(findings, finding.Warn) != strings.Contains(name, "arabic-language") {
			t.Errorf("only the Arabic language LGR earns a warning, but %s has %v", name, findings)
		}
	}
}

// The same random table, written in all three formats, gives the same model.
func TestTheFormatsAgree(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(4290, seed))
		text4290, text3743, xml := "\n", "Version 1 20260101\n", openLGR+"<data>\n"
		for _, n := range random.Perm(20)[:1+random.IntN(10)] {
			base := fmt.Sprintf("%04X", 0xFFF0+n)
			var targets []string
			for _, n := range random.Perm(9)[:random.IntN(4)] {
				targets = append(targets, fmt.Sprintf("%04X", 0x20000+n)+strings.Repeat(" 0301", random.IntN(3)))
			}
			list := strings.Join(targets, ",")
			text3743 += base + ";;" + list + "\n"
			text4290 += strings.TrimSuffix("U+"+base+"|U+"+strings.NewReplacer(",", ":U+", " ", "-U+").Replace(list), "|U+") + "\n"
			xml += `<char cp="` + base + `">` + lines(len(targets), func(i int) string { return `<var type="blocked" cp="` + targets[i-1] + `"/>` }) + "</char>\n"
		}
		want := outline(wantFindings(t, xml+"</data></lgr>", lgr.RFC7940))
		for format, text := range map[lgr.Format]string{lgr.RFC4290: text4290, lgr.RFC3743: text3743} {
			if got := outline(wantFindings(t, text, format)); got != want {
				t.Fatalf("%q gives %s, want %s", text, got, want)
			}
		}
	}
}

func BenchmarkReadChineseLGR(b *testing.B) {
	data := corpus.Read(b, "tables/reference/lgr-second-level-chinese-language-31may22-en.xml")
	b.SetBytes(int64(len(data)))
	b.ReportAllocs()
	for b.Loop() {
		if table, findings := Read("zh.xml", data, lgr.RFC7940); table == nil {
			b.Fatal(findings)
		}
	}
}
