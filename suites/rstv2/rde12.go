package rstv2

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/escrow"
	"github.com/rstsuite/rstsuite/helpers/rst"
	escrowsuite "github.com/rstsuite/rstsuite/suites/escrow"
)

func init() {
	rst.Register(escrowsuite.Full, rst.TestCase[*escrow.Deposit]{
		ID:    "rde-12",
		Title: "Validate NNDN objects",
		Plan:  casedir.PlanV2,
		After: []string{"rde-01", "rde-02", "rde-03", "rde-04"},
		Run: func(t *rst.T, d *escrow.Deposit) {
			needsObjects(t, d)
			if d.Count(t.Context(), escrow.NNDN) == 0 {
				t.NotApplicable("The deposit has no NNDN object.")
			}
			t.Check("1", "each NNDN is well-formed, and no domain or other NNDN has its name", d.V2Objects(escrow.NNDN))
		},
	})
}
