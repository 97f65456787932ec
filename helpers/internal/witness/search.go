package witness

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/rstsuite/rstsuite/helpers/internal/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/ucd"
)

// A Search looks for labels over the repertoire of one table. It keeps the
// automata that it builds, and is safe for concurrent use.
type Search struct {
	table  *lgr.Table
	budget int

	mu          sync.Mutex
	engine      *engine
	usable      ucd.Set
	usableKnown bool
}

// New returns a search over the table's repertoire. It does no work yet.
func New(table *lgr.Table) *Search { return &Search{table: table, budget: MaxSteps} }

// A Result is a label, a proof that there is none, or neither.
type Result struct {
	Label []rune // nil if none was found
	// Bounded is set if no label was found and the search was cut short. It
	// has then shown only that none has Depth code points or fewer.
	Bounded bool
	Depth   int
}

// Found reports whether there is a label.
func (r Result) Found() bool { return r.Label != nil }

// Find returns a shortest label that has all the patterns and fits in an
// A-label. It prefers letters to digits, and those to marks and the hyphen.
// Nothing else is implied: not even that the table accepts the label.
func (s *Search) Find(ctx context.Context, all ...Pattern) (Result, error) {
	return s.Sample(ctx, nil, all...)
}

// Sample is like [Search.Find], but then edits and lengthens the label at
// random, so that each call is likely to give another. With a nil source it is Find.
func (s *Search) Sample(ctx context.Context, random *rand.Rand, all ...Pattern) (Result, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.find(ctx, random, s.budget, And(all...))
}

func (s *Search) find(ctx context.Context, random *rand.Rand, budget int, p Pattern) (Result, error) {
	e := s.freshEngine()
	goal := allOf(e.gaps(len(p.fills) > 0), p.compile(e))
	if e.memory.exhausted() {
		return Result{Bounded: true}, ctx.Err()
	}
	solver := &solver{ctx: ctx, engine: e, goal: goal, fills: p.fills, budget: budget}
	solver.run()
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	if solver.best == nil {
		return Result{Bounded: solver.complete < idna2008.MaxLabelLength, Depth: solver.complete}, nil
	}
	if random != nil {
		solver.scramble(random)
	}
	label := e.alphabet.label(solver.best)
	if !p.confirm(s.freshEngine(), label) {
		return Result{}, fmt.Errorf("the label search proposed %s, which the label evaluator does not confirm; please report this table as a bug", lgr.Notation(label))
	}
	return Result{Label: label}, nil
}

// freshEngine returns an engine with at least half of its memory free.
func (s *Search) freshEngine() *engine {
	switch {
	case s.engine == nil:
		s.engine = newEngine(newAlphabet(s.table.Repertoire()))
	case s.engine.memory.cells > MaxCells/2:
		s.engine = newEngine(s.engine.alphabet)
	}
	return s.engine
}

// gaps returns the formula "the label has exactly one gap", if one is wanted.
func (e *engine) gaps(wanted bool) *formula {
	if !wanted {
		return constant(true)
	}
	ts := e.terms
	one := ts.pair(everything, ts.pair(gap, everything))
	return allOf(e.matching(one), e.matching(ts.chain(one, ts.pair(gap, everything))).not())
}

// Usable returns the code points that some label accepted by the table holds.
// One for which the search is cut short counts as usable.
func (s *Search) Usable(ctx context.Context) (ucd.Set, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.usableKnown {
		usable, err := s.findUsable(ctx)
		if err != nil {
			return nil, err
		}
		s.usable, s.usableKnown = usable, true
	}
	return s.usable, nil
}

func (s *Search) findUsable(ctx context.Context) (ucd.Set, error) {
	e, valid := s.freshEngine(), Accepts(s.table)
	classes := e.compile(valid).classes(e.alphabet, e.alphabet.split(nil))
	if e.memory.exhausted() {
		return e.alphabet.repertoire, nil
	}
	var usable []rune
	budget := s.budget
	for _, members := range e.alphabet.members(classes) {
		if members[0] == Gap {
			continue
		}
		if !s.table.Accepts(members[:1]) {
			result, err := s.find(ctx, nil, budget, And(Holds(ucd.SetOf(members...)), valid))
			if err != nil {
				return nil, err
			}
			if result.Bounded {
				budget /= 2 // so that a hard table costs a few budgets, and not one for each class
			} else if !result.Found() {
				continue
			}
		}
		usable = append(usable, members...)
	}
	return ucd.SetOf(usable...), nil
}

const (
	// sampleGrowth is the most code points by which Sample lengthens a label.
	sampleGrowth = 10
	// sampleEdits is the number of edits that it tries.
	sampleEdits = 200
)

// scramble makes random insertions and replacements in the best word, and
// keeps those after which it still satisfies the goal and fits.
func (s *solver) scramble(random *rand.Rand) {
	a := s.engine.alphabet
	longest := len(s.best) + sampleGrowth
	for range sampleEdits {
		sym := random.Int32N(int32(len(a.points)))
		if sym == gapSymbol || a.points[sym] == '-' {
			continue
		}
		word := slices.Clone(s.best)
		if at := random.IntN(len(word) + 1); len(word) < longest && random.IntN(2) == 0 {
			word = slices.Insert(word, at, sym)
		} else {
			word[at%len(word)] = sym
		}
		if s.goal.holds(word) && !s.engine.memory.exhausted() && s.fits(word) {
			s.best = word
		}
	}
}
