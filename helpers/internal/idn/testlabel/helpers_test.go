package testlabel

import (
	"slices"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr/tablefile"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

func readTable(tb testing.TB, data []byte) *lgr.Table {
	tb.Helper()
	table, findings := tablefile.Read("table", data, "")
	if table == nil {
		tb.Fatalf("the table is faulty: %v", findings)
	}
	return table
}

func ruleset(tb testing.TB, data, rules string) *lgr.Table {
	tb.Helper()
	return readTable(tb, []byte(`<lgr xmlns="urn:ietf:params:xml:ns:lgr-1.0"><meta><unicode-version>11.0.0</unicode-version></meta>`+
		"<data>"+data+"</data><rules>"+rules+"</rules></lgr>"))
}

func builderOf(tb testing.TB, table *lgr.Table, seed uint64) *Builder {
	tb.Helper()
	b, err := newBuilder(tb.Context(), table, witness.New(table), seed)
	if err != nil {
		tb.Fatal(err)
	}
	return b
}

// texts returns the labels of a name that could be built.
func texts(labels []Label, name string) (built []string) {
	for _, label := range labels {
		if label.Name == name && label.Text != "" {
			built = append(built, label.Text)
		}
	}
	return built
}

// checkLabels checks what holds for the labels of any table.
func checkLabels(tb testing.TB, table *lgr.Table, labels []Label) {
	tb.Helper()
	seen := map[string]bool{}
	for _, label := range labels {
		if label.Text == "" {
			if label.Missing == "" {
				tb.Errorf("%s (%s) is missing for no reason", label.Name, label.Purpose)
			}
			continue
		}
		points := []rune(label.Text)
		if ascii, err := idna2008.ToALabel(label.Text); err != nil || ascii == label.Text || len(ascii) > idna2008.MaxLabelLength {
			tb.Errorf("%s %+q has the A-label %q, %v", label.Name, label.Text, ascii, err)
		}
		if valid := table.Accepts(points) && isIDN(points); valid != label.Accept || valid && isBlocked(table, points) {
			tb.Errorf("%s %+q (%s) is %s", label.Name, label.Text, label.Purpose, table.Evaluate(points).Disposition)
		}
		if control := []rune(label.Control); !label.Accept && label.Control != "" && (!table.Accepts(control) || !isIDN(control)) {
			tb.Errorf("%s %+q has the invalid control %+q", label.Name, label.Text, label.Control)
		}
		if seen[label.Text] {
			tb.Errorf("%+q is there twice", label.Text)
		}
		seen[label.Text] = true
	}
}

// checkEachRuleIsTried checks that a registry which lacks any one rule of the
// table accepts some TL2, if it accepts any further IDN at all.
func checkEachRuleIsTried(tb testing.TB, b *Builder, labels []Label) {
	tb.Helper()
	for _, rule := range witness.Rules(b.table) {
		if _, err := shortest(tb.Context(), b.search, rule.Breaks(), witness.NonASCII, b.unblocked); err != nil {
			continue
		}
		lax := rule.Dropped()
		if !slices.ContainsFunc(texts(labels, "TL2"), func(text string) bool { return lax.Accepts([]rune(text)) }) {
			tb.Errorf("no TL2 breaks only %s", rule.Context)
		}
	}
}

// checkPair checks that a pair is what it says.
func checkPair(tb testing.TB, table *lgr.Table, pair Pair) {
	tb.Helper()
	label := []rune(pair.Label)
	variant, related := table.VariantOf(label, []rune(pair.Variant))
	if !related || (variant.Disposition != lgr.Blocked) != pair.Allocatable {
		tb.Errorf("in %+v the variant is %q", pair, variant.Disposition)
	}
	control := pair.Control().Text
	if _, related := table.VariantOf(label, []rune(control)); related || control == pair.Label {
		tb.Errorf("in %+v the control is a variant", pair)
	}
	for _, text := range []string{pair.Label, pair.Variant, control} {
		if !table.Accepts([]rune(text)) || !isIDN([]rune(text)) {
			tb.Errorf("in %+v, %+q is not valid", pair, text)
		}
	}
}
