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
// Reflexive and void mappings are no part of that relation. Contexts are
// compared by their rules' names, as section 5.3.5 does.
func (t *Table) Irregularities() iter.Seq[Irregularity] {
	return func(yield func(Irregularity) bool) {
		r := t.relation()
		for a := range t.Entries {
			r.focus(a)
			for _, first := range r.arcs[a] {
				if !r.checkSymmetry(first, yield) || !r.checkTransitivity(first, yield) {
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
	// conditional holds the mappings that have a context.
	conditional map[conditionalArc]bool
	// direct holds, by target, an arc of the focused node.
	focused int
	direct  []*arc
}

type arc struct {
	from, to int
	variant  *Variant
	// always says that this arc and those parallel to it cover every context.
	always bool
}

type conditionalArc struct {
	from, to int
	context  Context
}

func (t *Table) relation() *relation {
	nodes := make(map[string]int, len(t.Entries))
	for i, e := range slices.Backward(t.Entries) {
		nodes[Key(e.Points)] = i
	}
	r := &relation{entries: t.Entries, arcs: make([][]arc, len(t.Entries)), conditional: map[conditionalArc]bool{}}
	for i := range t.Entries {
		e := &t.Entries[i]
		for j := range e.Variants {
			v := &e.Variants[j]
			if e.Reflexive(v) || t.Void(v.Type) {
				continue
			}
			to, known := nodes[Key(v.Points)]
			if !known {
				to = len(r.arcs)
				nodes[Key(v.Points)], r.arcs = to, append(r.arcs, nil)
			}
			r.add(arc{from: i, to: to, variant: v})
		}
	}
	r.direct = make([]*arc, len(r.arcs))
	return r
}

func (r *relation) add(added arc) {
	c, siblings := added.variant.Context, r.arcs[added.from]
	if c.Rule != nil {
		r.conditional[conditionalArc{added.from, added.to, c}] = true
	}
	added.always = c.Rule == nil || r.conditional[conditionalArc{added.from, added.to, c.opposite()}]
	for i := range siblings {
		if parallel := &siblings[i]; parallel.to == added.to {
			added.always = added.always || parallel.always
			parallel.always = added.always
		}
	}
	r.arcs[added.from] = append(siblings, added)
}

func (r *relation) focus(node int) {
	for _, old := range r.arcs[r.focused] {
		r.direct[old.to] = nil
	}
	r.focused = node
	for i, out := range r.arcs[node] {
		r.direct[out.to] = &r.arcs[node][i]
	}
}

// covers reports whether an arc, or one parallel to it, is sure to apply where c holds.
func (r *relation) covers(a *arc, c Context) bool {
	return a != nil && (a.always || r.conditional[conditionalArc{a.from, a.to, c}])
}

func (r *relation) checkSymmetry(first arc, yield func(Irregularity) bool) bool {
	var back *arc
	if at := slices.IndexFunc(r.arcs[first.to], func(out arc) bool { return out.to == first.from }); at >= 0 {
		back = &r.arcs[first.to][at]
	}
	return r.covers(back, first.variant.Context) || yield(Irregularity{
		Kind: Asymmetric, A: r.entries[first.from].Points, B: first.variant.Points, First: first.variant, Partial: back != nil,
	})
}

// checkTransitivity leaves out chains through the empty sequence, by which
// any two code points with null variants would have to map to each other.
func (r *relation) checkTransitivity(first arc, yield func(Irregularity) bool) bool {
	if len(first.variant.Points) == 0 {
		return true
	}
	for _, second := range r.arcs[first.to] {
		direct, one, two := r.direct[second.to], first.variant.Context, second.variant.Context
		if second.to == first.from || one == two.opposite() || r.covers(direct, one) || r.covers(direct, two) {
			continue
		}
		if !yield(Irregularity{
			Kind: Intransitive, A: r.entries[first.from].Points, B: first.variant.Points, C: second.variant.Points,
			First: first.variant, Second: second.variant, Partial: direct != nil,
		}) {
			return false
		}
	}
	return true
}
