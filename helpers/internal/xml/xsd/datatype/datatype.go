// Package datatype implements the simple types of XML Schema 1.0 (part 2): the
// built-in ones, and those made from them by restriction, list and union.
//
// A value is first normalised by its type's whiteSpace facet. It must then be
// in the lexical space of the type's built-in ancestor, and meet the facets of
// every restriction on the way. Values are compared as they are written, with no
// conversion, so numbers have any precision and a check allocates nothing.
package datatype

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
)

// MaxSize is the number of types that one type is made of, through all its
// bases, items and members.
const MaxSize = 1000

var errTooLarge = fmt.Errorf("it is made of more types than the limit of %d", MaxSize)

// A Scope gives the namespaces of the prefixes that a QName may use.
type Scope interface {
	LookupPrefix(prefix string) (uri string, ok bool)
}

// A Role is the part that a value plays in a document's cross-references.
type Role uint8

// The roles. Only types derived from ID and IDREF have one.
const (
	NoRole Role = iota
	ID
	IDRef
)

// A Type is a simple type. It is immutable, and safe for concurrent use.
type Type struct {
	name       string
	whiteSpace whiteSpace
	size       int

	// One of these three is set: the type is atomic, a list or a union.
	primitive *primitive
	item      *Type
	members   []*Type

	lexical   func([]byte) bool // of an atomic type; nil allows anything
	malformed error             // for a value outside the lexical space, or fit for no member
	facets    []facet           // the most derived first
	fixed     map[string]string // facets that a restriction must not change
	role      Role
	hasRoles  bool // itself, or in an item or a member

	// For a word, the facets that count characters come down to its size in bytes.
	wordMin, wordBound int     // it must be at least the one, and below the other
	wordFacets         []facet // the remaining facets
}

// A facet is a condition on a well-formed, normalised value.
type facet struct {
	holds  func(value []byte, scope Scope) bool
	broken error
}

// List returns the type whose values are lists of item's. Its name may be empty.
func List(name string, item *Type) (*Type, error) {
	switch {
	case item.holdsList():
		return nil, errors.New("the items of a list cannot be lists")
	case item.size >= MaxSize:
		return nil, errTooLarge
	}
	if name == "" {
		name = "list of " + item.name
	}
	return &Type{name: name, whiteSpace: collapse, size: item.size + 1, item: item, hasRoles: item.hasRoles}, nil
}

// Union returns the type that has the values of all its members.
func Union(name string, members []*Type) (*Type, error) {
	t := &Type{name: name, whiteSpace: collapse, size: 1, members: members}
	var names []string
	for _, member := range members {
		if t.size += member.size; t.size > MaxSize {
			return nil, errTooLarge
		}
		t.whiteSpace = min(t.whiteSpace, member.whiteSpace)
		t.hasRoles = t.hasRoles || member.hasRoles
		names = append(names, member.name)
	}
	if len(members) == 0 {
		return nil, errors.New("a union needs at least one member")
	}
	if name == "" {
		t.name = "union"
	}
	t.malformed = errors.New("fits none of the types " + Alternatives(names))
	return t, nil
}

func (t *Type) holdsList() bool {
	return t.item != nil || slices.ContainsFunc(t.members, (*Type).holdsList)
}

// String returns the type's local name, or its nearest named base's.
func (t *Type) String() string { return t.name }

// HasRoles reports whether a value can be, or hold, an ID or an IDREF.
func (t *Type) HasRoles() bool { return t.hasRoles }

// IsID reports whether the type is ID, or is derived from it.
func (t *Type) IsID() bool { return t.role == ID }

// Check normalises a value in place, and validates it. It returns the
// normalised value even with an error, which reads on from the value: "is longer
// than 16 characters". The prefix of a QName is taken on trust.
func (t *Type) Check(value []byte) ([]byte, error) {
	if isWord(value) && t.AcceptsWord(value) {
		return value, nil
	}
	if !t.IsNormal(value) {
		value = t.AppendNormal(value[:0], value)
	}
	return value, t.Validate(value, nil)
}

// Validate is like [Type.Check] for a value that is already normalised.
func (t *Type) Validate(value []byte, scope Scope) error {
	switch {
	case t.primitive == nil || t.primitive.qualified:
		var err error
		if value, err = t.validateParts(value, scope); err != nil {
			return err
		}
	case t.lexical != nil && !t.lexical(value):
		return t.malformed
	}
	for i := range t.facets {
		if f := &t.facets[i]; !f.holds(value, scope) {
			return f.broken
		}
	}
	return nil
}

// AcceptsWord is a short cut for a value that is ASCII and has no white space.
// If it returns true, the value is normalised and valid. False proves nothing.
func (t *Type) AcceptsWord(word []byte) bool {
	if len(word) < t.wordMin || len(word) >= t.wordBound || t.lexical != nil && !t.lexical(word) {
		return false
	}
	for i := range t.wordFacets {
		if !t.wordFacets[i].holds(word, nil) {
			return false
		}
	}
	return true
}

// validateParts checks a list, a union or a QName, short of its own facets. It
// returns the value that those apply to.
func (t *Type) validateParts(value []byte, scope Scope) ([]byte, error) {
	switch {
	case t.item != nil:
		for item := range items(value) {
			if err := t.item.Validate(item, scope); err != nil {
				return nil, fmt.Errorf("has the item %s, which %w", Quote(item), err)
			}
		}
	case t.members != nil:
		member, normal := t.member(value, scope)
		if member == nil {
			return nil, t.malformed
		}
		return normal, nil
	case !t.lexical(value):
		return nil, t.malformed
	default:
		if _, ok := expand(value, scope); !ok {
			return nil, errors.New("has a prefix that is not declared")
		}
	}
	return value, nil
}

// member returns the first member of a union that a value fits, or nil, and
// the value as that member normalises it.
func (t *Type) member(value []byte, scope Scope) (*Type, []byte) {
	for _, member := range t.members {
		if normal := member.normal(value); member.Validate(normal, scope) == nil {
			return member, normal
		}
	}
	return nil, nil
}

// items yields the items of a normalised list.
func items(list []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for rest := list; len(rest) > 0; {
			var item []byte
			if item, rest, _ = bytes.Cut(rest, []byte(" ")); !yield(item) {
				return
			}
		}
	}
}

// expand returns a QName as "{uri}local".
func expand(qname []byte, scope Scope) (name string, ok bool) {
	if scope == nil {
		return string(qname), true
	}
	prefix, local, qualified := strings.Cut(string(qname), ":")
	if !qualified {
		prefix, local = "", prefix
	}
	uri, ok := scope.LookupPrefix(prefix)
	return "{" + uri + "}" + local, ok || !qualified
}
