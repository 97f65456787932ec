package rstv2

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/escrow"
	"github.com/rstsuite/rstsuite/helpers/rst"
	escrowsuite "github.com/rstsuite/rstsuite/suites/escrow"
)

func init() {
	rst.Register(escrowsuite.Full, rst.TestCase[*escrow.Deposit]{
		ID:    "rde-11",
		Title: "Validate IDN table objects",
		Plan:  casedir.PlanV2,
		After: []string{"rde-01", "rde-02", "rde-03", "rde-04"},
		Run: func(t *rst.T, d *escrow.Deposit) {
			needsObjects(t, d)
			idn := t.Case().IDN
			if (idn == nil || len(idn.Tables) == 0) && d.Count(t.Context(), escrow.IDNTable) == 0 {
				t.NotApplicable("Neither the case nor the deposit has an IDN table.")
			}
			t.Check("1", "the IDN table objects are those of the TLD, and their URLs are valid", d.V2Objects(escrow.IDNTable))
		},
	})
}
