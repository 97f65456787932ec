package idn

import (
	"context"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

var (
	codeModifierLooserThanReference = finding.Declare(finding.Entry{
		Name:    "IDN_MODIFIER_LOOSER_THAN_REFERENCE",
		Meaning: "A modifier letter can stand where the reference LGR does not allow it.",
		Source:  "IDN test area specification, section 9.2 and 9.8, step 5",
		Remedy:  "Adopt the reference's rule for the letter, as rstsuite mend does, or a stricter one.",
	})
	codeModifierUnrestricted = finding.Declare(finding.Entry{
		Name:    "IDN_MODIFIER_UNRESTRICTED",
		Meaning: "A modifier letter has neither a contextual rule nor a statement that it needs none.",
		Source:  "IDN test area specification, section 9.8, step 5",
		Remedy:  "Give it a rule, or a justification with no_rule_needed: true.",
	})
	codeModifierJustified = finding.Declare(finding.Entry{
		Name:    "IDN_MODIFIER_JUSTIFIED",
		Meaning: "A modifier letter's rule, or lack of one, rests on a justification, which the finding quotes.",
		Source:  "IDN test area specification, section 9.8, step 6",
		Remedy:  "Once a test officer has agreed to the text, mark it accepted: true.",
	})
	codeModifierUnjustified = finding.Declare(finding.Entry{
		Name:    "IDN_MODIFIER_UNJUSTIFIED",
		Meaning: "Nothing documents the use of a modifier letter that the reference LGR does not cover.",
		Source:  "IDN test area specification, section 9.8, step 6",
		Remedy:  "Add a justification for the letter whose text shows, with sources, where it stands.",
	})
)

// ModifierRuleFindings reports each modifier letter that the table restricts
// less than its reference LGR does or, if that has no say, that has neither a
// rule nor a statement that it needs none.
func (t *Table) ModifierRuleFindings(ctx context.Context) []finding.Finding {
	return t.inquire(ctx, func(q *inquiry) {
		published, own, ref := q.modifierLetters()
		for _, letter := range published {
			if b := q.looserThan(ref, letter); b.label != nil {
				why, points := ref.rejection(ref.extended)(b)
				if !slices.Contains(points, letter) {
					points = slices.Concat(points, []rune{letter})
				}
				q.report(codeModifierLooserThanReference.Failf("The table %s, but %s", q.treatment(b), why), b.label, points...)
			}
		}
		for _, letter := range own {
			if j, _ := t.src.Justification(letter); j.NoRuleNeeded {
				continue
			}
			if restricted, decided := q.restricts(letter); decided && !restricted {
				label := q.try(nil, witness.Matches(witness.Start, witness.Text(letter)), q.accepted).Label
				q.report(ref.excuse(codeModifierUnrestricted.Failf("The table lets the modifier letter %s stand wherever a letter can. "+
					"It needs a contextual rule, or a justification with no_rule_needed in %s.", describe(letter), caseFile), false), label, letter)
			}
		}
	})
}

// ModifierJustificationFindings warns of each modifier letter whose rule, or
// lack of one, rests neither on the reference LGR nor on an accepted justification.
func (t *Table) ModifierJustificationFindings(ctx context.Context) []finding.Finding {
	return t.inquire(ctx, func(q *inquiry) {
		_, own, _ := q.modifierLetters()
		for _, letter := range own {
			j, _ := t.src.Justification(letter)
			claimed := j.NoRuleNeeded
			if !claimed {
				claimed, _ = q.restricts(letter)
			}
			if claimed {
				q.findings.Add(t.about(modifierJustification(letter, j), letter))
			}
		}
	})
}

func modifierJustification(letter rune, j casedir.Justification) finding.Finding {
	claim := "The table has a rule of its own for the modifier letter " + describe(letter)
	if j.NoRuleNeeded {
		claim = "The modifier letter " + describe(letter) + " is stated to need no rule"
	}
	if stated(j) || j.Accepted {
		return excused(codeModifierJustified, claim, j)
	}
	return codeModifierUnjustified.Warnf("%s, but %s has no justification that documents how the letter is used.", claim, caseFile)
}

// modifierLetters returns the usable ones, those that the reference LGR has apart from the others.
func (q *inquiry) modifierLetters() (published, own []rune, ref *referenceLGR) {
	letters := q.usable.Intersect(witness.Property("gc", "Lm"))
	if len(letters) == 0 {
		return nil, nil, nil
	}
	if ref = q.reference(); ref != nil {
		published, letters = slices.Collect(letters.Intersect(ref.repertoire).All()), letters.Difference(ref.repertoire)
	}
	if q.err != nil {
		return nil, nil, nil
	}
	return published, slices.Collect(letters.All()), ref
}

// looserThan returns a label that the table accepts and the reference rejects,
// where the reference has nothing against the rest of the label; or else one
// with the letter that it offers as a variant, and that the reference rejects.
func (q *inquiry) looserThan(ref *referenceLGR, letter rune) (b breach) {
	fill, accepted := []rune{letter}, witness.Accepts(ref.extended)
	question := "the table restricts " + describe(letter) + " as the reference LGR does"
	context := q.decide(question,
		witness.Filled(fill, witness.And(witness.Not(accepted), q.comparable(ref.repertoire), q.accepted)),
		witness.Filled(nil, witness.Or(witness.Not(witness.Matches(witness.Any)), accepted)))
	if context != nil {
		return breach{label: witness.Fill(context, fill)}
	}
	// Step 9 has the variant labels made of code points that are usable in both.
	if !ref.usable.Contains(letter) {
		b.original, b.label = q.offeredVariant(question,
			witness.And(witness.Matches(witness.Text(letter)), q.comparable(ref.repertoire), witness.Not(accepted), witness.Not(q.accepted)))
	}
	if b.label != nil && offers(ref.extended, b.original, b.label) {
		return breach{}
	}
	return b
}

// restricts reports whether the table keeps a modifier letter out of some
// place, be it by a context, an action or sequences, and whether that was decided.
func (q *inquiry) restricts(letter rune) (restricted, decided bool) {
	if !q.going() {
		return false, false
	}
	open := q.undecided
	question := "the table restricts " + describe(letter)
	if q.decide(question, q.refusedWhereALetterIsNot(letter)) != nil {
		return true, true
	}
	if entry := q.model.Lookup(letter); entry != nil && entry.Context.Rule != nil {
		for _, rule := range witness.Rules(q.model) {
			if slices.Contains(rule.Entries, entry) && q.decide(question, rule.For(entry).Breaks()) != nil {
				return true, true
			}
		}
	}
	return false, q.undecided == open && q.going()
}

// refusedWhereALetterIsNot holds for a place where IDNA2008 allows the modifier
// letter and the table takes an ordinary letter but refuses this one. Code
// points with conditions of their own are kept out, as the refusal could be theirs.
func (q *inquiry) refusedWhereALetterIsNot(letter rune) witness.Pattern {
	free := []rune{letter, '-'}
	for _, entry := range q.model.Entries {
		if len(entry.Points) == 1 && entry.Context.Rule == nil && !ucd.IsMark(entry.Points[0]) {
			free = append(free, entry.Points[0])
		}
	}
	refused := witness.Filled([]rune{letter}, witness.And(witness.Only(ucd.SetOf(free...)), witness.Protocol(), witness.Not(q.accepted)))
	ordinary := q.decide("a label can be made of ordinary letters", witness.Only(witness.Property("gc", "Ll", "Lo")), q.accepted)
	if ordinary == nil {
		return refused
	}
	return witness.And(refused, witness.Filled(ordinary[:1], q.accepted))
}
