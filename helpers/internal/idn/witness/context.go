package witness

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

// A condition is a when or not-when, as two terms over the whole label.
type condition struct {
	anchored term // the ways to match with the anchor
	floating term // the ways to match without it, which hold at every position alike
	negated  bool
}

// unconditional always holds.
var unconditional = condition{floating: everything}

func (e *engine) condition(context lgr.Context) condition {
	if context.Rule == nil {
		return unconditional
	}
	c, known := e.contexts[context]
	if !known {
		c = condition{floating: e.terms.containing(context.Rule.Body, nothing), negated: context.Negated}
		if anchored := e.terms.containing(context.Rule.Body, anchor); anchored != c.floating {
			c.anchored = anchored
		}
		e.contexts[context] = c
	}
	return c
}

// whole returns the formula for an action's match or not-match.
func (e *engine) whole(context lgr.Context) *formula {
	c := e.condition(context)
	return e.matching(c.floating).notIf(c.negated)
}

// trackers follow the text before the current position on behalf of
// conditions. A machine keeps their derivatives at the front of its situation.
type trackers struct {
	engine *engine
	terms  []term
}

// A probe is a condition whose terms are given as indexes of trackers.
type probe struct {
	anchored, floating int
	negated            bool
}

func (tr *trackers) follow(c condition) probe {
	index := func(t term) int {
		if !slices.Contains(tr.terms, t) {
			tr.terms = append(tr.terms, t)
		}
		return slices.Index(tr.terms, t)
	}
	return probe{index(c.anchored), index(c.floating), c.negated}
}

// start returns the first situation of a machine with the given number of
// guards, of which only the first holds.
func (tr *trackers) start(slots int) []int32 {
	situation := slices.Concat(tr.terms, make([]guard, slots))
	situation[len(tr.terms)] = always
	return situation
}

// A move is the reading of one code point. In to, the trackers have read it
// and the guards are still to be set.
type move struct {
	engine   *engine
	point    rune
	at       places
	from, to []int32
}

func (tr *trackers) move(from []int32, s symbol, at places) move {
	m := move{tr.engine, tr.engine.alphabet.points[s], at, from, make([]int32, len(from))}
	for i := range tr.terms {
		m.to[i] = tr.engine.terms.derive(from[i], m.point, at)
	}
	return m
}

// begins returns the guard under which a match of t begins with the code point.
func (m move) begins(t term) guard {
	return m.engine.guards.matching(m.engine.terms.derive(t, m.point, inside))
}

// meets returns the guard under which a condition holds for an entry of the
// given length that begins with the code point.
func (m move) meets(p probe, length int) guard {
	ts, gs := m.engine.terms, m.engine.guards
	ahead := ts.derive(m.from[p.anchored], anchorMark, m.at)
	if length > 1 && ahead != everything { // that the entry is there in full is checked by begins
		ahead = ts.pair(ts.repeat(ts.anyPoint, length-1, length-1), ahead)
	}
	g := gs.or(gs.matching(m.to[p.floating]), gs.matching(ahead))
	if p.negated {
		return gs.not(g)
	}
	return g
}

// An orderMachine accepts a label in which entries occur in order, each with
// its condition kept or broken as wanted. Guard i holds if i have occurred.
type orderMachine struct {
	trackers trackers
	probe    probe
	entries  []term // by length, less one: the entries, each followed by everything
	kept     []bool
}

func (m *orderMachine) classes() *partition {
	return m.trackers.engine.classesOf(slices.Concat(m.trackers.terms, m.entries)...)
}

func (m *orderMachine) start() []int32 { return m.trackers.start(len(m.kept) + 1) }

func (m *orderMachine) step(from []int32, s symbol, at places) ([]int32, state) {
	gs := m.trackers.engine.guards
	move := m.trackers.move(from, s, at)
	keeps, breaks := never, never
	for i, entries := range m.entries {
		begins, meets := move.begins(entries), move.meets(m.probe, i+1)
		keeps, breaks = gs.or(keeps, gs.and(begins, meets)), gs.or(breaks, gs.choose(meets, never, begins))
	}
	arriving := never
	for i := range len(m.kept) + 1 {
		slot := len(m.trackers.terms) + i
		waiting := gs.step(from[slot], move.point)
		move.to[slot] = gs.or(waiting, arriving)
		if arriving = gs.and(waiting, breaks); i < len(m.kept) && m.kept[i] {
			arriving = gs.and(waiting, keeps)
		}
	}
	if move.to[len(from)-1] == always {
		return nil, accepted
	}
	return move.to, ordinary
}

func (m *orderMachine) accepts(situation []int32, _ places) bool {
	return m.trackers.engine.guards.holdsAtEnd(situation[len(situation)-1])
}
