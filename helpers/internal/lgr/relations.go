package lgr

import (
	"iter"
	"slices"
)

// IrregularityKind says which property the variant relation lacks.
type IrregularityKind uint8

// The kinds of irregularity.
const (
	Asymmetric   IrregularityKind = iota + 1 // A maps to B, but B not to A.
	Intransitive                             // A maps to B and B to C, but A not to C.
)

// An Irregularity is a mapping that symmetry or transitivity calls for and
// that the table lacks (RFC 7940 section 5.3.1).
type Irregularity struct {
	Kind IrregularityKind
	// C is nil for an asymmetry.
	A, B, C []rune
	// First maps A to B, and Second maps B to C.
	First, Second *Variant
	// Partial says that the mapping is there, but only for another context.
	Partial bool
}

// Irregularities yields the gaps in the variant relation, in file order.
// Reflexive mappings are no part of that relation. Contexts are compared by
// their rules' names, as section 5.3.5 does.
func (t *Table) Irregularities() iter.Seq[Irregularity] {
	return func(yield func(Irregularity) bool) {
		r := t.relation()
		for a := range t.Entries {
			r.focus(a)
			for _, first := range r.arcs[a] {
				if !r.checkSymmetry(a, first, yield) || !r.checkTransitivity(a, first, yield) {
					return
				}
			}
		}
	}
}

// A relation is the variant mappings as a graph. Its first nodes are the
// table's entries, and the others are targets outside the repertoire.
type relation struct {
	entries []Entry
	arcs    [][]arc
	// focused is the node whose contexts are in contextsTo, by target.
	focused    int
	contextsTo [][]Context
}

type arc struct {
	to      int
	variant *Variant
}

func (t *Table) relation() *relation {
	nodes := make(map[string]int, len(t.Entries))
	for i, e := range slices.Backward(t.Entries) {
		nodes[Key(e.Points)] = i
	}
	r := &relation{entries: t.Entries, arcs: make([][]arc, len(t.Entries))}
	for i := range t.Entries {
		e := &t.Entries[i]
		for j := range e.Variants {
			v := &e.Variants[j]
			if e.Reflexive(v) {
				continue
			}
			to, known := nodes[Key(v.Points)]
			if !known {
				to = len(r.arcs)
				nodes[Key(v.Points)], r.arcs = to, append(r.arcs, nil)
			}
			r.arcs[i] = append(r.arcs[i], arc{to, v})
		}
	}
	r.contextsTo = make([][]Context, len(r.arcs))
	return r
}

func (r *relation) focus(node int) {
	for _, old := range r.arcs[r.focused] {
		r.contextsTo[old.to] = r.contextsTo[old.to][:0]
	}
	r.focused = node
	for _, out := range r.arcs[node] {
		r.contextsTo[out.to] = append(r.contextsTo[out.to], out.variant.Context)
	}
}

func (r *relation) checkSymmetry(a int, first arc, yield func(Irregularity) bool) bool {
	back := make([]Context, 0, 4)
	for _, out := range r.arcs[first.to] {
		if out.to == a {
			back = append(back, out.variant.Context)
		}
	}
	return covers(back, first.variant.Context) || yield(Irregularity{
		Kind: Asymmetric, A: r.entries[a].Points, B: first.variant.Points, First: first.variant, Partial: len(back) > 0,
	})
}

// checkTransitivity leaves out chains through the empty sequence, by which
// any two code points with null variants would have to map to each other.
func (r *relation) checkTransitivity(a int, first arc, yield func(Irregularity) bool) bool {
	if len(first.variant.Points) == 0 {
		return true
	}
	for _, second := range r.arcs[first.to] {
		direct, one, two := r.contextsTo[second.to], first.variant.Context, second.variant.Context
		if second.to == a || covers(direct, one) || covers(direct, two) || one == two.opposite() {
			continue
		}
		if !yield(Irregularity{
			Kind: Intransitive, A: r.entries[a].Points, B: first.variant.Points, C: second.variant.Points,
			First: first.variant, Second: second.variant, Partial: len(direct) > 0,
		}) {
			return false
		}
	}
	return true
}

// covers reports whether one of the contexts is sure to hold where c does.
func covers(contexts []Context, c Context) bool {
	for _, other := range contexts {
		if other.Rule == nil || other == c || slices.Contains(contexts, other.opposite()) {
			return true
		}
	}
	return false
}
