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

// An alphabet numbers the code points that labels are made of.
type alphabet struct {
	repertoire ucd.Set
	points     []rune     // ascending, by symbol
	preferred  []symbol   // those that make the plainest labels come first
	whole      *partition // tells only the gap apart
}

func newAlphabet(repertoire ucd.Set) *alphabet {
	a := &alphabet{repertoire: repertoire, points: slices.AppendSeq([]rune{Gap}, repertoire.All())}
	var letters, digits, others, last []symbol
	for s, point := range a.points {
		group := &others
		if point == Gap || point == '-' {
			group = &last
		} else if category := ucd.Category(point); category == "Ll" || category == "Lo" {
			group = &letters
		} else if category == "Nd" {
			group = &digits
		}
		*group = append(*group, symbol(s))
	}
	a.preferred = slices.Concat(letters, digits, others, last)
	a.whole = a.split(nil)
	return a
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

// A partition groups symbols into classes. The gap is always alone in its class.
type partition struct {
	classOf []int32  // by symbol
	first   []symbol // the preferred member of each class, in order of preference
}

// group returns the partition whose classes are the symbols of equal keys,
// each of which is less than keys.
func (a *alphabet) group(keys int, keyOf func(symbol) int) *partition {
	p := &partition{classOf: make([]int32, len(a.points))}
	classes := make([]int32, keys+1) // each class plus one, by key
	for _, s := range a.preferred {
		key := keys
		if s != gapSymbol {
			key = keyOf(s)
		}
		if classes[key] == 0 {
			p.first = append(p.first, s)
			classes[key] = int32(len(p.first))
		}
		p.classOf[s] = classes[key] - 1
	}
	return p
}

// split returns the coarsest partition in which no class straddles the edge of
// a set. The sets lie within the repertoire.
func (a *alphabet) split(sets []ucd.Set) *partition {
	keyOf := make([]int32, len(a.points))
	inside := []int32{0} // by key: the key of its members that are in the current set
	for _, set := range sets {
		fresh := int32(len(inside))
		for _, span := range set {
			start, _ := slices.BinarySearch(a.points, span.Lo)
			for s := start; s <= start+int(span.Hi-span.Lo); s++ {
				if inside[keyOf[s]] < fresh {
					inside[keyOf[s]] = int32(len(inside))
					inside = append(inside, 0)
				}
				keyOf[s] = inside[keyOf[s]]
			}
		}
	}
	return a.group(len(inside), func(s symbol) int { return int(keyOf[s]) })
}

// meet returns the coarsest partition that refines both p and q.
func (a *alphabet) meet(p, q *partition) *partition {
	if p == a.whole {
		return q
	}
	const denseKeys = 1 << 16
	pair := func(s symbol) int { return int(p.classOf[s])*len(q.first) + int(q.classOf[s]) }
	if keys := len(p.first) * len(q.first); keys <= denseKeys {
		return a.group(keys, pair)
	}
	var pairs numbering[int]
	return a.group(len(a.points), func(s symbol) int {
		number, _ := pairs.of(pair(s))
		return int(number)
	})
}

// members returns the code points of each class, in ascending order.
func (a *alphabet) members(p *partition) [][]rune {
	classes := make([][]rune, len(p.first))
	for s, class := range p.classOf {
		classes[class] = append(classes[class], a.points[s])
	}
	return classes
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
