package deep

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/deep"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

func init() {
	rst.Register(rst.NewSubjects(rst.AreaEscrow, deep.Chains), rst.TestCase[*deep.Chain]{
		ID:    "DataEscrowChain",
		Title: "The registry can be rebuilt from its deposits",
		Plan:  casedir.PlanDeep,
		Run: func(t *rst.T, chain *deep.Chain) {
			links, later, err := chain.Links(t.Context())
			needsChain(t, err)
			t.Step("1", "each deposit follows the one before it", func() { t.Report(links...) })
			if later == 0 {
				t.NotApplicable("No deposit follows the newest full one.")
			}

			rebuilt, err := chain.Rebuild(t.Context())
			needsChain(t, err)
			t.Tally("Objects of the rebuilt registry", rebuilt.Objects)
			t.Step("2", "the deletes and contents can be applied", func() { t.Report(rebuilt.Changes...) })
			t.Step("3", "each header counts the whole registry at its watermark", func() { t.Report(rebuilt.Counts...) })
			t.Step("4", "in the last state, keys are unique and references hold", func() { t.Report(rebuilt.LastState...) })
		},
	})
}

// needsChain ends the test case if the deposits could not be read.
func needsChain(t *rst.T, err error) {
	if err != nil {
		t.NotRun("The registry could not be rebuilt: " + err.Error() + ".")
	}
}
