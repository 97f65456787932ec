package witness

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A rewriteMachine follows every way in which a table's entries and mappings
// turn one side of a pair into the other, tile by tile (RFC 7940 section 8.2).
// It takes for granted that the table accepts the side that it starts from.
//
// Its situation is the trackers, whether they have read anything, and the
// number of a list of attempts.
type rewriteMachine struct {
	tiling   *tiling
	source   side
	trackers trackers
	records  *records

	edges    [][]edge // by the symbol of their first tile
	rests    []rest   // the first stands for none
	rewrites []rewrite
	lists    [][]attempt

	restNumbers    numbering[rest]
	rewriteNumbers numbering[rewriteKey]
	listNumbers    numbering[string]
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

// An attempt is a way to have read the tiles so far. It stands if its guard holds.
type attempt struct {
	rest     int32
	record   record
	inserted bool // its last edge was an insertion, which no other may follow
	guard    guard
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
		r, isNew := rest{s, number}, false
		if number, isNew = m.restNumbers.of(r); isNew {
			m.rests = append(m.rests, r)
		}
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
	return m.tiling.alphabet.meet(byEdges, m.tiling.classes(m.source, m.trackers.engine.classesOf(m.trackers.terms...)))
}

func (m *rewriteMachine) start() []int32 {
	return append(slices.Clone(m.trackers.terms), int32(beforeFirst), m.listOf([]attempt{{guard: always}}))
}

func (m *rewriteMachine) step(from []int32, s symbol, _ places) ([]int32, state) {
	e, n := m.trackers.engine, len(m.trackers.terms)
	var next []attempt
	for _, a := range m.lists[from[n+1]] {
		if a.rest == 0 {
			for _, edge := range m.edges[s] {
				next = m.take(next, a, edge, from)
			}
		} else if r := m.rests[a.rest]; r.next == s {
			a.rest = r.later
			next = append(next, a)
		}
	}
	to := slices.Clone(from)
	for _, sym := range m.tiling.text(s, m.source) {
		point, at := e.alphabet.points[sym], places(to[n])
		for i := range n {
			to[i] = e.terms.derive(to[i], point, at)
		}
		for i := range next {
			next[i].guard = e.guards.stepAt(next[i].guard, point, at)
		}
		to[n] = int32(inside)
	}
	if to[n+1] = m.listOf(next); len(m.lists[to[n+1]]) == 0 {
		return nil, rejected
	}
	return to, ordinary
}

// take appends what becomes of an attempt that sets out on an edge.
func (m *rewriteMachine) take(list []attempt, a attempt, e edge, situation []int32) []attempt {
	gs, r := m.trackers.engine.guards, m.rewrites[e.rewrite]
	if r.length == 0 && a.inserted {
		return list
	}
	unmapped := attempt{e.rest, a.record, r.length == 0, gs.and(a.guard, m.meets(r.eligible, r.length, situation))}
	var mapped []attempt
	for _, mapping := range r.mappings {
		holds := m.meets(mapping.probe, r.length, situation)
		var split []attempt
		for _, b := range append(mapped, unmapped) {
			split = append(split, attempt{b.rest, m.records.join(b.record, mapping.record), b.inserted, gs.and(b.guard, holds)})
		}
		for _, b := range mapped {
			b.guard = gs.choose(holds, never, b.guard)
			split = append(split, b)
		}
		mapped, unmapped.guard = m.merge(split), gs.choose(holds, never, unmapped.guard)
	}
	if r.keeps {
		unmapped.record = m.records.join(unmapped.record, m.records.unmapped)
		mapped = append(mapped, unmapped)
	}
	return append(list, mapped...)
}

// meets returns the guard under which a condition holds for the next code points, of the given number.
func (m *rewriteMachine) meets(p probe, length int, situation []int32) guard {
	ts, gs := m.trackers.engine.terms, m.trackers.engine.guards
	ahead := ts.derive(situation[p.anchored], anchorMark, places(situation[len(m.trackers.terms)]))
	if ahead != everything {
		ahead = ts.pair(ts.repeat(ts.anyPoint, length, length), ahead)
	}
	g := gs.or(gs.matching(situation[p.floating]), gs.matching(ahead))
	if p.negated {
		return gs.not(g)
	}
	return g
}

// merge sorts attempts, joins those that differ only in their guards, and drops those that cannot stand.
func (m *rewriteMachine) merge(list []attempt) []attempt {
	rank := func(a attempt) int64 {
		rank := int64(a.rest)<<32 | int64(a.record)<<1
		if a.inserted {
			rank++
		}
		return rank
	}
	slices.SortFunc(list, func(a, b attempt) int { return cmp.Compare(rank(a), rank(b)) })
	var merged []attempt
	for _, a := range list {
		if last := len(merged) - 1; last >= 0 && rank(merged[last]) == rank(a) {
			merged[last].guard = m.trackers.engine.guards.or(merged[last].guard, a.guard)
		} else if a.guard != never {
			merged = append(merged, a)
		}
	}
	return merged
}

func (m *rewriteMachine) listOf(list []attempt) int32 {
	list = m.merge(list)
	var key []byte
	for i := range list {
		a := &list[i]
		a.guard = m.trackers.engine.guards.simplify(a.guard)
		key, _ = binary.Append(key, binary.LittleEndian, []int32{a.rest, a.record, a.guard})
		if a.inserted {
			key[len(key)-1] |= 0x80 // No guard has so high a number.
		}
	}
	number, isNew := m.listNumbers.of(string(key))
	if isNew {
		m.lists = append(m.lists, list)
		m.trackers.engine.memory.spend(1 + len(list)/2)
	}
	return number
}

// accepts is left to each [recordMachine].
func (m *rewriteMachine) accepts([]int32, places) bool { return false }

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
	if situation[0] == initial {
		return false
	}
	inner := m.rewriter.situations.at(situation[0] - ordinary)
	return slices.ContainsFunc(m.machine.lists[inner[len(inner)-1]], func(a attempt) bool {
		return a.rest == 0 && slices.Contains(m.chosen, a.record) && m.machine.trackers.engine.guards.holdsAtEnd(a.guard)
	})
}
