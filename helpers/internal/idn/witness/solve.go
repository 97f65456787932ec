package witness

import (
	"context"
	"slices"
)

const (
	// MaxSteps is the number of steps that one search may take while it is
	// exhaustive. It then takes at most as many again on a sample of its
	// states, which can still find a long label but proves nothing. A step is
	// a transition of a small product; that of a large one counts as several.
	MaxSteps = 1_000_000
	// beamWidth is the size of that sample, at each length.
	beamWidth = 128
	// wordsPerStep is the size of the situations that one step pays for.
	wordsPerStep = 8
)

// A solver searches for the shortest word that satisfies one formula.
type solver struct {
	ctx      context.Context
	engine   *engine
	goal     *formula
	fills    [][]rune // what the gap stands for; none if the label has no gap
	budget   int
	steps    int
	best     []symbol
	longest  int // only words up to this length are still of interest
	complete int // no word up to this length has been overlooked
}

// A product is the literals that the search has had to take into account.
type product struct {
	literals []*formula
	classes  *partition
	// own holds, by class and literal, the class of that literal's automaton.
	own []int32
}

// with returns the product with one more literal.
func (p product) with(literal *formula, a *alphabet) product {
	q := product{literals: append(slices.Clip(p.literals), literal), classes: literal.classes(a, p.classes)}
	q.own = make([]int32, 0, len(q.classes.first)*len(q.literals))
	for _, sym := range q.classes.first {
		q.own = append(append(q.own, p.row(p.classes.classOf(sym))...), literal.automaton.classes.classOf(sym))
	}
	return q
}

func (p product) row(class int32) []int32 {
	return p.own[int(class)*len(p.literals):][:len(p.literals)]
}

func (s *solver) run() {
	s.longest, s.complete = s.engine.longestWord(), s.engine.longestWord()
	s.goal = s.goal.simplified()
	s.solve(s.goal, product{classes: s.engine.alphabet.whole}, nil)
}

// solve takes a simplified goal. It finds the shortest word of p and, while that fails a part of the goal,
// adds that part to p and looks again. The word is p's shortest, if known.
func (s *solver) solve(goal *formula, p product, word []symbol) {
	demands := goal.conjuncts()
	if s.steps += len(demands); goal.is(false) {
		return
	}
	if word == nil {
		word = s.shortest(p)
	}
	for word != nil && len(word) <= s.longest && !s.stopped(len(word)-1) {
		unmet := firstUnmet(demands, word)
		switch {
		case unmet < 0:
			s.offer(goal, p, word)
			return
		case demands[unmet].automaton == nil:
			others := allOf(slices.Delete(slices.Clone(demands), unmet, unmet+1)...)
			for _, choice := range demands[unmet].parts {
				if !s.stopped(len(word) - 1) {
					s.solve(allOf(choice, others).simplified(), p, word)
				}
			}
			return
		}
		p = p.with(demands[unmet], s.engine.alphabet)
		s.steps += len(demands) + len(p.classes.runs)/wordsPerCell
		word = s.shortest(p)
	}
}

// firstUnmet returns the index of a demand that the word fails, or -1. It
// prefers a literal, which does not split the search into cases.
func firstUnmet(demands []*formula, word []symbol) int {
	if i := slices.IndexFunc(demands, func(d *formula) bool { return d.automaton != nil && !d.holds(word) }); i >= 0 {
		return i
	}
	return slices.IndexFunc(demands, func(d *formula) bool { return d.automaton == nil && !d.holds(word) })
}

// stopped reports whether the search must end, and if so records how far it was complete.
func (s *solver) stopped(complete int) bool {
	if s.steps <= 2*s.budget && !s.engine.memory.exhausted() && s.ctx.Err() == nil {
		return false
	}
	s.complete = min(s.complete, complete)
	return true
}

// shortest searches the product breadth first, and returns its first word or nil.
func (s *solver) shortest(p product) []symbol {
	gapless, cost := len(s.fills) == 0, len(p.classes.first)*p.weight()
	if gapless {
		cost -= p.weight()
	}
	seen := vectors{width: len(p.literals)}
	next := make([]state, len(p.literals))
	seen.add(next)
	paths := trail{{}}
	level := []int32{0}
	for length := 0; length < s.longest && len(level) > 0; length++ {
		var deeper []int32
		for _, from := range s.affordable(level, cost, length) {
			for class, sym := range p.classes.first {
				if gapless && sym == gapSymbol {
					continue
				}
				alive, final := p.step(seen.at(from), p.row(int32(class)), next)
				if final && !s.engine.memory.exhausted() {
					return append(paths.word(from), sym)
				}
				if !alive {
					continue
				}
				if to, isNew := seen.add(next); isNew {
					paths, deeper = append(paths, arrival{from, sym}), append(deeper, to)
				}
			}
			if s.steps += cost; s.stopped(length) {
				return nil
			}
		}
		level = deeper
	}
	return nil
}

// affordable returns the states of a level or, past the budget, an even sample of them.
func (s *solver) affordable(level []int32, cost, length int) []int32 {
	if len(level) <= beamWidth || s.steps+len(level)*cost <= s.budget {
		return level
	}
	s.complete = min(s.complete, length)
	s.steps = max(s.steps, s.budget)
	sample := make([]int32, beamWidth)
	for i := range sample {
		sample[i] = level[i*(len(level)-1)/(beamWidth-1)]
	}
	return sample
}

// weight returns the number of steps that one transition counts as.
func (p product) weight() int {
	words := 0
	for _, literal := range p.literals {
		words += len(literal.automaton.start)
	}
	return 1 + words/wordsPerStep
}

// step reads a symbol, given as its class for each literal, and reports whether the literals can still all hold and whether they do.
func (p product) step(from []state, classes []int32, to []state) (alive, final bool) {
	final = true
	for i, literal := range p.literals {
		to[i] = literal.automaton.stepClass(from[i], classes[i])
		if to[i] == rejected && !literal.negated || to[i] == accepted && literal.negated {
			return false, false
		}
		final = final && literal.automaton.final[to[i]] != literal.negated
	}
	return true, final
}

// A trail records how each state of a product was first reached.
type trail []arrival

type arrival struct {
	from int32
	by   symbol
}

func (t trail) word(to int32) []symbol {
	var word []symbol
	for ; to != 0; to = t[to].from {
		word = append(word, t[to].by)
	}
	slices.Reverse(word)
	return word
}
