package rstv2

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/escrow"
	"github.com/rstsuite/rstsuite/helpers/rst"
	escrowsuite "github.com/rstsuite/rstsuite/suites/escrow"
)

func init() {
	rst.Register(escrowsuite.Full, rst.TestCase[*escrow.Deposit]{
		ID:    "rde-15",
		Title: `Validate "isRequired" property of the <fRegistrant> element`,
		Plan:  casedir.PlanV2,
		After: []string{"rde-01", "rde-02", "rde-03", "rde-04"},
		Run: func(t *rst.T, d *escrow.Deposit) {
			needsObjects(t, d)
			if d.Count(t.Context(), escrow.Domain, escrow.CSV) == 0 {
				t.NotApplicable("No domain is in the CSV model.")
			}
			t.Check("1", "the registrant field is required with the maximum data model alone", d.V2RegistrantField)
		},
	})
}
