package testlabel

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// maxBans is the number of bans that join one search for a label that tests one rule.
const maxBans = 16

var (
	errNone     = errors.New("the table allows no such label")
	errManyBans = fmt.Errorf("the search gave up after %d other actions of the table had stood in its way", maxBans)
)

// A goal describes a kind of label. Beside having its patterns, the label breaks
// no ban that is not waived.
type goal struct {
	search  *witness.Search
	pattern witness.Pattern
	// core holds for the label before it is padded, and need not hold after.
	core witness.Pattern
	// waived is nil if no ban is.
	waived func(*ban) bool
	// patient lets any number of bans join the search. It is for the few labels that all others rest on.
	patient bool
	// fills are what the label's gap stands for, if it has one.
	fills [][]rune
	// found is a shortest label of the goal, if a search has given one.
	found []rune
}

func (b *Builder) goal(patterns ...witness.Pattern) goal {
	return goal{search: b.search, pattern: witness.And(patterns...), core: witness.And()}
}

// validGoal is for a valid IDN with no other aim.
func (b *Builder) validGoal() goal {
	g := b.goal(b.valid, b.unblocked)
	g.patient = true
	return g
}

func (g goal) and(patterns ...witness.Pattern) goal {
	g.pattern, g.found = witness.And(append([]witness.Pattern{g.pattern}, patterns...)...), nil
	return g
}

func (g goal) withCore(patterns ...witness.Pattern) goal {
	g.core, g.found = witness.And(append([]witness.Pattern{g.core}, patterns...)...), nil
	return g
}

func (g goal) waiving(waived func(*ban) bool) goal {
	g.waived, g.found = waived, nil
	return g
}

func everyBan(*ban) bool { return true }

// find returns a shortest label of a goal, or why there is none. A ban joins
// the search only once a label has broken it.
func (b *Builder) find(ctx context.Context, g goal) ([]rune, error) {
	if g.found != nil {
		return g.found, nil
	}
	patterns := []witness.Pattern{g.pattern, g.core}
	for {
		label, err := shortest(ctx, g.search, patterns...)
		if err != nil {
			return nil, err
		}
		before := len(patterns)
		for _, fill := range g.fills {
			if broken := b.bans.firstBroken(witness.Fill(label, fill), g.waived); broken != nil {
				patterns = append(patterns, witness.Filled(fill, witness.Not(broken.broken)))
			}
		}
		if g.fills == nil {
			if broken := b.bans.firstBroken(label, g.waived); broken != nil {
				patterns = append(patterns, witness.Not(broken.broken))
			}
		}
		if len(patterns) == before {
			return label, nil
		}
		if !g.patient && len(patterns) > 2+maxBans {
			return nil, errManyBans
		}
	}
}

// meets reports whether a padded label is still one of a goal's.
func (b *Builder) meets(ctx context.Context, g goal, label []rune) bool {
	return idna2008.CheckLength(label) == nil && b.bans.firstBroken(label, g.waived) == nil && g.search.Has(ctx, label, g.pattern)
}

// shortest returns a shortest label with the patterns, or why there is none.
func shortest(ctx context.Context, search *witness.Search, patterns ...witness.Pattern) ([]rune, error) {
	switch result, err := search.Find(ctx, patterns...); {
	case err != nil:
		return nil, err
	case result.Bounded:
		return nil, fmt.Errorf("the search found none of up to %d code points, and gave up on longer ones", result.Depth)
	case !result.Found():
		return nil, errNone
	default:
		return result.Label, nil
	}
}

// isolate narrows a goal to labels that break a minimal set of IDNA2008's rules.
func (b *Builder) isolate(ctx context.Context, g goal) (goal, error) {
	example, err := b.find(ctx, g)
	if err != nil {
		return g, err
	}
	broken := brokenRules(example)
	narrow := func(fewer []idna2008.Rule) {
		if label, err := b.find(ctx, g.and(b.protocol(fewer))); err == nil {
			example, broken = label, fewer
		}
	}
	if len(broken) > 0 {
		narrow(nil)
	}
	for _, rule := range slices.Backward(broken) {
		if fewer := slices.DeleteFunc(slices.Clone(broken), func(r idna2008.Rule) bool { return r == rule }); len(fewer) > 0 {
			narrow(fewer)
		}
	}
	g = g.and(b.protocol(broken))
	g.found = example
	return g, nil
}

// protocol holds if a label meets IDNA2008 but for some rules.
func (b *Builder) protocol(except []idna2008.Rule) witness.Pattern {
	key := fmt.Sprintf("%d", except)
	if _, known := b.protocols[key]; !known {
		b.protocols[key] = witness.Protocol(except...)
	}
	return b.protocols[key]
}

func brokenRules(label []rune) (rules []idna2008.Rule) {
	for _, violation := range idna2008.Check(label, ucd.Latest) {
		rules = append(rules, violation.Rule)
	}
	return rules
}

// loosened returns goals for a label that keeps the rules of the table, or those
// that do not concern the points, or none: the strictest comes first. The table
// is the builder's base, or a wider one.
func (b *Builder) loosened(table *lgr.Table, points ucd.Set, shape witness.Pattern) []goal {
	allowed := b.usable.Union(points)
	concerned := func(r witness.Rule) bool { return focusOf(r, allowed).touches(points) }
	relaxed := withoutEnforces(table)
	freed := relaxed
	for {
		rules := witness.Rules(freed)
		i := slices.IndexFunc(rules, concerned)
		if i < 0 {
			break
		}
		freed = rules[i].Dropped()
	}
	g := b.goal(shape, witness.Only(allowed))
	if table != b.base {
		g.search = witness.New(table)
	}
	return []goal{
		g.and(witness.Accepts(relaxed)),
		g.and(witness.Accepts(freed)).waiving(func(x *ban) bool { return concerned(x.rule) }),
		g.waiving(everyBan),
	}
}

func withoutEnforces(table *lgr.Table) *lgr.Table {
	if table.Enforces == 0 {
		return table
	}
	return witness.Relax(table, lgr.EnforceIDNA2008)
}
