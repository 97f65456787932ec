package rstv2

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/escrow"
	"github.com/rstsuite/rstsuite/helpers/rst"
	escrowsuite "github.com/rstsuite/rstsuite/suites/escrow"
)

func init() {
	rst.Register(escrowsuite.Full, rst.TestCase[*escrow.Deposit]{
		ID:    "rde-01",
		Title: "Validate deposit filename format",
		Plan:  casedir.PlanV2,
		Run: func(t *rst.T, d *escrow.Deposit) {
			escrowsuite.NeedsPacking(t, d)
			t.Check("1", "the files are named as those of a full deposit of the TLD", d.V2FileName)
		},
	})
}
