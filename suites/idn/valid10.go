package idn

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/online"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

func init() {
	rst.Register(Submissions, rst.TestCase[*idn.Submission]{
		ID:           "IDNvalid10",
		Title:        "Basic IDN compliance",
		Plan:         casedir.PlanV1,
		Requirements: []string{"R49"},
		After:        documented,
		FailsWith:    sound,
		Online:       func(s *idn.Submission) bool { return s.Case().EPP != nil },
		Run: func(t *rst.T, s *idn.Submission) {
			var usable []*idn.Table
			for _, table := range s.Tables() {
				if table.InGeneralRegistration() && (t.KeepGoing() || t.Verdict("IDNvalid03", table.Name()) != rst.Fail) {
					usable = append(usable, table)
				}
			}
			labels := online.BasicLabels(t.Context(), t.Case(), usable)
			handOut(t, "basic-test-labels.csv", labels)
			session := openSession(t)
			t.Check("2a", "a valid ASCII label is accepted", session.Try(labels, "TL91"))
			t.Check("2b", "an ASCII label with hyphens in the third and fourth positions is refused", session.Try(labels, "TL92"))
			t.Check("6a", "a U-label with hyphens in the third and fourth positions is refused", session.Try(labels, "TL93"))
			t.Check("6b", "a U-label that starts with a hyphen is refused", session.Try(labels, "TL94"))
			t.Check("6c", "a U-label that ends with a hyphen is refused", session.Try(labels, "TL95"))
		},
	})
}
