package idn

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/ucd"
	"github.com/rstsuite/rstsuite/helpers/internal/witness"
)

// placesSampled is the number of further places tried when the evaluator
// finds that labels are variants in a way that the search did not foresee.
const placesSampled = 20

// A clash is a fault of labels that differ only in which of some forms stands in one place.
type clash struct {
	question string
	forms    [][]rune
	// suspect holds for the places at which the table's mappings allow the fault.
	suspect witness.Pattern
	// shows decides, by the evaluator, whether valid labels of the forms have the fault.
	shows func(labels [][]rune) bool
}

// registrable reports whether both the table and IDNA2008 accept a label.
func (q *inquiry) registrable(label []rune) bool {
	return q.model.Accepts(label) && idna2008.Check(label, ucd.Latest) == nil
}

// evident reports whether the forms show the clash as labels by themselves.
func (q *inquiry) evident(c clash) bool {
	return !slices.ContainsFunc(c.forms, func(form []rune) bool { return !q.registrable(form) }) && c.shows(c.forms)
}

// seek returns valid labels, one for each form, that show the clash, or nil.
// It also reports whether the forms can stand in the same place at all.
func (q *inquiry) seek(c clash) (labels [][]rune, samePlace bool) {
	valid := witness.And()
	for _, form := range c.forms {
		valid = witness.And(valid, witness.Filled(form, witness.And(q.accepted, witness.Protocol())))
	}
	showing := func(place []rune) bool {
		labels = nil
		for _, form := range c.forms {
			labels = append(labels, witness.Fill(place, form))
		}
		return place != nil && c.shows(labels)
	}
	place := q.decide(c.question, valid)
	if place == nil {
		return nil, false
	}
	if showing(place) {
		return labels, true
	}
	if place = q.decide(c.question, c.suspect, valid); place == nil {
		return nil, true
	}
	random := rand.New(rand.NewPCG(0, 0))
	for range placesSampled {
		if showing(place) {
			return labels, true
		}
		place = q.try(random, c.suspect, valid).Label
	}
	q.leaveOpen(fmt.Sprintf("The search could not decide whether %s. The %d places that it tried are harmless only because of mappings that reach beyond them.",
		c.question, placesSampled))
	return nil, true
}

// isVariant reports whether other is a variant label of label.
func (q *inquiry) isVariant(label, other []rune) bool {
	_, is := q.model.VariantOf(label, other)
	return is
}
