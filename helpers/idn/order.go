package idn

import (
	"context"
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/ucd"
	"github.com/rstsuite/rstsuite/helpers/internal/witness"
)

const (
	// maxOrderSearches is the number of irregular mappings for which IDNvalid12
	// searches for a context. Most are settled without: by the bare code points,
	// or because one of those is not usable.
	maxOrderSearches = 1000
	// maxOrderFaults is the number of faults at which it stops counting.
	maxOrderFaults = 1000
	// labelsPermuted and variantsListed bound the look at mappings whose two
	// sides never stand in the same place, and so apply only along with another.
	labelsPermuted = 20
	variantsListed = 100
)

// HasIrregularVariants reports whether some variant mapping of the table is
// asymmetric or intransitive.
func (t *Table) HasIrregularVariants() bool {
	for range t.model().Irregularities() {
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
		searches, faults := 0, 0
		for irregularity := range q.model.Irregularities() {
			if !q.going() || faults == maxOrderFaults {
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
				if searches++; searches > maxOrderSearches {
					continue
				}
				labels = q.seekOrder(c)
			}
			if labels != nil {
				faults++
				q.reportOrder(irregularity, labels)
			}
		}
		if searches > maxOrderSearches {
			q.leaveOpen(fmt.Sprintf("%d irregular mappings needed a search for labels, and only the first %d had one.", searches, maxOrderSearches))
		}
	})
}

// orderClash returns the fault that an irregularity may cause. Its first form maps to the others.
func (q *inquiry) orderClash(i lgr.Irregularity) clash {
	maps := func(from, to []rune) witness.Pattern { return witness.Maps(q.model, from, to) }
	if i.Kind == lgr.Asymmetric {
		return clash{
			question: fmt.Sprintf("it matters that %s maps to %s and not back", lgr.Notation(i.A), lgr.Notation(i.B)),
			forms:    [][]rune{i.A, i.B},
			suspect:  witness.And(maps(i.A, i.B), witness.Not(maps(i.B, i.A))),
			shows:    q.orderMatters,
		}
	}
	if slices.Compare(i.A, i.C) > 0 {
		i.A, i.C = i.C, i.A
	}
	return clash{
		question: fmt.Sprintf("it matters that %s and %s are variants of %s and not of each other", lgr.Notation(i.A), lgr.Notation(i.C), lgr.Notation(i.B)),
		forms:    [][]rune{i.B, i.A, i.C},
		suspect:  witness.And(maps(i.B, i.A), maps(i.B, i.C), witness.Not(maps(i.A, i.C)), witness.Not(maps(i.C, i.A))),
		shows:    q.orderMatters,
	}
}

// orderMatters takes two valid labels, and reports whether the second is a
// variant of the first and not the reverse; or three, and reports whether the
// last two are variants of the first and not of each other.
func (q *inquiry) orderMatters(labels [][]rune) bool {
	if len(labels) == 2 {
		return q.isVariant(labels[0], labels[1]) && !q.isVariant(labels[1], labels[0])
	}
	return q.isVariant(labels[0], labels[1]) && q.isVariant(labels[0], labels[2]) &&
		!q.isVariant(labels[1], labels[2]) && !q.isVariant(labels[2], labels[1])
}

// seekOrder returns labels that show the clash, or nil. If its forms never
// stand in the same place, it tries labels in which something else can change too.
func (q *inquiry) seekOrder(c clash) [][]rune {
	if labels, samePlace := q.seek(c); samePlace {
		return labels
	}
	var mapped []rune
	for _, entry := range q.model.Entries {
		if len(entry.Variants) > 0 {
			mapped = append(mapped, entry.Points...)
		}
	}
	source, other := witness.Text(c.forms[0]...), witness.In(ucd.SetOf(mapped...))
	wanted := witness.And(
		witness.Matches(witness.Choice(witness.Seq(source, witness.Anything, other), witness.Seq(other, witness.Anything, source))),
		q.accepted, witness.Protocol())
	for range labelsPermuted {
		label := q.try(nil, wanted).Label
		if label == nil {
			break
		}
		if labels := q.orderAmongVariants(label, len(c.forms)); labels != nil {
			return labels
		}
		wanted = witness.And(wanted, witness.Not(witness.Matches(witness.Start, witness.Text(label...), witness.End)))
	}
	return nil
}

// orderAmongVariants returns two or three labels for which the order matters:
// this one and some of its variants.
func (q *inquiry) orderAmongVariants(label []rune, count int) [][]rune {
	var valid [][]rune
	listed := 0
	for variant, err := range q.model.Variants(label) {
		if listed++; err != nil || listed > variantsListed {
			break
		}
		if q.registrable(variant.Label) {
			valid = append(valid, slices.Clone(variant.Label))
		}
	}
	for i, one := range valid {
		if count == 2 && q.orderMatters([][]rune{label, one}) {
			return [][]rune{label, one}
		}
		for _, another := range valid[:i] {
			if count == 3 && q.orderMatters([][]rune{label, another, one}) {
				return [][]rune{label, another, one}
			}
		}
	}
	return nil
}

func (q *inquiry) reportOrder(i lgr.Irregularity, labels [][]rune) {
	var f finding.Finding
	if i.Kind == lgr.Asymmetric {
		f = finding.Failf("IDN_ORDER_ASYMMETRIC", "The labels %[1]s and %[2]s are both valid, and the second is a variant of the first, but not the reverse: "+
			"whether both can be registered depends on which comes first. In that place %[3]s maps to %[4]s, and %[4]s does not map back.",
			spelt(labels[0]), spelt(labels[1]), lgr.Notation(i.A), lgr.Notation(i.B))
	} else {
		f = finding.Failf("IDN_ORDER_INTRANSITIVE", "The valid labels %s and %s are both variants of the valid label %s, but not of each other: "+
			"whether they can go to different holders depends on which of the three comes first. In that place %s and %s do not map to each other.",
			spelt(labels[1]), spelt(labels[2]), spelt(labels[0]), lgr.Notation(i.A), lgr.Notation(i.C))
	}
	q.findings.Add(q.evidence(f, labels[0], slices.Concat(i.A, i.B, i.C)...).At(q.table.File(), i.First.Line))
}
