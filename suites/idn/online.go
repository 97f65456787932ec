package idn

import (
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/online"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

// goesOnline reports whether a table's labels are sent to the registry.
func goesOnline(table *idn.Table) bool {
	return table.Case().EPP != nil && table.InGeneralRegistration()
}

// openSession returns a session that is closed when the test case ends.
func openSession(t *rst.T) *online.Session {
	session := online.NewSession(t.Case())
	t.Cleanup(session.Close)
	return session
}

// handOut writes the labels beside the reports, and ends a test case that has
// no registry to send them to.
func handOut(t *rst.T, file string, labels *online.Labels) {
	t.Attach(file, labels.CSV())
	if t.Case().EPP == nil {
		t.NotRun("The case has no epp section. The test labels are beside the reports, as CSV.")
	}
}
