package witness

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A demand is made of one segment of a label: that one of the conditions
// holds there or, if none is set, that none does.
type demand struct {
	conditions []condition
	none       bool
}

// noDemand is met by every segment. The zero demand is met by none.
var noDemand = demand{none: true}

func (d demand) trivial() bool {
	if d.none {
		return len(d.conditions) == 0
	}
	return slices.Contains(d.conditions, unconditional)
}

// A single is a set of code points on which, as segments, one demand is made.
type single struct {
	points ucd.Set
	demand demand
}

// A sequence is an entry of several code points. It is a segment where it is
// the longest that is eligible.
type sequence struct {
	entry    *lgr.Entry
	eligible condition
	demand   demand
}

// everySegment returns the formula "split as RFC 7940 section 8.1 splits it,
// each segment of the label meets its demand". A code point that no eligible
// sequence takes is a segment of its own, whether or not it is listed. It also
// returns the sequences on which the formula depends.
func (e *engine) everySegment(singles []single, sequences []sequence) (*formula, []sequence) {
	m := &segmentMachine{trackers: trackers{engine: e}}
	var demanding []ucd.Set
	for _, s := range singles {
		if s.demand.trivial() {
			continue
		}
		if points := e.terms.oneOf(s.points); points != nothing {
			m.add([]term{points}, 1, unconditional, s.demand)
			demanding = append(demanding, s.points)
		}
	}
	sequences = relevant(sequences, demanding)
	var kinds numbering[string]
	var groups [][]sequence
	for _, s := range sequences {
		kind, isNew := kinds.of(fmt.Sprint(len(s.entry.Points), s.eligible, s.demand))
		if isNew {
			groups = append(groups, nil)
		}
		groups[kind] = append(groups[kind], s)
	}
	for _, group := range groups {
		texts := convert(group, func(s sequence) term { return e.terms.text(s.entry.Points) })
		m.add(texts, len(group[0].entry.Points), group[0].eligible, group[0].demand)
	}
	if len(m.kinds) == 0 {
		return constant(true), nil
	}
	slices.SortStableFunc(m.kinds, func(a, b segmentKind) int { return cmp.Compare(b.length, a.length) })
	return e.literal(fmt.Sprint("segments", m.trackers.terms, m.kinds), m), sequences
}

// relevant returns the sequences that bear on some demand: those that make
// one, and those that could swallow the beginning of a segment that bears on one.
func relevant(sequences []sequence, demanding []ucd.Set) []sequence {
	taken := make([]bool, len(sequences))
	beginnings := map[rune]bool{}
	matters := func(point rune) bool {
		return beginnings[point] || slices.ContainsFunc(demanding, func(set ucd.Set) bool { return set.Contains(point) })
	}
	var list []sequence
	for before := -1; before < len(list); {
		before = len(list)
		for i, s := range sequences {
			if !taken[i] && (!s.demand.trivial() || slices.ContainsFunc(s.entry.Points, matters)) {
				taken[i], beginnings[s.entry.Points[0]] = true, true
				list = append(list, s)
			}
		}
	}
	return list
}

// A segmentKind is all the entries of one length that are treated alike.
type segmentKind struct {
	entries  term // each followed by everything
	length   int
	eligible probe
	demanded []probe
	none     bool
}

// A segmentMachine checks every segment of a label. Which entry is taken at a
// position may depend on what follows, so it pursues all choices at once:
// guard i holds if no demand has failed and the next segment is i code points away.
type segmentMachine struct {
	trackers trackers
	kinds    []segmentKind // longest first
}

func (m *segmentMachine) add(texts []term, length int, eligible condition, d demand) {
	ts := m.trackers.engine.terms
	m.kinds = append(m.kinds, segmentKind{
		entries:  ts.either(convert(texts, func(text term) term { return ts.chain(text, everything) })...),
		length:   length,
		eligible: m.trackers.follow(eligible),
		demanded: convert(d.conditions, m.trackers.follow),
		none:     d.none,
	})
}

func (m *segmentMachine) classes() *partition {
	entries := convert(m.kinds, func(kind segmentKind) term { return kind.entries })
	return m.trackers.engine.classesOf(append(entries, m.trackers.terms...)...)
}

func (m *segmentMachine) start() []int32 { return m.trackers.start(m.kinds[0].length) }

func (m *segmentMachine) step(from []int32, s symbol, at places) ([]int32, state) {
	gs := m.trackers.engine.guards
	move := m.trackers.move(from, s, at)
	before, after := from[len(m.trackers.terms):], move.to[len(m.trackers.terms):]
	for i, g := range before[1:] {
		after[i] = gs.step(g, move.point)
	}
	open := gs.step(before[0], move.point) // a segment begins here, and no longer entry has taken it
	for _, kind := range m.kinds {
		if begins := gs.and(open, move.begins(kind.entries)); begins != never {
			taken := gs.and(begins, move.meets(kind.eligible, kind.length))
			after[kind.length-1] = gs.or(after[kind.length-1], gs.and(taken, kind.satisfied(move)))
			open = gs.choose(taken, never, open)
		}
	}
	after[0] = gs.simplify(gs.or(after[0], open))
	if slices.Max(after) == never {
		return nil, rejected
	}
	return move.to, ordinary
}

func (kind segmentKind) satisfied(m move) guard {
	gs, some := m.engine.guards, never
	for _, p := range kind.demanded {
		some = gs.or(some, m.meets(p, kind.length))
	}
	if kind.none {
		return gs.not(some)
	}
	return some
}

func (m *segmentMachine) accepts(situation []int32, _ places) bool {
	return m.trackers.engine.guards.holdsAtEnd(situation[len(m.trackers.terms)])
}
