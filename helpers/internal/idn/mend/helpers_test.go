package mend_test

import (
	"cmp"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr/tablefile"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/mend"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

func document(data, rules string) string {
	return `<lgr xmlns="urn:ietf:params:xml:ns:lgr-1.0">
<meta><language>und-Latn</language><unicode-version>11.0.0</unicode-version></meta>
<data>` + data + "</data>\n<rules>" + rules + "</rules>\n</lgr>\n"
}

func read(t *testing.T, text string) *lgr.Table {
	t.Helper()
	table, findings := tablefile.Read("table", []byte(text), "")
	if finding.Has(findings, finding.Fail) {
		t.Fatalf("%v in\n%s", findings, text)
	}
	return table
}

func usable(t *testing.T, table *lgr.Table) ucd.Set {
	t.Helper()
	set, err := witness.New(table).Usable(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return set
}

func referenceOf(t *testing.T, text string) *mend.Reference {
	t.Helper()
	model := read(t, text)
	return &mend.Reference{Name: "ref.xml", Data: []byte(text), Model: model, Usable: usable(t, model)}
}

func mended(t *testing.T, in mend.Input) *mend.Outcome {
	t.Helper()
	in.File, in.Tag = "table", cmp.Or(in.Tag, "de")
	outcome, err := mend.Table(t.Context(), in)
	if err != nil {
		t.Fatalf("%v in\n%s", err, in.Data)
	}
	return outcome
}
