package deep

import (
	"strings"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/deep"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/rst"
	idnsuite "github.com/rstsuite/rstsuite/suites/idn"
)

func init() {
	rst.Register(idnsuite.Tables, rst.TestCase[*idn.Table]{
		ID:    "IDNreference",
		Title: "The table is as safe as its reference LGR",
		Plan:  casedir.PlanDeep,
		Run: func(t *rst.T, table *idn.Table) {
			reference, err := deep.NewReference(t.Context(), table)
			if err != nil {
				t.NotRun("Nothing was compared: " + strings.TrimSuffix(err.Error(), ".") + ".")
			}
			t.Check("1", "no usable code point is beyond the reference", reference.CodePoints)
			t.Check("2", "labels that are variants in the reference are so in the table", reference.MissingVariants)
			t.Check("3", "a variant that the reference blocks is blocked", reference.AllocatedVariants)
		},
	})
}
