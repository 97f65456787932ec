package idn

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

func init() {
	rst.Register(Tables, rst.TestCase[*idn.Table]{
		ID:           "IDNvalid01",
		Title:        "IDN table validation",
		Plan:         casedir.PlanV1,
		Requirements: []string{"R20", "ICANN1"},
		After:        documented,
		FailsWith:    documented,
		Run: func(t *rst.T, table *idn.Table) {
			t.Check("1", "the file holds a table in the declared format", table.FormatFindings)
			t.Check("2", "the table's rules are stated where they count", table.OutsideRuleFindings)
			switch table.Format() {
			case casedir.RFC4290:
				t.Check("3", "the table follows RFC 4290", table.SyntaxFindings)
			case casedir.RFC3743:
				t.Check("4", "the table follows RFC 3743", table.SyntaxFindings)
			case casedir.RFC7940:
				t.Check("5a", "the table is well-formed XML that follows the schema of RFC 7940", table.SyntaxFindings)
				t.Check("5b", "the table meets the other requirements of RFC 7940", table.ConstraintFindings)
				t.Check("5c", "the table meets ICANN's requirements on an LGR", table.LGRRequirementFindings)
			}
			t.Check("variants", "the variant relation is symmetric and transitive", table.VariantRelationFindings)
		},
	})
}
