package witness

import (
	"context"
	"slices"
	"sync"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

const (
	// maxFalsePairs is the number of pairs that the evaluator may turn down in one search.
	maxFalsePairs = 16
	// MaxSurveyRounds is the number of kinds of mapping after which [Pairs.Survey] ends.
	MaxSurveyRounds = 100
)

// A Pair is a label and a variant label of it.
type Pair struct{ Label, Variant []rune }

// Mapping returns the pair without what its labels both begin or end with.
func (p Pair) Mapping() Pair {
	head, tail := commonEnds(p.Label, p.Variant)
	return Pair{p.Label[head : len(p.Label)-tail], p.Variant[head : len(p.Variant)-tail]}
}

func (p Pair) fits() bool {
	return idna2008.CheckLength(p.Label) == nil && idna2008.CheckLength(p.Variant) == nil
}

// Pairs looks among the labels of one table and their variant labels, without
// listing any label's variants. Its patterns are made of [Relates],
// [RelatesBack], [RelatesAs], [Original] and [Variant], with And, Or and Not.
// It is safe for concurrent use.
//
// The automata see that another table relates a pair only if it lines up the
// two labels as this table does. So a search for pairs that another table does
// not relate overlooks none, but may meet some that the evaluator turns down.
// It then proves nothing, and says that it was cut short.
type Pairs struct {
	table   *lgr.Table
	related Pattern
	budget  int

	mu     sync.Mutex
	engine *engine
}

// NewPairs returns a search among the table's variants. It does no work yet.
func NewPairs(table *lgr.Table) *Pairs {
	return &Pairs{table: table, related: Relates(table), budget: MaxSteps}
}

// A PairResult is pairs, a proof that there is none, or neither.
type PairResult struct {
	// Pairs begin with one whose label is shortest.
	Pairs []Pair
	// Bounded is set if none was found and the search was cut short. It has
	// then shown only that no pair's label has Depth code points or fewer.
	Bounded bool
	Depth   int
	// More is set if a survey ended before it had been through all mappings.
	More bool
	// Work is as in a [Result].
	Work int
}

// Found reports whether there is a pair.
func (r PairResult) Found() bool { return r.Pairs != nil }

// Find returns a pair that the table relates, that has all the patterns, and
// whose labels each fit in an A-label.
func (p *Pairs) Find(ctx context.Context, all ...Pattern) (PairResult, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	tiles, result := p.find(ctx, And(p.related, And(all...)))
	if tiles != nil {
		result.Pairs = []Pair{p.engine.pairs.tiling.pair(tiles)}
	}
	return result, ctx.Err()
}

// Survey is like [Pairs.Find], but goes on until it has a pair for each mapping
// that shows the patterns without the help of an earlier one.
func (p *Pairs) Survey(ctx context.Context, all ...Pattern) (PairResult, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	goal := And(p.related, And(all...))
	tiles, result := p.find(ctx, goal)
	if tiles == nil {
		return result, ctx.Err()
	}
	e := p.freshEngine(ctx)
	g := e.pairs.tiling
	classes := e.compile(goal).classes(g.alphabet, g.alphabet.split([]ucd.Set{g.changing}))
	members := g.alphabet.members(classes)
	var done ucd.Set
	for round := 1; tiles != nil; round++ {
		at := slices.IndexFunc(tiles, g.changing.Contains)
		alike := members[classes.classOf(tiles[at]+1)]
		result.Pairs = append(result.Pairs, g.pair(tiles))
		result.Pairs = append(result.Pairs, p.siblings(ctx, goal, tiles, at, alike)...)
		if round == MaxSurveyRounds || result.Work > p.budget {
			result.More = true
			break
		}
		done = done.Union(ucd.SetOf(alike...))
		var next PairResult
		tiles, next = p.find(ctx, And(Not(Holds(done)), goal))
		result.Work, result.More = result.Work+next.Work, next.Bounded
	}
	return result, ctx.Err()
}

// siblings returns the pairs that have the goal with another of the tiles in one place.
func (p *Pairs) siblings(ctx context.Context, goal Pattern, tiles []rune, at int, others []rune) (pairs []Pair) {
	e, changed := p.freshEngine(ctx), slices.Clone(tiles)
	for _, changed[at] = range others {
		if pair := e.pairs.tiling.pair(changed); changed[at] != tiles[at] && pair.fits() && goal.confirm(e, changed) {
			pairs = append(pairs, pair)
		}
	}
	return pairs
}

// find returns the numbers of a pair's tiles, or nil and what that proves.
func (p *Pairs) find(ctx context.Context, goal Pattern) (tiles []rune, result PairResult) {
	var refuted []Expr
	complete := p.freshEngine(ctx).longestWord()
	for len(refuted) < maxFalsePairs && result.Work <= 2*p.budget {
		e := p.freshEngine(ctx)
		before := e.memory.cells
		wanted := And(Holds(e.pairs.tiling.changing), goal, Not(Matches(Start, Choice(refuted...), End)))
		solver := &solver{ctx: ctx, engine: e, goal: wanted.compile(e), budget: p.budget}
		if !e.memory.exhausted() {
			solver.run()
		}
		result.Work += solver.steps + e.memory.cells - before
		if complete = min(complete, solver.complete); solver.best == nil {
			break
		}
		if tiles = e.alphabet.label(solver.best); goal.confirm(p.freshEngine(ctx), tiles) {
			return tiles, result
		}
		refuted, complete = append(refuted, Text(tiles...)), min(complete, len(tiles)-1)
	}
	result.Bounded, result.Depth = complete < p.engine.longestWord(), complete
	if p.engine.pairs.tiling.inserts {
		result.Depth = max(complete-1, 0) / 2
	}
	return nil, result
}

// freshEngine is as for a [Search].
func (p *Pairs) freshEngine(ctx context.Context) *engine {
	switch {
	case p.engine == nil:
		p.engine = newPairEngine(newTiling(p.table))
	case p.engine.memory.cells > MaxCells/2:
		p.engine = newPairEngine(p.engine.pairs.tiling)
	}
	p.engine.memory.interrupt = ctx.Err
	return p.engine
}
