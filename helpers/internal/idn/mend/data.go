package mend

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/mend/markup"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

func hex(points ...rune) string {
	words := make([]string, len(points))
	for i, point := range points {
		words[i] = fmt.Sprintf("%04X", point)
	}
	return strings.Join(words, " ")
}

// pointsIn reads an attribute of an LGR that has been found valid.
func pointsIn(e *markup.Element, attribute string) (points []rune) {
	for word := range strings.FieldsSeq(e.Get(attribute)) {
		point, _ := strconv.ParseInt(word, 16, 32)
		points = append(points, rune(point))
	}
	return points
}

// pointsElement returns a <char> or a <var>, whose cp may be empty.
func pointsElement(name string, points []rune, attrs ...string) *markup.Element {
	e := markup.New(name, append([]string{"cp", "0"}, attrs...)...)
	e.Set("cp", hex(points...))
	return e
}

// span returns the code points of a <range>, or of a <char> that is no sequence.
func span(e *markup.Element) ucd.Set {
	if e.Name == "range" {
		return ucd.Set{{Lo: pointsIn(e, "first-cp")[0], Hi: pointsIn(e, "last-cp")[0]}}
	}
	if points := pointsIn(e, "cp"); len(points) == 1 {
		return ucd.SetOf(points...)
	}
	return nil
}

func (m *mender) data() *markup.Element { return m.doc.Root.Child("data") }

// isolate splits ranges at the edges of a set, and returns the elements that
// list the set's code points. With apart, each of those is a <char>.
func (m *mender) isolate(set ucd.Set, apart bool) (within []*markup.Element) {
	var all []*markup.Element
	for _, e := range m.data().Children {
		whole := span(e)
		inside := whole.Intersect(set)
		if len(inside) == 0 {
			all = append(all, e)
			continue
		}
		parts := slices.Clone(inside)
		if apart {
			parts = nil
			for point := range inside.All() {
				parts = append(parts, ucd.Range{Lo: point, Hi: point})
			}
		}
		parts = append(parts, whole.Difference(set)...)
		slices.SortFunc(parts, func(a, b ucd.Range) int { return int(a.Lo - b.Lo) })
		pieces := []*markup.Element{e}
		for range parts[1:] {
			pieces = append(pieces, e.Copy())
		}
		for i, part := range parts {
			if e := pieces[i]; e.Name == "range" && (apart || len(parts) > 1) {
				narrow(e, part)
			}
			if set.Contains(part.Lo) {
				within = append(within, pieces[i])
			}
		}
		all = append(all, pieces...)
	}
	m.data().Children = all
	return within
}

// narrow makes a <range> list a part of its code points.
func narrow(e *markup.Element, part ucd.Range) {
	e.Set("first-cp", hex(part.Lo))
	e.Set("last-cp", hex(part.Hi))
	if part.Lo == part.Hi {
		e.Rename("char")
		e.RenameAttribute("first-cp", "cp")
		e.Unset("last-cp")
	}
}

// chars returns the <char> elements by the [lgr.Key] of their code points.
func (m *mender) chars() map[string]*markup.Element {
	byKey := map[string]*markup.Element{}
	for _, e := range m.data().Children {
		if e.Name == "char" {
			byKey[lgr.Key(pointsIn(e, "cp"))] = e
		}
	}
	return byKey
}

// addSequence lists a sequence after the entry that sorts next before it. It
// gets the reflexive type that all its code points have, so that an action
// sees the same types in a label as before.
func (m *mender) addSequence(points []rune, comment string) *markup.Element {
	e := pointsElement("char", points, "comment", comment)
	if kind := m.reflexiveType(points); kind != "" {
		e.With(pointsElement("var", points, "type", kind))
	}
	at, nearest := 0, []rune(nil)
	for i, other := range m.data().Children {
		first := append(pointsIn(other, "cp"), pointsIn(other, "first-cp")...)
		if slices.Compare(first, points) < 0 && slices.Compare(first, nearest) >= 0 {
			at, nearest = i+1, first
		}
	}
	m.data().Insert(at, e)
	return e
}

func (m *mender) reflexiveType(points []rune) (kind string) {
	for i, point := range points {
		var own *lgr.Variant
		if entry := m.model.Lookup(point); entry != nil {
			own = entry.MappingTo(entry.Points)
		}
		if own == nil || own.Context.Rule != nil || i > 0 && own.Type != kind {
			return ""
		}
		kind = own.Type
	}
	return kind
}

// setContext gives an entry or a mapping a when or not-when, in place of any that it has.
func setContext(e *markup.Element, rule string, negated bool) {
	attribute, other := "when", "not-when"
	if negated {
		attribute, other = other, attribute
	}
	e.Unset(other)
	e.Set(attribute, rule)
}

// removeForbidden removes what IDNA2008 forbids in the table's Unicode version,
// and returns the code points that stay. One that a later version permits
// stays, since raising the version is as good an answer.
func (m *mender) removeForbidden() (permitted ucd.Set) {
	version, err := ucd.ParseVersion(m.model.Meta.UnicodeVersion.Value)
	if err != nil || version < idna2008.OldestVersion {
		version = ucd.Latest
	}
	var points []rune
	for point := range m.model.Listed().All() {
		property := idna2008.PropertyOf(point, version)
		if property == idna2008.Unassigned {
			property = idna2008.PropertyOf(point, ucd.Latest)
		}
		if !property.Permitted() {
			points = append(points, point)
		}
	}
	forbidden := ucd.SetOf(points...)
	if len(points) == 0 {
		return m.model.Listed()
	}
	// A range keeps its own element, and so its place and comments, for the first part that stays.
	for _, e := range m.data().Children {
		if rest := span(e).Difference(forbidden); len(rest) > 0 && rest[0].Lo != span(e)[0].Lo {
			narrow(e, ucd.Range{Lo: rest[0].Lo, Hi: span(e)[0].Hi})
		}
	}
	m.isolate(forbidden, false)
	holds := func(e *markup.Element) bool {
		return slices.ContainsFunc(append(pointsIn(e, "cp"), pointsIn(e, "first-cp")...), forbidden.Contains)
	}
	for _, e := range m.data().Children {
		e.Remove(holds)
	}
	m.data().Remove(func(e *markup.Element) bool {
		return holds(e) || e.Name == "char" && e.Get("cp") == "" && len(e.Children) == 0
	})
	if len(m.data().Children) == 0 {
		m.err = fmt.Errorf("IDNA2008 permits none of its entries in Unicode %s", version)
	}
	m.changed("Removed %s, with any sequences and variants, as RFC 5892 does not permit %s in a label.", describe(forbidden), plural(len(points), "it", "them"))
	m.commit()
	return m.model.Listed()
}
