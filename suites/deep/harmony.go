package deep

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/deep"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/rst"
	idnsuite "github.com/rstsuite/rstsuite/suites/idn"
)

func init() {
	rst.Register(idnsuite.Submissions, rst.TestCase[*idn.Submission]{
		ID:    "IDNharmony",
		Title: "The tables agree on variants",
		Plan:  casedir.PlanDeep,
		Run: func(t *rst.T, submission *idn.Submission) {
			if len(submission.Tables()) < 2 {
				t.NotApplicable("The TLD has fewer than two tables.")
			}
			harmony, err := deep.NewHarmony(submission)
			if err != nil {
				t.NotRun(err.Error())
			}
			t.Check("1", "labels that are variants in one table cannot be registered apart", harmony.Variants)
		},
	})
}
