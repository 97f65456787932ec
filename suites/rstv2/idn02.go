package rstv2

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/rst"
	idnsuite "github.com/rstsuite/rstsuite/suites/idn"
)

func init() {
	rst.Register(idnsuite.Submissions, rst.TestCase[*idn.Submission]{
		ID:     "idn-02",
		Title:  "ASCII domains in IDN-only TLD test",
		Plan:   casedir.PlanV2,
		Online: func(s *idn.Submission) bool { return s.Case().EPP != nil && !s.Case().IDN.ASCIIDomains },
		Run: func(t *rst.T, s *idn.Submission) {
			if s.Case().IDN.ASCIIDomains {
				t.NotApplicable("The TLD takes ASCII domains: idn.ascii_domains is not false.")
			}
			t.Check("1", "an ASCII domain is refused", openSession(t).IDNOnlyFindings)
		},
	})
}
