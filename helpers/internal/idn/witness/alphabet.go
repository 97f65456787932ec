package witness

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// Gap marks the place in a label that [Filled] and [Maps] speak of.
const Gap rune = -1

// A symbol is the index of a code point, or of the gap, in an alphabet.
type symbol = int32

// gapSymbol is the symbol of [Gap], which sorts before every code point.
const gapSymbol symbol = 0

// The tiers of symbols. Those that make the plainest labels come first.
const (
	letters = iota
	digits
	others
	lastResort
	tiers
)

// A rank is a symbol's tier and then the symbol. The lower one is preferred.
type rank int64

const noRank rank = tiers << 32

func (r rank) symbol() symbol { return symbol(r) }

// An alphabet numbers the code points that labels are made of.
type alphabet struct {
	repertoire ucd.Set
	points     []rune // ascending, by symbol
	// next holds, by tier and symbol, the first symbol of the tier from there on, if there is one.
	next  [tiers][]symbol
	whole *partition // tells only the gap apart
}

func newAlphabet(repertoire ucd.Set) *alphabet {
	return tieredAlphabet(repertoire, func(point rune) int {
		switch category := ucd.Category(point); {
		case point == '-':
			return lastResort
		case category == "Ll" || category == "Lo":
			return letters
		case category == "Nd":
			return digits
		}
		return others
	})
}

func tieredAlphabet(repertoire ucd.Set, tierOf func(rune) int) *alphabet {
	a := &alphabet{repertoire: repertoire, points: slices.AppendSeq([]rune{Gap}, repertoire.All())}
	for s, point := range a.points {
		tier := lastResort
		if point != Gap {
			tier = tierOf(point)
		}
		for len(a.next[tier]) <= s {
			a.next[tier] = append(a.next[tier], symbol(s))
		}
	}
	a.whole = a.split(nil)
	return a
}

// bestRank returns that of the preferred symbol from start to just before end.
func (a *alphabet) bestRank(start, end symbol) rank {
	for tier := range a.next {
		if next := a.next[tier]; int(start) < len(next) && next[start] < end {
			return rank(tier)<<32 | rank(next[start])
		}
	}
	return noRank
}

// preferred yields the symbols in order of preference.
func (a *alphabet) preferred(yield func(symbol) bool) {
	for _, next := range a.next {
		for s := 0; s < len(next); s = int(next[s]) + 1 {
			if !yield(next[s]) {
				return
			}
		}
	}
}

// edges returns, for each run of symbols that are in the set, its start and the symbol after it.
func (a *alphabet) edges(set ucd.Set) (edges []symbol) {
	at := 0
	seek := func(point rune) symbol {
		reach := 1 // The next range is mostly near.
		for at+reach < len(a.points) && a.points[at+reach] < point {
			reach *= 2
		}
		i, _ := slices.BinarySearch(a.points[at:min(at+reach, len(a.points))], point)
		at += i
		return symbol(at)
	}
	for _, span := range set {
		switch start, end := seek(span.Lo), seek(span.Hi+1); {
		case start == end:
		case len(edges) > 0 && edges[len(edges)-1] == start:
			edges[len(edges)-1] = end
		default:
			edges = append(edges, start, end)
		}
	}
	return edges
}

// spell returns the symbols of a label, and whether the alphabet has them all.
func (a *alphabet) spell(label []rune) ([]symbol, bool) {
	word := make([]symbol, len(label))
	for i, point := range label {
		s, found := slices.BinarySearch(a.points, point)
		if !found {
			return nil, false
		}
		word[i] = symbol(s)
	}
	return word, true
}

func (a *alphabet) label(word []symbol) []rune {
	label := make([]rune, len(word))
	for i, s := range word {
		label[i] = a.points[s]
	}
	return label
}

// A numbering gives each distinct key the next free number, from 0.
type numbering[K comparable] struct{ numbers map[K]int32 }

func (n *numbering[K]) of(key K) (number int32, isNew bool) {
	number, known := n.numbers[key]
	if !known {
		if n.numbers == nil {
			n.numbers = map[K]int32{}
		}
		number = int32(len(n.numbers))
		n.numbers[key] = number
	}
	return number, !known
}
