package idn_test

import (
	"context"
	"slices"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/idn"
)

func (c oneTable) subject(t *testing.T) *idn.Table {
	t.Helper()
	loaded, err := casedir.Load(c.write(t))
	if err != nil {
		t.Fatal(err)
	}
	return idn.NewSubmission(loaded).Tables()[0]
}

func TestTableForHouseRules(t *testing.T) {
	table := oneTable{tag: "ca", format: "rfc4290", text: "# Catalan\nU+00B7\nU+006C\n", entry: "enforces: [contexto]"}.subject(t)
	if table.Name() != "ca" || table.Tag() != "ca" || table.File() != "idn/table.txt" || !table.InGeneralRegistration() {
		t.Errorf("got %s, %s, %s, %t", table.Name(), table.Tag(), table.File(), table.InGeneralRegistration())
	}
	want := []idn.CodePoint{
		{Rune: 'l', Line: 3, Name: "LATIN SMALL LETTER L", Script: "Latin"},
		{Rune: '·', Line: 2, Name: "MIDDLE DOT", Script: "Common"},
	}
	if got := table.CodePoints(); !slices.Equal(got, want) {
		t.Errorf("CodePoints() = %v, want %v", got, want)
	}
	for label, want := range map[string]string{"l·l": "valid", "xn--ll-0ea": "valid", "l·": "invalid", "la": "invalid", "xn--_": "invalid", "": "invalid"} {
		if got := table.Disposition(label); got != want {
			t.Errorf("Disposition(%q) = %s, want %s", label, got, want)
		}
	}
}

func TestVariantDisposition(t *testing.T) {
	table := variantTable("allocatable").subject(t)
	for _, tt := range []struct{ label, variant, want string }{
		{"père", "pére", "allocatable"},
		{"xn--8ca", "xn--9ca", "allocatable"},
		{"père", "père", ""},
		{"père", "pere", ""},
		{"è!", "é!", ""},
		{"xn--_", "é", ""},
	} {
		if got := table.VariantDisposition(tt.label, tt.variant); got != tt.want {
			t.Errorf("VariantDisposition(%q, %q) = %q, want %q", tt.label, tt.variant, got, tt.want)
		}
	}
}

func TestTableThatCannotBeLoaded(t *testing.T) {
	table := oneTable{tag: "de", text: "<lgr"}.subject(t)
	if table.Load() == nil || len(table.CodePoints()) > 0 || table.Disposition("a") != "invalid" {
		t.Errorf("got %v, %v, %s", table.Load(), table.CodePoints(), table.Disposition("a"))
	}
	if found := table.ScriptMixFindings(t.Context()); !finding.Has(found, finding.Fail) {
		t.Errorf("a step that cannot run gives %v", found)
	}
}

func TestInterruptedStepDoesNotPass(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if found := latinTable("de", "0308").subject(t).FreeMarkFindings(ctx); !finding.Has(found, finding.Fail) {
		t.Errorf("got %v", found)
	}
}
