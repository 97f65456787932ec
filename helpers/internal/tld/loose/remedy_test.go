package loose_test

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
	"github.com/rstsuite/rstsuite/helpers/internal/tld/loose"
)

// A sample is a table with a fault. Its entries are code points, or XML.
type sample struct {
	tag, entries, reference string
	// without is cut from the file.
	without string
}

func (s sample) document(entries string) string {
	if !strings.Contains(entries, "<") {
		entries = `<char cp="` + strings.Join(strings.Fields(entries), `"/><char cp="`) + `"/>`
	}
	return fmt.Sprintf(`<lgr xmlns="urn:ietf:params:xml:ns:lgr-1.0"><meta><language>%s</language><unicode-version>11.0.0</unicode-version></meta>
<data>%s</data><rules><rule name="first"><look-behind><start/></look-behind><anchor/></rule></rules></lgr>`, s.language(), entries)
}

func (s sample) language() string { return cmp.Or(s.tag, "und-Latn") }

const (
	oneWay   = `<char cp="00E8"><var cp="00E9" type="blocked"/></char><char cp="00E9"/>`
	bothWays = `<char cp="00E8"><var cp="00E9" type="blocked"/></char><char cp="00E9"><var cp="00E8" type="blocked"/></char>`
	chain    = `<char cp="00E8"><var cp="00E9"/></char><char cp="00E9"><var cp="00E8"/><var cp="00EA"/></char><char cp="00EA"><var cp="00E9"/></char>`
)

// samples has a table for each code that mend puts right, and for some that it leaves.
var samples = map[string]sample{
	"IDN_TABLE_NOT_UTF8":                 {entries: "<char cp=\"00E4\" comment=\"\xE4\"/>"},
	"IDN_LGR_NO_LANGUAGE":                {entries: "00E4", without: "<language>und-Latn</language>"},
	"IDN_LGR_UNICODE_VERSION":            {entries: "00E4", without: "<unicode-version>11.0.0</unicode-version>"},
	"IDN_CODE_POINT_DISALLOWED":          {entries: "00E4 00C4"},
	"IDN_CODE_POINT_UNASSIGNED":          {entries: "00E4 0378"},
	"IDN_HYPHEN_UNRESTRICTED":            {entries: "00E4 002D"},
	"IDN_CONTEXTJ_UNRESTRICTED":          {tag: "und-Arab", entries: "0627 0628 200C"},
	"IDN_CONTEXTO_UNRESTRICTED":          {tag: "ca", entries: "006C 00B7"},
	"IDN_BIDI_START":                     {tag: "und-Arab", entries: "0628 0031"},
	"IDN_BIDI_DIRECTIONS_MIXED":          {tag: "und-Arab", entries: "0628 0061"},
	"IDN_BIDI_END":                       {tag: "und-Arab", entries: "0628 02B9"},
	"IDN_BIDI_DIGITS_MIXED":              {tag: "und-Arab", entries: "0628 0031 0661"},
	"IDN_LEADING_MARK":                   {entries: "0071 0301"},
	"IDN_NOT_NFC":                        {entries: "0065 0301"},
	"IDN_LEADING_VOWEL_LAST":             {tag: "th", entries: "0E01 0E40"},
	"IDN_SCRIPT_EXTENSION_UNRESTRICTED":  {tag: "ja", entries: "0061 30A2 30FC"},
	"IDN_REFERENCE_RULE_MISSING":         {entries: "0061 00E4", reference: `<char cp="0061"/><char cp="00E4" not-when="first"/>`},
	"IDN_MODIFIER_LOOSER_THAN_REFERENCE": {entries: "0061 02BB", reference: `<char cp="0061"/><char cp="02BB" not-when="first"/>`},
	"IDN_REFERENCE_VARIANT_MISSING":      {entries: "00E8 00E9", reference: bothWays},
	"IDN_VARIANT_ASYMMETRIC":             {entries: oneWay},
	"IDN_ORDER_ASYMMETRIC":               {entries: oneWay},
	"IDN_VARIANT_INTRANSITIVE":           {entries: chain},
	"IDN_ORDER_INTRANSITIVE":             {entries: chain},
	"IDN_PRECOMPOSED_PAIR_UNCONTROLLED":  {entries: "006F 00F8 0338"},

	"IDN_MODIFIER_UNRESTRICTED": {entries: "0061 02BB"},
	"IDN_LGR_NOT_IN_VERSION":    {entries: "0061 A7C8"},
}

func raises(r *report.Report, code string) bool {
	for _, result := range r.Results {
		for _, f := range result.Findings {
			if f.Code == code && f.Severity != finding.Info {
				return true
			}
		}
	}
	return false
}

func TestRemediesNameMendJustWhereItHelps(t *testing.T) {
	for _, entry := range finding.Catalogue() {
		promised := strings.Contains(entry.Remedy, "rstsuite mend")
		s, known := samples[entry.Name]
		if !known {
			if promised {
				t.Errorf("the remedy of %s names mend, but no sample shows that it helps", entry.Name)
			}
			continue
		}
		t.Run(entry.Name, func(t *testing.T) {
			files := map[string]string{"table.xml": strings.Replace(s.document(s.entries), s.without, "", 1)}
			options := loose.Options{Tag: s.language()}
			if s.reference != "" {
				files["reference/lgr.xml"], options.References = s.document(s.reference), "reference"
			}
			t.Chdir(suitetest.Write(t, files))
			cases, err := loose.Cases(t.Context(), []string{"table.xml"}, options)
			if err != nil {
				t.Fatal(err)
			}
			if before, err := cases[0].Report(t.Context(), true); err != nil || !raises(before, entry.Name) {
				t.Fatalf("the sample does not have the fault (%v)", err)
			}
			mended, err := loose.Mend(t.Context(), "table.xml", "mended.xml", options)
			if err != nil {
				t.Fatal(err)
			}
			if left := raises(mended.Report, entry.Name); left == promised {
				t.Errorf("the fault is left: %v, but the remedy is %q\n%s", left, entry.Remedy, mended.Text)
			}
		})
	}
}
