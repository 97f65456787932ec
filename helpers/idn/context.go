package idn

import (
	"context"
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

var hyphenRules = []idna2008.Rule{idna2008.RuleHyphenStart, idna2008.RuleHyphenEnd, idna2008.RuleHyphen34}

// wellHyphenated is asked of every label that shows a failure. A misplaced
// hyphen is only a warning, also where it breaks the bidi rule or a reference LGR's.
func wellHyphenated() witness.Pattern {
	var all []witness.Pattern
	for _, rule := range hyphenRules {
		all = append(all, witness.Meets(rule))
	}
	return witness.And(all...)
}

// NeedsContextRules reports whether the table's usable code points could form
// a label that IDNA2008, Unicode or the reference LGR forbids for any reason
// but a misplaced hyphen. It is also true if that cannot be decided.
func (t *Table) NeedsContextRules(ctx context.Context) bool {
	needed := false
	undecided := t.inquire(ctx, func(q *inquiry) {
		special := witness.Property("gc", "M", "Lm").Union(witness.Property("bc", "R", "AL", "AN")).Union(witness.Property("LOE", "Y"))
		if needed = len(q.assumed) > 0 || len(q.usable.Intersect(special)) > 0 || len(scriptBound(q.usable)) > 0; needed {
			return
		}
		forbidden := witness.Not(witness.Protocol(hyphenRules...))
		if ref := q.reference(); ref != nil {
			forbidden = witness.Or(forbidden, witness.And(ref.comparable, witness.Not(ref.accepted)))
		}
		needed = q.decide("rules are needed", witness.Only(q.usable), forbidden) != nil
	})
	return needed || len(undecided) > 0
}

// HyphenFindings warns of labels that the table accepts with a hyphen first,
// last, or in the third and fourth positions (RFC 5891 section 4.2.3.1).
func (t *Table) HyphenFindings(ctx context.Context) []finding.Finding {
	return t.inquire(ctx, func(q *inquiry) {
		for _, rule := range hyphenRules {
			if label := q.counterexample(asks(rule), witness.Not(witness.Meets(rule)), rule); label != nil {
				q.report(codeHyphenUnrestricted.Warnf("The table accepts %s, but %s.%s",
					spelt(label), rule, t.enforcesHint("hyphen")), label, '-')
			}
		}
	})
}

// ContextRuleFindings looks for labels that the table accepts though a
// CONTEXTJ or CONTEXTO code point in them breaks its rule of RFC 5892 appendix A.
func (t *Table) ContextRuleFindings(ctx context.Context) []finding.Finding {
	return t.inquire(ctx, func(q *inquiry) {
		if points := slices.Collect(q.assumed.All()); len(points) > 0 {
			q.findings.Add(t.about(codeSearchBounded.Infof("The search could not decide, within its bound of %d million steps, whether any valid label holds %s. "+
				"All test cases count such code points as usable.", witness.MaxUsableWork/1_000_000, describeAll(points)), points...))
		}
		for rule := idna2008.RuleZWNJ; rule <= idna2008.RuleZWJ; rule++ {
			q.require(codeContextJUnrestricted, "contextj", rule)
		}
		for rule := idna2008.RuleMiddleDot; rule <= idna2008.RuleKatakanaMiddleDot; rule++ {
			q.require(codeContextOUnrestricted, "contexto", rule)
		}
		// A.8 and A.9 are one requirement, seen from either set of digits.
		q.require(codeContextOUnrestricted, "contexto", idna2008.RuleArabicIndicDigits, idna2008.RuleExtendedArabicIndicDigits)
	})
}

// BidiFindings looks for labels with a right-to-left character that the table
// accepts though they break one of the six conditions of RFC 5893 section 2.
func (t *Table) BidiFindings(ctx context.Context) []finding.Finding {
	return t.inquire(ctx, func(q *inquiry) {
		q.require(codeBidiStart, "bidi", idna2008.RuleBidi1)
		q.require(codeBidiDirectionsMixed, "bidi", idna2008.RuleBidi2)
		q.require(codeBidiEnd, "bidi", idna2008.RuleBidi3)
		q.require(codeBidiDigitsMixed, "bidi", idna2008.RuleBidi4)
		q.require(codeBidiDirectionsMixed, "bidi", idna2008.RuleBidi5)
		q.require(codeBidiEnd, "bidi", idna2008.RuleBidi6)
	})
}

// LeadingMarkFindings looks for a label that the table accepts though it
// begins with a combining mark (RFC 5891 section 4.2.3.2).
func (t *Table) LeadingMarkFindings(ctx context.Context) []finding.Finding {
	return t.inquire(ctx, func(q *inquiry) { q.require(codeLeadingMark, "leading-mark", idna2008.RuleLeadingMark) })
}

// NormalizationFindings looks for a label that the table accepts though it is
// not in Normalization Form C.
func (t *Table) NormalizationFindings(ctx context.Context) []finding.Finding {
	return t.inquire(ctx, func(q *inquiry) { q.require(codeNotNFC, "nfc", idna2008.RuleNFC) })
}

// LeadingVowelFindings looks for a label that the table accepts though it ends
// with a vowel that is written before its consonant, such as U+0E40.
func (t *Table) LeadingVowelFindings(ctx context.Context) []finding.Finding {
	return t.inquire(ctx, func(q *inquiry) {
		ending := func(vowels ucd.Set) witness.Pattern {
			return witness.And(witness.Matches(witness.In(vowels), witness.End), wellHyphenated())
		}
		vowels := q.usable.Intersect(witness.Property("LOE", "Y"))
		if label := q.counterexample("a label can end with a leading vowel", ending(vowels)); label != nil {
			points := q.culprits(label, -1, vowels, ending)
			q.report(codeLeadingVowelLast.Failf("The table accepts %s, but Unicode stores %s before the consonant "+
				"that it belongs to (Logical_Order_Exception), so it cannot end a label.%s", spelt(label), describe(points[0]), alsoOf(points)), label, points...)
		}
	})
}

func asks(rule idna2008.Rule) string {
	return fmt.Sprintf("the table keeps to %s, which %s", rule.Source(), rule.Requirement())
}

// require reports a label that the table accepts and that breaks the rule.
// The setting is how a text table would enforce it; the twins break with it.
func (q *inquiry) require(code finding.Code, setting string, rule idna2008.Rule, twins ...idna2008.Rule) {
	fault := witness.And(witness.Not(witness.Meets(rule)), wellHyphenated())
	label := q.counterexample(asks(rule), fault, append(twins, rule)...)
	if label == nil {
		return
	}
	violations := idna2008.Check(label, ucd.Latest)
	at := violations[slices.IndexFunc(violations, func(v idna2008.Violation) bool { return v.Rule == rule })].Index
	points, more := label[at:at+1], ""
	switch rule {
	case idna2008.RuleLeadingMark, idna2008.RuleBidi1:
		points = q.culprits(label, 0, q.usable, func(first ucd.Set) witness.Pattern {
			return witness.And(witness.Matches(witness.Start, witness.In(first)), fault)
		})
		more = alsoOf(points)
	case idna2008.RuleNFC:
		points, more = unnormalized(label), fmt.Sprintf(" Its normalized form is %s.", lgr.Notation([]rune(ucd.NFC(string(label)))))
	}
	q.report(code.Failf("The table accepts %s, but %s.%s%s", spelt(label), rule, more, q.table.enforcesHint(setting)), label, points...)
}

// culprits returns the code point at one end of a faulty label (0 or -1), and
// then the other candidates with which the table accepts the same fault.
func (q *inquiry) culprits(label []rune, end int, candidates ucd.Set, fault func(ucd.Set) witness.Pattern) []rune {
	var points []rune
	for label != nil && len(points) < pointsListed {
		points = append(points, label[(end+len(label))%len(label)])
		label = q.try(nil, fault(candidates.Difference(ucd.SetOf(points...))), q.accepted).Label
	}
	return points
}

// alsoOf names the culprits after the first, as a further sentence.
func alsoOf(culprits []rune) string {
	switch len(culprits) {
	case 1:
		return ""
	case pointsListed:
		return fmt.Sprintf(" It does the same with at least %d other code points.", len(culprits)-1)
	}
	return fmt.Sprintf(" It does the same with %s.", describeAll(culprits[1:]))
}

// unnormalized returns the first shortest part of a label that is not in NFC.
func unnormalized(label []rune) []rune {
	for len(label) > 1 && !ucd.IsNFC(label[:len(label)-1]) {
		label = label[:len(label)-1]
	}
	for len(label) > 1 && !ucd.IsNFC(label[1:]) {
		label = label[1:]
	}
	return label
}

// enforcesHint tells the owner of a text table, which has no rules of its own, how to declare one.
func (t *Table) enforcesHint(setting string) string {
	if t.model().Format == lgr.RFC7940 {
		return ""
	}
	return fmt.Sprintf(" If the registry applies this rule, add %q to the table's enforces in %s.", setting, caseFile)
}
