// Package syntax holds the definitions of a schema document, with their
// references still by name, and reads them from XSD files. A schema that is
// written in Go builds the same values directly.
//
// The reader knows XML Schema 1.0 less redefine and notations. It refuses any
// other construct by name.
package syntax

import (
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/automaton"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/datatype"
)

// Namespace is that of XML Schema and its built-in types.
const Namespace = "http://www.w3.org/2001/XMLSchema"

// Unbounded is the Max of a particle that may repeat without end.
const Unbounded = automaton.Unbounded

// A Name is a qualified name. The zero value stands for none.
type Name = xmlscan.Name

// A Place is where a definition is written. The zero value is the built-in profile.
type Place struct {
	File string
	Line int
}

func (p Place) String() string {
	if p.File == "" {
		return "the built-in profile"
	}
	return fmt.Sprintf("%s:%d", p.File, p.Line)
}

// Errorf returns an error that starts with the place.
func (p Place) Errorf(format string, args ...any) error {
	return fmt.Errorf("%s: %w", p, fmt.Errorf(format, args...))
}

// A Document holds the global definitions of one schema document.
type Document struct {
	Namespace string
	// Prefixes holds the namespaces that the document declares, by prefix.
	Prefixes        map[string]string
	Elements        []*Element
	Types           []*Type
	Attributes      []*Attribute
	Groups          []*Group
	AttributeGroups []*AttributeGroup
}

// Methods is a set of the ways in which one component can stand for another.
type Methods uint8

// The members of [Methods].
const (
	Restriction Methods = 1 << iota
	Extension
	Substitution
	List
	Union
)

// A Constraint is a default or fixed value.
type Constraint struct {
	Text  string
	Fixed bool
	Scope datatype.Scope
}

// An Element is an element declaration, global or local.
type Element struct {
	Place
	Name               Name
	Type               TypeRef // if it is zero, the type is that of Head, or anyType
	Head               Name    // of its substitution group
	Abstract, Nillable bool
	Value              *Constraint
	Block, Final       Methods
	Identities         []*Identity
}

// A TypeRef names a type or holds an anonymous one.
type TypeRef struct {
	Name   Name
	Inline *Type
}

// IsZero reports whether no type is given.
func (r TypeRef) IsZero() bool { return r == TypeRef{} }

// A Type is a type definition. Either Simple or Complex is set.
type Type struct {
	Place
	Name    Name
	Final   Methods
	Simple  *Simple
	Complex *Complex
}

// Simple is a restriction of Base, a list of Item, or else a union of Members.
type Simple struct {
	Base    TypeRef
	Facets  []datatype.Facet
	Item    TypeRef
	Members []TypeRef
}

// Complex is the body of a complex type.
type Complex struct {
	Base   Name
	Method Methods // Restriction or Extension
	// Text is set for simple content. In a restriction it may narrow the base's.
	Text            *Simple
	Particle        *Particle // nil if the type adds no elements
	Mixed, Abstract bool
	Block           Methods
	Attributes
}

// Attributes is what a complex type or an attribute group says of attributes.
type Attributes struct {
	Uses         []*Attribute
	Groups       []Name
	AnyAttribute *Wildcard
}

// A Use says whether an attribute must be given.
type Use uint8

// The values of [Use].
const (
	Optional Use = iota
	Required
	Prohibited
)

// An Attribute is an attribute declaration, or a reference to a global one.
type Attribute struct {
	Place
	Name  Name
	IsRef bool
	Type  TypeRef
	Use   Use
	Value *Constraint
}

// A Term is the kind of a [Particle].
type Term uint8

// The kinds of particle, each with the field that it uses.
const (
	Sequence     Term = iota // Parts
	Choice                   // Parts
	All                      // Parts
	LocalElement             // Element
	ElementRef               // Ref
	GroupRef                 // Ref
	Any                      // Wildcard
)

// A Particle is a part of a content model, with its counts.
type Particle struct {
	Place
	Term     Term
	Min, Max int
	Parts    []*Particle
	Element  *Element
	Ref      Name
	Wildcard *Wildcard
}

// A Group is a named content model.
type Group struct {
	Place
	Name     Name
	Particle *Particle
}

// An AttributeGroup is a named set of attributes.
type AttributeGroup struct {
	Place
	Name Name
	Attributes
}

// Process says how what a wildcard lets in is validated.
type Process uint8

// The values of [Process].
const (
	Strict Process = iota // It must have a global declaration.
	Lax                   // It is validated if it has one.
	Skip                  // It is not validated.
)

// A Wildcard allows the names of some namespaces, "" standing for none.
type Wildcard struct {
	Namespaces []string
	// Except turns the list into one of the namespaces that are not allowed.
	Except  bool
	Process Process
}

// Allows reports whether the wildcard lets in the names of a namespace.
func (w *Wildcard) Allows(namespace string) bool {
	return slices.Contains(w.Namespaces, namespace) != w.Except
}

// Union returns a wildcard that allows what either does. Either may be nil.
func (w *Wildcard) Union(other *Wildcard) *Wildcard {
	return w.combine(other, func(a, b bool) bool { return a || b })
}

// Intersection returns a wildcard that allows what both do, ignoring a nil one.
func (w *Wildcard) Intersection(other *Wildcard) *Wildcard {
	return w.combine(other, func(a, b bool) bool { return a && b })
}

func (w *Wildcard) combine(other *Wildcard, allowed func(a, b bool) bool) *Wildcard {
	if w == nil {
		return other
	}
	if other == nil {
		return w
	}
	result := &Wildcard{Except: allowed(w.Except, other.Except), Process: w.Process}
	for _, namespace := range slices.Concat(w.Namespaces, other.Namespaces) {
		if allowed(w.Allows(namespace), other.Allows(namespace)) != result.Allows(namespace) {
			result.Namespaces = append(result.Namespaces, namespace)
		}
	}
	return result
}
