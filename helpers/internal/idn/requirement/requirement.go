// Package requirement states what the IDN test area asks of labels beyond
// IDNA2008, for the test cases that check it and for the mending of tables.
package requirement

import (
	"slices"
	"sync"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// SharedCodePoints returns those of the scripts Common and Inherited.
var SharedCodePoints = sync.OnceValue(func() ucd.Set {
	return ucd.KnownSet("sc", string(ucd.Common)).Union(ucd.KnownSet("sc", string(ucd.Inherited)))
})

// Letters returns the code points that give a label its script. The letter
// numbers are among them for the sake of U+3007, the ideograph for zero.
var Letters = sync.OnceValue(func() ucd.Set {
	return ucd.KnownSet("gc", "L").Union(ucd.KnownSet("gc", "Nl")).Difference(SharedCodePoints())
})

// ScriptBound returns the Common and Inherited code points of a set whose
// Script_Extensions name the scripts that they are used with.
func ScriptBound(set ucd.Set) []rune {
	return slices.DeleteFunc(slices.Collect(set.Intersect(SharedCodePoints()).All()), func(point rune) bool {
		return !ucd.ScriptExtensions(point)[0].IsSpecific()
	})
}

// writingSystems are the scripts that UTS #39 section 5.1 lets stand together.
var writingSystems = [][]ucd.Script{{ucd.Han, ucd.Hiragana, ucd.Katakana}, {ucd.Han, ucd.Hangul}, {ucd.Han, ucd.Bopomofo}}

// OwnScripts returns the Script_Extensions of a code point, and the scripts
// that share a writing system with one of them.
func OwnScripts(point rune) []ucd.Script {
	named := ucd.ScriptExtensions(point)
	own := slices.Clone(named)
	for _, system := range writingSystems {
		if slices.ContainsFunc(system, func(script ucd.Script) bool { return slices.Contains(named, script) }) {
			own = append(own, system...)
		}
	}
	slices.Sort(own)
	return slices.Compact(own)
}

// OwnLetters returns the letters of a script-bound code point's [OwnScripts].
// A label with that code point and any of [Letters] needs one of these.
func OwnLetters(point rune) (own ucd.Set) {
	for _, script := range OwnScripts(point) {
		own = own.Union(ucd.KnownSet("sc", string(script)))
	}
	return own.Intersect(Letters())
}

// LeadingVowels returns the vowels that are stored before their consonant.
func LeadingVowels() ucd.Set { return ucd.KnownSet("LOE", "Y") }

// Consonants returns the code points of which one must follow a leading vowel.
func Consonants(vowel rune) ucd.Set {
	return ucd.KnownSet("InSC", "Consonant").Intersect(ucd.KnownSet("sc", string(ucd.ScriptOf(vowel))))
}
