package lgr

import "slices"

// maxRecords bounds the different records that are kept for one beginning of
// a variant label. Two already make that label a duplicate.
const maxRecords = 16

// A lattice holds every way to rewrite one label (RFC 7940 section 8.2). Each
// path from its first node to its last spells a permutation. Position i of the
// label has the nodes 2i and 2i+1; between them, a mapping from the empty
// sequence may insert code points. Edges only lead to later nodes.
type lattice [][]edge

// An edge keeps one entry of the label, or replaces it.
type edge struct {
	to     int
	output []rune
	record record
	// replaces says that the edge applies a mapping that is not reflexive.
	replaces bool
}

// latticeOf builds the lattice of a label that the table accepts. It works
// from the end, so that no edge leads to a dead end.
func (t *Table) latticeOf(label []rune) lattice {
	m := t.matcherFor(label)
	defer t.matchers.Put(m)
	l := make(lattice, 2*len(label)+2)
	empty := t.Lookup()
	for at := len(label); at >= 0; at-- {
		if at < len(label) {
			if l[2*at+1] = t.edgesAt(m, l, at); l[2*at+1] == nil {
				continue
			}
		}
		l[2*at] = []edge{{to: 2*at + 1, record: record{allMapped: true}}}
		if empty != nil && m.holds(empty.Context, at, at) {
			l[2*at] = m.appendMappings(l[2*at], empty, at, 2*at+1)
		}
	}
	return l
}

func (t *Table) edgesAt(m *matcher, l lattice, at int) []edge {
	var edges []edge
	for e := range t.entriesAt(m.label[at:]) {
		end := at + len(e.Points)
		if l[2*end] != nil && m.holds(e.Context, at, end) {
			edges = append(edges, edge{to: 2 * end, output: e.Points, record: m.keep(record{allMapped: true}, e, at)})
			edges = m.appendMappings(edges, e, at, 2*end)
		}
	}
	return edges
}

// appendMappings adds an edge for each mapping that replaces e at a position.
// One of type invalid makes no label (RFC 7940 section 7.3).
func (m *matcher) appendMappings(edges []edge, e *Entry, at, to int) []edge {
	for i := range e.Variants {
		v := &e.Variants[i]
		if !e.Reflexive(v) && v.Type != Invalid && m.holds(v.Context, at, at+len(e.Points)) {
			edges = append(edges, edge{to: to, output: v.Points, record: record{allMapped: true}.withType(v.Type), replaces: true})
		}
	}
	return edges
}

// A derivation stands for the paths to one node that spell the same beginning
// of a label and leave the same record.
type derivation struct {
	spelled int
	record  record
	// trail numbers the replacements made. Paths that differ only in how they
	// group the code points that they keep have the same trail.
	trail     int
	duplicate bool
}

// derive returns the ways in which the lattice spells a label.
func (l lattice) derive(label []rune) []derivation {
	reached := make([][]derivation, len(l))
	reached[0] = []derivation{{record: record{allMapped: true}}}
	trails := 0
	for node, edges := range l {
		for _, d := range reached[node] {
			for i := range edges {
				e := &edges[i]
				if !hasPrefix(label[d.spelled:], e.output) {
					continue
				}
				next := derivation{d.spelled + len(e.output), d.record.join(e.record), d.trail, d.duplicate || e.record.overlap}
				if e.replaces {
					trails++
					next.trail = trails
				}
				reached[e.to] = addDerivation(reached[e.to], next)
			}
		}
	}
	return slices.DeleteFunc(reached[len(l)-1], func(d derivation) bool { return d.spelled != len(label) })
}

func addDerivation(list []derivation, d derivation) []derivation {
	rivals := 0
	for i := range list {
		other := &list[i]
		if other.spelled != d.spelled {
			continue
		}
		if other.record.allMapped == d.record.allMapped && slices.Equal(other.record.types, d.record.types) {
			other.duplicate = other.duplicate || d.duplicate || other.trail != d.trail
			return list
		}
		rivals++
	}
	if rivals == maxRecords {
		return list
	}
	return append(list, d)
}

// join returns the record of two parts of a label, and changes neither.
func (r record) join(other record) record {
	r.allMapped = r.allMapped && other.allMapped
	r.types = slices.Clip(r.types)
	for _, variantType := range other.types {
		r = r.withType(variantType)
	}
	return r
}

// A cursor is a place on an edge: rest is still to be spelled before node.
type cursor struct {
	node int
	rest []rune
}

// settle moves each cursor that has reached a node on to the edges that spell
// something next, and reports whether one came to the end of the lattice.
func (l lattice) settle(cursors []cursor) (next []cursor, complete bool) {
	var reached [2*MaxLabel + 2]bool
	first := len(l)
	for _, c := range cursors {
		if len(c.rest) > 0 {
			next = append(next, c)
		} else {
			reached[c.node], first = true, min(first, c.node)
		}
	}
	for node := first; node < len(l); node++ {
		if !reached[node] {
			continue
		}
		for _, e := range l[node] {
			if len(e.output) == 0 {
				reached[e.to] = true
			} else {
				next = append(next, cursor{e.to, e.output})
			}
		}
	}
	return next, reached[len(l)-1]
}

// spell visits each distinct permutation that begins with prefix, until visit
// returns false. It follows all paths that spell the same code points at once.
// A permutation longer than MaxLabel is visited cut off, just past that length.
func (l lattice) spell(prefix []rune, cursors []cursor, visit func([]rune) bool) bool {
	if len(prefix) > MaxLabel {
		return visit(prefix)
	}
	cursors, complete := l.settle(cursors)
	if complete && !visit(prefix) {
		return false
	}
	for len(cursors) > 0 {
		point := cursors[0].rest[0]
		var following []cursor
		others := cursors[:0]
		for _, c := range cursors {
			if c.rest[0] == point {
				following = append(following, cursor{c.node, c.rest[1:]})
			} else {
				others = append(others, c)
			}
		}
		if !l.spell(append(prefix, point), following, visit) {
			return false
		}
		cursors = others
	}
	return true
}
