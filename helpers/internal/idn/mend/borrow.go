package mend

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/mend/markup"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// An edit is one way to add a rule of the reference. It says what it did, as a
// clause after the rule's name, or returns false if it does not apply.
type edit func() (done string, applies bool)

// A reach says which labels a borrowed rule governs. IDNvalid03 holds a table to
// its reference only for labels of code points that both can use, so a label with
// another must stay valid even where the rule, as it stands, would reject it.
type reach uint8

const (
	allLabels    reach = iota
	commonLabels       // Only those of common code points.
)

// borrowRules adds the rules by which the reference rejects labels that the
// table accepts. Each is tried in its plainest form first, and the first form
// that is proven right stays. Without adapt, a rule is tried only as it stands.
func (m *mender) borrowRules(adapt bool) {
	if m.ref == nil {
		return
	}
	// A rule that fits in no form is dropped from demanded, and left to the verdict.
	for demanded := m.ref.Model; demanded != nil; {
		label := m.find("the table has each rule of its reference",
			witness.Accepts(m.model), m.ref.comparable, witness.Not(witness.Accepts(demanded)))
		if label == nil {
			return
		}
		result := demanded.Evaluate(label)
		edits := m.editsFor(label, result, allLabels)
		if adapt {
			edits = append(edits, m.restatements(result, allLabels)...)
			if len(m.ref.beyond) > 0 {
				edits = slices.Concat(edits, m.editsFor(label, result, commonLabels), m.restatements(result, commonLabels))
			}
		}
		var gained []rune
		if slices.ContainsFunc(edits, func(e edit) bool {
			kept, gain := m.attempt(e, label)
			if gained == nil {
				gained = gain
			}
			return kept
		}) {
			continue
		}
		if demanded = without(demanded, result); adapt && gained != nil {
			m.leave("The rule by which the reference LGR %s rejects %s would also make %s valid, as it is there, and mend never adds a label. "+
				"If that is wanted, copy the rule; \"rstsuite compare\" shows where it is missing.", m.ref.Name, spelt(label), spelt(gained))
		}
	}
}

// attempt keeps an edit if it makes the label invalid, and is proven right. If it
// is not, gained may be a label of the reference's that the edit would let in.
func (m *mender) attempt(e edit, label []rune) (kept bool, gained []rune) {
	if m.err != nil {
		return false, nil
	}
	defer m.revert()
	done, applies := e()
	if !applies {
		return false, nil
	}
	text := m.doc.String()
	model, err := readSound("", text)
	if err != nil || model.Accepts(label) {
		return false, nil
	}
	if flaw := m.flaw(m.model, model); flaw != nil {
		if !m.model.Accepts(flaw) && m.ref.Model.Accepts(flaw) {
			return false, flaw
		}
		return false, nil
	}
	m.text, m.model = text, model
	m.changed("%s, against labels such as %s.", done, spelt(label))
	return true, nil
}

// without returns a table that lacks the ground of a rejection, or nil if that is no rule.
func without(table *lgr.Table, result lgr.Result) *lgr.Table {
	if result.Cause != lgr.ByAction {
		if result.Cause == lgr.ByDefault {
			return nil
		}
		return witness.Widen(table, result.Point)
	}
	def := table.Definition
	def.Actions = nil
	for i := range table.Actions {
		if &table.Actions[i] != result.Action {
			def.Actions = append(def.Actions, table.Actions[i])
		}
	}
	return lgr.New(def)
}

// editsFor returns the edits that copy the reference's ground for rejecting a label.
func (m *mender) editsFor(label []rune, result lgr.Result, r reach) []edit {
	if result.Cause == lgr.ByAction || result.Cause == lgr.ByDefault {
		return []edit{func() (string, bool) { return m.borrowAction(result.Action, r) }}
	}
	points := m.alike(result.Point)
	entries := func(sequences bool) edit {
		return func() (string, bool) {
			m.borrowSequenceContexts(label, r)
			if sequences && !m.borrowSequences(points, r) {
				return "", false
			}
			return m.borrowContext(points, r)
		}
	}
	return []edit{func() (string, bool) { return m.borrowSequenceContexts(label, r) }, entries(false), entries(true)}
}

// alike returns the common code points that each of the two tables treats as it
// does this one. ASCII ones are kept apart, as a label of ASCII alone is exempt.
func (m *mender) alike(point rune) ucd.Set {
	type kind struct {
		listed  bool
		context lgr.Context
	}
	kindIn := func(table *lgr.Table, point rune) kind {
		if entry := table.Lookup(point); entry != nil {
			return kind{true, entry.Context}
		}
		return kind{}
	}
	var points []rune
	for other := range m.ref.common.All() {
		if other > unicode.MaxASCII == (point > unicode.MaxASCII) &&
			kindIn(m.model, other) == kindIn(m.model, point) && kindIn(m.ref.Model, other) == kindIn(m.ref.Model, point) {
			points = append(points, other)
		}
	}
	return ucd.SetOf(points...)
}

func (m *mender) borrowAction(action *lgr.Action, r reach) (string, bool) {
	if action == nil || action.Match.Rule == nil || action.Trigger != lgr.NoTrigger || r == commonLabels && !action.Match.Negated {
		return "", false
	}
	name := m.borrowWithin(action.Match.Rule, r)
	m.forbid(name, action.Match.Negated)
	return m.added(name, "", r), true
}

// borrowContext gives code points the context that they have in the reference
// or, if that has them in sequences alone, takes their own entries away.
func (m *mender) borrowContext(points ucd.Set, r reach) (string, bool) {
	elements, theirs := m.isolate(points, false), m.ref.Model.Lookup(points[0].Lo)
	switch {
	case len(elements) == 0, theirs != nil && (theirs.Context.Rule == nil || r == commonLabels && theirs.Context.Negated):
		return "", false
	case theirs != nil:
		name := m.borrowWithin(theirs.Context.Rule, r)
		for _, e := range elements {
			setContext(e, name, theirs.Context.Negated)
		}
		return m.added(name, " to "+describe(points), r), true
	case r == allLabels:
		m.data().Remove(func(e operator) bool { return slices.Contains(elements, e) })
	default:
		for _, e := range elements {
			m.onlyIfExempt(e)
		}
	}
	return fmt.Sprintf("Allowed %s only in the sequences that the reference LGR %s lists%s", describe(points), m.ref.Name, m.exemption(r)), true
}

// borrowSequences lists the reference's sequences that hold one of the code
// points, and reports whether the table lacked any.
func (m *mender) borrowSequences(points ucd.Set, r reach) (added bool) {
	for _, theirs := range m.ref.Model.Entries {
		if len(theirs.Points) > 1 && slices.ContainsFunc(theirs.Points, points.Contains) &&
			within(m.ref.common, theirs.Points) && m.model.Lookup(theirs.Points...) == nil {
			m.sequenceContext(m.addSequence(theirs.Points, "From the reference LGR "+m.ref.Name), theirs.Context, r)
			added = true
		}
	}
	return added
}

// borrowSequenceContexts takes the reference's context for a sequence of the
// label that has none in the table, and gives it to all that lack it.
func (m *mender) borrowSequenceContexts(label []rune, r reach) (string, bool) {
	var lacking []*lgr.Entry
	for _, ours := range m.model.Entries {
		if theirs := m.ref.Model.Lookup(ours.Points...); len(ours.Points) > 1 && ours.Context.Rule == nil && theirs != nil && theirs.Context.Rule != nil {
			lacking = append(lacking, theirs)
		}
	}
	var names []string
	chars := m.chars()
	for _, theirs := range lacking {
		if slices.ContainsFunc(lacking, func(e *lgr.Entry) bool {
			return e.Context == theirs.Context && strings.Contains(string(label), string(e.Points))
		}) {
			m.sequenceContext(chars[lgr.Key(theirs.Points)], theirs.Context, r)
			names = append(names, lgr.Notation(theirs.Points))
		}
	}
	return fmt.Sprintf("Gave the %s %s the context that the reference LGR %s has for %s%s", plural(len(names), "sequence", "sequences"),
		some(names), m.ref.Name, plural(len(names), "it", "them"), m.exemption(r)), len(names) > 0
}

func (m *mender) sequenceContext(e operator, c lgr.Context, r reach) {
	if c.Rule == nil || c.Negated {
		m.giveContext(e, c)
	} else {
		setContext(e, m.borrowWithin(c.Rule, r), false)
	}
}

// borrowWithin borrows a rule that labels must match. If it is to reach only
// common labels, it is one alternative of a rule that all others match.
func (m *mender) borrowWithin(rule *lgr.Rule, r reach) string {
	name := m.borrow(rule.Name)
	if r == allLabels {
		return name
	}
	alternatives := []sequence{{byRef("rule", name)}, {m.beyondClass()}}
	if rule.Anchored {
		alternatives = append(alternatives[:1],
			around(sequence{m.beyondClass(), anything()}, nil), around(nil, sequence{anything(), m.beyondClass()}))
	}
	return m.defineRule(name+"-or-beyond-reference", m.beyondComment(), either(alternatives...))
}

// onlyIfExempt confines an entry to the labels on which the reference has no say.
func (m *mender) onlyIfExempt(entry *markup.Element) {
	setContext(entry, m.defineRule("beyond-reference-in-label", m.beyondComment(), sequence{m.beyondClass()}), false)
}

func (m *mender) beyondComment() string {
	return "The reference LGR " + m.ref.Name + " has no say on a label with a code point that it lacks"
}

func (m *mender) beyondClass() operator {
	return m.namedClass("beyond-reference", "Code points that the reference LGR "+m.ref.Name+" lacks", m.ref.beyond)
}

// namedClass defines a class of some usable code points, and returns a use of it.
func (m *mender) namedClass(name, comment string, set ucd.Set) operator {
	class := classOf(set, m.ref.common.Union(m.ref.beyond))
	m.pinProperties(ucd.Latest.String(), class)
	class.Set("name", name)
	class.Set("comment", comment)
	return byRef("class", m.define(class))
}

func (m *mender) added(name, where string, r reach) string {
	return fmt.Sprintf("Added the rule %q from the reference LGR %s%s%s", name, m.ref.Name, where, m.exemption(r))
}

func (m *mender) exemption(r reach) string {
	if r == allLabels {
		return ""
	}
	return " (a label with a code point that the reference lacks is exempt)"
}

func within(set ucd.Set, texts ...[]rune) bool {
	return !slices.ContainsFunc(slices.Concat(texts...), func(point rune) bool { return !set.Contains(point) })
}
