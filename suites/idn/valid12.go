package idn

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

func init() {
	rst.Register(Tables, rst.TestCase[*idn.Table]{
		ID:           "IDNvalid12",
		Title:        "Asymmetrical and intransitive variant rule verification",
		Plan:         casedir.PlanV1,
		Requirements: []string{"ICANN"},
		After:        documented,
		FailsWith:    sound,
		Run: func(t *rst.T, table *idn.Table) {
			needModel(t, table)
			if !table.HasIrregularVariants() {
				t.NotApplicable("The table has no asymmetric or intransitive variant mapping.")
			}
			t.Check("3", "no such mapping makes the order of registration matter", table.RegistrationOrderFindings)
		},
	})
}
