package idn

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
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
	shows func(t *lgr.Table, labels [][]rune) bool
}

// registrable reports whether both the table and IDNA2008 accept a label.
func (q *inquiry) registrable(label []rune) bool {
	return q.model.Accepts(label) && idna2008.Check(label, ucd.Latest) == nil
}

// evident reports whether the forms show the clash as labels by themselves.
func (q *inquiry) evident(c clash) bool {
	return !slices.ContainsFunc(c.forms, func(form []rune) bool { return !q.registrable(form) }) && c.shows(q.model, c.forms)
}

// seek returns valid labels, one for each form, that show the clash, or nil.
// The place in which they differ has the patterns.
func (q *inquiry) seek(c clash, where ...witness.Pattern) (labels [][]rune) {
	valid := witness.And(where...)
	for _, form := range c.forms {
		valid = witness.And(valid, witness.Filled(form, witness.And(q.accepted, witness.Protocol())))
	}
	showing := func(place []rune) bool {
		labels = nil
		for _, form := range c.forms {
			labels = append(labels, witness.Fill(place, form))
		}
		return place != nil && c.shows(q.model, labels)
	}
	place := q.decide(c.question, valid)
	if place == nil {
		return nil
	}
	if showing(place) {
		return labels
	}
	if place = q.decide(c.question, c.suspect, valid); place == nil {
		return nil
	}
	random := rand.New(rand.NewPCG(0, 0))
	for tried := 1; !showing(place); tried++ {
		if place = q.try(random, c.suspect, valid).Label; place == nil || tried == placesSampled {
			q.leaveOpen(fmt.Sprintf("The search could not decide whether %s. It tried %d of the places where the mappings allow the fault, "+
				"and other mappings or actions made each harmless.", c.question, tried))
			return nil
		}
	}
	return labels
}

// isVariant reports whether other is a variant label of label.
func isVariant(t *lgr.Table, label, other []rune) bool {
	_, is := t.VariantOf(label, other)
	return is
}
