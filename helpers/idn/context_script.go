package idn

import (
	"context"
	"fmt"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

var codeScriptExtensionUnrestricted = finding.Declare(finding.Entry{
	Name:    "IDN_SCRIPT_EXTENSION_UNRESTRICTED",
	Meaning: "A sign that belongs to certain scripts can stand in a label whose letters are all of others, as U+30FC after abc.",
	Source:  "IDN test area specification, section 9.8, step 7, and 12.6; UAX #24",
	Remedy:  "Require a letter of one of its scripts in the label, as rstsuite mend does, or justify the code point.",
})

// scriptBound returns the Common and Inherited code points of a set whose
// Script_Extensions name the scripts that they are used with.
func scriptBound(set ucd.Set) []rune {
	var points []rune
	for point := range set.Intersect(witness.Property("sc", "Zyyy", "Zinh")).All() {
		if ucd.ScriptExtensions(point)[0].IsSpecific() {
			points = append(points, point)
		}
	}
	return points
}

// ScriptExtensionFindings looks for labels that the table accepts though a
// Common or Inherited code point in them stands among letters that are all of
// scripts outside its Script_Extensions (UAX #24).
func (t *Table) ScriptExtensionFindings(ctx context.Context) []finding.Finding {
	return t.inquire(ctx, func(q *inquiry) {
		points := scriptBound(q.usable)
		if len(points) == 0 {
			return
		}
		ref := q.reference()
		// U+3007, the ideograph for zero, is a letter number.
		letters := q.usable.Intersect(witness.Property("gc", "L", "Nl")).Difference(witness.Property("sc", "Zyyy", "Zinh"))
		for _, point := range points {
			q.keepToScripts(point, letters, ref)
		}
	})
}

func (q *inquiry) keepToScripts(point rune, letters ucd.Set, ref *referenceLGR) {
	var own ucd.Set
	var names []string
	for _, script := range ucd.ScriptExtensions(point) {
		own, names = own.Union(witness.Property("sc", string(script))), append(names, script.Name())
	}
	others := letters.Difference(own)
	question := describe(point) + " can stand among letters of other scripts"
	fault := witness.And(witness.Holds(others), witness.Matches(witness.Text(point)),
		witness.Not(witness.Holds(letters.Intersect(own))), wellHyphenated())
	label := q.counterexample(question, fault)
	if label == nil {
		return
	}
	f := codeScriptExtensionUnrestricted.Failf("")
	excuse := ""
	if ref != nil {
		if foreign := q.counterexample(question, witness.And(fault, witness.Holds(scriptsBeyond(others, ref.usable)))); foreign != nil {
			label = foreign
		} else if common := q.counterexample(question, witness.And(fault, ref.accepted)); common != nil {
			label, f.Severity, excuse = common, finding.Warn, " The reference LGR "+ref.name+" accepts this label too."
		}
	}
	f.Message = fmt.Sprintf("The table accepts %s, but Unicode (UAX #24, Script_Extensions) has %s used with %s, "+
		"and no letter of the label is of such a script.%s", spelt(label), describe(point), inWords(names), excuse)
	q.report(f, label, point)
}

// scriptsBeyond returns those of the letters of whose scripts the other set has nothing.
func scriptsBeyond(letters, other ucd.Set) ucd.Set {
	var beyond ucd.Set
	for len(letters) > 0 {
		script := witness.Property("sc", string(ucd.ScriptOf(letters[0].Lo)))
		if len(script.Intersect(other)) == 0 {
			beyond = beyond.Union(letters.Intersect(script))
		}
		letters = letters.Difference(script)
	}
	return beyond
}
