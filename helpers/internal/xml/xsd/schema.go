// Package xsd validates XML of any size against an XML Schema 1.0, in one pass.
//
// A schema is read by package syntax, or written in Go, and is then compiled:
// names become numbers, each content model becomes an automaton, and each simple
// type a list of checks (package datatype). The validator keeps one small frame
// for each open element, allocates nothing for a valid one, and tells a
// [Listener] what it sees. After an error it works out what the document
// probably meant, so that one fault gives one finding.
package xsd

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/datatype"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/syntax"
)

// Namespace is that of XML Schema and its built-in types.
const Namespace = syntax.Namespace

type (
	// A Name is a namespace URI and a local name.
	Name = xmlscan.Name
	// A SimpleType validates single values.
	SimpleType = datatype.Type
	// A File is a schema file that was read.
	File = syntax.File
)

// A Schema is a compiled set of schema documents. It is immutable, and safe
// for concurrent use.
type Schema struct {
	files      []File
	namespaces map[string]bool
	prefixes   map[string]string
	symbols    map[Name]symbol
	elements   []*Element
	globals    map[Name]*Element
	attributes map[Name]*attribute
	types      map[Name]*typeDef

	anyType  *typeDef
	skipType *typeDef // of elements that a wildcard exempts from validation
}

// Load compiles the .xsd files in and below some folders. Imports are resolved
// by namespace among them. The first folder to define a namespace has it whole:
// later folders' files for that namespace are taken to be copies, and left out.
func Load(dirs ...string) (*Schema, error) { return Compile(nil, dirs...) }

// Compile is like [Load], with some documents that come before all the folders.
func Compile(documents []*syntax.Document, dirs ...string) (*Schema, error) {
	var files []File
	for _, dir := range dirs {
		more, read, err := syntax.ReadFolder(dir, namespacesOf(documents))
		if err != nil {
			return nil, err
		}
		documents, files = slices.Concat(documents, more), append(files, read...)
		if len(documents) == 0 {
			return nil, fmt.Errorf("the schema folder %s has no .xsd file", strings.TrimRight(dir, `/\`))
		}
	}
	schema, err := compile(documents)
	if err != nil {
		return nil, err
	}
	schema.files = files
	return schema, nil
}

// namespacesOf returns the namespaces in which the documents define something.
func namespacesOf(documents []*syntax.Document) map[string]bool {
	namespaces := map[string]bool{}
	for _, d := range documents {
		if len(d.Elements)+len(d.Types)+len(d.Attributes)+len(d.Groups)+len(d.AttributeGroups) > 0 {
			namespaces[d.Namespace] = true
		}
	}
	return namespaces
}

// Files returns the files that were read.
func (s *Schema) Files() []File { return s.files }

// Elements returns every element declaration, global and local, in the order of their IDs.
func (s *Schema) Elements() []*Element { return s.elements }

// Element returns a global element declaration, or nil.
func (s *Schema) Element(name Name) *Element { return s.globals[name] }

// HasNamespace reports whether the schema defines anything in a namespace.
func (s *Schema) HasNamespace(uri string) bool { return s.namespaces[uri] }

// Namespace returns the URI of a prefix in the first document that declares it.
func (s *Schema) Namespace(prefix string) (uri string, ok bool) {
	uri, ok = s.prefixes[prefix]
	return uri, ok
}

// SimpleType returns a simple type, or the content type of a complex type with
// simple content, or nil. The built-in types are in [Namespace].
func (s *Schema) SimpleType(name Name) *SimpleType {
	if t := s.types[name]; t != nil {
		return t.text
	}
	return nil
}

// An Element is an element declaration.
type Element struct {
	// ID is its index in [Schema.Elements].
	ID     int
	Name   Name
	Global bool

	source      *syntax.Element
	symbol      symbol
	typ         *typeDef
	value       *constraint
	abstract    bool
	identities  []*identity
	head        *Element
	substitutes []*Element // the others that may stand in its place
}

// Substitutes reports whether e is head or is in its substitution group, at any depth.
func (e *Element) Substitutes(head *Element) bool {
	for ; e != nil; e = e.head {
		if e == head {
			return true
		}
	}
	return false
}

// Child returns the declaration that e's type gives a child of that name, or nil.
func (e *Element) Child(name Name) *Element {
	if child := e.typ.children[name]; child != nil {
		return child.decl
	}
	return nil
}

// A symbol numbers a name that the schema declares. Other names have symbol 0.
type symbol = int32

// The attributes that XML Schema itself gives to every element.
const (
	xsiType symbol = iota + 1
	xsiNil
	xsiSchemaLocation
	xsiNoNamespaceSchemaLocation

	xsiNamespace = "http://www.w3.org/2001/XMLSchema-instance"
)

// A constraint is a default or fixed value.
type constraint struct {
	*syntax.Constraint
	normal []byte
	value  datatype.Value // nil for mixed content
}

// An attribute is a declaration together with its use in a type.
type attribute struct {
	name   Name
	symbol symbol
	typ    *SimpleType
	use    syntax.Use
	value  *constraint
}

// content is the kind of content that a type allows.
type content uint8

const (
	emptyContent content = iota
	simpleContent
	elementContent
	mixedContent
)

// A typeDef is a simple or a complex type.
type typeDef struct {
	content content
	text    *SimpleType // for simple content
	start   *state      // of the content model

	attrs           []*attribute
	anyAttribute    *syntax.Wildcard
	required        int  // how many of attrs must be given
	hasDefaults     bool // whether any of attrs has a default or fixed value
	hasDefaultRoles bool // whether any such value is an ID or IDREF
	abstract        bool

	particle *particle
	all      *allGroup      // set if the content model is an all group
	children map[Name]*edge // the first edge for each name

	name         Name
	isSimple     bool
	base         *typeDef
	method       syntax.Methods // by which it is derived from base
	members      []*typeDef     // of a union
	block, final syntax.Methods
	depth        int // the number of its ancestors
}

// derivation reports whether t is base or is derived from it. It returns the
// methods used on the way, and those that the types passed on the way block.
func (t *typeDef) derivation(base *typeDef) (used, blocked syntax.Methods, ok bool) {
	for step := t; step != nil; step = step.base {
		if step != t {
			blocked |= step.block
		}
		if step == base {
			return used, blocked, true
		}
		used |= step.method
	}
	for _, member := range base.members {
		if used, blocked, ok = t.derivation(member); ok {
			return used | syntax.Restriction, blocked, true
		}
	}
	return 0, 0, false
}
