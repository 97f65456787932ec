package sweep

import (
	"context"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

// A ground is a rule by which a table refuses labels of its own code points:
// a context, an action, or a rule of IDNA2008 that a text table enforces.
type ground struct {
	witness.Rule
	enforced idna2008.Rule
	without  *lgr.Table
}

func groundsOf(t *lgr.Table) (grounds []*ground) {
	for _, rule := range witness.Rules(t) {
		grounds = append(grounds, &ground{Rule: rule, without: rule.Dropped()})
	}
	if t.Enforces != 0 {
		relaxed := witness.Relax(t, lgr.EnforceIDNA2008)
		for _, rule := range witness.ProtocolRules() {
			grounds = append(grounds, &ground{enforced: rule, without: relaxed})
		}
	}
	return grounds
}

// broken returns a label as a refusal, if it breaks one ground and no other.
func (b *builder) broken(label []rune) (refusal, lgr.Result, bool) {
	verdict := b.table.Evaluate(label)
	i := slices.IndexFunc(b.grounds, func(g *ground) bool {
		switch verdict.Cause {
		case lgr.ContextFailed:
			return g.Entries != nil && g.Context == verdict.Entry.Context
		case lgr.ByAction:
			return g.Action == verdict.Action
		}
		return verdict.Cause == lgr.EnforcedRule && g.enforced == verdict.Broken
	})
	if i < 0 || !admits(b.grounds[i].without, label) || !b.refusable(label) {
		return refusal{}, verdict, false
	}
	return refusal{draft: draft{label: label}, ground: b.grounds[i], lenient: b.grounds[i].without}, verdict, true
}

// Rules tries each code point and sequence that has a context in a place where
// that forbids it, and a label against each rule on whole labels.
func (s *Sweep) Rules(ctx context.Context) []finding.Finding {
	if s.halt == derailed {
		return nil
	}
	var refusals []refusal
	for _, g := range s.grounds {
		if g.Entries != nil {
			refusals = append(refusals, s.outOfContext(ctx, g)...)
		} else if r, ok := s.against(ctx, g); ok {
			refusals = append(refusals, r)
		}
	}
	s.refuse(ctx, topicRules, len(refusals), slices.Values(refusals))
	return s.finish()
}

// findBreach returns a label with a pattern, which meets IDNA2008 if any does.
// Only such a label shows that the registry has the table's own rule.
func (b *builder) findBreach(ctx context.Context, pattern witness.Pattern) []rune {
	if label := b.find(ctx, pattern, b.sendable, witness.Protocol()); label != nil {
		return label
	}
	return b.find(ctx, pattern, b.sendable)
}

// against returns a label that breaks an action, or an enforced rule.
func (b *builder) against(ctx context.Context, g *ground) (refusal, bool) {
	pattern := witness.And(witness.Not(witness.Accepts(b.table)), witness.Accepts(g.without))
	if g.Action == nil {
		pattern = witness.And(pattern, witness.Protocol(g.enforced))
	}
	r, _, ok := b.broken(b.findBreach(ctx, pattern))
	r.about = r.label
	return r, ok
}

// outOfContext returns a label for each entry with a context, in which that alone fails.
func (b *builder) outOfContext(ctx context.Context, g *ground) (refusals []refusal) {
	frames := b.plainFrames()
	searches := map[*class]int{}
	for _, e := range g.Entries {
		if slices.ContainsFunc(e.Points, b.avoided.Contains) || b.classOf[e] == nil {
			continue
		}
		r, clean := b.misplaced(e, g, frames)
		if c := b.classOf[e]; !clean && searches[c] < maxMisses {
			searches[c]++
			if label := b.findBreach(ctx, g.For(e).Breaks()); label != nil {
				for at := range len(label) - len(e.Points) + 1 {
					if slices.Equal(label[at:at+len(e.Points)], e.Points) {
						frames = append(frames, frameAt(label, at, len(e.Points)))
					}
				}
				if r, clean = b.misplaced(e, g, frames); clean {
					searches[c]--
				}
			}
		}
		if r.label != nil {
			refusals = append(refusals, r)
		}
	}
	return refusals
}

// misplaced puts an entry in the first frame in which its context alone fails,
// and reports whether that label meets IDNA2008. One that does comes first.
func (b *builder) misplaced(e *lgr.Entry, g *ground, frames []frame) (first refusal, clean bool) {
	for _, f := range frames {
		label, at := f.around(e.Points...), len(f.left)
		// Where the context of a sequence fails, the fault is in one of its parts.
		verdict := b.table.Evaluate(label)
		here := verdict.Cause != lgr.ByAction && at <= verdict.Position && verdict.Position < at+len(e.Points)
		if !here || b.table.Holds(e.Context, label, at, at+len(e.Points)) || !admits(g.without, label) || !b.refusable(label) {
			continue
		}
		r := refusal{draft: draft{label: label}, about: e.Points, ground: g, lenient: g.without}
		if isIDN(label) {
			return r, true
		}
		if first.label == nil {
			first = r
		}
	}
	return first, false
}
