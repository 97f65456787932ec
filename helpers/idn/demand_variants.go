package idn

import (
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
)

// variantBreaches returns the breaches among the variant labels that the table
// activates or allocates. Such a label may be one that the table rejects when
// it is applied for, as an action on variant types can come before that on its
// fault (RFC 7940 section 8.3).
func (q *inquiry) variantBreaches(d demand) (found []breach) {
	d.suspects = d.suspects.Intersect(q.model.Repertoire())
	for len(d.suspects) > 0 && q.pairs() != nil {
		original, label := q.offeredVariant(d.question, witness.And(d.at(d.suspects), wellHyphenated(), witness.Not(q.accepted)))
		if label == nil {
			break
		}
		found = append(found, breach{label: label, index: d.blame(label), original: original})
		d = d.less(found)
	}
	return found
}

// offeredVariant returns a label, and a variant of it with the fault that the table activates or allocates.
func (q *inquiry) offeredVariant(question string, fault witness.Pattern) (label, variant []rune) {
	if q.pairs() == nil || !q.going() {
		return nil, nil
	}
	var result witness.PairResult
	offered := witness.Or(witness.RelatesAs(q.model, lgr.Activated), witness.RelatesAs(q.model, lgr.Allocatable))
	if result, q.err = q.pairs().Find(q.ctx, offered, witness.Variant(fault)); result.Found() {
		return result.Pairs[0].Label, result.Pairs[0].Variant
	}
	if result.Bounded {
		q.leaveOpen(fmt.Sprintf("The search could not decide, for variant labels, whether %s. It was complete for labels of up to %d code points.", question, result.Depth))
	}
	return nil, nil
}

// variantSearch returns nil if the table needs no such search.
func variantSearch(t *lgr.Table) *witness.Pairs {
	if !mayOfferRejected(t) {
		return nil
	}
	return witness.NewPairs(t)
}

// offers reports whether a table activates or allocates a variant of a label.
func offers(t *lgr.Table, label, other []rune) bool {
	variant, ok := t.VariantOf(label, other)
	return ok && isOffer(variant.Disposition)
}

func isOffer(disposition string) bool {
	return disposition == lgr.Activated || disposition == lgr.Allocatable
}

// mayOfferRejected reports whether variant types can decide between such a
// disposition and invalid. If not, a label fares alike as a variant and by itself.
func mayOfferRejected(t *lgr.Table) bool {
	offering := false
	for _, action := range t.Actions {
		if action.Disposition == lgr.Invalid && offering {
			return true
		}
		offering = offering || isOffer(action.Disposition)
	}
	// An entry that its own reflexive mapping makes invalid loses that type as a target.
	for i := range t.Entries {
		for _, v := range t.Entries[i].Variants {
			if target := t.Lookup(v.Points...); v.Type != lgr.Blocked && target != nil && target != &t.Entries[i] && rejectsItself(t, target) {
				return true
			}
		}
	}
	return false
}

func rejectsItself(t *lgr.Table, e *lgr.Entry) bool {
	return slices.ContainsFunc(e.Variants, func(v lgr.Variant) bool {
		return e.Reflexive(&v) && (v.Type == lgr.Invalid || slices.ContainsFunc(t.Actions, func(a lgr.Action) bool {
			return a.Disposition == lgr.Invalid && slices.Contains(a.Types, v.Type)
		}))
	})
}
