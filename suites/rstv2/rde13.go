package rstv2

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/escrow"
	"github.com/rstsuite/rstsuite/helpers/rst"
	escrowsuite "github.com/rstsuite/rstsuite/suites/escrow"
)

func init() {
	rst.Register(escrowsuite.Full, rst.TestCase[*escrow.Deposit]{
		ID:    "rde-13",
		Title: "Validate EPP parameters object",
		Plan:  casedir.PlanV2,
		After: []string{"rde-01", "rde-02", "rde-03", "rde-04"},
		Run: func(t *rst.T, d *escrow.Deposit) {
			needsObjects(t, d)
			t.Check("1", "there is one EPP parameters object, with the expected URIs", d.V2Objects(escrow.EPPParams))
		},
	})
}
