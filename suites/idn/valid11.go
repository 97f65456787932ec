package idn

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/online"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

func init() {
	rst.Register(Tables, rst.TestCase[*idn.Table]{
		ID:           "IDNvalid11",
		Title:        "IDN online registry response verification",
		Plan:         casedir.PlanV1,
		Requirements: []string{"R19", "R20", "ICANN1"},
		After:        documented,
		FailsWith:    sound,
		Online:       goesOnline,
		Run: func(t *rst.T, table *idn.Table) {
			if !table.InGeneralRegistration() {
				t.NotApplicable("The table is not in general registration.")
			}
			labels, err := online.TableLabels(t.Context(), table)
			if err != nil {
				t.NotRun(err.Error())
			}
			handOut(t, "test-labels-"+table.Name()+".csv", labels)
			session := openSession(t)
			try := func(step, name, title string) {
				if labels.Has(name) {
					t.Check(step, title, session.Try(labels, name))
				}
			}
			try("2a", "TL1", "a code point in the context that its rule requires is accepted")
			try("2b", "TL2", "a code point in a context that breaks its rule is refused")
			try("2c", "TL3", "a label that keeps a rule in one place and breaks it in another is refused")
			try("3a", "TL4", "a label of listed code points is accepted")
			try("3b", "TL5", "a label with an unlisted code point is refused")
			try("3c", "TL6", "a label with a code point of another script is refused")
			try("4a", "TL7", "a label with European and Arabic-Indic digits is refused")
			try("5a", "TL8", "an Arabic label that starts with a European digit is refused")
			try("5b", "TL9", "an Arabic label that starts with an Arabic-Indic digit is refused")
			try("5c", "TL10", "an Arabic label that starts with an extended Arabic-Indic digit is refused")
		},
	})
}
