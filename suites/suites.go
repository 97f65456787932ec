// Package suites registers every bundled test case. Import it, for its side
// effect, from a test binary that calls rst.Run.
package suites

import (
	_ "github.com/rstsuite/rstsuite/suites/deep"       // What ICANN does not test
	_ "github.com/rstsuite/rstsuite/suites/escrow"     // Data Escrow
	_ "github.com/rstsuite/rstsuite/suites/idn"        // IDN tables
	_ "github.com/rstsuite/rstsuite/suites/idnconnect" // IDNConnect
	_ "github.com/rstsuite/rstsuite/suites/rstv2"      // RST v2.0
)
