package idn

import (
	"context"
	"path/filepath"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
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

// A referenceLGR is ICANN's table for the language or script of an inquiry's table.
type referenceLGR struct {
	name     string
	model    *lgr.Table
	usable   ucd.Set
	accepted witness.Pattern
	// comparable holds for the labels on which the two tables are compared: IDNs
	// with no misplaced hyphen, made of code points that are usable in both.
	comparable witness.Pattern
}

// reference returns nil if the case has no reference LGR for the table, or after an error.
func (q *inquiry) reference() *referenceLGR {
	src, err := q.table.src.Reference()
	ref := &referenceLGR{}
	if err == nil && src != nil {
		if ref.model, err = src.Model(); err == nil {
			ref.usable, err = src.Usable(q.ctx)
		}
	}
	if err != nil {
		q.err = err
	}
	if err != nil || src == nil {
		return nil
	}
	ref.name, ref.accepted = filepath.Base(src.Entry.File), witness.Accepts(ref.model)
	ref.comparable = witness.And(witness.Only(ref.usable.Intersect(q.usable)), witness.NonASCII, wellHyphenated())
	return ref
}

// ReferenceRuleFindings looks for labels that the table accepts and that the
// contextual rules of its reference LGR reject, one for each of those rules.
func (t *Table) ReferenceRuleFindings(ctx context.Context) []finding.Finding {
	return t.inquire(ctx, func(q *inquiry) {
		if ref := q.reference(); ref != nil {
			q.compareWith(ref)
		} else if q.err == nil {
			q.findings.Add(t.about(codeReferenceRulesNotCompared.Infof(
				"The table's rules were not compared with ICANN's: reference_lgrs in %s gives no reference LGR for %s.", caseFile, t.Tag())))
		}
	})
}

func (q *inquiry) compareWith(ref *referenceLGR) {
	grounds := witness.Rejections(ref.model)
	reported := map[string]bool{}
	for i, ground := range grounds {
		fault := witness.And(ground, ref.comparable)
		label := q.counterexample("the table has each rule of the reference LGR "+ref.name, fault)
		if label == nil {
			continue
		}
		alone := witness.Not(witness.Or(witness.Or(grounds[:i]...), witness.Or(grounds[i+1:]...)))
		if better := q.try(nil, fault, q.accepted, alone, witness.Protocol()); better.Found() {
			label = better.Label
		}
		if !reported[string(label)] {
			reported[string(label)] = true
			q.reportRejected(codeReferenceRuleMissing, ref, label)
		}
	}
}

// reportRejected reports a label that the table accepts and the reference rejects.
func (q *inquiry) reportRejected(code finding.Code, ref *referenceLGR, label []rune) {
	result := ref.model.Evaluate(label)
	reason, points := result.Reason(), label
	switch result.Cause {
	case lgr.ContextFailed:
		points = result.Entry.Points
	case lgr.NotInRepertoire:
		reason, points = describe(result.Point)+" may stand only in the sequences that it lists", []rune{result.Point}
	}
	f := code.Failf("The table accepts %s, but the reference LGR %s rejects it: %s.", spelt(label), ref.name, reason)
	q.findings.AddKind(reason, q.evidence(f, label, points...))
}
