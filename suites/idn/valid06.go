package idn

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

func init() {
	rst.Register(Tables, rst.TestCase[*idn.Table]{
		ID:           "IDNvalid06",
		Title:        "IDN language validation",
		Plan:         casedir.PlanV1,
		Requirements: []string{"R19", "ICANN1"},
		After:        documented,
		FailsWith:    sound,
		Run: func(t *rst.T, table *idn.Table) {
			needModel(t, table)
			if !table.ForLanguage() {
				t.NotApplicable("The table is for a script, not a language.")
			}
			t.Check("2b", "the language uses each of the table's scripts", table.WritingSystemFindings)
			t.Check("2a", "the table's letters are those of the language", table.AlphabetFindings)
		},
	})
}
