package idn

import (
	"fmt"
	"slices"
	"sync"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

func asks(rule idna2008.Rule) string {
	return fmt.Sprintf("the table keeps to %s, which %s", rule.Source(), rule.Requirement())
}

// require enforces a rule of IDNA2008. The setting is how a text table would
// do so; the twins break with the rule.
func (q *inquiry) require(code finding.Code, setting string, rule idna2008.Rule, twins ...idna2008.Rule) {
	suspects, place := suspectsOf(rule)
	breaks := witness.Not(witness.Meets(rule))
	d := demand{
		code: code, question: asks(rule), suspects: suspects, broken: append(twins, rule), hint: q.table.enforcesHint(setting),
		at: func(among ucd.Set) witness.Pattern { return witness.And(breaks, place.pattern(among)) },
		culprit: func(label []rune, among ucd.Set) int {
			if !rule.BrokenBy(label) {
				return -1
			}
			return place.index(label, among)
		},
		explain: func(b breach) (string, []rune) { return rule.String() + ".", []rune{b.point()} },
	}
	if rule == idna2008.RuleNFC {
		d.explain = func(b breach) (string, []rune) {
			return fmt.Sprintf("%s. Its normalized form is %s.", rule, lgr.Notation([]rune(ucd.NFC(string(b.label))))), unnormalized(b.label)
		}
	}
	q.enforce(d)
}

// A place says where the code point at fault stands in a label that breaks a rule.
type place struct {
	pattern func(among ucd.Set) witness.Pattern
	index   func(label []rune, among ucd.Set) int
}

var (
	anywhere = place{witness.Holds, func(label []rune, among ucd.Set) int { return slices.IndexFunc(label, among.Contains) }}
	atStart  = place{
		func(among ucd.Set) witness.Pattern { return witness.Matches(witness.Start, witness.In(among)) },
		func(label []rune, among ucd.Set) int { return slices.IndexFunc(label[:1], among.Contains) },
	}
	// atEnd disregards the marks that follow.
	atEnd = place{
		func(among ucd.Set) witness.Pattern {
			return witness.Matches(witness.In(among), witness.Repeat(witness.In(witness.Property("bc", "NSM")), 0, lgr.Unbounded), witness.End)
		},
		func(label []rune, among ucd.Set) int {
			last := len(label) - 1
			for last > 0 && ucd.BidiClass(label[last]) == "NSM" {
				last--
			}
			if !among.Contains(label[last]) {
				return -1
			}
			return last
		},
	}
)

// suspectsOf returns the code points that can break a rule, and where.
func suspectsOf(rule idna2008.Rule) (ucd.Set, place) {
	otherThan := func(classes ...string) ucd.Set { return witness.Property("bc", classes...).Complement() }
	switch rule {
	case idna2008.RuleLeadingMark:
		return witness.Property("gc", "M"), atStart
	case idna2008.RuleBidi1:
		return otherThan("L", "R", "AL"), atStart
	case idna2008.RuleBidi2:
		return otherThan("R", "AL", "AN", "EN", "ES", "CS", "ET", "ON", "BN", "NSM"), anywhere
	case idna2008.RuleBidi3:
		return otherThan("R", "AL", "EN", "AN", "NSM"), atEnd
	case idna2008.RuleBidi4:
		return witness.Property("bc", "EN", "AN"), anywhere
	case idna2008.RuleBidi5:
		return otherThan("L", "EN", "ES", "CS", "ET", "ON", "BN", "NSM"), anywhere
	case idna2008.RuleBidi6:
		return otherThan("L", "EN", "NSM"), atEnd
	case idna2008.RuleNFC:
		return unstable(), inUnnormalized
	}
	points := map[idna2008.Rule]ucd.Set{
		idna2008.RuleZWNJ: ucd.SetOf(0x200C), idna2008.RuleZWJ: ucd.SetOf(0x200D), idna2008.RuleMiddleDot: ucd.SetOf(0x00B7),
		idna2008.RuleKeraia: ucd.SetOf(0x0375), idna2008.RuleGeresh: ucd.SetOf(0x05F3), idna2008.RuleGershayim: ucd.SetOf(0x05F4),
		idna2008.RuleKatakanaMiddleDot: ucd.SetOf(0x30FB),
		idna2008.RuleArabicIndicDigits: ucd.NewSet(ucd.Range{Lo: 0x0660, Hi: 0x0669}, ucd.Range{Lo: 0x06F0, Hi: 0x06F9}),
	}
	return points[rule], anywhere
}

// unstable returns the code points that NFC may move, replace, or join to the one before.
var unstable = sync.OnceValue(func() ucd.Set {
	var points []rune
	for _, composition := range ucd.Compositions() {
		points = append(points, composition.Second)
		if ucd.ComposesWithPrevious(composition.Composite) {
			points = append(points, composition.Composite)
		}
	}
	return ucd.SetOf(points...).Union(witness.Property("gc", "M")).Union(witness.Property("hst", "V", "T")).Union(witness.Property("Comp_Ex", "Y"))
})

// inUnnormalized leaves out the labels with an unstable code point that is no
// longer a suspect, since that one may be the cause.
var inUnnormalized = place{
	func(among ucd.Set) witness.Pattern { return witness.Not(witness.Holds(unstable().Difference(among))) },
	func(label []rune, among ucd.Set) int {
		if _, to := unnormalizedSpan(label); among.Contains(label[to-1]) {
			return to - 1
		}
		return -1
	},
}

// unnormalized returns the first shortest part of a label that is not in NFC.
func unnormalized(label []rune) []rune {
	from, to := unnormalizedSpan(label)
	return label[from:to]
}

func unnormalizedSpan(label []rune) (from, to int) {
	to = len(label)
	for to > 1 && !ucd.IsNFC(label[:to-1]) {
		to--
	}
	for from+1 < to && !ucd.IsNFC(label[from+1:to]) {
		from++
	}
	return from, to
}

// enforcesHint tells the owner of a text table, which has no rules of its own, how to declare one.
func (t *Table) enforcesHint(setting string) string {
	if t.model().Format == lgr.RFC7940 {
		return ""
	}
	return fmt.Sprintf(" If the registry applies this rule, add %q to the table's enforces in %s.", setting, caseFile)
}
