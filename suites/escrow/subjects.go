// Package escrow registers the test cases of ICANN's Data Escrow test area.
// Those whose ids end in 01 judge each full deposit, and those that end in 02
// each differential one.
package escrow

import (
	"github.com/rstsuite/rstsuite/helpers/escrow"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

// The deposits of a case. Where it has an escrow section but no deposit of a
// kind, that set holds one stand-in, whose Exists method reports false.
var (
	Full         = rst.NewSubjects(rst.AreaEscrow, escrow.Full)
	Differential = rst.NewSubjects(rst.AreaEscrow, escrow.Differential)
)

// NeedsFiles ends a test case whose deposit is a stand-in: as NOT-RUN for a
// full deposit, and as N/A for a differential one, which is optional.
func NeedsFiles(t *rst.T, d *escrow.Deposit) {
	switch {
	case d.Exists():
	case d.IsFull():
		t.NotRun("There is no full deposit.")
	default:
		t.NotApplicable("There is no differential deposit, and none is required.")
	}
}

// NeedsContent is like [NeedsFiles], and also ends the test case as NOT-RUN if
// the deposit cannot be decrypted and unpacked.
func NeedsContent(t *rst.T, d *escrow.Deposit) {
	NeedsFiles(t, d)
	if why := d.Unreadable(t.Context()); why != "" {
		t.NotRun(why)
	}
}
