package idn

import (
	"context"
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/requirement"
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
		special := witness.Property("gc", "M", "Lm").Union(witness.Property("bc", "R", "AL", "AN")).Union(requirement.LeadingVowels())
		if needed = len(q.assumed) > 0 || len(q.usable.Intersect(special)) > 0 || len(requirement.ScriptBound(q.usable)) > 0; needed {
			return
		}
		forbidden := witness.Not(witness.Protocol(hyphenRules...))
		if ref := q.reference(); ref != nil {
			forbidden = witness.Or(forbidden, witness.And(q.comparable(ref.usable), witness.Not(witness.Accepts(ref.model))))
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
				q.report(codeHyphenUnrestricted.Warnf("The table %s, but %s.%s",
					q.admits(label), rule, t.enforcesHint("hyphen")), label, '-')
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

// LeadingVowelFindings looks for a label that the table accepts though a vowel
// that is written before its consonant, such as U+0E40, has none after it.
func (t *Table) LeadingVowelFindings(ctx context.Context) []finding.Finding {
	return t.inquire(ctx, func(q *inquiry) {
		for _, vowels := range groupByScript(requirement.LeadingVowels().Intersect(q.model.Repertoire())).sorted() {
			q.enforce(consonantAfter(vowels))
		}
	})
}

// consonantAfter takes the leading vowels of one script.
func consonantAfter(vowels []rune) demand {
	consonants := requirement.Consonants(vowels[0])
	return demand{
		code: codeLeadingVowelLast, question: "a consonant follows each leading vowel", suspects: ucd.SetOf(vowels...),
		at: func(among ucd.Set) witness.Pattern {
			return witness.Matches(witness.In(among), witness.Choice(witness.In(consonants.Complement()), witness.End))
		},
		culprit: func(label []rune, among ucd.Set) int {
			for i, point := range label {
				if among.Contains(point) && (i == len(label)-1 || !consonants.Contains(label[i+1])) {
					return i
				}
			}
			return -1
		},
		explain: func(b breach) (string, []rune) {
			return fmt.Sprintf("Unicode stores %s before the consonant that it belongs to (Logical_Order_Exception), so a %s consonant must follow it.",
				describe(b.point()), ucd.ScriptOf(b.point()).Name()), []rune{b.point()}
		},
	}
}
