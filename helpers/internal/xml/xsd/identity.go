package xsd

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/datatype"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/syntax"
)

// An identity is a unique, key or keyref constraint.
type identity struct {
	*syntax.Identity
	refer *identity // for a keyref
}

func (i *identity) String() string { return string(i.Category) + " constraint " + i.Name.Local }

// linkIdentities gives elements their constraints, and each keyref its key.
func (c *compiler) linkIdentities() {
	byName := map[Name]*identity{}
	for _, e := range c.elements {
		for _, source := range e.source.Identities {
			if first := byName[source.Name]; first != nil {
				c.fail(source.Place, "the identity constraint %s is already defined at %s", source.Name, first.Place)
			}
			byName[source.Name] = &identity{Identity: source}
			e.identities = append(e.identities, byName[source.Name])
		}
	}
	for _, e := range c.elements {
		for _, i := range e.identities {
			switch i.refer = byName[i.Refer]; {
			case i.Category != syntax.KeyRef:
			case i.refer == nil || i.refer.Category == syntax.KeyRef:
				c.failUndefined(i.Place, "key or unique constraint", i.Refer)
			case len(i.Fields) != len(i.refer.Fields):
				c.fail(i.Place, "the %s must have as many fields as the %s", i, i.refer)
			}
		}
	}
}

// selections follows the identity constraints of the open elements. Each list
// is a stack, outermost first.
type selections struct {
	scopes  []*keyScope
	targets []*target
	awaited []awaitedField
	names   [xmlscan.MaxDepth + 1]Name // of the open elements, by depth; kept up only within a scope
}

// A target is an open element that a selector has picked.
type target struct {
	scope  *keyScope
	depth  int
	fields []fieldValue
	broken bool // a fault of one of its fields has been reported
}

type fieldValue struct {
	found bool
	key   []byte // nil if it has no value
	shown string
}

// An awaitedField is an open element whose value will be a field of a target.
type awaitedField struct {
	*target
	field, element int // the field's index, and the element's depth
}

// enterSelections matches the innermost element, and its attributes, with all
// the selectors and fields that are in force.
func (v *validator) enterSelections(f *frame) {
	s := &v.selections
	s.names[v.depth] = v.scanner.Name()
	if f.typ == v.schema.skipType {
		return
	}
	if f.decl != nil {
		for _, i := range f.decl.identities {
			s.scopes = append(s.scopes, &keyScope{identity: i, depth: v.depth})
		}
	}
	for _, scope := range s.scopes {
		way := s.names[scope.depth+1 : v.depth+1]
		if slices.ContainsFunc(scope.Selector.Paths, func(p syntax.Path) bool { return p.Reaches(way) }) {
			s.targets = append(s.targets, &target{scope: scope, depth: v.depth, fields: make([]fieldValue, len(scope.Fields))})
			if !v.retain(targetOverhead * len(scope.Fields)) {
				return
			}
		}
	}
	for _, t := range s.targets {
		for i := range t.fields {
			v.matchField(f, t, i)
		}
	}
}

func (v *validator) matchField(f *frame, t *target, field int) {
	var (
		itself bool
		tests  []*syntax.NameTest
	)
	for _, p := range t.scope.Fields[field].Paths {
		switch {
		case !p.Reaches(v.selections.names[t.depth+1 : v.depth+1]):
		case p.Attribute == nil:
			itself = true
		default:
			tests = append(tests, p.Attribute)
		}
	}
	if itself && v.claimField(t, field) {
		v.selections.awaited = append(v.selections.awaited, awaitedField{t, field, v.depth})
	}
	if tests == nil {
		return
	}
	for a := range v.typedAttributes(f.typ) {
		if slices.ContainsFunc(tests, func(test *syntax.NameTest) bool { return test.Matches(a.name) }) && v.claimField(t, field) {
			v.setField(t, field, a.typ, a.text, a.scope)
		}
	}
}

// claimField reports whether a node is the first that a field leads to.
func (v *validator) claimField(t *target, field int) bool {
	if t.fields[field].found {
		v.reportField(t, field, "leads to more than one value")
		return false
	}
	t.fields[field].found = true
	return true
}

func (v *validator) setField(t *target, field int, typ *SimpleType, text []byte, scope datatype.Scope) {
	value, err := typ.Parse(text, scope)
	if err != nil {
		t.broken = true // The value has been reported.
		return
	}
	t.fields[field].key, t.fields[field].shown = value.AppendKey(nil), datatype.Quote(text)
	v.retain(len(t.fields[field].key))
}

func (v *validator) reportField(t *target, field int, fault string) {
	if t.broken {
		return
	}
	t.broken = true
	v.report(t.depth, brokenIdentity, t.scope.Name.Local, func() string {
		return fmt.Sprintf("In %s, the field %.200s of the %s %s.", v.scanner.RawName(t.depth), t.scope.Fields[field].Source, t.scope, fault)
	})
}

// leaveSelections finishes all that ends with the innermost element. value is
// its value, if it has one.
func (v *validator) leaveSelections(f *frame, value []byte) {
	s := &v.selections
	for _, a := range popAt(&s.awaited, func(a awaitedField) bool { return a.element == v.depth }) {
		switch {
		case f.typ.content != simpleContent:
			v.reportField(a.target, a.field, "leads to an element that has no simple type")
		case a.scope.Category == syntax.Key && f.decl != nil && f.decl.source.Nillable:
			v.reportField(a.target, a.field, "leads to an element that is declared nillable")
		case f.hasChild:
			a.broken = true
		case !f.nilled:
			v.setField(a.target, a.field, f.typ.text, value, v.scanner)
		}
	}
	for _, t := range popAt(&s.targets, func(t *target) bool { return t.depth == v.depth }) {
		v.closeTarget(t)
	}
	v.closeScopes(popAt(&s.scopes, func(scope *keyScope) bool { return scope.depth == v.depth }))
}

// popAt takes off the top of a stack the entries that belong to an element.
func popAt[T any](stack *[]T, belongs func(T) bool) (popped []T) {
	n := len(*stack)
	for n > 0 && belongs((*stack)[n-1]) {
		n--
	}
	*stack, popped = (*stack)[:n], (*stack)[n:]
	return popped
}

func (v *validator) closeTarget(t *target) {
	var (
		key   []byte
		shown []string
	)
	for i, field := range t.fields {
		v.retain(-targetOverhead - len(field.key))
		if field.key != nil {
			key, shown = append(key, field.key...), append(shown, field.shown)
		} else if t.scope.Category == syntax.Key {
			v.reportField(t, i, "has no value")
		}
	}
	if !t.broken && len(shown) == len(t.fields) {
		v.addKey(t.scope, string(key), strings.Join(shown, ", "))
	}
}
