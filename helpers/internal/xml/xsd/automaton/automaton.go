// Package automaton compiles regular expressions over numbered symbols to
// deterministic automata. XML Schema needs them twice: for patterns, whose
// symbols are classes of characters, and for content models, whose symbols are
// the names of elements.
//
// An expression is unrolled into a Thompson automaton, which the subset
// construction then makes deterministic.
package automaton

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"
)

const (
	// MaxStates is the number of states in one automaton.
	MaxStates = 20_000
	// maxNodes is the size of an expression once its counts are unrolled.
	maxNodes = 10 * MaxStates
	// MaxSteps is the work that one [Compiler] does for all its automata.
	MaxSteps = 10_000_000
)

// ErrTooLarge says that an expression passes one of the limits.
var ErrTooLarge = fmt.Errorf("it is too complex: the limit is %d automaton states for each, and %d steps for all", MaxStates, MaxSteps)

// Unbounded is the upper count of a repetition that has none.
const Unbounded = -1

type operator uint8

const (
	leaf operator = iota
	sequence
	choice
	repeat
)

// An Expr is a regular expression.
type Expr struct {
	op          operator
	id          int
	symbols     []int
	subs        []*Expr
	least, most int
}

// Leaf matches any one of the symbols. Edges that it gives rise to carry its id.
func Leaf(id int, symbols []int) *Expr { return &Expr{op: leaf, id: id, symbols: symbols} }

// Sequence matches its parts one after the other.
func Sequence(subs ...*Expr) *Expr { return &Expr{op: sequence, subs: subs} }

// Choice matches one of its parts.
func Choice(subs ...*Expr) *Expr { return &Expr{op: choice, subs: subs} }

// Repeat matches sub from least to most times.
func Repeat(sub *Expr, least, most int) *Expr {
	return &Expr{op: repeat, subs: []*Expr{sub}, least: least, most: most}
}

// An Edge leads from a state on one symbol.
type Edge struct {
	Symbol, Next int
	// Leaf is the id of a leaf that matches the symbol here.
	Leaf int
	// Ambiguous says that a leaf with another id does so too.
	Ambiguous bool
}

// A State is a state of an automaton. Its edges are in the order of their leaves.
type State struct {
	Final bool
	Edges []Edge
}

// A Compiler compiles expressions, and bounds the work done for all of them.
// The zero value is ready for use.
type Compiler struct{ steps int }

// Spend counts work that the caller does, and reports whether it is within the limit.
func (c *Compiler) Spend(steps int) bool {
	c.steps += steps
	return c.steps <= MaxSteps
}

// Compile returns the states of an automaton for e. The first is its start.
func (c *Compiler) Compile(e *Expr) ([]State, error) {
	b := builder{Compiler: c, nodes: []node{accept: {}}, known: map[string]int{}}
	start := b.unroll(e, accept)
	b.visited = make([]int, len(b.nodes))
	b.state([]int{start})
	for i := 0; i < len(b.states) && !b.exhausted(); i++ {
		edges := b.edges(b.members[i])
		b.states[i].Edges, b.members[i] = edges, nil
	}
	if b.exhausted() {
		return nil, ErrTooLarge
	}
	return b.states, nil
}

// A node of the Thompson automaton reads a leaf and goes to its one successor,
// or reads nothing and goes to any.
type node struct {
	leaf *Expr
	next []int
}

const accept = 0

type builder struct {
	*Compiler
	nodes   []node
	states  []State
	members [][]int        // the nodes of each state
	known   map[string]int // states by their nodes
	visited []int          // for each node, the last walk that saw it
	walk    int
}

func (b *builder) exhausted() bool {
	return !b.Spend(1) || len(b.nodes) > maxNodes || len(b.states) > MaxStates
}

func (b *builder) add(leaf *Expr, next ...int) int {
	b.nodes = append(b.nodes, node{leaf, next})
	return len(b.nodes) - 1
}

// unroll returns a node from which e is matched and next is then reached.
func (b *builder) unroll(e *Expr, next int) int {
	if b.exhausted() {
		return next
	}
	switch e.op {
	case leaf:
		return b.add(e, next)
	case sequence:
		for _, sub := range slices.Backward(e.subs) {
			next = b.unroll(sub, next)
		}
		return next
	case choice:
		starts := make([]int, len(e.subs))
		for i, sub := range e.subs {
			starts[i] = b.unroll(sub, next)
		}
		return b.add(nil, starts...)
	default:
		return b.unrollRepeat(e, next)
	}
}

func (b *builder) unrollRepeat(e *Expr, next int) int {
	sub, start, required := e.subs[0], next, e.least
	if e.most == Unbounded {
		loop := b.add(nil)
		body := b.unroll(sub, loop)
		b.nodes[loop].next, start = []int{body, next}, loop
		if required > 0 {
			start, required = body, required-1
		}
	}
	for i := e.least; i < e.most && !b.exhausted(); i++ {
		start = b.add(nil, b.unroll(sub, start), next)
	}
	for i := 0; i < required && !b.exhausted(); i++ {
		start = b.unroll(sub, start)
	}
	return start
}

// state returns the state made of all that some nodes reach without reading.
func (b *builder) state(from []int) int {
	b.walk++
	var members []int
	for stack := from; len(stack) > 0 && b.Spend(1); {
		n := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		switch {
		case b.visited[n] == b.walk:
		case n == accept || b.nodes[n].leaf != nil:
			members = append(members, n)
		default:
			stack = append(stack, b.nodes[n].next...)
		}
		b.visited[n] = b.walk
	}
	slices.Sort(members)
	var key []byte
	for _, n := range members {
		key = binary.AppendUvarint(key, uint64(n))
	}
	id, ok := b.known[string(key)]
	if !ok {
		id = len(b.states)
		b.known[string(key)] = id
		b.states = append(b.states, State{Final: b.visited[accept] == b.walk})
		b.members = append(b.members, members)
	}
	return id
}

func (b *builder) edges(members []int) []Edge {
	var (
		edges   []Edge
		targets [][]int
		index   = map[int]int{}
	)
	for _, member := range members {
		n := b.nodes[member]
		if member == accept || !b.Spend(len(n.leaf.symbols)) {
			continue
		}
		for _, symbol := range n.leaf.symbols {
			i, ok := index[symbol]
			if !ok {
				i, index[symbol] = len(edges), len(edges)
				edges, targets = append(edges, Edge{Symbol: symbol, Leaf: n.leaf.id}), append(targets, nil)
			}
			edges[i].Ambiguous = edges[i].Ambiguous || edges[i].Leaf != n.leaf.id
			targets[i] = append(targets[i], n.next[0])
		}
	}
	for i := range edges {
		if i > 0 && slices.Equal(targets[i], targets[i-1]) {
			edges[i].Next = edges[i-1].Next
		} else {
			edges[i].Next = b.state(slices.Clone(targets[i]))
		}
	}
	slices.SortStableFunc(edges, func(x, y Edge) int { return cmp.Compare(x.Leaf, y.Leaf) })
	return edges
}
