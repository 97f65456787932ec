package idn

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/online"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

func init() {
	rst.Register(Tables, rst.TestCase[*idn.Table]{
		ID:           "IDNvalid07",
		Title:        "IDN variant code point validation",
		Plan:         casedir.PlanV1,
		Requirements: []string{"R20", "ICANN1"},
		After:        documented,
		FailsWith:    sound,
		Online:       goesOnline,
		Run: func(t *rst.T, table *idn.Table) {
			needModel(t, table)
			if !table.HasVariants() {
				t.NotApplicable("The table has no variants.")
			}
			t.Check("2a", "the policy explains and manages the table's variants", table.VariantPolicyFindings)
			t.Check("2b", "the policy activates variants as Exhibit A states", table.ActivationFindings)
			if !goesOnline(table) {
				t.Step("3", "steps 4 and 5 are left out", func() { t.Report(online.VariantsUntried(table)) })
				return
			}
			session := openSession(t)
			t.Check("4", "a label that the table replaces is refused, or its replacement named", session.TryReplacement(table))
			t.Check("5", "variants are blocked or activated as the policy states", session.TryVariants(table))
		},
	})
}
