package testlabel

import (
	"context"
	"fmt"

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
	// breaks is met if this rule makes the label invalid, and no other of the
	// table does, unless this one cannot be broken alone.
	breaks goal
	// occurs is nil for a rule that judges the whole label and not each occurrence.
	occurs func(kept ...bool) witness.Pattern
	// fault holds if a member breaks a when or not-when, whatever else is wrong. It is nil for other rules.
	fault *witness.Pattern
	// partners are further code points that a description of the fault must name.
	partners ucd.Set
	// crowded says that no label was found that breaks the rule with fewer than three members.
	crowded bool
}

func (b *Builder) tableGroups(ctx context.Context) (groups []group) {
	relaxed := witness.Accepts(withoutEnforces(b.base))
	add := func(rule witness.Rule, alone goal) {
		f := focusOf(rule, b.usable)
		if f.empty() || ctx.Err() != nil {
			return
		}
		g := group{focus: f, rule: fmt.Sprintf("the rule %q", rule.Context.Rule.Name), keeps: witness.Matches(f.expr()), breaks: alone}
		if _, err := b.find(ctx, alone.and(witness.NonASCII)); err != nil {
			g.breaks = b.goal(witness.Only(b.usable), violates(rule)).waiving(everyBan)
			if alone.waived == nil { // A ban makes a label invalid by itself.
				g.breaks = g.breaks.and(witness.Not(witness.Accepts(b.base)))
			}
		}
		if rule.Action == nil {
			g.keeps, g.occurs, g.fault = rule.Keeps(), rule.Occurs, new(violates(rule))
		}
		groups = append(groups, g)
	}
	for _, rule := range witness.Rules(b.base) {
		// A text table's enforces may say the same as the rule.
		add(rule, b.goal(witness.Not(relaxed), rule.Lifted(lgr.EnforceIDNA2008)))
	}
	for _, own := range b.bans.all {
		add(own.rule, b.goal(relaxed, own.broken).waiving(func(x *ban) bool { return x == own }))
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
		if p.rules[0] == idna2008.RuleArabicIndicDigits || p.rules[0] == idna2008.RuleExtendedArabicIndicDigits {
			g.partners = arabicDigits.Union(extendedDigits)
		}
		for _, lax := range append([]goal{b.goal(witness.Accepts(withoutEnforces(b.base)))}, b.withoutWiderRules(p.rules[0], f.points)...) {
			g.breaks = lax.and(broken)
			if _, err := b.find(ctx, g.breaks.and(witness.NonASCII)); err == nil {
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
func (b *Builder) withoutWiderRules(own idna2008.Rule, points ucd.Set) (goals []goal) {
	if own < idna2008.RuleZWNJ || own > idna2008.RuleExtendedArabicIndicDigits {
		return nil
	}
	wider := func(rule witness.Rule) bool {
		f := focusOf(rule, b.usable)
		return f.touches(points) && len(f.points.Difference(points)) > 0
	}
	for _, rule := range witness.Rules(b.base) {
		if wider(rule) {
			goals = append(goals, b.goal(rule.Lifted(lgr.EnforceIDNA2008)))
		}
	}
	relaxed := b.goal(witness.Accepts(withoutEnforces(b.base)))
	for _, dropped := range b.bans.all {
		if wider(dropped.rule) {
			goals = append(goals, relaxed.waiving(func(x *ban) bool { return x == dropped }))
		}
	}
	return goals
}
