package lgr

import (
	"cmp"
	"slices"
	"sync"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A Table is a definition, indexed for judging labels. It must not be
// changed, and is safe for concurrent use.
type Table struct {
	Definition

	singles map[rune]*Entry
	// others holds the sequences and the empty entry, by their Key.
	others map[string]*Entry
	// sequences lists the sequences by first code point, longest first.
	sequences map[rune][]*Entry
	program   *program
	matchers  sync.Pool
	census    func() census
}

// New indexes a definition. Of two entries with the same code points, the
// first counts.
func New(def Definition) *Table {
	t := &Table{
		Definition: def,
		singles:    make(map[rune]*Entry, len(def.Entries)),
		others:     map[string]*Entry{},
		sequences:  map[rune][]*Entry{},
		program:    compile(&def),
	}
	t.census = sync.OnceValue(t.takeCensus)
	for i := range t.Entries {
		t.index(&t.Entries[i])
	}
	for _, list := range t.sequences {
		slices.SortStableFunc(list, func(a, b *Entry) int { return cmp.Compare(len(b.Points), len(a.Points)) })
	}
	return t
}

func (t *Table) index(e *Entry) {
	switch {
	case t.Lookup(e.Points...) != nil:
	case len(e.Points) == 1:
		t.singles[e.Points[0]] = e
	case len(e.Points) == 0:
		t.others[""] = e
	default:
		t.others[Key(e.Points)] = e
		t.sequences[e.Points[0]] = append(t.sequences[e.Points[0]], e)
	}
}

// Lookup returns the entry of a code point or sequence, or nil.
func (t *Table) Lookup(points ...rune) *Entry {
	if len(points) == 1 {
		return t.singles[points[0]]
	}
	return t.others[Key(points)]
}

// Repertoire returns the code points of all entries, also those that stand
// only in sequences.
func (t *Table) Repertoire() ucd.Set { return t.census().repertoire }

// Listed returns the repertoire and the code points of all variant targets.
func (t *Table) Listed() ucd.Set { return t.census().listed }

// HasVariants reports whether any mapping is not reflexive.
func (t *Table) HasVariants() bool { return t.census().hasVariants }

// LineOf returns the line of a code point's own entry, or else of the first
// sequence or variant that holds it. It is 0 if the code point is not listed.
func (t *Table) LineOf(point rune) int {
	if e := t.singles[point]; e != nil {
		return e.Line
	}
	return t.census().lines[point]
}

// A census holds what takes a pass over the whole table to learn.
type census struct {
	repertoire, listed ucd.Set
	// lines places the code points that have no entry of their own.
	lines       map[rune]int
	hasVariants bool
}

func (t *Table) takeCensus() census {
	c := census{lines: map[rune]int{}}
	var members, strays []rune
	place := func(points []rune, line int) {
		for _, point := range points {
			if _, placed := c.lines[point]; !placed && t.singles[point] == nil {
				c.lines[point] = line
				strays = append(strays, point)
			}
		}
	}
	for i := range t.Entries {
		e := &t.Entries[i]
		members = append(members, e.Points...)
		place(e.Points, e.Line)
		for j := range e.Variants {
			v := &e.Variants[j]
			c.hasVariants = c.hasVariants || !e.Reflexive(v)
			place(v.Points, v.Line)
		}
	}
	c.repertoire = ucd.SetOf(members...)
	c.listed = c.repertoire.Union(ucd.SetOf(strays...))
	return c
}
