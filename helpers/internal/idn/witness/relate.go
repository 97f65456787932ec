package witness

import (
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

// Original holds for a pair if p does for its label. Like the other patterns
// of this file, it is for [Pairs] only.
func Original(p Pattern) Pattern { return onSide(original, p) }

// Variant holds for a pair if p does for its variant label.
func Variant(p Pattern) Pattern { return onSide(variant, p) }

func onSide(on side, p Pattern) Pattern {
	return Pattern{&pattern{
		compile: func(e *engine) *formula { return e.lift(on, e.pairs.labels.compile(p)) },
		check: func(e *engine, tiles []rune) bool {
			return p.confirm(e.pairs.labels, e.pairs.tiling.label(tiles, on))
		},
	}}
}

// Relates holds for a pair if the table accepts its label and makes the other a variant of it.
func Relates(t *lgr.Table) Pattern { return relates(t, original) }

// RelatesBack is [Relates] with the two labels the other way round.
func RelatesBack(t *lgr.Table) Pattern { return relates(t, variant) }

func relates(t *lgr.Table, source side) Pattern {
	return Pattern{&pattern{
		compile: func(e *engine) *formula {
			return allOf(e.candidates(t, source), e.gives(t, source, func(d string) bool { return d != lgr.Invalid }))
		},
		check: func(e *engine, tiles []rune) bool {
			_, ok := t.VariantOf(e.pairs.tiling.label(tiles, source), e.pairs.tiling.label(tiles, source.other()))
			return ok
		},
	}}
}

// RelatesAs holds if [Relates] does and the variant label has the disposition.
// If the table makes that label in several ways, the strictest counts.
func RelatesAs(t *lgr.Table, disposition string) Pattern {
	return Pattern{&pattern{
		compile: func(e *engine) *formula {
			stricter := func(d string) bool { return d != lgr.Invalid && lgr.Laxity(d) < lgr.Laxity(disposition) }
			same := func(d string) bool { return d == disposition }
			return allOf(e.candidates(t, original), e.gives(t, original, same), e.gives(t, original, stricter).not())
		},
		check: func(e *engine, tiles []rune) bool {
			pair := e.pairs.tiling.pair(tiles)
			v, ok := t.VariantOf(pair.Label, pair.Variant)
			return ok && v.Disposition == disposition
		},
	}}
}

// A pairing is what an engine for pairs has beside its own automata.
type pairing struct {
	tiling    *tiling
	labels    *engine // for the labels of both sides
	rewriters map[rewriterKey]recordMachine
}

type rewriterKey struct {
	table  *lgr.Table
	source side
}

func newPairEngine(g *tiling) *engine {
	e := newEngine(g.alphabet)
	e.pairs = &pairing{g, newEngineIn(g.labels, e.memory), map[rewriterKey]recordMachine{}}
	e.memory.spend(2 * len(g.tiles)) // With more tiles than there are code points to number them, this exhausts it.
	return e
}

// lift turns a formula about labels into one about a side of a pair.
func (e *engine) lift(on side, f *formula) *formula {
	return f.substitute(func(a *automaton) *formula {
		return e.literal(fmt.Sprintf("side %d %p", on, a), sideMachine{e.pairs.tiling, a, on})
	})
}

// candidates holds if the table accepts one side, and nothing but an action can reject the other.
func (e *engine) candidates(t *lgr.Table, source side) *formula {
	return allOf(e.lift(source, e.pairs.labels.table(t)), e.lift(source.other(), e.pairs.labels.admits(t)))
}

// gives holds if some way to rewrite one side as the other has a wanted disposition.
func (e *engine) gives(t *lgr.Table, source side, wanted func(disposition string) bool) *formula {
	key := rewriterKey{t, source}
	m, known := e.pairs.rewriters[key]
	if !known {
		m.machine = newRewriteMachine(e.pairs, t, source)
		m.rewriter = newAutomaton(m.machine, e.memory)
		e.pairs.rewriters[key] = m
	}
	type group struct {
		rulings []ruling
		records []record
	}
	var groups []group
	for r := record(0); int(r) < len(m.machine.records.marks) && !e.memory.exhausted(); r++ {
		rulings := m.machine.records.rulings(r, wanted)
		if at := slices.IndexFunc(groups, func(g group) bool { return slices.Equal(g.rulings, rulings) }); at >= 0 {
			groups[at].records = append(groups[at].records, r)
		} else if len(rulings) > 0 {
			groups = append(groups, group{rulings, []record{r}})
			e.memory.spend(len(groups))
		}
	}
	return anyOf(convert(groups, func(g group) *formula {
		matches := convert(g.rulings, func(r ruling) *formula { return e.pairs.labels.whole(r.match) })
		m.chosen = g.records
		return allOf(
			e.literal(fmt.Sprintf("records %p %v", m.rewriter, m.chosen), m),
			e.lift(source.other(), firstIsWanted(matches, func(i int) bool { return g.rulings[i].wanted })))
	})...)
}
