package sweep

import (
	"context"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
)

// maxBranches is the number of branches of a table's rules that are looked at.
const maxBranches = 200

// A branch is one of the alternatives of a choice in a rule.
type branch struct {
	choice *lgr.Node
	index  int
}

// branchCases returns, for each branch of a rule, a label whose validity hangs
// on it: a registry may have the hyphen's rule, but not for the third and
// fourth places. It counts the branches that it leaves out.
func (b *builder) branchCases(ctx context.Context) (pieces []*piece, refusals []refusal, skipped int) {
	looked := 0
	for _, g := range b.grounds {
		for _, cut := range branchesOf(g.Context.Rule) {
			if looked++; looked > maxBranches {
				skipped++
				continue
			}
			other := b.pruned(g, cut)
			if forbids := g.Context.Negated == (g.Action == nil); !forbids {
				if p := b.needing(ctx, g, other); p != nil {
					pieces = append(pieces, p)
				}
			} else if r, ok := b.escaping(ctx, g, other); ok {
				refusals = append(refusals, r)
			}
		}
	}
	return pieces, refusals, skipped
}

// needing returns a valid label that a stricter table refuses, or nil.
func (b *builder) needing(ctx context.Context, g *ground, stricter *lgr.Table) *piece {
	label := b.find(ctx, b.valid, witness.Not(witness.Accepts(stricter)))
	if !b.registrable(label) {
		return nil
	}
	e := b.table.Segments(label)[0]
	if blamed := stricter.Evaluate(label).Entry; blamed != nil {
		e = b.table.Lookup(blamed.Points...)
	}
	return &piece{
		draft: draft{label: label}, entries: []*lgr.Entry{e}, branchOf: g.Context.Rule,
		shown: func(d draft) bool { return !stricter.Accepts(d.label) },
	}
}

// escaping returns a label that breaks a ground, and that a more lenient table accepts.
func (b *builder) escaping(ctx context.Context, g *ground, lenient *lgr.Table) (refusal, bool) {
	r, verdict, ok := b.broken(b.findBreach(ctx, witness.And(g.Breaks(), witness.Accepts(lenient))))
	if r.about, r.lenient = r.label, lenient; verdict.Entry != nil {
		r.about = verdict.Entry.Points
	}
	return r, ok
}

// branchesOf returns the branches of a rule, which may be nil, and of those that it refers to.
func branchesOf(rule *lgr.Rule) (branches []branch) {
	walk(rule, map[*lgr.Node]bool{}, func(n *lgr.Node) {
		if n.Op == lgr.OpChoice && len(n.Subs) > 1 {
			for i := range n.Subs {
				branches = append(branches, branch{n, i})
			}
		}
	})
	return branches
}

// pruned returns the table with one branch cut from the rule of a ground.
func (b *builder) pruned(g *ground, cut branch) *lgr.Table {
	rule := cut.from(g.Context.Rule, map[*lgr.Rule]*lgr.Rule{})
	def := b.table.Definition
	def.Entries, def.Actions = slices.Clone(def.Entries), slices.Clone(def.Actions)
	for i := range def.Entries {
		if c := &def.Entries[i].Context; g.Action == nil && *c == g.Context {
			c.Rule = rule
		}
	}
	for i := range def.Actions {
		if &b.table.Actions[i] == g.Action {
			def.Actions[i].Match.Rule = rule
		}
	}
	return lgr.New(def)
}

// from returns a copy of a rule without the branch. Each rule that it refers to is copied once.
func (cut branch) from(rule *lgr.Rule, copies map[*lgr.Rule]*lgr.Rule) *lgr.Rule {
	if rule == nil || copies[rule] != nil {
		return copies[rule]
	}
	var prune func(*lgr.Node) *lgr.Node
	prune = func(n *lgr.Node) *lgr.Node {
		kept := *n
		kept.Rule, kept.Subs = cut.from(n.Rule, copies), nil
		for i, sub := range n.Subs {
			if (branch{n, i}) != cut {
				kept.Subs = append(kept.Subs, prune(sub))
			}
		}
		return &kept
	}
	kept := *rule
	kept.Body, copies[rule] = prune(rule.Body), &kept
	return &kept
}
