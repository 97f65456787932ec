package idn

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

func init() {
	rst.Register(Tables, rst.TestCase[*idn.Table]{
		ID:           "IDNvalid04",
		Title:        "IDN script validation",
		Plan:         casedir.PlanV1,
		Requirements: []string{"R19", "ICANN1"},
		After:        documented,
		FailsWith:    sound,
		Run: func(t *rst.T, table *idn.Table) {
			needModel(t, table)
			t.Check("1", "the table's script is that of its tag", table.ScriptFindings)
			t.Check("3", "Latin beside Han, Hangul or kana is a to z, and any mix passes IDNvalid05", table.CompanionScriptFindings)
			// Step 2 lets digits and the hyphen pass, and leaves other Common code points to step 4.
			t.Check("4", "no Common or Inherited code point is alien to the script", table.AlienFindings)
			t.Check("4", "the table has a reason for them", table.SharedCodePointFindings)
			t.Check("4", "marks follow only letters that they suit", table.FreeMarkFindings)
		},
	})
}
