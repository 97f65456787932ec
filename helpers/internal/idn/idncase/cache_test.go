package idncase

import (
	"fmt"
	"slices"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
)

func TestCasesShareAReferenceAndEachRecordsIt(t *testing.T) {
	referenceOf := func(folder, text string) *lgr.Table {
		set := load(t, "exhibit_a: {tables: [de]}, reference_lgrs: "+folder+", tables: [{file: de.xml, tag: de}]", map[string]string{folder + "/de.xml": text, "de.xml": "<lgr/>"})
		ref, err := set.Tables[0].Reference()
		if err != nil || ref == nil {
			t.Fatal(ref, err)
		}
		if !slices.ContainsFunc(set.Case.Inputs(), func(in casedir.Input) bool { return in.File == folder+"/de.xml" }) {
			t.Errorf("the inputs %v lack the reference", set.Case.Inputs())
		}
		model, _ := ref.Model()
		return model
	}
	first := referenceOf("one", lgrFor("de"))
	if referenceOf("two", lgrFor("de")) != first {
		t.Error("the same content was parsed again")
	}
	if referenceOf("one", lgrFor("de", "de-AT")) == first {
		t.Error("other content under the same name was not parsed")
	}
}

func TestTablesOfOneContentKeepTheirNames(t *testing.T) {
	set := load(t, "exhibit_a: {tables: [de]}, tables: [{file: a.xml, tag: de}, {file: b.xml, tag: fr}]", map[string]string{"a.xml": "<lgr", "b.xml": "<lgr"})
	for _, table := range set.Tables {
		if got := table.LoadFindings()[0].File; got != table.Entry.File {
			t.Errorf("a finding of %s is placed in %s", table.Entry.File, got)
		}
	}
}

func TestTheCacheIsBounded(t *testing.T) {
	var c cache
	large := []byte(lgrWith("", `<range first-cp="20000" last-cp="2A6DF"/>`, ""))
	first := c.parse("first", casedir.RFC7940, large, false)
	fit := maxCachedWeight / first.weight
	for i := range fit {
		c.use(c.parse(fmt.Sprint(i), casedir.RFC7940, large, false).search)
		c.use(witness.New(first.model))
	}
	if len(c.files) != fit || slices.Contains(c.files, first) || len(c.searches) != warmSearches {
		t.Errorf("it holds %d files, of which %d fit, and %d searches", len(c.files), fit, len(c.searches))
	}
}
