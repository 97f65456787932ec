package mend

import (
	"fmt"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/requirement"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// scriptRestrictions returns what Unicode's properties ask of leading vowels,
// and of the Common and Inherited code points that belong to some scripts.
func scriptRestrictions(repertoire ucd.Set) (restrictions []restriction) {
	for vowels := repertoire.Intersect(requirement.LeadingVowels()); len(vowels) > 0; {
		script := ucd.KnownSet("sc", string(ucd.ScriptOf(vowels[0].Lo)))
		restrictions = append(restrictions, leadingVowels(vowels.Intersect(script), repertoire))
		vowels = vowels.Difference(script)
	}
	for _, point := range requirement.ScriptBound(repertoire) {
		if others := repertoire.Intersect(requirement.Letters()).Difference(requirement.OwnLetters(point)); len(others) > 0 {
			restrictions = append(restrictions, keptToScripts(point, others, repertoire))
		}
	}
	return restrictions
}

// leadingVowels takes vowels of one script.
func leadingVowels(vowels, repertoire ucd.Set) restriction {
	script, consonants := ucd.ScriptOf(vowels[0].Lo), requirement.Consonants(vowels[0].Lo)
	name := strings.ToLower(strings.ReplaceAll(script.Name(), " ", "-"))
	consonant := func() operator { return classOf(consonants, repertoire) }
	return restriction{
		source:    fmt.Sprintf("Unicode stores a leading vowel of %s before its consonant (Logical_Order_Exception)", script.Name()),
		fault:     witness.Matches(witness.In(vowels), witness.Choice(witness.End, witness.In(consonants.Complement()))),
		name:      name + "-leading-vowel-without-consonant",
		forbidden: fixed(notBefore(consonant(), oneOf(vowels, repertoire))...),
		context:   &pointContext{points: vowels, name: "before-" + name + "-consonant", body: around(nil, sequence{consonant()})},
	}
}

// keptToScripts forbids a code point in a label whose letters are all among the others.
func keptToScripts(point rune, others, repertoire ucd.Set) restriction {
	own := requirement.OwnLetters(point)
	rest := func() operator {
		var classes []operator
		for _, script := range requirement.OwnScripts(point) {
			all := ucd.KnownSet("sc", string(script)).Intersect(repertoire)
			if letters := all.Intersect(own); len(letters) > 0 {
				classes = append(classes, classOf(letters, repertoire))
			}
		}
		if len(classes) == 0 {
			return anything()
		}
		return repeated(complement(union(classes...)))
	}
	return restriction{
		source: fmt.Sprintf("UAX #24 (Script_Extensions) has %s used only with letters of its own scripts", ucd.Describe(point)),
		fault:  witness.And(witness.Holds(others), witness.Matches(witness.Text(point)), witness.Not(witness.Holds(own))),
		name:   "foreign-letters-with-" + hex(point),
		forbidden: fixed(
			sequence{start(), rest(), classOf(others, repertoire), rest(), char(point), rest(), end()},
			sequence{start(), rest(), char(point), rest(), classOf(others, repertoire), rest(), end()}),
	}
}
