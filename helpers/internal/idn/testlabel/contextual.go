package testlabel

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
)

// maxPartners is the number of other kinds that a kind of code point is tried together with.
const maxPartners = 6

// Contextual returns TL1, TL2 and TL3 for each group of code points with a
// contextual rule, and for each kind of code point in it.
func (b *Builder) Contextual(ctx context.Context) []Label {
	var labels []Label
	for _, g := range slices.Concat(b.tableGroups(ctx), b.protocolGroups(ctx)) {
		if ctx.Err() != nil {
			break
		}
		labels = append(labels, distinct(b.labelsOf(ctx, g))...)
	}
	return labels
}

// distinct drops the labels that repeat an earlier one, and the missing ones whose aim another serves.
func distinct(labels []Label) []Label {
	served, seen := map[string]bool{}, map[string]bool{}
	for _, label := range labels {
		served[label.aim] = served[label.aim] || label.Text != ""
	}
	return slices.DeleteFunc(labels, func(label Label) bool {
		key := label.Name + label.frame
		if label.Text == "" {
			key = label.aim
		}
		repeats := seen[key]
		seen[key] = true
		return repeats || label.Text == "" && served[label.aim]
	})
}

func built(labels []Label) bool {
	return slices.ContainsFunc(labels, func(label Label) bool { return label.Text != "" })
}

func (b *Builder) labelsOf(ctx context.Context, g group) []Label {
	kinds := []focus{g.focus}
	if len(b.usable.Difference(g.focus.points)) > 0 { // A rule on every code point singles out no kind.
		kinds = g.focus.kinds()
	}
	var good, bad, both []Label
	var anyCore []rune
	if len(kinds) > 1 { // A search that finds nothing is dear, and this one saves one for each kind and shape.
		_, err := b.find(ctx, g.breaks.and(witness.NonASCII).withCore(atMostTwice(g.focus.expr())))
		g.crowded = err != nil && !errors.Is(err, errManyBans)
	}
	for _, kind := range kinds {
		keeps := witness.And(g.keeps, witness.Matches(kind.expr()))
		good = append(good, b.accepted(ctx, aim{
			name: "TL1", purpose: fmt.Sprintf("%s where %s allows it", g.focus, g.rule),
			describe: func(l layout) string { return fmt.Sprintf("%s, where %s allows it", l.members(kind), g.rule) },
		}, keeps))
		core, err := b.find(ctx, b.goal(b.sound, keeps))
		if err != nil { // The rule only switches these code points off.
			bad = append(bad, b.violation(ctx, g, nil, witness.Matches(kind.expr()), witness.And()))
			continue
		}
		bad = append(bad, b.violations(ctx, g, kind, kinds, core)...)
		if g.occurs != nil && len(kinds) > 1 {
			both = append(both, b.twoInstances(ctx, g, core, witness.Not(witness.Holds(g.focus.points.Difference(kind.points))))...)
		}
		if anyCore == nil {
			anyCore = core
		}
	}
	if !built(bad) {
		bad = append(bad, b.violation(ctx, g, anyCore, witness.And(), witness.And()))
	}
	if !built(both) && anyCore != nil {
		both = b.twoInstances(ctx, g, anyCore, witness.And())
	}
	return slices.Concat(good, bad, both)
}

// violation returns a TL2 of a shape. Only its core need have the second pattern.
func (b *Builder) violation(ctx context.Context, g group, hint []rune, shape, core witness.Pattern) Label {
	named := focus{g.focus.points.Union(g.partners), g.focus.sequences}
	wanted := g.breaks.and(shape).withCore(core)
	if g.fault != nil { // A search takes patterns in order, and these few rule out most shapes.
		wanted.pattern = witness.And(shape, *g.fault, wanted.pattern)
	}
	return b.refused(ctx, aim{
		name: "TL2", purpose: fmt.Sprintf("%s where %s forbids it", g.focus, g.rule), hint: hint,
		describe: func(l layout) string { return fmt.Sprintf("%s, which %s forbids", l.members(named), g.rule) },
	}, wanted)
}

// violations returns a TL2 for each way to spoil one side of a good context
// and keep the other, since a registry may have only half of a rule.
func (b *Builder) violations(ctx context.Context, g group, kind focus, kinds []focus, core []rune) (labels []Label) {
	member, anyMember := kind.expr(), g.focus.expr()
	if g.crowded {
		return []Label{b.violation(ctx, g, core, witness.Matches(member), witness.And())}
	}
	once, twice := witness.Not(witness.Matches(anyMember, witness.Anything, anyMember)), atMostTwice(anyMember)
	before, after := kind.around(core)
	shapes := [][]witness.Expr{
		{witness.Start, member, witness.Text(after...)},
		{witness.Text(before...), member, witness.End},
		{witness.Any, member, textOrAny(after)},
	}
	if len(before)+len(after) > 0 {
		shapes = append(shapes, []witness.Expr{textOrAny(before), member, witness.Any})
	}
	for _, parts := range shapes {
		labels = append(labels, b.violation(ctx, g, core, witness.Matches(parts...), once))
	}
	if !built(labels) { // The rule is about two code points together.
		for _, other := range kinds[:min(len(kinds), maxPartners)] {
			labels = append(labels, b.violation(ctx, g, core, witness.Matches(member, witness.Anything, other.expr()), twice))
		}
	}
	labels = append(labels, b.violation(ctx, g, core, witness.Matches(witness.Any, member, member, witness.Any), twice))
	if !built(labels) {
		labels = append(labels, b.violation(ctx, g, core, witness.Matches(member), witness.And()))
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
func (b *Builder) twoInstances(ctx context.Context, g group, core []rune, only witness.Pattern) []Label {
	member := g.focus.expr()
	goodFirst := witness.Matches(witness.Start, witness.Text(core...), witness.Anything, member)
	goodLast := witness.Matches(member, witness.Anything, witness.Text(core...), witness.End)
	if g.occurs != nil {
		goodFirst, goodLast = g.occurs(true, false), g.occurs(false, true)
	}
	build := func(first, second string, order witness.Pattern) Label {
		a := aim{name: "TL3", purpose: fmt.Sprintf("%s first where %s %s it, and then where it %s it", g.focus, g.rule, first, second), hint: core}
		a.describe = func(l layout) string {
			spans := g.focus.spans(l.frame)
			if g.occurs == nil || len(spans) != 2 {
				named := focus{g.focus.points.Union(g.partners), g.focus.sequences}
				return fmt.Sprintf("%s, which %s allows in one place and forbids in another", l.members(named), g.rule)
			}
			return fmt.Sprintf("%s first where %s %s it, and then %s where it %s it", l.name(spans[0]), g.rule, first, l.notation(spans[1]), second)
		}
		wanted := g.breaks.and(order).withCore(only)
		if g.crowded {
			return b.refused(ctx, a, wanted)
		}
		return b.refused(ctx, a, wanted.withCore(atMostTwice(member)), wanted)
	}
	return []Label{build("allows", "forbids", goodFirst), build("forbids", "allows", goodLast)}
}
