package xsd

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/datatype"
)

// These bound the work of a repair. They affect only which findings follow the
// first one in an element.
const (
	maxGuesses  = 32  // states and names kept
	maxSearched = 128 // states searched for a way forward
)

// A repair follows a content model after a child that was out of place. That
// child may be surplus, misspelt, early, late, or right but preceded by a gap.
// The repair keeps a state for each explanation, and a later child is a new
// fault only if none of them allows it.
type repair struct {
	states  []*state
	early   []symbol // children that were reported, and may be due later
	missing []symbol // children that were reported missing, and may yet come
}

func (f *frame) beginRepair() {
	r := &f.repair
	r.states, r.early, r.missing = append(r.states[:0], f.state), r.early[:0], r.missing[:0]
	f.state, f.repairing = noChildren, true
}

func addGuess[T comparable](list []T, guess T) []T {
	if len(list) == maxGuesses || slices.Contains(list, guess) {
		return list
	}
	return append(list, guess)
}

// advanceRepairing is advance for a parent that is under repair.
func (v *validator) advanceRepairing(parent *frame, tag *xmlscan.Tag) *edge {
	r := &parent.repair
	e := r.step(tag)
	if e == nil {
		if i := slices.Index(r.missing, tag.Symbol); i >= 0 {
			r.missing = slices.Delete(r.missing, i, i+1)
		} else {
			v.explain(parent, tag)
		}
	}
	for i := 0; i < len(r.states); i++ {
		for _, name := range r.early {
			if due := r.states[i].named(name); due != nil {
				r.states = addGuess(r.states, due.next)
			}
		}
	}
	if len(r.states) == 1 && len(r.early)+len(r.missing) == 0 {
		parent.state, parent.repairing = r.states[0], false
	}
	return e
}

// step keeps the explanations that allow a child, and returns the first one's
// edge. If there are none, it changes nothing.
func (r *repair) step(tag *xmlscan.Tag) (first *edge) {
	next := r.states[:0]
	for _, s := range r.states {
		if e := s.find(tag.Symbol, tag.Name.Space); e != nil {
			if next = addGuess(next, e.next); first == nil {
				first = e
			}
		}
	}
	if first != nil {
		r.states = next
	}
	return first
}

// explain reports a child that no state allows, and adds the explanations for it.
func (v *validator) explain(parent *frame, tag *xmlscan.Tag) {
	r, known := &parent.repair, parent.typ.children[tag.Name]
	parent.invalid = true
	if known == nil {
		v.reportMisplaced(r.states[0], tag)
		for _, s := range r.states { // It may stand for any element that is due.
			for _, e := range slices.Concat(s.edges, s.wild) {
				r.states = addGuess(r.states, e.next)
			}
		}
		return
	}
	way, end := shortestWay(r.states, func(s *state) bool { return s.named(tag.Symbol) != nil })
	if end == nil {
		v.reportMisplaced(r.states[0], tag)
		r.states = addGuess(r.states, known.next)
		return
	}
	owner := v.scanner.RawName(v.depth - 1)
	v.reportAt(v.scanner.Position(v.depth), v.depth, missingElement, owner+" "+kindOfWay(way), func() string {
		return fmt.Sprintf("%s needs %s before %s.", owner, v.describeWay(way), tag.Raw)
	})
	r.states, r.early = addGuess(r.states, end.named(tag.Symbol).next), addGuess(r.early, tag.Symbol)
	for _, h := range way {
		if h.edge.decl != nil {
			r.missing = addGuess(r.missing, h.edge.symbol)
		}
	}
}

func (v *validator) reportMisplaced(at *state, tag *xmlscan.Tag) {
	v.reportUnexpected(tag, func() string {
		expected := v.describeEdges(slices.Concat(at.edges, at.wild))
		if at.final {
			expected = append(expected, "the end of "+v.scanner.RawName(v.depth-1))
		}
		return "is not allowed here" + v.expecting(expected)
	})
}

// A hop is one element on a way through a content model.
type hop struct {
	from *state
	edge *edge
}

// shortestWay returns the fewest elements that lead from one of the states to a
// goal, and that goal. It returns nil if it finds none nearby.
func shortestWay(from []*state, isGoal func(*state) bool) (way []hop, end *state) {
	queue, reachedBy := slices.Clone(from), make([]hop, len(from))
	for i := 0; i < len(queue); i++ {
		s := queue[i]
		if isGoal(s) {
			for h := reachedBy[i]; h.from != nil; h = reachedBy[slices.Index(queue, h.from)] {
				way = append(way, h)
			}
			slices.Reverse(way)
			return way, s
		}
		for _, edges := range [][]edge{s.edges, s.wild} {
			for j := range edges {
				if e := &edges[j]; len(queue) < maxSearched && !slices.Contains(queue, e.next) {
					queue, reachedBy = append(queue, e.next), append(reachedBy, hop{s, e})
				}
			}
		}
	}
	return nil, nil
}

// kindOfWay tells apart the findings about different missing elements.
func kindOfWay(way []hop) string {
	if len(way) == 0 {
		return ""
	}
	return strconv.Itoa(int(way[0].edge.leaf))
}

// describeWay lists the elements on a way, each with the others that would do.
func (v *validator) describeWay(way []hop) string {
	const shown = 6
	var steps []string
	for _, h := range way[:min(len(way), shown)] {
		alike := slices.DeleteFunc(slices.Concat(h.from.edges, h.from.wild), func(e edge) bool { return !e.isAlternativeTo(h.edge) })
		steps = append(steps, datatype.Alternatives(v.describeEdges(alike)))
	}
	if len(way) > shown {
		steps = append(steps, strconv.Itoa(len(way)-shown)+" more")
	}
	return strings.Join(steps, ", then ")
}

// isAlternativeTo reports whether two edges from one state get equally far.
func (e edge) isAlternativeTo(other *edge) bool {
	return e.next == other.next || e.next.final && other.next.final
}
