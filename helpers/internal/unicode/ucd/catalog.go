package ucd

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/rstsuite/rstsuite/generated"
)

// The errors of [PropertySet].
var (
	ErrUnknownProperty     = errors.New("not a Unicode property")
	ErrUnsupportedProperty = errors.New("a Unicode property that is not supported")
	ErrUnknownValue        = errors.New("not a value of the Unicode property")
)

type property struct {
	aliases []string
	values  []*value
	byAlias map[string]*value // By the loose form of each alias.
}

type value struct {
	aliases []string // The short one comes first.
	set     func() Set
}

// catalog has each property by the loose form of each of its aliases.
var catalog = sync.OnceValue(func() map[string]*property {
	all := map[string]*property{}
	var current *property
	var currentName string
	for fields := range records(generated.Properties) {
		if fields[0] != currentName {
			current, currentName = &property{aliases: strings.Fields(fields[0]), byAlias: map[string]*value{}}, fields[0]
			for _, alias := range current.aliases {
				all[loose(alias)] = current
			}
		}
		if fields[1] == "" {
			continue
		}
		members := current.add(fields[1], func() Set { return decodeSet(fields[2]) })
		if fields[1] == "Y Yes T True" {
			current.add("N No F False", func() Set { return members.set().Complement() })
		}
	}
	return all
})

func (p *property) add(aliases string, set func() Set) *value {
	v := &value{aliases: strings.Fields(aliases), set: sync.OnceValue(set)}
	p.values = append(p.values, v)
	for _, alias := range v.aliases {
		p.byAlias[loose(alias)] = v
	}
	return v
}

// loose returns the form by which names are compared, under rule LM3 of UAX #44.
func loose(name string) string {
	name = strings.Map(func(r rune) rune {
		if r == '_' || r == '-' || unicode.IsSpace(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
	if name == "is" || name == "isc" { // Names in their own right.
		return name
	}
	return strings.TrimPrefix(name, "is")
}

// PropertySet returns the code points whose property has the value. Both go by
// any of their aliases, in any letter case, with or without underscores.
//
// It knows gc with its groups, sc, scx, ccc, bc, jt, jg, InSC, InPC, InCB,
// hst, blk, age and the binary properties. The set of an age has that version's
// additions alone. An error wraps [ErrUnknownProperty],
// [ErrUnsupportedProperty] or [ErrUnknownValue].
func PropertySet(property, value string) (Set, error) {
	p := catalog()[loose(property)]
	if p == nil {
		return nil, fmt.Errorf("%q is %w", property, ErrUnknownProperty)
	}
	if len(p.values) == 0 {
		return nil, fmt.Errorf("%q is %w", property, ErrUnsupportedProperty)
	}
	v := p.byAlias[loose(value)]
	if v == nil {
		return nil, fmt.Errorf("%q is %w %s", value, ErrUnknownValue, property)
	}
	return v.set(), nil
}

// IsExactAlias reports whether [PropertySet] knows the property and the value,
// and both are spelled just as one of their aliases in the UCD.
func IsExactAlias(property, value string) bool {
	p := catalog()[loose(property)]
	if p == nil || !slices.Contains(p.aliases, property) {
		return false
	}
	v := p.byAlias[loose(value)]
	return v != nil && slices.Contains(v.aliases, value)
}

// KnownSet is [PropertySet] for names that are written in the program. It
// panics if they are wrong.
func KnownSet(property, value string) Set {
	set, err := PropertySet(property, value)
	if err != nil {
		panic("ucd: " + err.Error())
	}
	return set
}
