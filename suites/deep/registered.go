package deep

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/deep"
	"github.com/rstsuite/rstsuite/helpers/escrow"
	"github.com/rstsuite/rstsuite/helpers/rst"
	escrowsuite "github.com/rstsuite/rstsuite/suites/escrow"
)

func init() {
	rst.Register(escrowsuite.Full, rst.TestCase[*escrow.Deposit]{
		ID:    "IDNregistered",
		Title: "The registered names obey the tables",
		Plan:  casedir.PlanDeep,
		Run: func(t *rst.T, d *escrow.Deposit) {
			if t.Case().IDN == nil {
				t.NotRun("The case has no idn section.")
			}
			escrowsuite.NeedsContent(t, d)
			names, err := deep.NewRegistered(t.Context(), d)
			if err != nil {
				t.NotRun("The names cannot be judged: " + err.Error() + ".")
			}
			t.Check("1", "each IDN is a right A-label", names.Labels)
			t.Check("2", "each IDN is valid in its table", names.Tables)
			t.Check("3", "names that are variants are allowed, and have one holder", names.Variants)
			t.Report(names.Coverage()...)
			if list := names.CSV(); list != nil {
				t.Attach("invalid-names-"+d.Name()+".csv", list)
			}
			if why := names.Missed(); why != "" {
				t.NotRun(why)
			}
		},
	})
}
