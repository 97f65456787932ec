package rstv2

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/online"
	"github.com/rstsuite/rstsuite/helpers/rst"
	idnsuite "github.com/rstsuite/rstsuite/suites/idn"
)

func init() {
	rst.Register(idnsuite.Tables, rst.TestCase[*idn.Table]{
		ID:     "idn-01",
		Title:  "IDN label validation test",
		Plan:   casedir.PlanV2,
		Online: func(table *idn.Table) bool { return table.Case().EPP != nil && table.InGeneralRegistration() },
		Run: func(t *rst.T, table *idn.Table) {
			if !table.InGeneralRegistration() {
				t.NotApplicable("The table is not in general registration.")
			}
			labels := openSession(t).LabelValidation(table)
			var prepared []finding.Finding
			t.Step("1", "the test labels can be read or built", func() {
				prepared = labels.Prepare(t.Context())
				t.Report(prepared...)
			})
			if finding.Has(prepared, finding.Fail) {
				return
			}
			t.Check("2", "each valid label is accepted", labels.ValidLabelFindings)
			t.Check("3", "each invalid label is refused", labels.InvalidLabelFindings)
			if labels.HasVariants() {
				t.Check("4", "variants are blocked or activated as the policy says", labels.VariantFindings)
			}
		},
	})
}

// openSession ends the test case if there is no registry to ask.
func openSession(t *rst.T) *online.Session {
	if t.Case().EPP == nil {
		t.NotRun("The case has no epp section.")
	}
	session := online.NewSession(t.Case())
	t.Cleanup(session.Close)
	return session
}
