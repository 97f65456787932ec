package rstv2

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/escrow"
	"github.com/rstsuite/rstsuite/helpers/rst"
	escrowsuite "github.com/rstsuite/rstsuite/suites/escrow"
)

func init() {
	rst.Register(escrowsuite.Full, rst.TestCase[*escrow.Deposit]{
		ID:    "rde-02",
		Title: "Validate signature over deposit file",
		Plan:  casedir.PlanV2,
		After: []string{"rde-01"},
		Run: func(t *rst.T, d *escrow.Deposit) {
			escrowsuite.NeedsFiles(t, d)
			escrowsuite.NeedsPacking(t, d)
			t.Check("1", "each data file has a valid signature by the registry's key", d.V2Signature)
		},
	})
}
