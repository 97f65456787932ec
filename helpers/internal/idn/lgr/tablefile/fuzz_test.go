package tablefile

import (
	"testing"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

func FuzzRFC7940(f *testing.F) {
	fuzzFormat(f, lgr.RFC7940, fullLGR,
		document("", `<char cp="0061" when="x"><var cp="007A"/></char>`, rule(`<choice count="0+"><start/><rule by-ref="r"/></choice>`)))
}

func FuzzRFC4290(f *testing.F) { fuzzFormat(f, lgr.RFC4290, full4290, "u+0061-U+0301|\r0062;;") }

func FuzzRFC3743(f *testing.F) {
	fuzzFormat(f, lgr.RFC3743, full3743, "# Version: 1, 4 May 2020\n# References\n# 1 X\nU+0061(1);U+0062")
}

// fuzzFormat checks that any input gives a failure or a table, and that even
// the table of a faulty file can be used.
func fuzzFormat(f *testing.F, format lgr.Format, seeds ...string) {
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		table, findings := Read("table", data, format)
		if failed := finding.Has(findings, finding.Fail); !failed && (table == nil || table.Format != format) {
			t.Fatalf("no failure, and no table of the declared format: %v", findings)
		}
		for _, f := range findings {
			if f.File != "table" || f.Message == "" {
				t.Fatalf("the finding %+v does not say where and what", f)
			}
		}
		if table != nil {
			exercise(t, table.WithPolicy(lgr.EnforceIDNA2008, table))
		}
	})
}

func exercise(t *testing.T, table *lgr.Table) {
	for gap := range table.Irregularities() {
		if !table.HasVariants() {
			t.Fatalf("%+v in a table with no variants", gap)
		}
	}
	for _, e := range table.Entries[max(0, len(table.Entries)-4):] {
		if result := table.Evaluate(e.Points); result.Disposition == "" || result.Reason() == "" {
			t.Fatalf("%s has the result %+v", lgr.Notation(e.Points), result)
		}
		for variant, err := range table.Variants(e.Points) {
			if _, ok := table.VariantOf(e.Points, variant.Label); err == nil && !ok {
				t.Fatalf("%s is listed, but is no variant of %s", lgr.Notation(variant.Label), lgr.Notation(e.Points))
			}
			break
		}
	}
}
