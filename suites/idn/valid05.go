package idn

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

func init() {
	rst.Register(Tables, rst.TestCase[*idn.Table]{
		ID:           "IDNvalid05",
		Title:        "IDN script-mixing rule validation",
		Plan:         casedir.PlanV1,
		Requirements: []string{"R19", "ICANN1"},
		After:        documented,
		FailsWith:    sound,
		Run: func(t *rst.T, table *idn.Table) {
			needModel(t, table)
			// A table of one script and nothing else (step 1) gives neither check anything to find.
			t.Check("2", "Common and Inherited code points suit the script", table.AlienFindings)
			t.Check("3", "a mix of scripts is a customary one, or is justified", table.ScriptMixFindings)
		},
	})
}
