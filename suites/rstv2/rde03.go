package rstv2

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/escrow"
	"github.com/rstsuite/rstsuite/helpers/rst"
	escrowsuite "github.com/rstsuite/rstsuite/suites/escrow"
)

func init() {
	rst.Register(escrowsuite.Full, rst.TestCase[*escrow.Deposit]{
		ID:    "rde-03",
		Title: "Decrypt deposit file(s)",
		Plan:  casedir.PlanV2,
		After: []string{"rde-01", "rde-02"},
		Run: func(t *rst.T, d *escrow.Deposit) {
			escrowsuite.NeedsFiles(t, d)
			escrowsuite.NeedsPacking(t, d)
			t.Check("1", "the deposit can be decrypted and unpacked", d.V2Decryption)
			escrowsuite.NeedsPrivateKey(t, d)
		},
	})
}
