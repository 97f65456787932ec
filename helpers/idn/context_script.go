package idn

import (
	"context"
	"fmt"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/requirement"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

var codeScriptExtensionUnrestricted = finding.Declare(finding.Entry{
	Name:    "IDN_SCRIPT_EXTENSION_UNRESTRICTED",
	Meaning: "A sign that belongs to certain scripts can stand in a label whose letters are all of others, as U+30FC after abc.",
	Source:  "IDN test area specification, section 9.8, step 7, and 12.6; UAX #24",
	Remedy:  "Require a letter of one of its scripts in the label, as rstsuite mend does, or justify the code point.",
})

// ScriptExtensionFindings looks for labels that the table accepts though a
// Common or Inherited code point in them stands among letters that are all of
// scripts outside its Script_Extensions (UAX #24).
func (t *Table) ScriptExtensionFindings(ctx context.Context) []finding.Finding {
	return t.inquire(ctx, func(q *inquiry) {
		for _, point := range requirement.ScriptBound(q.model.Repertoire()) {
			d := keepToScripts(point)
			if j, _ := t.src.Justification(point); !stated(j) {
				q.enforce(d)
			} else if found := q.breaches(d, nil, 1); len(found) > 0 {
				exception := fmt.Sprintf("The table %s, in which %s stands outside its Script_Extensions", q.admits(found[0].label), describe(point))
				q.report(excused(codeCodePointJustified, exception, j), found[0].label, point)
			}
		}
	})
}

func keepToScripts(point rune) demand {
	own := requirement.OwnLetters(point)
	others := requirement.Letters().Difference(own)
	fault := witness.And(witness.Holds(others), witness.Matches(witness.Text(point)), witness.Not(witness.Holds(own)))
	return demand{
		code: codeScriptExtensionUnrestricted, question: describe(point) + " can stand among letters of other scripts", suspects: ucd.SetOf(point),
		at:      func(ucd.Set) witness.Pattern { return fault },
		culprit: anywhere.index,
		explain: func(b breach) (string, []rune) {
			return fmt.Sprintf("its letters are all %s, and Unicode (UAX #24, Script_Extensions) has %s used only with %s.",
				scriptNames(groupByScript(ucd.SetOf(b.label...).Intersect(others)).explicit()), describe(point), scriptNames(ucd.ScriptExtensions(point))), []rune{point}
		},
	}
}
