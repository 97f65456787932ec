package idn

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

func init() {
	rst.Register(Tables, rst.TestCase[*idn.Table]{
		ID:           "IDNvalid03",
		Title:        "IDNA context rule validation",
		Plan:         casedir.PlanV1,
		Requirements: []string{"R19", "R20", "ICANN1"},
		After:        documented,
		FailsWith:    permitted,
		Run: func(t *rst.T, table *idn.Table) {
			needModel(t, table)
			// The hyphen alone does not make the test case apply, but a misplaced one earns a warning.
			t.Check("1", "a hyphen is not first, last, or both third and fourth", table.HyphenFindings)
			if !table.NeedsContextRules(t.Context()) {
				t.Check("9", "the table has the contextual rules of its reference LGR", table.ReferenceRuleFindings)
				if len(table.HyphenFindings(t.Context())) == 0 {
					t.NotApplicable("No usable code point of the table needs a contextual rule.")
				}
				return
			}
			t.Check("2", "CONTEXTJ and CONTEXTO code points are restricted as RFC 5892 requires", table.ContextRuleFindings)
			t.Check("3", "right-to-left labels meet the bidi rule of RFC 5893", table.BidiFindings)
			t.Check("4", "no label begins with a combining mark", table.LeadingMarkFindings)
			t.Check("5", "each modifier letter has a rule, or is stated to need none", table.ModifierRuleFindings)
			t.Check("6", "the use of each modifier letter is documented", table.ModifierJustificationFindings)
			t.Check("7", "Common and Inherited code points keep to their scripts", table.ScriptExtensionFindings)
			t.Check("8", "every label is in Normalization Form C", table.NormalizationFindings)
			t.Check("9", "the table has the contextual rules of its reference LGR", table.ReferenceRuleFindings)
			t.Check("9", "a consonant follows each vowel that is stored before it", table.LeadingVowelFindings)
		},
	})
}
