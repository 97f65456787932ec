package rstv2

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/escrow"
	"github.com/rstsuite/rstsuite/helpers/rst"
	escrowsuite "github.com/rstsuite/rstsuite/suites/escrow"
)

func init() {
	rst.Register(escrowsuite.Full, rst.TestCase[*escrow.Deposit]{
		ID:    "rde-06",
		Title: "Validate object counts",
		Plan:  casedir.PlanV2,
		After: []string{"rde-01", "rde-02", "rde-03", "rde-04"},
		Run: func(t *rst.T, d *escrow.Deposit) {
			needsObjects(t, d)
			escrowsuite.TallyObjects(t, d)
			t.Check("1", "the header's counts are those of the objects", d.V2Counts)
		},
	})
}
