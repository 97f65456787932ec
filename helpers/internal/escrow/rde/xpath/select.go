package xpath

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

// A Tree is a document, or a part of one, whose nodes are numbered.
type Tree interface {
	// Children and Attributes append a node's own to a list, in document order.
	Children(list []int, node int) []int
	Attributes(list []int, node int) []int
	Name(node int) xsd.Name
	Text(node int) string
}

// Select returns the nodes that any of the paths leads to from a node.
func (u Union) Select(t Tree, from int) (nodes []int) {
	for _, path := range u {
		nodes = append(nodes, path.Select(t, from)...)
	}
	return distinct(nodes)
}

// Select returns the nodes that the path leads to from a node.
func (p Path) Select(t Tree, from int) []int {
	nodes := []int{from}
	for i := range p.Steps {
		step := &p.Steps[i]
		if step.AnyDepth {
			nodes = withDescendants(t, nodes)
		}
		var next []int
		for _, node := range nodes {
			next = append(next, step.from(t, node)...)
		}
		nodes = next
	}
	return nodes
}

func withDescendants(t Tree, nodes []int) []int {
	for i := 0; i < len(nodes); i++ {
		nodes = t.Children(nodes, nodes[i])
	}
	return distinct(nodes)
}

func distinct(nodes []int) []int {
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

func (s *Step) from(t Tree, node int) (nodes []int) {
	if s.Attribute {
		nodes = t.Attributes(nil, node)
	} else {
		nodes = t.Children(nil, node)
	}
	nodes = slices.DeleteFunc(nodes, func(n int) bool { return !s.matches(t.Name(n)) })
	for _, holds := range s.tests {
		kept := nodes[:0]
		for i, n := range nodes {
			if holds(t, n, i+1) {
				kept = append(kept, n)
			}
		}
		nodes = kept
	}
	return nodes
}

func (s *Step) matches(name xsd.Name) bool { return s.Name == name || s.Name == xsd.Name{} }

// Filtered reports whether the step has a predicate.
func (s *Step) Filtered() bool { return len(s.tests) > 0 }

// Positional reports whether a predicate of the step is a position.
func (s *Step) Positional() bool { return s.positional }

// Reaches reports whether the path leads to the elements that have these names
// from the root on, if its predicates hold.
func (p Path) Reaches(names []xsd.Name) bool {
	states := uint64(1) // Bit i: the first i steps have matched.
	for _, name := range names {
		var next uint64
		for i := range p.Steps {
			if step := &p.Steps[i]; states&(1<<i) != 0 {
				if step.AnyDepth {
					next |= 1 << i
				}
				if !step.Attribute && step.matches(name) {
					next |= 2 << i
				}
			}
		}
		states = next
	}
	return states&(1<<len(p.Steps)) != 0
}
