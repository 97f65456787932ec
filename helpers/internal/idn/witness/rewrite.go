package witness

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A rewriteMachine follows every way in which a table's entries and mappings
// turn one side of a pair into the other, tile by tile (RFC 7940 section 8.2).
// It takes for granted that the table accepts the side that it starts from.
//
// Its situation is a state of the tracking automaton, and the number of a list of attempts.
type rewriteMachine struct {
	tiling   *tiling
	source   side
	trackers trackers
	tracking *automaton // runs the trackers on the side that it starts from
	records  *records

	edges    [][]edge // by the symbol of their first tile
	rests    []rest   // the first stands for none
	rewrites []rewrite
	attempts attemptLists
	// outcomes are by tracking state and rewrite. See outcomesOf.
	outcomes [][][]attempt
	scratch  []attempt

	restNumbers    numbering[rest]
	rewriteNumbers numbering[rewriteKey]
}

// An edge is one way to keep or replace an entry.
type edge struct{ rewrite, rest int32 }

// A rest is the tiles that an edge has still to read.
type rest struct {
	next  symbol
	later int32
}

// A rewrite is what edges that behave alike have in common.
type rewrite struct {
	length   int // of the entry
	eligible probe
	keeps    bool
	// mappings are the one that replaces the entry or, if it is kept, its reflexive ones.
	mappings []typedProbe
}

type typedProbe struct {
	probe  probe
	record record
}

// A rewriteKey describes a rewrite, or adds a mapping to an earlier description.
type rewriteKey struct {
	earlier, length int32
	keeps           bool
	context         lgr.Context
	record          record
}

func newRewriteMachine(p *pairing, t *lgr.Table, source side) *rewriteMachine {
	m := &rewriteMachine{
		tiling: p.tiling, source: source, trackers: trackers{engine: p.labels}, records: newRecords(t, p.labels.memory),
		edges: make([][]edge, len(p.tiling.alphabet.points)),
	}
	m.restOf([]symbol{gapSymbol})
	r := p.labels.reading(t)
	inSequences := ucd.SetOf(slices.Concat(convert(r.sequences, func(e *lgr.Entry) []rune { return e.Points })...)...)
	for i := range t.Entries {
		entry := &t.Entries[i]
		if !r.covers(entry.Points) || t.Lookup(entry.Points...) != entry {
			continue
		}
		eligible := entry.Context
		if len(entry.Points) == 1 && !inSequences.Contains(entry.Points[0]) {
			eligible = lgr.Context{} // It holds, or the label would not be accepted.
		}
		var reflexives []*lgr.Variant
		for j := range entry.Variants {
			if v := &entry.Variants[j]; replaces(entry, v) {
				m.addEdge(entry.Points, v.Points, eligible, v)
			} else if entry.Reflexive(v) {
				reflexives = append(reflexives, v)
			}
		}
		if len(entry.Points) > 0 {
			m.addEdge(entry.Points, entry.Points, eligible, reflexives...)
		}
	}
	m.tracking = newAutomaton(trackingMachine{&m.trackers}, p.labels.memory)
	m.attempts = attemptLists{guards: p.labels.guards, numbers: map[string]int32{}}
	p.labels.memory.spend(len(m.edges) / 2)
	return m
}

func (m *rewriteMachine) addEdge(from, to []rune, eligible lgr.Context, mappings ...*lgr.Variant) {
	texts := [2][]rune{from, to}
	word, ok := m.tiling.spell(texts[m.source], texts[m.source.other()])
	if !ok {
		return
	}
	e, keeps := m.trackers.engine, slices.Equal(from, to)
	number, isNew := m.rewriteNumbers.of(rewriteKey{earlier: -1, length: int32(len(from)), keeps: keeps, context: eligible})
	if isNew {
		m.rewrites = append(m.rewrites, rewrite{len(from), m.trackers.follow(e.condition(eligible)), keeps, nil})
	}
	for _, v := range mappings {
		extended, r := m.rewrites[number], m.records.byType[v.Type]
		if number, isNew = m.rewriteNumbers.of(rewriteKey{earlier: number, context: v.Context, record: r}); isNew {
			extended.mappings = append(slices.Clip(extended.mappings), typedProbe{m.trackers.follow(e.condition(v.Context)), r})
			m.rewrites = append(m.rewrites, extended)
		}
	}
	m.edges[word[0]] = append(m.edges[word[0]], edge{number, m.restOf(word[1:])})
}

func (m *rewriteMachine) restOf(word []symbol) (number int32) {
	for _, s := range slices.Backward(word) {
		r := rest{s, number}
		next, isNew := m.restNumbers.of(r)
		if isNew {
			m.rests = append(m.rests, r)
		}
		number = next
	}
	return number
}

func (m *rewriteMachine) classes() *partition {
	awaited := make([]bool, len(m.edges))
	for _, r := range m.rests {
		awaited[r.next] = true
	}
	var kinds numbering[[3]int32]
	keys := make([]int32, len(m.edges))
	for s, edges := range m.edges {
		if keys[s], _ = kinds.of([3]int32{-1}); awaited[s] {
			keys[s], _ = kinds.of([3]int32{-1, int32(s)})
		}
		for _, e := range edges {
			keys[s], _ = kinds.of([3]int32{keys[s], e.rewrite, e.rest})
		}
	}
	byEdges := m.tiling.alphabet.group(len(kinds.numbers), func(s symbol) int { return int(keys[s]) })
	return m.tiling.alphabet.meet(byEdges, m.tiling.classes(m.source, m.tracking.classes))
}

func (m *rewriteMachine) start() []int32 {
	return []int32{initial, m.attempts.number([]attempt{{guard: always}})}
}

func (m *rewriteMachine) step(from []int32, s symbol, _ places) ([]int32, state) {
	e, tracked, next := m.trackers.engine, from[0], m.scratch[:0]
	for _, a := range m.attempts.lists[from[1]] {
		if a.rest == 0 {
			next = m.setOut(next, a, s, tracked)
		} else if r := m.rests[a.rest]; r.next == s {
			a.rest = r.later
			next = append(next, a)
		}
	}
	for _, sym := range m.tiling.text(s, m.source) {
		_, at := m.tracking.situation(tracked)
		for i := range next {
			next[i].guard = e.guards.stepAt(next[i].guard, e.alphabet.points[sym], at)
		}
		tracked = m.tracking.step(tracked, sym)
	}
	m.scratch = next
	list := m.attempts.number(next)
	if len(m.attempts.lists[list]) == 0 {
		return nil, rejected
	}
	return []int32{tracked, list}, ordinary
}

// setOut appends what becomes of an attempt on each edge that begins with a tile.
func (m *rewriteMachine) setOut(list []attempt, a attempt, s symbol, tracked state) []attempt {
	for _, edge := range m.edges[s] {
		for _, o := range m.outcomesOf(edge.rewrite, tracked) {
			if !a.inserted || !o.inserted {
				list = append(list, attempt{edge.rest, o.inserted, m.records.join(a.record, o.record), m.trackers.engine.guards.and(a.guard, o.guard)})
			}
		}
	}
	return list
}

// outcomesOf returns the records that a rewrite can leave at a place, each with its guard.
func (m *rewriteMachine) outcomesOf(number int32, tracked state) []attempt {
	for len(m.outcomes) <= int(tracked) {
		m.outcomes = append(m.outcomes, make([][]attempt, len(m.rewrites)))
		m.trackers.engine.memory.spend(len(m.rewrites) / 2)
	}
	if known := m.outcomes[tracked][number]; known != nil {
		return known
	}
	gs, r := m.trackers.engine.guards, m.rewrites[number]
	unmapped := attempt{inserted: r.length == 0, guard: m.meets(r.eligible, r.length, tracked)}
	mapped := []attempt{}
	for _, mapping := range r.mappings {
		holds, before := m.meets(mapping.probe, r.length, tracked), len(mapped)
		for _, a := range append(slices.Clone(mapped), unmapped) {
			a.record, a.guard = m.records.join(a.record, mapping.record), gs.and(a.guard, holds)
			mapped = append(mapped, a)
		}
		for i := range before {
			mapped[i].guard = gs.choose(holds, never, mapped[i].guard)
		}
		mapped, unmapped.guard = gs.mergeAttempts(mapped), gs.choose(holds, never, unmapped.guard)
	}
	if unmapped.record = m.records.unmapped; r.keeps && unmapped.guard != never {
		mapped = append(mapped, unmapped)
	}
	m.outcomes[tracked][number] = mapped
	return mapped
}

// meets returns the guard under which a condition holds for the next code points, of the given number.
func (m *rewriteMachine) meets(p probe, length int, tracked state) guard {
	ts, gs := m.trackers.engine.terms, m.trackers.engine.guards
	trackers, at := m.tracking.situation(tracked)
	ahead := ts.derive(trackers[p.anchored], anchorMark, at)
	if ahead != everything {
		ahead = ts.pair(ts.repeat(ts.anyPoint, length, length), ahead)
	}
	g := gs.or(gs.matching(trackers[p.floating]), gs.matching(ahead))
	if p.negated {
		return gs.not(g)
	}
	return g
}

// accepts is left to each [recordMachine].
func (m *rewriteMachine) accepts([]int32, places) bool { return false }

// A trackingMachine only keeps trackers up to date.
type trackingMachine struct{ trackers *trackers }

func (m trackingMachine) classes() *partition {
	return m.trackers.engine.classesOf(m.trackers.terms...)
}
func (m trackingMachine) start() []int32               { return m.trackers.terms }
func (m trackingMachine) accepts([]int32, places) bool { return false }

func (m trackingMachine) step(from []int32, s symbol, at places) ([]int32, state) {
	return m.trackers.move(from, s, at).to, ordinary
}

// A recordMachine accepts a pair if some way to rewrite it leaves one of the chosen records.
type recordMachine struct {
	rewriter *automaton
	machine  *rewriteMachine
	chosen   []record
}

func (m recordMachine) classes() *partition { return m.rewriter.classes }
func (m recordMachine) start() []int32      { return []int32{initial} }

func (m recordMachine) step(from []int32, s symbol, _ places) ([]int32, state) {
	return wrapped(m.rewriter.step(from[0], s))
}

func (m recordMachine) accepts(situation []int32, _ places) bool {
	inner, _ := m.rewriter.situation(situation[0])
	return slices.ContainsFunc(m.machine.attempts.lists[inner[1]], func(a attempt) bool {
		return a.rest == 0 && slices.Contains(m.chosen, a.record) && m.machine.trackers.engine.guards.holdsAtEnd(a.guard)
	})
}
