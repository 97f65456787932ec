package idn

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

func init() {
	rst.Register(Tables, rst.TestCase[*idn.Table]{
		ID:           "IDNvalid09",
		Title:        "Variant management policy",
		Plan:         casedir.PlanV1,
		Requirements: []string{"RA2", "RA3"},
		After:        documented,
		FailsWith:    sound,
		Run: func(t *rst.T, table *idn.Table) {
			needModel(t, table)
			// Step 1 asks for IDNvalid07's verdict, but only its N/A matters, and it may go online.
			if !table.HasVariants() {
				t.NotApplicable("The table has no variants, so IDNvalid07 does not apply.")
			}
			t.Check("5", "the policy manages variants only as Exhibit A allows", table.ExhibitAFindings)
		},
	})
}
