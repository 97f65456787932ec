package idn

import (
	"fmt"
	"iter"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
)

// A gap is a mapping that symmetry or transitivity calls for, and that a table
// lacks in some labels or in all.
type gap struct {
	lgr.Irregularity
	// voidedBy is set if the mapping is there, but this action can make its variant label invalid.
	voidedBy *lgr.Action
}

// key tells a missing mapping from one that has another context or can be voided.
func (g gap) key() string { return fmt.Sprint(g.A, g.B, g.C, g.Partial, g.voidedBy != nil) }

// gapsOf yields the table's irregularities, and then those that it has in the
// labels where an action on variant types makes a variant label invalid.
func gapsOf(t *lgr.Table) iter.Seq[gap] {
	return func(yield func(gap) bool) {
		actions, seen := t.VoidingActions(), map[string]bool{}
		offer := func(i lgr.Irregularity, by *lgr.Action) bool {
			if len(actions) > 0 {
				key := fmt.Sprint(i.A, i.B, i.C)
				if by != nil && seen[key] {
					return true
				}
				seen[key] = true
			}
			return yield(gap{i, by})
		}
		for i := range t.Irregularities() {
			if !offer(i, nil) {
				return
			}
		}
		for _, action := range actions {
			for i := range t.WithoutTypes(action.Types).Irregularities() {
				if !offer(i, action) {
					return
				}
			}
		}
	}
}

// mayLack holds for the places at which a table has no mapping from one form to
// another, or at which one of some actions may make its variant label invalid.
func mayLack(t *lgr.Table, from, to []rune, voiding ...*lgr.Action) witness.Pattern {
	lacks, entry := witness.Not(witness.Maps(t, from, to)), t.Lookup(from...)
	for _, action := range voiding {
		if action != nil && entry != nil && slices.ContainsFunc(entry.Variants, func(v lgr.Variant) bool {
			return slices.Equal(v.Points, to) && slices.Contains(action.Types, v.Type)
		}) {
			lacks = witness.Or(lacks, witness.Filled(to, meetsRuleOf(t, action)))
		}
	}
	return lacks
}

// meetsRuleOf holds for the labels that an action's match or not-match lets it
// apply to, and for those that the table's contexts reject.
func meetsRuleOf(t *lgr.Table, action *lgr.Action) witness.Pattern {
	def := t.Definition
	def.Actions = []lgr.Action{{Disposition: lgr.Invalid, Match: action.Match}}
	return witness.Not(witness.Accepts(lgr.New(def)))
}
