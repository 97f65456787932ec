package rstv2

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/escrow"
	"github.com/rstsuite/rstsuite/helpers/rst"
	escrowsuite "github.com/rstsuite/rstsuite/suites/escrow"
)

func init() {
	rst.Register(escrowsuite.Full, rst.TestCase[*escrow.Deposit]{
		ID:    "rde-04",
		Title: "Validate XML/CSV",
		Plan:  casedir.PlanV2,
		After: []string{"rde-01", "rde-02", "rde-03"},
		Run: func(t *rst.T, d *escrow.Deposit) {
			escrowsuite.NeedsFiles(t, d)
			t.Check("1", "the archive holds the XML file", d.V2MissingXML)
			escrowsuite.NeedsContent(t, d)
			t.Check("2", "the XML is valid, the CSV files are sound, and each object is in one model", d.V2Files)
		},
	})
}
