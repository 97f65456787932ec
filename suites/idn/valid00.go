package idn

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

func init() {
	rst.Register(Submissions, rst.TestCase[*idn.Submission]{
		ID:           "IDNvalid00",
		Title:        "IDN documentation validation",
		Plan:         casedir.PlanV1,
		Requirements: []string{"R19", "R20", "RA1", "ICANN1"},
		Run: func(t *rst.T, s *idn.Submission) {
			if !s.OffersIDNs() {
				t.NotApplicable("Exhibit A lists no IDN table.")
			}
			t.Check("2", "the submitted tables are those of Exhibit A", s.TableListFindings)
			t.Check("3", "the policy covers processing, script mixing, variants and contextual rules", s.PolicyFindings)
			t.Check("4", "no table of general registration and no EPP tag is an orphan", s.OrphanFindings)
			t.Check("5", "each table is a TXT or XML file in UTF-8", s.FileTypeFindings)
			t.Check("6", "each LGR's language element matches its tag", s.LanguageElementFindings)
		},
	})
}
