package witness

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

// Filled holds if p does once the label's gap is replaced by fill, which may be
// empty. A search with such a pattern finds a label that holds [Gap] exactly
// once, and so stands for several labels that differ in one place.
func Filled(fill []rune, p Pattern) Pattern {
	return Pattern{&pattern{
		compile: func(e *engine) *formula { return e.filled(fill, e.compile(p)) },
		check: func(e *engine, label []rune) bool {
			_, listed := e.alphabet.spell(fill)
			return listed && p.confirm(e, Fill(label, fill))
		},
		fills: [][]rune{fill},
	}}
}

// Fill returns the label with its gap replaced.
func Fill(label, fill []rune) []rune {
	at := slices.Index(label, Gap)
	if at < 0 {
		return label
	}
	return slices.Concat(label[:at], fill, label[at+1:])
}

// Maps holds if, with from in the label's gap, the table's variant mappings
// turn it into to, whole or piece by piece, and all their contexts hold.
func Maps(t *lgr.Table, from, to []rune) Pattern {
	return Pattern{&pattern{
		compile: func(e *engine) *formula { return mapping{e, t, from, map[[2]int]*formula{}}.rest(0, to) },
		fills:   [][]rune{from},
	}}
}

// longestPiecewise is the longest text whose mapping is also tried piece by
// piece. The ways to cut a text grow exponentially with its length.
const longestPiecewise = 6

type mapping struct {
	engine *engine
	table  *lgr.Table
	from   []rune
	known  map[[2]int]*formula
}

// rest returns the formula "from[start:] maps to the text".
func (m mapping) rest(start int, text []rune) *formula {
	key := [2]int{start, len(text)}
	if f, known := m.known[key]; known {
		return f
	}
	ways := []*formula{constant(start == len(m.from) && len(text) == 0)}
	for end := start; end <= len(m.from); end++ {
		entry := m.table.Lookup(m.from[start:end]...)
		if entry == nil || len(m.from) > longestPiecewise && end-start < len(m.from) {
			continue
		}
		for _, v := range append([]lgr.Variant{{Points: entry.Points}}, entry.Variants...) {
			n := len(v.Points)
			if !m.table.Void(v.Type) && end-start+n > 0 && n <= len(text) && slices.Equal(v.Points, text[:n]) {
				ways = append(ways, allOf(m.holds(entry.Context, start, end), m.holds(v.Context, start, end), m.rest(end, text[n:])))
			}
		}
	}
	m.known[key] = anyOf(ways...)
	return m.known[key]
}

// holds returns the formula "the context holds for from[start:end]".
func (m mapping) holds(context lgr.Context, start, end int) *formula {
	if context.Rule == nil {
		return constant(true)
	}
	e := m.engine
	matches := e.filled(m.from, e.matching(e.condition(context).floating))
	if context.Rule.Anchored {
		around := slices.Concat(m.from[:start], []rune{Gap}, m.from[end:])
		matches = anyOf(matches, e.filled(around, e.matching(e.terms.containing(context.Rule.Body, gap))))
	}
	return matches.notIf(context.Negated)
}
