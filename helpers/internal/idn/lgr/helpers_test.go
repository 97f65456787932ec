package lgr_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr/tablefile"
)

const letters = `<range first-cp="0061" last-cp="007A"/>`

func read(tb testing.TB, text string) *lgr.Table {
	tb.Helper()
	table, findings := tablefile.Read("table", []byte(text), "")
	if finding.Has(findings, finding.Fail) {
		tb.Fatalf("the table is faulty: %v", findings)
	}
	return table
}

// ruleset returns an LGR with its data on line 2 and its rules from line 3.
func ruleset(tb testing.TB, data, rules string) *lgr.Table {
	tb.Helper()
	return read(tb, `<lgr xmlns="urn:ietf:params:xml:ns:lgr-1.0"><meta><unicode-version>11.0.0</unicode-version></meta>`+
		"\n<data>"+data+"</data>\n<rules>"+rules+"</rules></lgr>")
}

func wantDispositions(t *testing.T, table *lgr.Table, disposition string, labels ...string) {
	t.Helper()
	for _, label := range labels {
		if got := table.Evaluate([]rune(label)); got.Disposition != disposition {
			t.Errorf("%+q is %s (%s), want %s", label, got.Disposition, got.Reason(), disposition)
		}
	}
}

// wantVariants checks the variants of a label, each written "label disposition"
// with " duplicate" added where that applies, in sorted order.
func wantVariants(t *testing.T, table *lgr.Table, label string, want ...string) {
	t.Helper()
	var got []string
	for variant, err := range table.Variants([]rune(label)) {
		if err != nil {
			t.Fatal(err)
		}
		text := fmt.Sprintf("%s %s", string(variant.Label), variant.Disposition)
		if variant.Duplicate {
			text += " duplicate"
		}
		got = append(got, text)
	}
	if slices.Sort(got); !slices.Equal(got, want) {
		t.Errorf("the variants of %q are %q, want %q", label, got, want)
	}
}
