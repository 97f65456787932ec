package deep

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/deep"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/rst"
	idnsuite "github.com/rstsuite/rstsuite/suites/idn"
)

func init() {
	rst.Register(idnsuite.Tables, rst.TestCase[*idn.Table]{
		ID:     "IDNsweep",
		Title:  "The registry enforces this very table",
		Plan:   casedir.PlanDeep,
		Online: func(table *idn.Table) bool { return table.Case().EPP != nil && table.InGeneralRegistration() },
		Run: func(t *rst.T, table *idn.Table) {
			if !table.InGeneralRegistration() {
				t.NotApplicable("The table is not in general registration.")
			}
			if t.Case().EPP == nil {
				t.NotRun("The case has no epp section.")
			}
			sweep, err := deep.NewSweep(t.Context(), table)
			if err != nil {
				t.NotRun(err.Error())
			}
			t.Cleanup(sweep.Close)
			t.Check("1", "every usable code point and sequence is accepted", sweep.Repertoire)
			t.Check("2", "every variant mapping is enforced", sweep.Variants)
			t.Check("3", "a label that breaks a context or an action is refused", sweep.Rules)
			t.Check("4", "each rule holds beside each class of neighbour", sweep.Neighbours)
			t.Check("5", "a code point that is listed but not allowed is refused", sweep.Excluded)
			t.Check("6", "an invalid label is refused as a U-label and in upper case", sweep.Forms)
			t.Check("7", "an unlisted code point is refused", sweep.Unlisted)
			t.Check("8", "all that the table lists was tried", sweep.Coverage)
			if !sweep.HasIDNs() {
				t.NotApplicable("The table allows no label beyond ASCII, so no refusal can have a control.")
			}
		},
	})
}
