package witness

import (
	"cmp"
	"fmt"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

// MaxCells bounds the memory of one [Search]. A cell is one term, decision or
// state of an automaton, and takes about 60 bytes.
const MaxCells = 2_000_000

// wordsPerCell is the number of 32-bit words that count as one cell.
const wordsPerCell = 16

// cellsPerLook is the number of cells spent between two looks for an interrupt.
const cellsPerLook = 4096

// memory counts the cells in use. Once it is exhausted, terms and guards give
// wrong answers quickly, so that the search can unwind; the engine is then
// thrown away. An interrupt exhausts it too.
type memory struct {
	cells     int
	interrupt func() error
	nextLook  int
}

func (m *memory) spend(cells int) {
	if m.cells += cells; m.cells < m.nextLook || m.interrupt == nil {
		return
	}
	if m.nextLook = m.cells + cellsPerLook; m.interrupt() != nil {
		m.cells = max(m.cells, MaxCells+1)
	}
}

func (m *memory) exhausted() bool { return m.cells > MaxCells }

// An engine compiles patterns over one alphabet, and keeps what it has built.
// Equal demands share one automaton, whichever table makes them.
type engine struct {
	alphabet *alphabet
	memory   *memory
	terms    *terms
	guards   *guards
	matches  map[term]*formula
	automata map[string]*automaton
	patterns map[*pattern]*formula
	readings map[*lgr.Table]*reading
	contexts map[lgr.Context]condition
	// pairs is set if the alphabet's symbols are tiles, and its words pairs of labels.
	pairs *pairing
}

func newEngine(a *alphabet) *engine { return newEngineIn(a, &memory{}) }

func newEngineIn(a *alphabet, m *memory) *engine {
	e := &engine{
		alphabet: a,
		memory:   m,
		matches:  map[term]*formula{},
		automata: map[string]*automaton{},
		patterns: map[*pattern]*formula{},
		readings: map[*lgr.Table]*reading{},
		contexts: map[lgr.Context]condition{},
	}
	e.terms = newTerms(a, e.memory)
	e.guards = newGuards(e.terms)
	return e
}

func (e *engine) compile(p Pattern) *formula {
	f, known := e.patterns[p.pattern]
	if !known {
		f = p.compile(e)
		e.patterns[p.pattern] = f
		e.memory.spend(1 + len(f.parts))
	}
	return f
}

// literal returns the formula "the machine accepts". The key describes the machine in full.
func (e *engine) literal(key string, m machine) *formula {
	if e.memory.exhausted() {
		return allOf()
	}
	a, known := e.automata[key]
	if !known {
		a = newAutomaton(m, e.memory)
		e.automata[key] = a
	}
	return &formula{automaton: a}
}

func (e *engine) classesOf(roots ...term) *partition {
	return e.alphabet.split(e.terms.setsOf(roots...))
}

// matching returns the formula "the label matches t".
func (e *engine) matching(t term) *formula {
	if t == nothing || t == everything {
		return constant(t == everything)
	}
	if e.matches[t] == nil && !e.memory.exhausted() {
		e.matches[t] = &formula{automaton: newAutomaton(termMachine{e, t}, e.memory)}
	}
	return cmp.Or(e.matches[t], constant(true))
}

// filled returns the formula "f holds once the gap is replaced by fill".
func (e *engine) filled(fill []rune, f *formula) *formula {
	word, ok := e.alphabet.spell(fill)
	if !ok {
		return constant(false)
	}
	return f.substitute(func(a *automaton) *formula {
		return e.literal(fmt.Sprintf("fill %p %v", a, word), fillMachine{a, word})
	})
}
