package datatype

import (
	"bytes"
	"errors"
	"math"
	"sync"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/automaton"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/pattern"
)

// An order is how one value compares with another. They are bits, so that a
// facet can allow several.
type order uint8

const (
	unordered order = 0
	less      order = 1
	equal     order = 2
	greater   order = 4
)

// orderOf converts the result of a three-way comparison.
func orderOf(sign int) order { return [...]order{less, equal, greater}[sign+1] }

// A primitive is a value space. Values of different ones are never equal.
type primitive struct {
	compare   func(a, b []byte) order // nil if each value has one spelling
	canonical func([]byte) []byte     // one spelling for equal values; nil with compare
	id        byte                    // tells primitives apart in a key
	ordered   bool
	length    func([]byte) int // nil if the length facets do not apply
	unit      string
	qualified bool // a QName
}

var decimalPrimitive = &primitive{compare: compareDecimals, canonical: canonicalDecimal, ordered: true}

// A Builtin is a type that XML Schema defines.
type Builtin struct {
	*Type
	// Base names the built-in type that it is derived from.
	Base string
}

// Builtins returns the built-in types by local name. NOTATION is not among them,
// since it needs notation declarations. The caller must not change the map.
func Builtins() map[string]Builtin { return builtins() }

type catalogue map[string]Builtin

var builtins = sync.OnceValue(func() catalogue {
	c := catalogue{}
	c.addStrings()
	c.addNumbers()
	c.addTimes()
	c.addOthers()
	return c
})

// must unwraps what cannot fail, because its input is a constant of this file.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// matcher returns a test for a pattern, which is compiled when first needed.
func matcher(source string) func([]byte) bool {
	compiled := sync.OnceValue(func() *pattern.Pattern { return must(pattern.Compile(source, new(automaton.Compiler))) })
	return func(value []byte) bool { return compiled().Match(value) }
}

// primitive adds a primitive type. form tells the reader what a value looks like.
func (c catalogue) primitive(name string, p *primitive, lexical func([]byte) bool, form string) *Type {
	t := &Type{name: name, whiteSpace: collapse, primitive: p}
	p.id = byte(len(c))
	if !p.qualified {
		t.wordBound = math.MaxInt32
	}
	t.narrow(lexical, form)
	c[name] = Builtin{Type: t, Base: "anySimpleType"}
	return t
}

func (c catalogue) derive(name, base string, facets ...Facet) *Type {
	t := must(c[base].Restrict(name, facets, nil))
	c[name] = Builtin{Type: t, Base: base}
	return t
}

// narrow replaces the lexical space.
func (t *Type) narrow(lexical func([]byte) bool, form string) {
	t.lexical, t.malformed = lexical, errors.New("is not "+form)
}

const ncName = `[\i-[:]][\c-[:]]*`

func (c catalogue) addStrings() {
	text := &primitive{length: xmlscan.CountChars, unit: "characters"}
	c["anySimpleType"] = Builtin{Type: &Type{name: "anySimpleType", primitive: text}, Base: "anyType"}
	c.primitive("string", text, nil, "").whiteSpace = preserve
	c.derive("normalizedString", "string").whiteSpace = replace
	c.derive("token", "normalizedString").whiteSpace = collapse
	c.derive("language", "token").narrow(matcher(`[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*`), "a language tag, such as en or de-CH")
	c.derive("NMTOKEN", "token").narrow(matcher(`\c+`), "an XML name token")
	c.derive("Name", "token").narrow(matcher(`\i\c*`), "an XML name")
	c.derive("NCName", "Name").narrow(matcher(ncName), "an XML name with no colon")
	for name, role := range map[string]Role{"ID": ID, "IDREF": IDRef} {
		t := c.derive(name, "NCName")
		t.role, t.hasRoles = role, true
	}
	c.derive("ENTITY", "NCName").narrow(func([]byte) bool { return false }, "a declared entity, since there is no DTD")
	for name, item := range map[string]string{"NMTOKENS": "NMTOKEN", "IDREFS": "IDREF", "ENTITIES": "ENTITY"} {
		list := must(List(name, c[item].Type))
		c[name] = Builtin{Type: must(list.Restrict(name, []Facet{{Name: "minLength", Value: "1"}}, nil)), Base: "anySimpleType"}
	}
}

func (c catalogue) addNumbers() {
	isFloat := matcher(`[+\-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+\-]?[0-9]+)?|-?INF|NaN`)
	for name, bits := range map[string]int{"float": 32, "double": 64} {
		c.primitive(name, &primitive{compare: compareFloats(bits), canonical: canonicalFloat(bits), ordered: true}, isFloat, "a number, such as 1.5 or -2E3")
	}
	c.primitive("decimal", decimalPrimitive, isDecimal, "a decimal number, such as 1.5")
	c.derive("integer", "decimal").narrow(isInteger, "a whole number")
	for _, t := range []struct{ name, base, least, most string }{
		{"nonPositiveInteger", "integer", "", "0"},
		{"negativeInteger", "nonPositiveInteger", "", "-1"},
		{"long", "integer", "-9223372036854775808", "9223372036854775807"},
		{"int", "long", "-2147483648", "2147483647"},
		{"short", "int", "-32768", "32767"},
		{"byte", "short", "-128", "127"},
		{"nonNegativeInteger", "integer", "0", ""},
		{"positiveInteger", "nonNegativeInteger", "1", ""},
		{"unsignedLong", "nonNegativeInteger", "0", "18446744073709551615"},
		{"unsignedInt", "unsignedLong", "0", "4294967295"},
		{"unsignedShort", "unsignedInt", "0", "65535"},
		{"unsignedByte", "unsignedShort", "0", "255"},
	} {
		var facets []Facet
		if t.least != "" {
			facets = append(facets, Facet{Name: "minInclusive", Value: t.least})
		}
		if t.most != "" {
			facets = append(facets, Facet{Name: "maxInclusive", Value: t.most})
		}
		// Each range lies within its base's, so the base's need not be checked too.
		c[t.name] = Builtin{Type: c.derive(t.name, "integer", facets...), Base: t.base}
	}
}

func (c catalogue) addTimes() {
	for _, t := range []struct {
		name, example string
		layout        layout
	}{
		{"dateTime", "2026-12-31T23:59:59Z", hasYear | hasMonth | hasDay | hasTime},
		{"date", "2026-12-31", hasYear | hasMonth | hasDay},
		{"time", "23:59:59", hasTime},
		{"gYearMonth", "2026-12", hasYear | hasMonth},
		{"gYear", "2026", hasYear},
		{"gMonthDay", "--12-31", hasMonth | hasDay},
		{"gMonth", "--12", hasMonth},
		{"gDay", "---31", hasDay},
	} {
		c.primitive(t.name, &primitive{compare: t.layout.compare, canonical: t.layout.canonical, ordered: true}, t.layout.valid, "a valid "+t.name+", such as "+t.example)
	}
	c["dateTime"].lexical = isDateTime
	c.primitive("duration", &primitive{compare: compareDurations, canonical: canonicalDuration, ordered: true}, isDuration, "a duration, such as P1Y2M3DT4H")
}

func (c catalogue) addOthers() {
	c.primitive("boolean", &primitive{compare: sameIf(func(a, b []byte) bool { return IsTrue(a) == IsTrue(b) }), canonical: canonicalBoolean},
		func(v []byte) bool { return IsTrue(v) || string(v) == "false" || string(v) == "0" }, "true, false, 1 or 0")
	c.primitive("hexBinary", &primitive{compare: sameIf(bytes.EqualFold), canonical: bytes.ToUpper, length: func(v []byte) int { return len(v) / 2 }, unit: "octets"},
		matcher(`([0-9a-fA-F]{2})*`), "an even number of hexadecimal digits")
	const digit = `([A-Za-z0-9+/] ?)`
	c.primitive("base64Binary", &primitive{compare: sameIf(equalButForSpaces), canonical: withoutSpaces, length: base64Length, unit: "octets"},
		matcher(`(`+digit+`{4})*(`+digit+`{2}[AEIMQUYcgkosw048] ?=|`+digit+`[AQgw] ?= ?=)?`), "valid Base64")
	c.primitive("anyURI", &primitive{length: xmlscan.CountChars, unit: "characters"}, isURI, "a valid URI")
	c.primitive("QName", &primitive{qualified: true}, matcher(ncName+`(:`+ncName+`)?`), "a qualified XML name")
}

// IsTrue reports whether a normalised boolean is true.
func IsTrue(value []byte) bool { return string(value) == "true" || string(value) == "1" }

// sameIf makes a comparison for a type that has no order.
func sameIf(same func(a, b []byte) bool) func(a, b []byte) order {
	return func(a, b []byte) order {
		if same(a, b) {
			return equal
		}
		return unordered
	}
}

func equalButForSpaces(a, b []byte) bool {
	return bytes.Equal(withoutSpaces(a), withoutSpaces(b))
}

func base64Length(value []byte) int {
	return (len(value) - bytes.Count(value, []byte(" ")) - bytes.Count(value, []byte("="))) * 3 / 4
}
