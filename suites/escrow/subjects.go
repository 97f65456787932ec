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

// NeedsPacking ends a test case on a deposit's packing as NOT-RUN if the deposit
// is plain. The test cases on its content still run.
func NeedsPacking(t *rst.T, d *escrow.Deposit) {
	if d.IsPlain() {
		t.Bypass("The deposit is plain, so it has no file name, signature or encryption to judge.")
	}
}

// NeedsPrivateKey ends a test case that has not failed as NOT-RUN, if the case
// has only the agent's public key.
func NeedsPrivateKey(t *rst.T, d *escrow.Deposit) {
	if d.IsSealed() {
		t.NotRun("The case has only the agent's public key, so the deposit cannot be decrypted. To have its content checked, name the export in escrow.plain.")
	}
}

// NeedsContent is like [NeedsFiles], and also ends the test case as NOT-RUN if
// the deposit cannot be decrypted and unpacked.
func NeedsContent(t *rst.T, d *escrow.Deposit) {
	NeedsFiles(t, d)
	NeedsPrivateKey(t, d)
	if why := d.Unreadable(t.Context()); why != "" {
		t.NotRun(why)
	}
}
