package automaton

import (
	"iter"
	"slices"
	"sync"
)

// maxAttempt is the work that [Compiler.Attempt] puts into one automaton.
const maxAttempt = 100_000

// Attempt is like [Compiler.Compile], but gives up early, and leaves at least
// half of the compiler's steps to others. It is for a caller that can do with
// a [Simulation].
func (c *Compiler) Attempt(e *Expr) (states []State, ok bool) {
	if c.steps > MaxSteps/2 {
		return nil, false
	}
	const start = MaxSteps - maxAttempt
	own := Compiler{steps: start}
	states, err := own.Compile(e)
	c.Spend(own.steps - start)
	return states, err == nil
}

// A Simulation matches an expression whose deterministic automaton would be too
// large, by following all the ways through it at once. A symbol takes at most
// one step for each node of the unrolled expression. It is safe for concurrent use.
type Simulation struct {
	nodes []node
	start int
	runs  sync.Pool
}

// A run is the memory of one match.
type run struct {
	stack, reading []int
	visited        []int // for each node, the last walk that saw it
	walk           int
}

// Simulate returns a simulation of e, whose leaves must have their symbols in order.
func (c *Compiler) Simulate(e *Expr) (*Simulation, error) {
	b := builder{Compiler: c, nodes: []node{accept: {}}}
	start := b.unroll(e, accept)
	if b.exhausted() {
		return nil, ErrTooLarge
	}
	return &Simulation{nodes: b.nodes, start: start}, nil
}

// Match reports whether the expression matches the whole of some symbols.
func (s *Simulation) Match(symbols iter.Seq[int]) bool {
	r, ok := s.runs.Get().(*run)
	if !ok {
		r = &run{visited: make([]int, len(s.nodes))}
	}
	defer s.runs.Put(r)
	r.stack = append(r.stack, s.start)
	s.spread(r)
	for symbol := range symbols {
		if len(r.reading) == 0 {
			return false
		}
		for _, n := range r.reading {
			if _, matches := slices.BinarySearch(s.nodes[n].leaf.symbols, symbol); matches {
				r.stack = append(r.stack, s.nodes[n].next[0])
			}
		}
		s.spread(r)
	}
	return r.visited[accept] == r.walk
}

// spread empties the stack, and lists the leaves that it reaches without reading.
func (s *Simulation) spread(r *run) {
	r.walk, r.reading = r.walk+1, r.reading[:0]
	for len(r.stack) > 0 {
		n := r.stack[len(r.stack)-1]
		r.stack = r.stack[:len(r.stack)-1]
		switch {
		case r.visited[n] == r.walk:
		case s.nodes[n].leaf != nil:
			r.reading = append(r.reading, n)
		default:
			r.stack = append(r.stack, s.nodes[n].next...)
		}
		r.visited[n] = r.walk
	}
}
