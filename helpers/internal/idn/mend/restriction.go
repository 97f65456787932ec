package mend

import (
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A restriction is a requirement on labels, and the rule that states it.
type restriction struct {
	// source is a sentence without its end that cites the requirement.
	source string
	fault  witness.Pattern

	// name and forbidden make a rule that matches the faulty labels. Its
	// alternatives are made on demand, from the labels that are still accepted.
	name      string
	forbidden func(accepted witness.Pattern) []sequence

	// context is a plainer way to say the same, if there is one.
	context *pointContext
}

// A pointContext is a when or not-when for some code points.
type pointContext struct {
	points  ucd.Set
	name    string
	negated bool
	body    sequence
}

func fixed(alternatives ...sequence) func(witness.Pattern) []sequence {
	return func(witness.Pattern) []sequence { return alternatives }
}

// restrictions returns what IDNvalid03 asks of every table, in the order in which it is added.
func (m *mender) restrictions() []restriction {
	repertoire := m.model.Repertoire()
	return slices.Concat(placeRestrictions(), joinerRestrictions(), contextORestrictions(), bidiRestrictions(),
		m.normalizationRestrictions(repertoire), scriptRestrictions(repertoire))
}

// restrict adds each restriction that the table breaks. A fault that its
// reference LGR shares is only a warning, and is left.
func (m *mender) restrict(restrictions []restriction) {
	accepted, own := witness.Accepts(m.model), witness.And()
	if m.ref != nil {
		own = witness.Not(witness.And(witness.Accepts(m.ref.extended), witness.Accepts(m.input)))
	}
	before := len(m.out.Changes)
	for _, r := range restrictions {
		question := "the table needs the rule " + r.name
		label := m.find(question, r.fault, accepted, own)
		if label == nil {
			continue
		}
		m.changed("Added the rule %q against labels such as %s: %s.", m.addRestriction(r, accepted), spelt(label), r.source)
		if m.ref != nil {
			if shared := m.find(question, r.fault, accepted, witness.Not(own)); shared != nil {
				m.leave("The reference LGR %s accepts %s and the mended table does not: %s.", m.ref.Name, spelt(shared), r.source)
			}
		}
		accepted = witness.And(accepted, witness.Not(r.fault))
	}
	if len(m.out.Changes) > before {
		m.commit()
	}
}

// restrictVariantLabels adds the restrictions that only a variant label breaks:
// one that the table activates or allocates, though it would refuse it as a request.
func (m *mender) restrictVariantLabels() {
	if m.err != nil || !m.model.HasVariants() {
		return
	}
	var faults []witness.Pattern
	restrictions := m.restrictions()
	for _, r := range restrictions {
		faults = append(faults, r.fault)
	}
	pairs := witness.NewPairs(m.model)
	if m.offeredVariant(pairs, witness.Or(faults...)) == nil {
		return
	}
	for _, r := range restrictions {
		if variant := m.offeredVariant(pairs, r.fault); variant != nil {
			r.context = nil
			m.changed("Added the rule %q against variant labels such as %s: %s.", m.addRestriction(r, witness.And()), spelt(variant), r.source)
			m.commit()
			pairs = witness.NewPairs(m.model)
		}
	}
}

// offeredVariant returns a variant label with a fault that the table activates
// or allocates, and that neither it nor its reference would accept as a request.
func (m *mender) offeredVariant(pairs *witness.Pairs, fault witness.Pattern) []rune {
	if m.err != nil {
		return nil
	}
	refused := witness.Not(witness.Accepts(m.model))
	if m.ref != nil {
		refused = witness.And(refused, witness.Not(witness.Accepts(m.ref.extended)))
	}
	var result witness.PairResult
	result, m.err = pairs.Find(m.ctx, witness.Variant(witness.And(fault, refused)),
		witness.Or(witness.RelatesAs(m.model, lgr.Activated), witness.RelatesAs(m.model, lgr.Allocatable)))
	if result.Bounded {
		m.err = fmt.Errorf("%w before it could decide whether every variant label is sound", ErrCutShort)
	}
	if !result.Found() {
		return nil
	}
	return result.Pairs[0].Variant
}

// addRestriction returns the name of the new rule.
func (m *mender) addRestriction(r restriction, accepted witness.Pattern) string {
	if c := r.context; c != nil && m.takesContext(c.points) {
		m.pinProperties(ucd.Latest.String(), c.body...)
		name := m.defineRule(c.name, r.source, c.body)
		for _, e := range m.isolate(c.points, false) {
			setContext(e, name, c.negated)
		}
		return name
	}
	body := either(r.forbidden(accepted)...)
	m.pinProperties(ucd.Latest.String(), body...)
	name := m.defineRule(r.name, r.source, body)
	m.forbid(name, false)
	return name
}

// takesContext reports whether a context would govern each occurrence of the
// code points: none has a context already, or stands in a sequence.
func (m *mender) takesContext(points ucd.Set) bool {
	inSequence := func(sequence []rune) bool { return len(sequence) > 1 && slices.ContainsFunc(sequence, points.Contains) }
	return !slices.ContainsFunc(m.model.Entries, func(e lgr.Entry) bool {
		return e.Context.Rule != nil && slices.ContainsFunc(e.Points, points.Contains) || inSequence(e.Points) ||
			slices.ContainsFunc(e.Variants, func(v lgr.Variant) bool { return inSequence(v.Points) })
	})
}
