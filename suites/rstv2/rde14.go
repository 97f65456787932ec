package rstv2

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/escrow"
	"github.com/rstsuite/rstsuite/helpers/rst"
	escrowsuite "github.com/rstsuite/rstsuite/suites/escrow"
)

func init() {
	rst.Register(escrowsuite.Full, rst.TestCase[*escrow.Deposit]{
		ID:    "rde-14",
		Title: "Validate policy object",
		Plan:  casedir.PlanV2,
		After: []string{"rde-01", "rde-02", "rde-03", "rde-04"},
		Run: func(t *rst.T, d *escrow.Deposit) {
			needsObjects(t, d)
			if d.Count(t.Context(), escrow.Domain, escrow.XML) == 0 && d.Count(t.Context(), escrow.Domain, escrow.CSV) > 0 {
				t.NotApplicable("All domains are in the CSV model.")
			}
			t.Check("1", "the policies suit the data model, and the objects keep them", d.V2Policies)
		},
	})
}
