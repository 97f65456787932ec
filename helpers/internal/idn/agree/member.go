package agree

import (
	"math/big"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/reference"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
)

// The two labels of a pair.
const (
	original = iota
	variant
)

// A member is one of the tables of a TLD, with what it and its reference LGR make of a pair of labels.
type member struct {
	table
	// exposes holds, for each label of a pair, if the table lets it be registered and does not relate the two.
	exposes [2]witness.Pattern
	// refExposes and refRelates say so of the reference, with its optional code
	// points on or off. They never hold if there is none.
	refExposes [2]witness.Pattern
	refRelates witness.Pattern
	// adopted says that the table is its reference.
	adopted bool
}

func newMember(src *idncase.Table) (*member, error) {
	t, err := load(src)
	if err != nil {
		return nil, err
	}
	m := &member{table: t, exposes: exposing(t.model), refRelates: witness.Or(), refExposes: [2]witness.Pattern{witness.Or(), witness.Or()}}
	ref, err := src.Reference()
	if ref == nil {
		return m, err
	}
	model, err := ref.Model()
	if err != nil {
		return nil, err
	}
	m.adopted = model == t.model
	for _, form := range slices.Compact([]*lgr.Table{model, reference.Extended(model)}) {
		m.refRelates = witness.Or(m.refRelates, witness.Relates(form))
		for side, exposes := range exposing(form) {
			m.refExposes[side] = witness.Or(m.refExposes[side], exposes)
		}
	}
	return m, nil
}

func exposing(t *lgr.Table) [2]witness.Pattern {
	open := witness.And(witness.Accepts(t), witness.Not(witness.Disposes(t, lgr.Blocked)))
	unrelated := witness.And()
	if t.HasVariants() {
		unrelated = witness.Not(witness.Or(witness.Relates(t), witness.RelatesBack(t)))
	}
	return [2]witness.Pattern{witness.And(witness.Original(open), unrelated), witness.And(witness.Variant(open), unrelated)}
}

// spells numbers another table's mappings. It returns, as bits, those whose
// source and those whose target the member has the code points for.
func (m *member) spells(other *lgr.Table) (bits [2]*big.Int) {
	repertoire := m.model.Repertoire()
	foreign := func(point rune) bool { return !repertoire.Contains(point) }
	bits, number := [2]*big.Int{new(big.Int), new(big.Int)}, 0
	for i := range other.Entries {
		entry := &other.Entries[i]
		for j := range entry.Variants {
			if v := &entry.Variants[j]; !entry.Reflexive(v) {
				for side, points := range [2][]rune{entry.Points, v.Points} {
					if !slices.ContainsFunc(points, foreign) {
						bits[side].SetBit(bits[side], number, 1)
					}
				}
				number++
			}
		}
	}
	return bits
}
