package idn_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
)

func TestCodePoints(t *testing.T) {
	data := func(data string) oneTable { return oneTable{tag: "de", text: lgrText("de", data, "")} }
	text := func(content string) oneTable { return oneTable{tag: "de", format: "rfc4290", text: content} }
	inVersion := func(version, point string) oneTable {
		table := plainTable("de", point)
		table.text = strings.Replace(table.text, "11.0.0", version, 1)
		return table
	}
	runVerdictTests(t, "IDNvalid02", []verdictTest{
		{"PVALID, CONTEXTO and CONTEXTJ", latinTable("de", "00DF", "00B7", "200D"), "PASS", "", ""},
		{"capital", latinTable("de", "00E4", "00C4"), "FAIL", "IDN_CODE_POINT_DISALLOWED", "table.xml:6: The table lists U+00C4"},
		{"symbol", plainTable("de", "20AC"), "FAIL", "IDN_CODE_POINT_DISALLOWED", "no symbols"},
		{"ligature", plainTable("de", "FB01"), "FAIL", "IDN_CODE_POINT_DISALLOWED", "NFKC"},
		{"range", data(`<range first-cp="0041" last-cp="005A"/>`), "FAIL", "IDN_CODE_POINT_DISALLOWED", "the 26 code points from U+0041"},
		{"in a sequence", plainTable("de", "0061 0041"), "FAIL", "IDN_CODE_POINT_DISALLOWED", "U+0041"},
		{"as a variant", data(`<char cp="00E4"><var cp="00C4"/></char>`), "FAIL", "IDN_CODE_POINT_DISALLOWED", "among its variants"},
		{"valid in its version", inVersion("5.2.0", "19DA"), "PASS", "", ""},
		{"disallowed since", inVersion("6.0.0", "19DA"), "FAIL", "IDN_CODE_POINT_DISALLOWED", "Unicode 6.0.0"},
		{"newer than its version", inVersion("6.3.0", "A7B5"), "FAIL", "IDN_CODE_POINT_UNASSIGNED", "U+A7B5"},
		{"text table, newest version", text("U+A7CD\n"), "PASS", "", ""},
		{"text table, unassigned", text("U+0061\nU+0378\n"), "FAIL", "IDN_CODE_POINT_UNASSIGNED", "table.txt:2"},
	})
}

func TestManyForbiddenCodePointsAreCapped(t *testing.T) {
	const faults = 100
	var points []string
	for i := range faults {
		points = append(points, fmt.Sprintf("%04X", 0x2500+2*i))
	}
	found := plainTable("de", points...).run(t, "IDNvalid02").Want("IDNvalid02", "FAIL").Findings
	if len(found) != capped.PerKind || found[len(found)-1].More != faults-capped.PerKind {
		t.Errorf("got %v, want %d findings that count the rest", found, capped.PerKind)
	}
}

func TestExtendedTestTable(t *testing.T) {
	table := oneTable{tag: "de", text: lgrText("de", `<char cp="002D" not-when="hyphen"/><char cp="0061 0301"/>
<char cp="0061"><var cp="0430" type="blocked"/><var cp="0061 0301"/></char>`, hyphenRule)}
	result := table.run(t, "IDNvalid02").Want("IDNvalid02", "PASS")
	const want = `code point,name,IDNA property,script,general category,bidi class,rules,variants
U+002D,HYPHEN-MINUS,PVALID,Common,Pd,ES,"not-when=""hyphen""",
U+0061,LATIN SMALL LETTER A,PVALID,Latin,Ll,L,,U+0430 (blocked); U+0061 U+0301
U+0301,COMBINING ACUTE ACCENT,PVALID,Inherited,Mn,NSM,only in sequences,
U+0430,CYRILLIC SMALL LETTER A,PVALID,Cyrillic,Ll,L,only as a variant,
U+0061 U+0301,LATIN SMALL LETTER A + COMBINING ACUTE ACCENT,PVALID + PVALID,Latin + Inherited,Ll + Mn,L + NSM,,
`
	if len(result.Attachments) != 1 || string(result.Attachments[0].Data) != want {
		t.Errorf("attachments: %s\nwant:\n%s", result.Attachments, want)
	}
	if counts := map[string]int{"Common": 1, "Inherited": 1, "Latin": 1}; len(result.Tallies) != 1 || !maps.Equal(result.Tallies[0].Counts, counts) {
		t.Errorf("tallies: %v, want %v", result.Tallies, counts)
	}
}

func TestExtendedTestTableHoldsNoFormula(t *testing.T) {
	table := oneTable{tag: "de", text: lgrText("de", `<char cp="002D" when="-1"><var cp="" type="-2"/><var cp="003D" type="-3"/></char><char cp="002B 0040"/>`,
		`<rule name="-1"><anchor/></rule>`)}
	rows, err := csv.NewReader(bytes.NewReader(table.subject(t).ExtendedTestTable())).ReadAll()
	if err != nil || len(rows) != 6 {
		t.Fatalf("got %q, %v", rows, err)
	}
	for _, cell := range slices.Concat(rows...) {
		if strings.IndexAny(strings.TrimSpace(cell), "=+-@") == 0 {
			t.Errorf("a spreadsheet would compute %q", cell)
		}
	}
}
