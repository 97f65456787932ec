package mend

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/mend/markup"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// An operator is a match operator or a class (RFC 7940 section 6).
type operator = *markup.Element

// A sequence is operators that match in turn.
type sequence = []operator

func start() operator    { return markup.New("start") }
func end() operator      { return markup.New("end") }
func anchor() operator   { return markup.New("anchor") }
func anyPoint() operator { return markup.New("any") }
func anything() operator { return repeated(anyPoint()) }

func char(points ...rune) operator { return pointsElement("char", points) }

func repeated(class operator) operator {
	class.Set("count", "0+")
	return class
}

func complement(class operator) operator { return markup.New("complement").With(class) }

// list returns a class that spells out a set, which must not be empty.
func list(set ucd.Set) operator {
	return markup.New("class").WithText(strings.Join(ranges(set, "%04X", "%04X-%04X"), " "))
}

// property returns the class of the code points whose property has one of the values.
func property(name string, values ...string) operator {
	classes := make([]operator, len(values))
	for i, value := range values {
		classes[i] = markup.New("class", "property", name+":"+value)
	}
	return union(classes...)
}

// union joins classes, and takes in the members of any union among them.
func union(classes ...operator) operator {
	if len(classes) == 1 {
		return classes[0]
	}
	all := markup.New("union")
	for _, class := range classes {
		if class.Name == "union" {
			all.With(class.Children...)
		} else {
			all.With(class)
		}
	}
	return all
}

// either returns operators that match any one of the alternatives.
func either(alternatives ...sequence) sequence {
	if len(alternatives) == 1 {
		return alternatives[0]
	}
	choice := markup.New("choice")
	for _, alternative := range alternatives {
		if len(alternative) == 1 && alternative[0].Name != "anchor" {
			choice.With(alternative...)
		} else {
			choice.With(markup.New("rule").With(alternative...))
		}
	}
	return sequence{choice}
}

// around returns the body of a context rule. Either side may be empty.
func around(before, after sequence) (body sequence) {
	if len(before) > 0 {
		body = append(body, markup.New("look-behind").With(before...))
	}
	body = append(body, anchor())
	if len(after) > 0 {
		body = append(body, markup.New("look-ahead").With(after...))
	}
	return body
}

// classOf returns a class with just the set's members among the code points
// that matter: by a property if the set is more than a few and one fits, or else as a list.
func classOf(set, among ucd.Set) operator {
	const few = 3
	members := set.Intersect(among)
	if len(members) == 0 {
		return list(set)
	}
	if first := members[0].Lo; members.Len() > few {
		for _, p := range [][2]string{{"sc", string(ucd.ScriptOf(first))}, {"gc", ucd.Category(first)}, {"ccc", fmt.Sprint(ucd.CombiningClass(first))}} {
			if all, err := ucd.PropertySet(p[0], p[1]); err == nil && slices.Equal(all.Intersect(among), members) {
				return property(p[0], p[1])
			}
		}
	}
	return list(members)
}

// oneOf is like classOf, for a place in a rule, where a lone code point can be a <char>.
func oneOf(set, among ucd.Set) operator {
	if members := set.Intersect(among); members.Len() == 1 {
		return char(members[0].Lo)
	}
	return classOf(set, among)
}

func (m *mender) rules() *markup.Element {
	if m.doc.Root.Child("rules") == nil {
		m.doc.Root.With(markup.New("rules"))
	}
	return m.doc.Root.Child("rules")
}

// firstAction returns the index of the first action that is wanted, or else the end of the rules.
func (m *mender) firstAction(wanted func(*markup.Element) bool) int {
	children := m.rules().Children
	if at := slices.IndexFunc(children, func(e *markup.Element) bool { return e.Name == "action" && wanted(e) }); at >= 0 {
		return at
	}
	return len(children)
}

// hasTrigger reports whether an action depends on the mappings that a label is made with.
func hasTrigger(action *markup.Element) bool {
	return action.Has("any-variant") || action.Has("all-variants") || action.Has("only-variants")
}

// define adds a named rule or class ahead of the actions, and returns its name,
// which gets a number if it is taken. One that is there already is used instead.
func (m *mender) define(e *markup.Element) string {
	stem, at := e.Get("name"), m.firstAction(func(*markup.Element) bool { return true })
	for n := 2; ; n++ {
		name := e.Get("name")
		switch taken := slices.IndexFunc(m.rules().Children, func(other *markup.Element) bool { return other.Get("name") == name }); {
		case taken < 0:
			m.rules().Insert(at, e)
			return name
		case taken < at && markup.Equal(e, m.rules().Children[taken], "comment", "ref"):
			return name
		}
		e.Set("name", fmt.Sprintf("%s-%d", stem, n))
	}
}

func (m *mender) defineRule(name, comment string, body sequence) string {
	return m.define(markup.New("rule", "name", name, "comment", comment).With(body...))
}

// forbid adds an action that makes the labels invalid that match a rule, or that
// do not. It comes before every action that could give them another disposition.
func (m *mender) forbid(rule string, negated bool) {
	attribute := "match"
	if negated {
		attribute = "not-match"
	}
	at := m.firstAction(func(e *markup.Element) bool { return e.Get("disp") != lgr.Invalid })
	m.rules().Insert(at, markup.New("action", "disp", lgr.Invalid, attribute, rule))
}

func byRef(kind, name string) operator { return markup.New(kind, "by-ref", name) }
