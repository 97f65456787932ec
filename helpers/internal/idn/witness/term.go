package witness

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A term is a regular expression, numbered so that equal ones are the same number.
type term = int32

// The terms that every store begins with.
const (
	nothing    term = iota // matches no text
	everything             // matches any text, gaps included
	empty                  // matches the empty text
	atStart                // the same, but only at the start of the label
	atEnd                  // the same, but only at its end
	anchor                 // matches anchorMark
	gap                    // matches Gap
)

// anchorMark stands for the entry whose context is being tested.
const anchorMark rune = -2

// unbounded is the most of a repeat that no label is long enough to exhaust.
const unbounded = idna2008.MaxLabelLength + 1

type operator uint8

const (
	opFixed  operator = iota // left is one of the constants above
	opSet                    // one code point of sets[left]
	opPair                   // left, then right
	opEither                 // left or right; left is no opEither itself
	opRepeat                 // left, from least to most times
)

// places is a set of the kinds of position in a label.
type places uint8

const (
	inside places = 1 << iota
	beforeFirst
	afterLast
	inEmptyLabel
	anywhere = inside | beforeFirst | afterLast | inEmptyLabel
)

type termNode struct {
	op          operator
	emptyAt     places // where the term matches the empty text
	least, most uint8
	left, right int32
}

// terms stores regular expressions over one alphabet, in a normal form that
// keeps the derivatives of each finite in number.
type terms struct {
	alphabet    *alphabet
	nodes       []termNode
	numbers     numbering[termNode]
	sets        []ucd.Set
	setTerms    map[setIdentity]term
	setNumbers  numbering[string]
	derivatives map[derivation]term
	anyPoint    term
	memory      *memory
}

func newTerms(a *alphabet, memory *memory) *terms {
	ts := &terms{alphabet: a, setTerms: map[setIdentity]term{}, derivatives: map[derivation]term{}, memory: memory}
	for t, emptyAt := range []places{
		everything: anywhere, empty: anywhere, atStart: beforeFirst | inEmptyLabel, atEnd: afterLast | inEmptyLabel, gap: 0,
	} {
		ts.intern(termNode{op: opFixed, left: term(t), emptyAt: emptyAt})
	}
	ts.anyPoint = ts.oneOf(a.repertoire)
	return ts
}

func (ts *terms) intern(node termNode) term {
	t, isNew := ts.numbers.of(node)
	if isNew {
		ts.nodes = append(ts.nodes, node)
		ts.memory.spend(1)
	}
	return t
}

func (ts *terms) matchesEmpty(t term, at places) bool { return ts.nodes[t].emptyAt&at != 0 }

// A setIdentity tells sets apart by their storage, which all uses of one class share.
type setIdentity struct {
	first *ucd.Range
	size  int
}

// longSet is the number of ranges from which it pays to remember a set's term.
const longSet = 32

// oneOf matches one code point of the set.
func (ts *terms) oneOf(set ucd.Set) term {
	if len(set) < longSet {
		return ts.oneOfEdges(ts.alphabet.edges(set))
	}
	id := setIdentity{&set[0], len(set)}
	if _, known := ts.setTerms[id]; !known {
		ts.setTerms[id] = ts.oneOfEdges(ts.alphabet.edges(set))
		ts.memory.spend(2 * len(set) / wordsPerCell)
	}
	return ts.setTerms[id]
}

// oneOfEdges stores a set whose ranges also span the code points between
// neighbours in the alphabet, which makes them few.
func (ts *terms) oneOfEdges(edges []symbol) term {
	if len(edges) == 0 {
		return nothing
	}
	key := make([]byte, 0, 4*len(edges))
	for _, s := range edges {
		key = binary.LittleEndian.AppendUint32(key, uint32(s))
	}
	number, isNew := ts.setNumbers.of(string(key))
	if isNew {
		set := make(ucd.Set, 0, len(edges)/2)
		for span := range slices.Chunk(edges, 2) {
			set = append(set, ucd.Range{Lo: ts.alphabet.points[span[0]], Hi: ts.alphabet.points[span[1]-1]})
		}
		ts.sets = append(ts.sets, set)
		ts.memory.spend(2 * len(edges) / wordsPerCell)
	}
	return ts.intern(termNode{op: opSet, left: number})
}

// text matches the code points in order.
func (ts *terms) text(points []rune) term {
	t := empty
	for _, point := range slices.Backward(points) {
		t = ts.pair(ts.oneOf(ucd.SetOf(point)), t)
	}
	return t
}

// pair matches a, then b.
func (ts *terms) pair(a, b term) term {
	switch {
	case a == nothing || b == nothing:
		return nothing
	case a == empty || b == everything && ts.nodes[a].emptyAt == anywhere:
		return b
	case b == empty:
		return a
	}
	return ts.intern(termNode{op: opPair, left: a, right: b, emptyAt: ts.nodes[a].emptyAt & ts.nodes[b].emptyAt})
}

// chain is like pair, but keeps the first step of a at the head of the result,
// where either can compare it with others.
func (ts *terms) chain(a, b term) term {
	if node := ts.nodes[a]; node.op == opPair && b != empty {
		return ts.pair(node.left, ts.chain(node.right, b))
	}
	return ts.pair(a, b)
}

// repeat matches t from least to most times.
func (ts *terms) repeat(t term, least, most int) term {
	least, most = min(least, unbounded), min(most, unbounded)
	emptyAt := ts.nodes[t].emptyAt
	if emptyAt == anywhere {
		least = 0
	}
	switch {
	case most == 0 || t == empty || t == nothing && least == 0:
		return empty
	case t == nothing || least == unbounded && emptyAt == 0:
		return nothing
	case t == everything || t == ts.anyPoint && least == 0 && most == unbounded:
		return everything
	case least == 0:
		emptyAt = anywhere
	}
	return ts.intern(termNode{op: opRepeat, left: t, least: uint8(least), most: uint8(most), emptyAt: emptyAt})
}

// either matches any one of the choices.
func (ts *terms) either(choices ...term) term {
	members := make([]term, 0, 8)
	for _, t := range choices {
		members = ts.appendMembers(members, t)
	}
	members = ts.mergeRepeats(members)
	slices.Sort(members)
	members = slices.Compact(members)
	if len(members) == 0 {
		return nothing
	}
	if members[0] == everything {
		return everything
	}
	t := members[len(members)-1]
	for _, member := range slices.Backward(members[:len(members)-1]) {
		t = ts.intern(termNode{op: opEither, left: member, right: t, emptyAt: ts.nodes[member].emptyAt | ts.nodes[t].emptyAt})
	}
	return t
}

func (ts *terms) appendMembers(members []term, t term) []term {
	for ; ts.nodes[t].op == opEither; t = ts.nodes[t].right {
		members = append(members, ts.nodes[t].left)
	}
	if t == nothing {
		return members
	}
	return append(members, t)
}

// mergeRepeats joins choices that differ only in the counts of a leading
// repeat, where the counts overlap. Without it, "x, up to 20 of anything, y"
// would have a state for each set of places at which an x was seen.
func (ts *terms) mergeRepeats(members []term) []term {
	type counted struct {
		body, tail  term
		least, most int
	}
	var repeats []counted
	members = slices.DeleteFunc(members, func(t term) bool {
		head, tail := ts.nodes[t], empty
		if head.op == opPair {
			head, tail = ts.nodes[head.left], head.right
		}
		if head.op == opRepeat {
			repeats = append(repeats, counted{head.left, tail, int(head.least), int(head.most)})
		}
		return head.op == opRepeat
	})
	slices.SortFunc(repeats, func(a, b counted) int {
		return cmp.Or(cmp.Compare(a.body, b.body), cmp.Compare(a.tail, b.tail), cmp.Compare(a.least, b.least))
	})
	for len(repeats) > 0 {
		run := repeats[0]
		for len(repeats) > 0 && repeats[0].body == run.body && repeats[0].tail == run.tail && repeats[0].least <= run.most+1 {
			run.most = max(run.most, repeats[0].most)
			repeats = repeats[1:]
		}
		members = ts.appendMembers(members, ts.pair(ts.repeat(run.body, run.least, run.most), run.tail))
	}
	return members
}

// setsOf returns the sets of code points that the terms tell apart.
func (ts *terms) setsOf(roots ...term) []ucd.Set {
	var sets []ucd.Set
	seen := map[term]bool{ts.anyPoint: true}
	for pending := slices.Clone(roots); len(pending) > 0; {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if seen[t] {
			continue
		}
		seen[t] = true
		if node := ts.nodes[t]; node.op == opSet {
			sets = append(sets, ts.sets[node.left])
		} else if node.op != opFixed {
			pending = append(pending, node.left, node.right)
		}
	}
	return sets
}
