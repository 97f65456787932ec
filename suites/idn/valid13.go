package idn

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

func init() {
	rst.Register(Tables, rst.TestCase[*idn.Table]{
		ID:        "IDNvalid13",
		Title:     "Pre-composed vs. decomposed character equivalence verification",
		Plan:      casedir.PlanV1,
		After:     documented,
		FailsWith: sound,
		Run: func(t *rst.T, table *idn.Table) {
			needModel(t, table)
			if !table.HasPrecomposedPairs(t.Context()) {
				t.NotApplicable("The table cannot use both forms of any pre-composed and decomposed pair.")
			}
			t.Check("3", "the two forms of each pair are variants, or never share a context", table.PrecomposedPairFindings)
		},
	})
}
