package rstv2

import (
	"github.com/rstsuite/rstsuite/helpers/escrow"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

// needsObjects ends a test case as NOT-RUN unless all of the deposit's objects were read.
func needsObjects(t *rst.T, d *escrow.Deposit) {
	if why := d.V2Unchecked(t.Context()); why != "" {
		t.NotRun(why)
	}
}
