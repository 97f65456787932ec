package witness

import (
	"math"
	"slices"
)

// A guard is a Boolean condition on the rest of a label: a node of a reduced,
// ordered binary decision diagram whose tests are "the rest matches this term".
type guard = int32

const (
	never guard = iota
	always
)

type guardNode struct {
	test    term
	yes, no guard
}

type guardStep struct {
	guard guard
	point rune
	at    int32 // places, widened as in a derivation
}

// guards stores the decision diagrams over one store of terms.
type guards struct {
	terms   *terms
	nodes   []guardNode
	numbers numbering[guardNode]
	chosen  map[[3]guard]guard
	stepped map[guardStep]guard
}

func newGuards(ts *terms) *guards {
	gs := &guards{terms: ts, chosen: map[[3]guard]guard{}, stepped: map[guardStep]guard{}}
	for _, leaf := range []guard{never, always} {
		gs.intern(guardNode{math.MaxInt32, leaf, leaf})
	}
	return gs
}

func (gs *guards) intern(node guardNode) guard {
	g, isNew := gs.numbers.of(node)
	if isNew {
		gs.nodes = append(gs.nodes, node)
	}
	return g
}

// matching holds if the rest of the label matches t.
func (gs *guards) matching(t term) guard {
	switch t {
	case nothing:
		return never
	case everything:
		return always
	}
	return gs.intern(guardNode{t, always, never})
}

func (gs *guards) and(a, b guard) guard { return gs.choose(a, b, never) }
func (gs *guards) or(a, b guard) guard  { return gs.choose(a, always, b) }
func (gs *guards) not(a guard) guard    { return gs.choose(a, never, always) }

// choose is yes where the condition holds, and no elsewhere.
func (gs *guards) choose(condition, yes, no guard) guard {
	switch {
	case condition == always || yes == no:
		return yes
	case condition == never || gs.terms.memory.exhausted():
		return no
	case yes == always && no == never:
		return condition
	}
	key := [3]guard{condition, yes, no}
	if g, known := gs.chosen[key]; known {
		return g
	}
	test := min(gs.nodes[condition].test, gs.nodes[yes].test, gs.nodes[no].test)
	ifYes, ifNo := key, key
	for i, g := range key {
		if node := gs.nodes[g]; node.test == test {
			ifYes[i], ifNo[i] = node.yes, node.no
		}
	}
	node := guardNode{test, gs.choose(ifYes[0], ifYes[1], ifYes[2]), gs.choose(ifNo[0], ifNo[1], ifNo[2])}
	g := node.yes
	if node.yes != node.no {
		g = gs.intern(node)
	}
	gs.chosen[key] = g
	gs.terms.memory.spend(1)
	return g
}

// step returns what g demands of the text that follows one more code point.
func (gs *guards) step(g guard, point rune) guard { return gs.stepAt(g, point, inside) }

// stepAt is step for a code point that may be the label's first.
func (gs *guards) stepAt(g guard, point rune, at places) guard {
	if g == never || g == always || gs.terms.memory.exhausted() {
		return g
	}
	key := guardStep{g, point, int32(at)}
	next, known := gs.stepped[key]
	if !known {
		node := gs.nodes[g]
		test := gs.matching(gs.terms.derive(node.test, point, at))
		next = gs.choose(test, gs.stepAt(node.yes, point, at), gs.stepAt(node.no, point, at))
		gs.stepped[key] = next
		gs.terms.memory.spend(1)
	}
	return next
}

// holdsAtEnd reports whether g holds if the label ends here.
func (gs *guards) holdsAtEnd(g guard) bool {
	for g != never && g != always {
		node := gs.nodes[g]
		if g = node.no; gs.terms.matchesEmpty(node.test, afterLast) {
			g = node.yes
		}
	}
	return g == always
}

// simplify drops those demands at the top of g that others imply. Of "no y in
// the next 5" and "no y in the next 9" it keeps the second, so that a counted
// look-ahead has as many states as its count, and not two to that power.
func (gs *guards) simplify(g guard) guard {
	if g == never || g == always {
		return g
	}
	var wanted, banned []term
	rest := g
	for node := gs.nodes[rest]; (node.yes == never) != (node.no == never); node = gs.nodes[rest] {
		if node.no == never {
			wanted, rest = append(wanted, node.test), node.yes
		} else {
			banned, rest = append(banned, node.test), node.no
		}
	}
	if len(wanted) < 2 && len(banned) < 2 {
		return g
	}
	within := func(a, b term) bool { return a != b && gs.terms.either(a, b) == b }
	for _, t := range wanted {
		if !slices.ContainsFunc(wanted, func(other term) bool { return within(other, t) }) {
			rest = gs.and(gs.matching(t), rest)
		}
	}
	for _, t := range banned {
		if !slices.ContainsFunc(banned, func(other term) bool { return within(t, other) }) {
			rest = gs.choose(gs.matching(t), never, rest)
		}
	}
	return rest
}
