package escrow

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/escrow"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

func init() {
	rst.Register(Full, rst.TestCase[*escrow.Deposit]{
		ID:           "DataEscrowFileName01",
		Title:        "Verify file name, full escrow",
		Plan:         casedir.PlanV1,
		Requirements: []string{"R21", "AGB1", "RS5"},
		Run: func(t *rst.T, d *escrow.Deposit) {
			checkNames(t, d, "full")
		},
	})
	rst.Register(Differential, rst.TestCase[*escrow.Deposit]{
		ID:           "DataEscrowFileName02",
		Title:        "Verify file name, differential escrow",
		Plan:         casedir.PlanV1,
		Requirements: []string{"R21", "AGB2", "RS5"},
		Run: func(t *rst.T, d *escrow.Deposit) {
			NeedsFiles(t, d)
			checkNames(t, d, "diff")
		},
	})
}

// checkNames takes the steps for data files and signature files together.
func checkNames(t *rst.T, d *escrow.Deposit, kind string) {
	NeedsPacking(t, d)
	t.Check("format", "there are files named {gTLD}_{YYYY-MM-DD}_{type}_S{#}_R{rev}.{ext}", d.NameFormat)
	t.Check("1", "{gTLD} is the TLD, as an A-label", d.NameTLD)
	t.Check("2", "{YYYY-MM-DD} is a date at most 40 days ago", d.NameDate)
	t.Check("3", "{type} is "+kind, d.NameType)
	t.Check("4", "{#} is a number from 1, with no leading zero", d.NamePart)
	t.Check("5", "{rev} is a number from 0, with no leading zero", d.NameRevision)
	t.Check("6", "{ext} is ryde or sig", d.NameExtension)
}
