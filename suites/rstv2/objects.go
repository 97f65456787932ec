// Package rstv2 registers the test cases of ICANN's RST v2.0: rde-01 to rde-15
// for each full deposit, and idn-01 and idn-02 for the EPP server.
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
