package witness

import (
	"context"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// MaxUsableWork is the [Result.Work] after which [Search.Usable] starts no further search.
const MaxUsableWork = 4 * MaxSteps

// usage is the code points that count as usable, and those of them that no label was found for.
type usage struct{ usable, assumed ucd.Set }

// Usable returns the code points that some label accepted by the table holds.
// One for which the search is cut short counts as usable; see [Search.Assumed].
func (s *Search) Usable(ctx context.Context) (ucd.Set, error) {
	u, err := s.knownUsage(ctx)
	return u.usable, err
}

// Assumed returns the code points that count as usable only because their search was cut short.
func (s *Search) Assumed(ctx context.Context) (ucd.Set, error) {
	u, err := s.knownUsage(ctx)
	return u.assumed, err
}

func (s *Search) knownUsage(ctx context.Context) (usage, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.usage == nil {
		u, err := s.findUsage(ctx)
		if err != nil {
			return usage{}, err
		}
		s.usage = &u
	}
	return *s.usage, nil
}

// findUsage looks for one label for each class of code points that the table treats alike.
func (s *Search) findUsage(ctx context.Context) (usage, error) {
	e, valid := s.freshEngine(ctx), Accepts(s.table)
	a, accepts := e.alphabet, e.compile(valid)
	if e.memory.exhausted() {
		return usage{a.repertoire, a.repertoire}, ctx.Err()
	}
	classes := accepts.classes(a, a.whole)
	members := a.members(classes)
	found, absent := make([]bool, len(members)), make([]bool, len(members))
	absent[classes.classOf(gapSymbol)] = true
	budget, work := s.budget, 0
	for class, points := range members {
		if absent[class] || found[class] {
			continue
		}
		if found[class] = s.table.Accepts(points[:1]); found[class] || work > MaxUsableWork {
			continue
		}
		result, err := s.find(ctx, nil, budget, And(Holds(ucd.SetOf(points...)), valid))
		if err != nil {
			return usage{}, err
		}
		word, _ := a.spell(result.Label)
		for _, sym := range word {
			found[classes.classOf(sym)] = true
		}
		absent[class] = !result.Found() && !result.Bounded
		if work += result.Work; result.Bounded {
			budget /= 4 // so that a few hard classes leave something for the others
		}
	}
	var usable, assumed []rune
	for class, points := range members {
		if !absent[class] {
			usable = append(usable, points...)
		}
		if !absent[class] && !found[class] {
			assumed = append(assumed, points...)
		}
	}
	return usage{ucd.SetOf(usable...), ucd.SetOf(assumed...)}, nil
}
