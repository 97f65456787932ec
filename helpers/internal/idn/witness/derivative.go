package witness

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

type derivation struct {
	term  term
	point rune
	at    int32 // places, widened so that the key has no padding and hashes fast
}

// derive returns what t still has to match after one code point, the gap or
// the anchor, read inside the label or beforeFirst.
func (ts *terms) derive(t term, point rune, at places) term {
	node := ts.nodes[t]
	switch {
	case t == everything && point != anchorMark:
		return everything
	case t == anchor && point == anchorMark, t == gap && point == Gap:
		return empty
	case node.op == opSet && ts.sets[node.left].Contains(point):
		return empty
	case node.op == opFixed || node.op == opSet || ts.memory.exhausted():
		return nothing
	case node.op == opPair && ts.nodes[node.left].op == opSet:
		return ts.pair(ts.derive(node.left, point, at), node.right)
	}
	key := derivation{t, point, int32(at)}
	rest, known := ts.derivatives[key]
	if !known {
		rest = ts.either(ts.remainders(t, point, at)...)
		ts.derivatives[key] = rest
		ts.memory.spend(1)
	}
	return rest
}

// remainders returns the choices of the derivative of a compound term.
func (ts *terms) remainders(t term, point rune, at places) []term {
	node := ts.nodes[t]
	if node.op == opEither {
		members := ts.appendMembers(nil, t)
		for i, member := range members {
			members[i] = ts.derive(member, point, at)
		}
		return members
	}
	skippable := ts.matchesEmpty(node.left, at)
	tail := node.right
	if node.op == opRepeat {
		least, most := max(int(node.least)-1, 0), int(node.most)
		if skippable {
			least = 0
		}
		if most != unbounded {
			most--
		}
		tail = ts.repeat(node.left, least, most)
	}
	members := ts.appendMembers(nil, ts.derive(node.left, point, at))
	for i, member := range members {
		members[i] = ts.chain(member, tail)
	}
	if node.op == opPair && skippable {
		members = append(members, ts.derive(tail, point, at))
	}
	return members
}

// A translation turns a rule into a term, with chosen terms for its anchor and its start.
type translation struct {
	terms         *terms
	anchor, start term
	done          map[*lgr.Node]term
}

// containing matches the labels in which a rule matches some substring, with
// anchorAs in the place of its anchor.
func (ts *terms) containing(rule *lgr.Node, anchorAs term) term {
	first := translation{ts, anchorAs, atStart, map[*lgr.Node]term{}}.of(rule)
	later := translation{ts, anchorAs, nothing, map[*lgr.Node]term{}}.of(rule)
	floating := ts.pair(everything, ts.pair(later, everything))
	if first == later {
		return floating
	}
	return ts.either(ts.pair(first, everything), floating)
}

func (tr translation) of(node *lgr.Node) term {
	t, known := tr.done[node]
	if !known {
		t = tr.translate(node)
		tr.done[node] = t
	}
	return t
}

func (tr translation) translate(node *lgr.Node) term {
	switch node.Op {
	case lgr.OpSet:
		return tr.terms.oneOf(node.Set)
	case lgr.OpSeq:
		t := empty
		for _, sub := range slices.Backward(node.Subs) {
			t = tr.terms.pair(tr.of(sub), t)
		}
		return t
	case lgr.OpChoice:
		choices := make([]term, len(node.Subs))
		for i, sub := range node.Subs {
			choices[i] = tr.of(sub)
		}
		return tr.terms.either(choices...)
	case lgr.OpRepeat:
		most := node.Max
		if most == lgr.Unbounded {
			most = unbounded
		}
		return tr.terms.repeat(tr.of(node.Subs[0]), node.Min, most)
	case lgr.OpStart:
		return tr.start
	case lgr.OpEnd:
		return atEnd
	case lgr.OpAnchor:
		return tr.anchor
	default:
		return tr.of(node.Rule.Body)
	}
}
