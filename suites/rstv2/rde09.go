package rstv2

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/escrow"
	"github.com/rstsuite/rstsuite/helpers/rst"
	escrowsuite "github.com/rstsuite/rstsuite/suites/escrow"
)

func init() {
	rst.Register(escrowsuite.Full, rst.TestCase[*escrow.Deposit]{
		ID:    "rde-09",
		Title: "Validate contact objects",
		Plan:  casedir.PlanV2,
		After: []string{"rde-01", "rde-02", "rde-03", "rde-04"},
		Run: func(t *rst.T, d *escrow.Deposit) {
			if t.Case().Escrow.DataModel == casedir.DataMinimum {
				t.NotApplicable("With data_model: minimum, there are no contact objects.")
			}
			needsObjects(t, d)
			t.Check("1", "each contact is complete, well-formed and unique, and its references hold", d.V2Objects(escrow.Contact))
		},
	})
}
