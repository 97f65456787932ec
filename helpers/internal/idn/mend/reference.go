package mend

import (
	"slices"
	"strings"
	"sync"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/mend/markup"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/reference"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A lender is the reference LGR, as a source of rules and variants.
type lender struct {
	*Reference
	doc *markup.Document
	// extended has the code points switched on that the reference offers as an option.
	extended *lgr.Table
	// common are the code points that are usable in both tables, and beyond those usable in ours alone.
	common, beyond ucd.Set
	// comparable holds for the labels on which IDNvalid03 compares the two.
	comparable witness.Pattern
	// gaps are the irregularities of its variants.
	gaps func() map[gapKey]bool
}

func (m *mender) openReference(usable ucd.Set) *lender {
	in := m.in.Reference
	if in == nil || m.err != nil {
		return nil
	}
	text, _ := toUTF8(in.Data)
	ref := &lender{Reference: in, doc: markup.Parse(text), extended: reference.Extended(in.Model)}
	ref.common, ref.beyond = usable.Intersect(in.Usable), usable.Difference(in.Usable)
	ref.comparable = witness.And(witness.Only(ref.common), witness.NonASCII, witness.Not(misplacedHyphen))
	ref.gaps = sync.OnceValue(func() map[gapKey]bool { return gapsOf(in.Model) })
	return ref
}

// named returns the reference's rule or class with a name.
func (r *lender) named(name string) *markup.Element {
	rules := r.doc.Root.Child("rules").Children
	return rules[slices.IndexFunc(rules, func(e *markup.Element) bool { return e.Get("name") == name })]
}

// cite returns the comment for what is taken from one of the reference's elements.
func (r *lender) cite(e *markup.Element) string {
	if comment := e.Get("comment"); comment != "" {
		return comment + " (from the reference LGR " + r.Name + ")"
	}
	return "From the reference LGR " + r.Name
}

// borrow copies a rule or class of the reference, with all that it refers to, and returns its name in the table.
func (m *mender) borrow(name string) string {
	original := m.ref.named(name)
	e := m.translate(original)
	e.Set("comment", m.ref.cite(original))
	return m.define(e)
}

// translate returns a copy of an element of the reference that means the same in the table.
func (m *mender) translate(original *markup.Element) *markup.Element {
	copied := original.Copy()
	m.pinProperties(m.ref.Model.Meta.UnicodeVersion.Value, copied)
	copied.Walk(func(e *markup.Element) {
		e.Unset("ref") // The table has other references.
		if e.Has("by-ref") {
			e.Set("by-ref", m.borrow(e.Get("by-ref")))
		}
		if !e.Has("from-tag") {
			return
		}
		tag := e.Get("from-tag")
		theirs, ours := tagged(m.ref.doc, tag), tagged(m.doc, tag)
		if slices.Equal(theirs.Intersect(m.ref.common), ours.Intersect(m.ref.common)) && (len(ours) > 0 || len(theirs) == 0) {
			return
		}
		if len(theirs) == 0 {
			theirs = ucd.SetOf(0) // A class cannot be written empty, and no label holds U+0000.
		}
		e.Unset("from-tag")
		if class := classOf(theirs, m.ref.common); class.Has("property") {
			e.Set("property", class.Get("property"))
			m.pinProperties(ucd.Latest.String(), e)
		} else {
			e.WithText(class.Text())
		}
	})
	return copied
}

func tagged(doc *markup.Document, tag string) ucd.Set {
	var all []ucd.Range
	for _, e := range doc.Root.Child("data").Children {
		if slices.Contains(strings.Fields(e.Get("tag")), tag) {
			all = append(all, span(e)...)
		}
	}
	return ucd.NewSet(all...)
}

// giveContext gives an entry or a mapping a context of the table's or of the reference's.
func (m *mender) giveContext(e *markup.Element, c lgr.Context) {
	switch {
	case c.Rule == nil:
	case m.ref != nil && slices.Contains(m.ref.Model.Rules, c.Rule):
		setContext(e, m.borrow(c.Rule.Name), c.Negated)
	default:
		setContext(e, c.Rule.Name, c.Negated)
	}
}

// noteLabelsBeyondReference tells of labels that the reference rejects and no requirement forbids.
func (m *mender) noteLabelsBeyondReference() {
	if m.ref == nil {
		return
	}
	const question = "the table accepts more than its reference"
	more := witness.And(witness.Accepts(m.model), m.sound, witness.Not(witness.Accepts(m.ref.Model)))
	if label := m.find(question, more); label != nil {
		m.leave("The table accepts labels that the reference LGR %s does not, such as %s. IDNvalid03 allows them; \"rstsuite compare\" shows each kind.", m.ref.Name, spelt(label))
	}
}
