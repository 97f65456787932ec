package idn

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

var (
	codeReferenceRulesNotCompared = finding.Declare(finding.Entry{
		Name:    "IDN_REFERENCE_RULES_NOT_COMPARED",
		Meaning: "The case has no reference LGR for the table, so its rules were not compared with ICANN's.",
		Source:  "IDN test area specification, section 9.8, step 9",
		Remedy:  "Point idn.reference_lgrs at a folder of ICANN's second-level reference LGRs.",
	})
	codeReferenceRuleMissing = finding.Declare(finding.Entry{
		Name:    "IDN_REFERENCE_RULE_MISSING",
		Meaning: "The table allows a label that a contextual rule of its reference LGR rejects.",
		Source:  "IDN test area specification, section 9.8, step 9",
		Remedy:  "Copy the rule that the finding names from the reference. rstsuite mend --references does that.",
	})
)

// reference returns nil if the case has no reference LGR for the table, or after an error.
func (q *inquiry) reference() *referenceLGR {
	ref, err := q.table.reference(q.ctx)
	q.err = cmp.Or(q.err, err)
	return ref
}

// comparable holds for the labels on which two tables are compared: IDNs with
// no misplaced hyphen, made of code points that are usable in both.
func (q *inquiry) comparable(usable ucd.Set) witness.Pattern {
	return witness.And(witness.Only(usable.Intersect(q.usable)), witness.NonASCII, wellHyphenated())
}

// ReferenceRuleFindings looks for labels that the table accepts and that the
// contextual rules of its reference LGR reject, one for each of those rules.
func (t *Table) ReferenceRuleFindings(ctx context.Context) []finding.Finding {
	return t.inquire(ctx, func(q *inquiry) {
		if ref := q.reference(); ref != nil {
			q.findings.Add(ref.used(t))
			q.compareWith(ref)
		} else if q.err == nil {
			q.findings.Add(t.about(codeReferenceRulesNotCompared.Infof(
				"The table's rules were not compared with ICANN's: reference_lgrs in %s gives no reference LGR for %s.", caseFile, t.Tag())))
		}
	})
}

func (q *inquiry) compareWith(ref *referenceLGR) {
	if ref.model == q.model {
		return
	}
	grounds := witness.Rejections(ref.model)
	common := ref.usable.Intersect(q.usable)
	unoffered := witness.And()
	if ref.extended != ref.model {
		unoffered = witness.Not(witness.Accepts(ref.extended))
	}
	// The code points at fault so far, by the rule that they break.
	faulted := map[string]ucd.Set{}
	for i, ground := range grounds {
		alone := witness.Not(witness.Or(witness.Or(grounds[:i]...), witness.Or(grounds[i+1:]...)))
		var rules []string
		byRule := map[string][]breach{}
		for left := common; ; {
			b, found := q.rejected(ref, witness.And(ground, q.comparable(left), unoffered), alone)
			if !found {
				break
			}
			rule := ruleOf(ref.model.Evaluate(b.label))
			all := q.rejectedAlike(ref, b, left)
			left = left.Difference(ucd.SetOf(culprits(all)...))
			if all = slices.DeleteFunc(all, func(b breach) bool { return faulted[rule].Contains(b.point()) }); byRule[rule] == nil && len(all) > 0 {
				rules = append(rules, rule)
			}
			byRule[rule], faulted[rule] = append(byRule[rule], all...), faulted[rule].Union(ucd.SetOf(culprits(all)...))
			if ref.model.Evaluate(b.label).Cause == lgr.ByAction {
				break // The fault is the missing action, and at no one code point.
			}
		}
		for _, rule := range rules {
			for _, f := range q.findingsOf(demand{code: codeReferenceRuleMissing, explain: ref.rejection(ref.model)}, byRule[rule]) {
				q.findings.AddKind(rule, f)
			}
		}
	}
}

// rejected returns a label with the fault that the table accepts or offers as
// a variant, if it can be one for which alone holds too.
func (q *inquiry) rejected(ref *referenceLGR, fault, alone witness.Pattern) (b breach, found bool) {
	question := "the table has each rule of the reference LGR " + ref.name
	if b.label = q.counterexample(question, fault); b.label == nil {
		b.original, b.label = q.offeredVariant(question, witness.And(fault, witness.Not(q.accepted)))
		if b.label == nil || offers(ref.model, b.original, b.label) {
			return b, false
		}
	} else if better := q.try(nil, fault, q.accepted, alone, witness.Protocol()); better.Found() {
		b.label = better.Label
	}
	b.index = ref.model.Evaluate(b.label).Position
	return b, true
}

// rejectedAlike returns a breach, and those that other candidates make of the same rule in its place.
func (q *inquiry) rejectedAlike(ref *referenceLGR, b breach, candidates ucd.Set) []breach {
	found, first := []breach{b}, ref.model.Evaluate(b.label)
	if first.Cause == lgr.ByAction {
		return found
	}
	for point := range candidates.Difference(ucd.SetOf(b.point())).All() {
		other := slices.Clone(b.label)
		other[b.index] = point
		result := ref.model.Evaluate(other)
		if result.Cause == first.Cause && result.Position == b.index && ruleOf(result) == ruleOf(first) &&
			!idna2008.IsASCII(string(other)) && idna2008.CheckHyphens(other) == nil && q.model.Accepts(other) && !ref.extended.Accepts(other) {
			found = append(found, breach{label: other, index: b.index})
		}
	}
	return found
}

// ruleOf tells apart the rules by which a table rejects labels.
func ruleOf(result lgr.Result) string {
	switch result.Cause {
	case lgr.ContextFailed:
		return result.Entry.Context.String()
	case lgr.NotInRepertoire:
		return "sequences"
	}
	return result.Reason()
}

// rejection explains why one of the reference's models rejects the label of a breach.
func (ref *referenceLGR) rejection(model *lgr.Table) func(breach) (string, []rune) {
	return func(b breach) (string, []rune) {
		result := model.Evaluate(b.label)
		reason, points := result.Reason(), b.label
		switch result.Cause {
		case lgr.ContextFailed:
			points = result.Entry.Points
		case lgr.NotInRepertoire:
			reason, points = describe(result.Point)+" may stand only in the sequences that it lists", []rune{result.Point}
		}
		return fmt.Sprintf("the reference LGR %s rejects it: %s.", ref.name, reason), points
	}
}
