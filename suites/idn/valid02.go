package idn

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

func init() {
	rst.Register(Tables, rst.TestCase[*idn.Table]{
		ID:           "IDNvalid02",
		Title:        "IDNA code point validation",
		Plan:         casedir.PlanV1,
		Requirements: []string{"R19", "ICANN1"},
		After:        documented,
		FailsWith:    wellFormed,
		Run: func(t *rst.T, table *idn.Table) {
			needModel(t, table)
			t.Check("1", "each code point is PVALID, CONTEXTJ or CONTEXTO", table.PropertyFindings)
			t.Attach("extended-test-table-"+table.Name()+".csv", table.ExtendedTestTable())
			if counts, err := table.ScriptCounts(t.Context()); err == nil {
				t.Tally("Repertoire by script", counts)
			}
		},
	})
}
