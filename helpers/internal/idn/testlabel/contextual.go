package testlabel

import (
	"context"
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A group is the code points that share a contextual rule.
type group struct {
	focus focus
	// rule names the rule in a sentence.
	rule string
	// keeps holds if a member stands where the rule allows it.
	keeps witness.Pattern
	// breaks holds if this rule makes the label invalid, and no other of the
	// table does, unless this one cannot be broken alone.
	breaks witness.Pattern
	// occurs is nil for a rule that judges the whole label and not each occurrence.
	occurs func(kept ...bool) witness.Pattern
}

// Contextual returns TL1, TL2 and TL3 for each group of code points with a contextual rule.
func (b *Builder) Contextual(ctx context.Context) []Label {
	var labels []Label
	for _, g := range slices.Concat(b.tableGroups(ctx), b.protocolGroups(ctx)) {
		if ctx.Err() != nil {
			break
		}
		labels = append(labels, b.labelsOf(ctx, g)...)
	}
	return labels
}

func (b *Builder) tableGroups(ctx context.Context) (groups []group) {
	for _, rule := range witness.Rules(b.table) {
		f := focusOf(rule, b.usable)
		if f.empty() {
			continue
		}
		g := group{focus: f, rule: fmt.Sprintf("the rule %q", rule.Context.Rule.Name), keeps: witness.Matches(f.expr())}
		// A text table's enforces may say the same as the rule.
		g.breaks = witness.And(witness.Not(witness.Accepts(b.table)), witness.Accepts(withoutEnforces(rule.Dropped())))
		if b.table.Enforces != 0 {
			g.breaks = witness.And(g.breaks, witness.Not(witness.Accepts(withoutEnforces(b.table))))
		}
		if _, err := shortest(ctx, b.search, g.breaks, witness.NonASCII); err != nil {
			g.breaks = witness.And(witness.Not(witness.Accepts(b.table)), witness.Only(b.usable), violates(rule))
		}
		if rule.Action == nil {
			g.keeps, g.occurs = rule.Keeps(), rule.Occurs
		}
		groups = append(groups, g)
	}
	return groups
}

// violates holds if a label breaks the rule, whatever else it breaks.
func violates(rule witness.Rule) witness.Pattern {
	switch {
	case rule.Action == nil:
		return rule.Occurs(false)
	case rule.Context.Negated:
		return witness.Not(witness.Matches(rule.Context.Rule.Body))
	}
	return witness.Matches(rule.Context.Rule.Body)
}

// A protocolRule is a contextual rule of IDNA2008, with the code points that it restricts.
type protocolRule struct {
	rules   []idna2008.Rule
	applies func(rune) bool
	// leading says that the rule forbids its code points only at the start.
	leading bool
}

func protocolRules() []protocolRule {
	all := []protocolRule{
		{[]idna2008.Rule{idna2008.RuleHyphenStart, idna2008.RuleHyphenEnd, idna2008.RuleHyphen34}, hyphen.Contains, false},
		{[]idna2008.Rule{idna2008.RuleLeadingMark}, ucd.IsMark, true},
		{[]idna2008.Rule{idna2008.RuleNFC}, ucd.ComposesWithPrevious, false},
		{[]idna2008.Rule{idna2008.RuleBidi1}, func(r rune) bool { return ucd.BidiClass(r) == "EN" || ucd.BidiClass(r) == "AN" }, true},
	}
	for rule := idna2008.RuleZWNJ; rule <= idna2008.RuleExtendedArabicIndicDigits; rule++ {
		all = append(all, protocolRule{[]idna2008.Rule{rule}, func(r rune) bool {
			own, ok := idna2008.ContextRule(r)
			return ok && own == rule
		}, false})
	}
	return all
}

// protocolGroups returns the rules of IDNA2008 that a text table enforces or
// a table lacks, and those of RFC 5892 that are only part of a rule of the table.
func (b *Builder) protocolGroups(ctx context.Context) (groups []group) {
	for _, p := range protocolRules() {
		f := focus{points: filter(b.usable, p.applies)}
		if f.empty() {
			continue
		}
		var met []witness.Pattern
		for _, rule := range p.rules {
			met = append(met, witness.Meets(rule))
		}
		g := group{focus: f, rule: p.rules[0].Source(), keeps: witness.Matches(f.expr())}
		broken := witness.And(witness.Not(witness.And(met...)), g.keeps)
		if p.leading {
			broken = witness.And(broken, witness.Matches(witness.Start, f.expr(), witness.Any))
			g.occurs = func(kept ...bool) witness.Pattern {
				if kept[0] {
					return witness.Not(witness.And()) // Only the first instance can break the rule.
				}
				return witness.Matches(f.expr(), witness.Anything, f.expr())
			}
		}
		for _, table := range append([]*lgr.Table{b.table}, b.withoutWiderRules(p.rules[0], f.points)...) {
			g.breaks = witness.And(witness.Accepts(withoutEnforces(table)), broken)
			if _, err := shortest(ctx, b.search, g.breaks, witness.NonASCII); err == nil {
				groups = append(groups, g)
				break
			}
		}
	}
	return groups
}

// withoutWiderRules returns, for a rule of RFC 5892, the table less each of its
// rules that restricts these code points together with others. A table may have
// one rule for both joiners, where a registry has two and may lack either.
func (b *Builder) withoutWiderRules(own idna2008.Rule, points ucd.Set) (tables []*lgr.Table) {
	if own < idna2008.RuleZWNJ || own > idna2008.RuleExtendedArabicIndicDigits {
		return nil
	}
	for _, rule := range witness.Rules(b.table) {
		if f := focusOf(rule, b.usable); f.touches(points) && len(f.points.Difference(points)) > 0 {
			tables = append(tables, rule.Dropped())
		}
	}
	return tables
}

func (b *Builder) labelsOf(ctx context.Context, g group) []Label {
	good := b.accepted(ctx, "TL1", fmt.Sprintf("%s where %s allows it", g.focus, g.rule), g.keeps)
	core, err := shortest(ctx, b.search, witness.Accepts(b.table), witness.Protocol(), g.keeps)
	if err != nil {
		// The rule only switches its code points off.
		return []Label{good, b.violation(ctx, g, "", witness.And())}
	}
	return slices.Concat([]Label{good}, b.violations(ctx, g, core), b.twoInstances(ctx, g, core))
}

func (b *Builder) violation(ctx context.Context, g group, place string, shape witness.Pattern) Label {
	purpose := fmt.Sprintf("%s%s where %s forbids it", g.focus, place, g.rule)
	return b.refused(ctx, "TL2", purpose, b.search, witness.And(g.breaks, shape))
}

// violations returns a TL2 for each way to spoil one side of a good context
// and keep the other, since a registry may have only half of a rule.
func (b *Builder) violations(ctx context.Context, g group, core []rune) (labels []Label) {
	member := g.focus.expr()
	once := witness.Not(witness.Matches(member, witness.Anything, member))
	before, after := g.focus.around(core)
	type shape struct {
		place string
		parts []witness.Expr
	}
	shapes := []shape{
		{" at the start,", []witness.Expr{witness.Start, member, witness.Text(after...)}},
		{" at the end,", []witness.Expr{witness.Text(before...), member, witness.End}},
		{" after a code point", []witness.Expr{witness.Any, member, textOrAny(after)}},
	}
	if len(before)+len(after) > 0 {
		shapes = append(shapes, shape{" before a code point", []witness.Expr{textOrAny(before), member, witness.Any}})
	}
	for _, s := range shapes {
		if label := b.violation(ctx, g, s.place, witness.And(once, witness.Matches(s.parts...))); label.Text != "" {
			labels = append(labels, label)
		}
	}
	if label := b.violation(ctx, g, " twice in a row,", witness.And(atMostTwice(member), witness.Matches(witness.Any, member, member, witness.Any))); label.Text != "" {
		labels = append(labels, label)
	}
	if labels == nil {
		labels = append(labels, b.violation(ctx, g, "", witness.And()))
	}
	return labels
}

func atMostTwice(member witness.Expr) witness.Pattern {
	return witness.Not(witness.Matches(member, witness.Anything, member, witness.Anything, member))
}

func textOrAny(points []rune) witness.Expr {
	if len(points) == 0 {
		return witness.Any
	}
	return witness.Text(points...)
}

// twoInstances returns TL3 in both orders, since a registry may look only at
// the first instance or only at the last.
func (b *Builder) twoInstances(ctx context.Context, g group, core []rune) []Label {
	member := g.focus.expr()
	goodFirst := witness.Matches(witness.Start, witness.Text(core...), witness.Anything, member)
	goodLast := witness.Matches(member, witness.Anything, witness.Text(core...), witness.End)
	if g.occurs != nil {
		goodFirst, goodLast = g.occurs(true, false), g.occurs(false, true)
	}
	build := func(first, second string, order witness.Pattern) Label {
		purpose := fmt.Sprintf("%s first where %s %s it, and then where it %s it", g.focus, g.rule, first, second)
		return b.refused(ctx, "TL3", purpose, b.search, witness.And(g.breaks, order, atMostTwice(member)), witness.And(g.breaks, order))
	}
	return []Label{build("allows", "forbids", goodFirst), build("forbids", "allows", goodLast)}
}
