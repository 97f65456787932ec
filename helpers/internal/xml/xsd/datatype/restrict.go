package datatype

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/automaton"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/pattern"
)

// FacetNames lists the constraining facets of XML Schema 1.0.
var FacetNames = []string{
	"length", "minLength", "maxLength", "pattern", "enumeration", "whiteSpace",
	"minInclusive", "minExclusive", "maxInclusive", "maxExclusive", "totalDigits", "fractionDigits",
}

// A Facet is a constraining facet as a schema writes it.
type Facet struct {
	Name, Value string
	// Fixed forbids further restrictions to change the value.
	Fixed bool
	// Scope is for a value that is a QName.
	Scope Scope
}

// A restriction is a type in the making.
type restriction struct {
	*Type
	base     *Type
	compiler *automaton.Compiler
}

// Restrict returns the type that has those values of t that meet the facets.
// Its name may be empty. The work on patterns is charged to the compiler.
func (t *Type) Restrict(name string, facets []Facet, compiler *automaton.Compiler) (*Type, error) {
	if t.size >= MaxSize {
		return nil, errTooLarge
	}
	derived := *t
	derived.size++
	derived.facets, derived.wordFacets, derived.fixed = nil, nil, map[string]string{}
	maps.Copy(derived.fixed, t.fixed)
	if name != "" {
		derived.name = name
	}
	r := restriction{Type: &derived, base: t, compiler: compiler}
	for _, facetName := range FacetNames {
		group := slices.DeleteFunc(slices.Clone(facets), func(f Facet) bool { return f.Name != facetName })
		if len(group) == 0 {
			continue
		}
		if err := r.add(group); err != nil {
			return nil, fmt.Errorf("its facet %s is wrong: %w", facetName, err)
		}
	}
	derived.facets = append(derived.facets, t.facets...)
	derived.wordFacets = append(derived.wordFacets, t.wordFacets...)
	return &derived, nil
}

// add applies all the facets of one name.
func (r restriction) add(group []Facet) error {
	f := group[0]
	switch {
	case f.Name == "pattern":
		return r.addPatterns(group)
	case f.Name == "enumeration":
		return r.addEnumeration(group)
	case len(group) > 1:
		return errors.New("it is given twice")
	}
	value := strings.TrimSpace(f.Value)
	if fixed, ok := r.fixed[f.Name]; ok && fixed != value {
		return fmt.Errorf("the base type fixes it at %s", fixed)
	}
	if f.Fixed {
		r.fixed[f.Name] = value
	}
	switch f.Name {
	case "whiteSpace":
		return r.setWhiteSpace(value)
	case "length", "minLength", "maxLength":
		return r.addLength(f.Name, value)
	case "totalDigits", "fractionDigits":
		return r.addDigits(f.Name, value)
	default:
		return r.addBound(f.Name, []byte(value))
	}
}

func (r restriction) require(holds func([]byte, Scope) bool, format string, args ...any) {
	f := facet{holds: holds, broken: fmt.Errorf(format, args...)}
	r.facets, r.wordFacets = append(r.facets, f), append(r.wordFacets, f)
}

func (r restriction) inapplicable() error { return fmt.Errorf("it does not apply to %s", r.base) }

// addPatterns requires a match with any one of the patterns.
func (r restriction) addPatterns(group []Facet) error {
	var (
		patterns []*pattern.Pattern
		sources  []string
	)
	for _, f := range group {
		p, err := pattern.Compile(f.Value, r.compiler)
		if err != nil {
			return fmt.Errorf("%.200s: %w", f.Value, err)
		}
		patterns, sources = append(patterns, p), append(sources, fmt.Sprintf("%.200s", f.Value))
	}
	r.require(func(value []byte, _ Scope) bool {
		for _, p := range patterns {
			if p.Match(value) {
				return true
			}
		}
		return false
	}, "does not match the pattern %s", Alternatives(sources))
	return nil
}

func (r restriction) addEnumeration(group []Facet) error {
	var (
		values []Value
		quoted []string
		texts  = new(textSet)
	)
	for _, f := range group {
		literal := r.base.normal([]byte(f.Value))
		value, err := r.base.Parse(literal, f.Scope)
		if err != nil {
			return fmt.Errorf("%s %w", Quote(literal), err)
		}
		values, quoted = append(values, value), append(quoted, Quote(literal))
		texts.add(literal)
	}
	holds := func(value []byte, scope Scope) bool {
		return slices.ContainsFunc(values, r.base.atoms(nil, value, scope).Equal)
	}
	if p := r.primitive; p != nil && !p.qualified {
		holds = func(value []byte, _ Scope) bool {
			return texts.has(value) || p.compare != nil &&
				slices.ContainsFunc(values, func(v Value) bool { return p.compare(value, v[0].Text) == equal })
		}
	}
	r.require(holds, "is not one of the allowed values: %s", Alternatives(quoted))
	return nil
}

// A textSet is faster than a map for the few short values of an enumeration.
type textSet [64][]string

func (s *textSet) bucket(text []byte) *[]string {
	if len(text) == 0 {
		return &s[0]
	}
	return &s[(uint(len(text))+7*uint(text[0])+3*uint(text[len(text)-1]))%uint(len(s))]
}

func (s *textSet) add(text []byte) { *s.bucket(text) = append(*s.bucket(text), string(text)) }

func (s *textSet) has(text []byte) bool {
	for _, member := range *s.bucket(text) {
		if member == string(text) {
			return true
		}
	}
	return false
}

func (r restriction) setWhiteSpace(value string) error {
	ws, known := whiteSpaces[value]
	switch {
	case r.members != nil:
		return r.inapplicable()
	case !known:
		return fmt.Errorf("%q is not preserve, replace or collapse", value)
	case ws < r.whiteSpace:
		return fmt.Errorf("%s is weaker than what the base type has", value)
	}
	r.whiteSpace = ws
	return nil
}

// ParseCount parses a nonNegativeInteger. One that no document can reach is cut down.
func ParseCount(text string) (int, error) {
	d := splitDecimal([]byte(text))
	if !isInteger([]byte(text)) || d.negative {
		return 0, fmt.Errorf("%s is not a whole number from 0 up", Quote([]byte(text)))
	}
	if n, err := strconv.ParseInt(text, 10, 32); err == nil {
		return int(n), nil
	}
	return math.MaxInt32, nil
}

func (r restriction) addLength(name, text string) error {
	n, err := ParseCount(text)
	if err != nil {
		return err
	}
	length, unit := countItems, "items"
	switch p := r.primitive; {
	case r.item != nil:
	case p != nil && p.qualified:
		return nil // Section 4.3.1.3: every QName meets a length facet.
	case p != nil && p.length != nil:
		length, unit = p.length, p.unit
	default:
		return r.inapplicable()
	}
	characters, least, most := unit == "characters", n, n
	if n == 1 {
		unit = strings.TrimSuffix(unit, "s")
	}
	// No unit is smaller than a byte, and no character larger than four, which
	// settles most values without counting.
	switch name {
	case "minLength":
		most = math.MaxInt32
		r.require(func(value []byte, _ Scope) bool {
			return characters && (len(value)+3)/4 >= n || length(value) >= n
		}, "is shorter than %d %s", n, unit)
	case "maxLength":
		least = 0
		r.require(func(value []byte, _ Scope) bool { return len(value) <= n || length(value) <= n }, "is longer than %d %s", n, unit)
	default:
		r.require(func(value []byte, _ Scope) bool { return length(value) == n }, "is not %d %s long", n, unit)
	}
	if characters {
		r.wordFacets = r.wordFacets[:len(r.wordFacets)-1]
		r.wordMin, r.wordBound = max(r.wordMin, least), min(r.wordBound-1, most)+1
	}
	return nil
}

func countItems(list []byte) int {
	return min(len(list), 1) + bytes.Count(list, []byte(" "))
}

func (r restriction) addDigits(name, text string) error {
	n, err := ParseCount(text)
	switch {
	case err != nil:
		return err
	case r.primitive != decimalPrimitive:
		return r.inapplicable()
	case name == "fractionDigits":
		r.require(func(value []byte, _ Scope) bool {
			return len(splitDecimal(value).fraction) <= n
		}, "has more than %d digits after the decimal point", n)
	case n == 0:
		return errors.New("it must be at least 1")
	default:
		r.require(func(value []byte, _ Scope) bool {
			d := splitDecimal(value)
			return len(d.whole)+len(d.fraction) <= n
		}, "has more than %d digits", n)
	}
	return nil
}

// bounds says how a value must compare with the limit of each bounding facet.
var bounds = map[string]struct {
	allowed order
	words   string
}{
	"minInclusive": {greater | equal, "at least"},
	"minExclusive": {greater, "greater than"},
	"maxInclusive": {less | equal, "at most"},
	"maxExclusive": {less, "less than"},
}

func (r restriction) addBound(name string, limit []byte) error {
	p, bound := r.primitive, bounds[name]
	switch {
	case p == nil || !p.ordered:
		return r.inapplicable()
	case !r.lexical(limit):
		return fmt.Errorf("%s %w", Quote(limit), r.malformed)
	}
	r.require(func(value []byte, _ Scope) bool {
		return p.compare(value, limit)&bound.allowed != 0
	}, "is out of range: it must be %s %s", bound.words, limit)
	return nil
}
