package requirement

import (
	"cmp"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A Pair is two spellings that look the same, and that NFC leaves apart. Both
// are in NFC, and Whole is no longer than Parts.
type Pair struct{ Whole, Parts []rune }

// Pairs returns the pairs of IDNvalid13 of which the set has every code point,
// in ascending order: the letters with a stroke, bar, overlay or hamza, and the
// sequences of Unicode's DoNotEmit.txt.
func Pairs(set ucd.Set) []Pair {
	return tidy(allPairs(), set)
}

func allPairs() (pairs []Pair) {
	for _, overlay := range overlays {
		for _, mark := range overlay.marks {
			for letter, base := range overlay.bases {
				pairs = append(pairs, Pair{[]rune{letter}, []rune{base, mark}})
			}
		}
	}
	for _, spelling := range ucd.DoNotEmit() {
		pair := Pair{nfc(spelling.Preferred), nfc(spelling.Avoided)}
		if len(pair.Whole) > len(pair.Parts) {
			pair.Whole, pair.Parts = pair.Parts, pair.Whole
		}
		pairs = append(pairs, pair)
	}
	return pairs
}

// Split returns the two halves of Parts between which other marks may stand.
// It reports false unless the pair is a letter, and a base with one mark.
func (p Pair) Split() (base, mark rune, ok bool) {
	if len(p.Whole) != 1 || len(p.Parts) != 2 || ucd.IsMark(p.Parts[0]) || !ucd.IsMark(p.Parts[1]) {
		return 0, 0, false
	}
	return p.Parts[0], p.Parts[1], true
}

// With returns a pair that can be split, with further marks on its letter and
// between its base and mark. NFC may compose or reorder them.
func (p Pair) With(marks ...rune) Pair {
	return Pair{nfc(slices.Concat(p.Whole, marks)), nfc(slices.Concat(p.Parts[:1], marks, p.Parts[1:]))}
}

// Composed returns the pairs, within the set, that come of a letter or base of
// one of the [Pairs] being composed with further marks: U+01FF, which is ø with
// an acute, and ó with U+0338. The plain pair need not be in the set.
func Composed(set ucd.Set) []Pair {
	accents := map[rune][][]rune{}
	for _, composition := range ucd.Compositions() {
		if set.Contains(composition.Composite) {
			parts := ucd.Decompose(composition.Composite)
			accents[parts[0]] = append(accents[parts[0]], parts[1:])
		}
	}
	var pairs []Pair
	for _, pair := range allPairs() {
		if base, mark, ok := pair.Split(); ok && set.Contains(mark) {
			for _, marks := range slices.Concat(accents[base], accents[pair.Whole[0]]) {
				pairs = append(pairs, pair.With(marks...))
			}
		}
	}
	return tidy(pairs, set)
}

// tidy returns, once each and in order, the pairs that are within the set.
func tidy(pairs []Pair, set ucd.Set) []Pair {
	pairs = slices.DeleteFunc(pairs, func(p Pair) bool {
		return slices.Equal(p.Whole, p.Parts) || slices.ContainsFunc(slices.Concat(p.Whole, p.Parts), func(point rune) bool { return !set.Contains(point) })
	})
	compare := func(a, b Pair) int { return cmp.Or(slices.Compare(a.Whole, b.Whole), slices.Compare(a.Parts, b.Parts)) }
	slices.SortFunc(pairs, compare)
	return slices.CompactFunc(pairs, func(a, b Pair) bool { return compare(a, b) == 0 })
}

func nfc(points []rune) []rune { return []rune(ucd.NFC(string(points))) }
