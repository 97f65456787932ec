package datatype

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Value is a point in a type's value space: one atom, or the items of a list.
type Value []Atom

// An Atom is a value of a primitive type.
type Atom struct {
	Text []byte
	Role Role

	primitive *primitive
}

// Parse normalises and validates a copy of a literal, and returns its value.
func (t *Type) Parse(literal []byte, scope Scope) (Value, error) {
	normal := t.AppendNormal(nil, literal)
	if err := t.Validate(normal, scope); err != nil {
		return nil, err
	}
	return t.atoms(nil, normal, scope), nil
}

// atoms appends the atoms of a valid, normalised value.
func (t *Type) atoms(v Value, value []byte, scope Scope) Value {
	switch {
	case t.item != nil:
		for item := range items(value) {
			v = t.item.atoms(v, item, scope)
		}
		return v
	case t.members != nil:
		if member, normal := t.member(value, scope); member != nil {
			v = member.atoms(v, normal, scope)
		}
		return v
	case t.primitive.qualified:
		name, _ := expand(value, scope)
		value = []byte(name)
	}
	return append(v, Atom{Text: value, Role: t.role, primitive: t.primitive})
}

// Equal reports whether two values are the same, however they are written.
func (v Value) Equal(other Value) bool {
	return slices.EqualFunc(v, other, func(a, b Atom) bool {
		if a.primitive != b.primitive {
			return false
		}
		if a.primitive.compare == nil {
			return bytes.Equal(a.Text, b.Text)
		}
		return a.primitive.compare(a.Text, b.Text) == equal
	})
}

// QuoteLength is the number of bytes of a value that [Quote] shows.
const QuoteLength = 80

// Quote returns a value in quotes for a message, shortened if it is long.
func Quote(value []byte) string {
	if len(value) <= QuoteLength {
		return strconv.Quote(string(value))
	}
	end := QuoteLength
	for end > 0 && !utf8.RuneStart(value[end]) {
		end--
	}
	return strconv.Quote(string(value[:end])) + "..."
}

// Alternatives joins words as "a, b or c", and counts the rest of a long list.
func Alternatives(words []string) string {
	const shown = 20
	switch last := len(words) - 1; {
	case last <= 0:
		return strings.Join(words, "")
	case last > shown:
		return strings.Join(words[:shown], ", ") + " or " + strconv.Itoa(len(words)-shown) + " others"
	default:
		return strings.Join(words[:last], ", ") + " or " + words[last]
	}
}
