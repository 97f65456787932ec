package idn

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
)

var (
	codeOrderAsymmetric = finding.Declare(finding.Entry{
		Name:    "IDN_ORDER_ASYMMETRIC",
		Meaning: "Of two valid labels, one is a variant of the other but not the reverse, so the order of registration matters.",
		Source:  "IDN test area specification, section 17.2 and 17.8, step 3",
		Remedy:  "Add the reverse mapping with the same context. rstsuite mend adds it as blocked.",
	})
	codeOrderIntransitive = finding.Declare(finding.Entry{
		Name:    "IDN_ORDER_INTRANSITIVE",
		Meaning: "Two valid labels are variants of a third but not of each other, so the order of registration matters.",
		Source:  "IDN test area specification, section 17.8, step 3",
		Remedy:  "Map the two to each other in both directions. rstsuite mend completes the set with blocked mappings.",
	})
)

// maxOrderFaults is the number of faults at which IDNvalid12 stops counting.
const maxOrderFaults = 1000

// HasIrregularVariants reports whether some variant mapping of the table is
// asymmetric or intransitive.
func (t *Table) HasIrregularVariants() bool {
	for range gapsOf(t.model()) {
		return true
	}
	return false
}

// RegistrationOrderFindings looks, for each asymmetric or intransitive mapping,
// for valid labels of which it depends on the order of registration whether
// they can all be registered.
func (t *Table) RegistrationOrderFindings(ctx context.Context) []finding.Finding {
	return t.inquire(ctx, func(q *inquiry) {
		seen := map[string]bool{}
		var harmless []gap
		faults, gaps := 0, q.newGaps()
		for irregularity := range gapsOf(q.model) {
			if faults == maxOrderFaults {
				q.stop(fmt.Sprintf("The step stopped counting at %d faults.", maxOrderFaults))
			}
			if !q.going() {
				return
			}
			if !within(q.usable, irregularity.A, irregularity.B, irregularity.C) {
				continue
			}
			c := q.orderClash(irregularity)
			if seen[c.question] {
				continue
			}
			seen[c.question] = true
			labels := c.forms
			if !q.evident(c) {
				labels = q.seek(c)
			}
			if labels == nil {
				harmless = append(harmless, irregularity)
				continue
			}
			if gaps.report(irregularity, labels) {
				faults++
			}
		}
		if faults == 0 {
			q.sampleOrder(gaps, harmless)
		}
	})
}

// orderClash returns the fault that an irregularity may cause. Its first form maps to the others.
func (q *inquiry) orderClash(i gap) clash {
	maps := func(from, to []rune) witness.Pattern { return witness.Maps(q.model, from, to) }
	lacks := func(from, to []rune) witness.Pattern { return mayLack(q.model, from, to, i.voidedBy) }
	if i.Kind == lgr.Asymmetric {
		return clash{
			question: fmt.Sprintf("it matters that %s maps to %s and not back", lgr.Notation(i.A), lgr.Notation(i.B)),
			forms:    [][]rune{i.A, i.B},
			suspect:  witness.And(maps(i.A, i.B), lacks(i.B, i.A)),
			shows:    orderMatters,
		}
	}
	if slices.Compare(i.A, i.C) > 0 {
		i.A, i.C = i.C, i.A
	}
	return clash{
		question: fmt.Sprintf("it matters that %s and %s are variants of %s and not of each other", lgr.Notation(i.A), lgr.Notation(i.C), lgr.Notation(i.B)),
		forms:    [][]rune{i.B, i.A, i.C},
		suspect:  witness.And(maps(i.B, i.A), maps(i.B, i.C), lacks(i.A, i.C), lacks(i.C, i.A)),
		shows:    orderMatters,
	}
}

// orderMatters takes two valid labels, and reports whether the second is a
// variant of the first and not the reverse; or three, and reports whether the
// last two are variants of the first and not of each other.
func orderMatters(t *lgr.Table, labels [][]rune) bool {
	if len(labels) == 2 {
		return isVariant(t, labels[0], labels[1]) && !isVariant(t, labels[1], labels[0])
	}
	return isVariant(t, labels[0], labels[1]) && isVariant(t, labels[0], labels[2]) &&
		!isVariant(t, labels[1], labels[2]) && !isVariant(t, labels[2], labels[1])
}

// A gapReporter reports the gaps in a table's variants that make the order matter.
type gapReporter struct {
	q *inquiry
	// reference returns the reference LGR, or nil, and its own gaps between code points that it offers.
	reference func() (*referenceLGR, map[string]bool)
}

func (q *inquiry) newGaps() gapReporter {
	return gapReporter{q, sync.OnceValues(func() (*referenceLGR, map[string]bool) {
		ref, gaps := q.table.sharer(q.ctx), map[string]bool{}
		if ref != nil {
			for i := range gapsOf(ref.extended) {
				if within(ref.repertoire, i.A, i.B, i.C) {
					gaps[i.key()] = true
				}
			}
		}
		return ref, gaps
	})}
}

// report reports whether the fault is the table's own.
func (g gapReporter) report(i gap, labels [][]rune) (own bool) {
	var f finding.Finding
	if i.Kind == lgr.Asymmetric {
		f = codeOrderAsymmetric.Failf("The labels %[1]s and %[2]s are both valid, and the second is a variant of the first, but not the reverse: "+
			"whether both can be registered depends on which comes first. In that place %[3]s maps to %[4]s, and %[4]s does not map back.",
			spelt(labels[0]), spelt(labels[1]), lgr.Notation(i.A), lgr.Notation(i.B))
	} else {
		f = codeOrderIntransitive.Failf("The valid labels %s and %s are both variants of the valid label %s, but not of each other: "+
			"whether they can go to different holders depends on which of the three comes first. In that place %s and %s do not map to each other.",
			spelt(labels[1]), spelt(labels[2]), spelt(labels[0]), lgr.Notation(i.A), lgr.Notation(i.C))
	}
	if i.voidedBy != nil {
		f.Message += fmt.Sprintf(" The action on line %d makes that variant label invalid.", i.voidedBy.Line)
	}
	ref, gaps := g.reference()
	shared := gaps[i.key()]
	g.q.findings.Add(g.q.evidence(ref.excuse(f, shared), labels[0], slices.Concat(i.A, i.B, i.C)...).At(g.q.table.File(), i.First.Line))
	return !shared
}
