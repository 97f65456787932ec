package witness

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

// A Search looks for labels over the repertoire of one table. It keeps the
// automata that it builds, and is safe for concurrent use.
type Search struct {
	table  *lgr.Table
	budget int

	mu     sync.Mutex
	engine *engine
	usage  *usage // nil until it is known
}

// New returns a search over the table's repertoire. It does no work yet.
func New(table *lgr.Table) *Search { return &Search{table: table, budget: MaxSteps} }

// Release lets go of the automata, unless they are in use. Later searches
// build them again; which code points are usable stays known.
func (s *Search) Release() {
	if s.mu.TryLock() {
		defer s.mu.Unlock()
		s.engine = nil
	}
}

// A Result is a label, a proof that there is none, or neither.
type Result struct {
	Label []rune // nil if none was found
	// Bounded is set if no label was found and the search was cut short. It
	// has then shown only that none has Depth code points or fewer.
	Bounded bool
	Depth   int
	// Work is the steps taken and the cells built, by which a caller can
	// bound a run of searches.
	Work int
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
	e := s.freshEngine(ctx)
	before := e.memory.cells
	goal := allOf(e.gaps(len(p.fills) > 0), p.compile(e))
	solver := &solver{ctx: ctx, engine: e, goal: goal, fills: p.fills, budget: budget}
	if !e.memory.exhausted() {
		solver.run()
	}
	if solver.best != nil && random != nil {
		solver.scramble(random)
	}
	work := solver.steps + e.memory.cells - before
	label := e.alphabet.label(solver.best)
	confirmed := solver.best != nil && p.confirm(s.freshEngine(ctx), label)
	switch {
	case ctx.Err() != nil:
		return Result{}, ctx.Err()
	case solver.best == nil:
		return Result{Bounded: solver.complete < idna2008.MaxLabelLength, Depth: solver.complete, Work: work}, nil
	case !confirmed:
		return Result{}, fmt.Errorf("the label search proposed %s, which the label evaluator does not confirm; please report this table as a bug", lgr.Notation(label))
	}
	return Result{Label: label, Work: work}, nil
}

// freshEngine returns an engine with at least half of its memory free, which heeds ctx.
func (s *Search) freshEngine(ctx context.Context) *engine {
	switch {
	case s.engine == nil:
		s.engine = newEngine(newAlphabet(s.table.Repertoire()))
	case s.engine.memory.cells > MaxCells/2:
		s.engine = newEngine(s.engine.alphabet)
	}
	s.engine.memory.interrupt = ctx.Err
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

const (
	// sampleGrowth is the most code points by which Sample lengthens a label.
	sampleGrowth = 10
	// sampleEdits is the number of edits that it makes, of at most sampleTries that it tries.
	sampleEdits = 24
	sampleTries = 200
)

// scramble makes random insertions and replacements in the best word, and
// keeps those after which it still satisfies the goal and fits.
func (s *solver) scramble(random *rand.Rand) {
	a := s.engine.alphabet
	longest := len(s.best) + sampleGrowth
	for tries, edits := 0, 0; tries < sampleTries && edits < sampleEdits; tries++ {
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
			edits++
		}
	}
}
