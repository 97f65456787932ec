package xsd_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

func restriction(base, facets string) string {
	return `<simpleType><restriction base="` + base + `">` + facets + `</restriction></simpleType>`
}

// simpleRoot declares the element r with an anonymous simple type.
func simpleRoot(simpleType string) string { return `<element name="r">` + simpleType + `</element>` }

// wrongSchemas pairs definitions that XML Schema forbids with a part of our error.
var wrongSchemas = [][2]string{
	{`<element name="a" type="t:none"/>`, "the type {urn:t}none is not defined"},
	{`<element name="a" type="o:t" xmlns:o="urn:o"/>`, "no schema here has the target namespace urn:o"},
	{`<element name="a" type="dateTimeStamp"/>`, "not a supported built-in"},
	{`<element name="a"/><element name="a"/>`, "already defined at"},
	{`<simpleType name="a"><restriction base="t:a"/></simpleType>`, "in terms of itself"},
	{`<group name="g"><sequence><group ref="t:g"/></sequence></group>`, "in terms of itself"},
	{`<element name="a" substitutionGroup="t:a"/>`, "in terms of itself"},
	{`<element name="a" type="int"/><element name="b" type="date" substitutionGroup="t:a"/>`, "cannot be in the substitution group"},
	{`<element name="a" type="int" final="#all"/><element name="b" type="byte" substitutionGroup="t:a"/>`, "cannot be in the substitution group"},
	{`<element name="a" type="int" default="x"/>`, "default or fixed value"},
	{`<element name="a" default="x"><complexType/></element>`, "allows no text"},
	{`<complexType name="a" final="extension"/>` + root(`<complexContent><extension base="t:a"/></complexContent>`), "is final"},
	{`<complexType name="a"/><attribute name="x" type="t:a"/>`, "a simple one is needed"},
	{`<complexType name="a"/>` + root(`<simpleContent><extension base="t:a"/></simpleContent>`), "has no simple content"},
	{root(`<simpleContent><restriction base="int"/></simpleContent>`), "not restrict it"},
	{root(`<complexContent><extension base="int"/></complexContent>`), "cannot be based on the simple type"},
	{root(`<complexContent><extension base="anyType"><sequence><element name="a"/></sequence></extension></complexContent>`), "same kind of content"},
	{root(`<attribute name="x"/><attribute name="x"/>`), "declared twice"},
	{`<attribute name="x" fixed="1"/>` + root(`<attribute ref="t:x" fixed="2"/>`), "fixes another value"},
	{root(`<sequence><element name="a" minOccurs="0"/><element name="a"/></sequence>`), "Unique Particle Attribution"},
	{root(`<choice><element name="a"/><any/></choice>`), "Unique Particle Attribution"},
	{root(`<all><element name="a"/><element name="a"/></all>`), "Unique Particle Attribution"},
	{root(`<sequence><element name="a" type="int"/><element name="a" type="date"/></sequence>`), "two different types"},
	{root(`<all><element name="a" maxOccurs="2"/></all>`), "more than once"},
	{`<group name="g"><all><element name="a"/></all></group>` + root(`<sequence><group ref="t:g"/></sequence>`), "the whole content model"},
	{simpleRoot(`<simpleType><list itemType="NMTOKENS"/></simpleType>`), "cannot be lists"},
	{constrained(constraint("key", "k", ".", "@a")+constraint("unique", "k", ".", "@a"), ""), "already defined at"},
	{constrained(constraint(keyref, "k", ".", "@a"), ""), "the key or unique constraint {urn:t}k is not defined"},
	{constrained(constraint("key", "k", ".", "@a")+constraint(keyref, "r", ".", "@a", "@d"), ""), "as many fields"},
	{simpleRoot(restriction("int", `<length value="1"/>`)), "does not apply to int"},
	{simpleRoot(restriction("string", `<pattern value="[a"/>`)), "is not closed"},
}

func TestWrongSchemasAreRefused(t *testing.T) {
	for _, test := range wrongSchemas {
		_, path, err := load(t, schemaOf("\n"+test[0]))
		if err == nil || !strings.HasPrefix(err.Error(), path+":2: ") || !strings.Contains(err.Error(), test[1]) {
			t.Errorf("%s: got %v, want the place and %q", test[0], err, test[1])
		}
	}
}

// chain returns definitions 1 to n, each of which refers to the one before.
func chain(n int, format string) string {
	var b strings.Builder
	for i := n; i > 0; i-- {
		fmt.Fprintf(&b, format, i, i-1)
	}
	return b.String()
}

func TestHugeSchemasAreRefused(t *testing.T) {
	for name, definitions := range map[string]string{
		"long chain": `<complexType name="t0"/>` +
			chain(xsd.MaxNesting+1, `<complexType name="t%d"><complexContent><extension base="t:t%d"/></complexContent></complexType>`),
		"doubling groups": `<group name="g0"><sequence><element name="a"/></sequence></group>` + root(`<group ref="t:g60"/>`) +
			chain(60, `<group name="g%d"><sequence><group ref="t:g%d"/><group ref="t:g%[2]d"/></sequence></group>`),
		"doubling unions": `<simpleType name="u0"><restriction base="int"/></simpleType>` +
			chain(60, `<simpleType name="u%d"><union memberTypes="t:u%d t:u%[2]d"/></simpleType>`),
		"counts": root(`<sequence minOccurs="99999999999" maxOccurs="unbounded"><element name="a"/></sequence>`),
	} {
		if _, _, err := load(t, schemaOf(definitions)); err == nil || !strings.Contains(err.Error(), "limit") {
			t.Errorf("%s: got %v, want a limit", name, err)
		}
	}
}

func TestXMLAttributesAreBuiltIn(t *testing.T) {
	schema, _ := mustLoad(t, `<import namespace="http://www.w3.org/XML/1998/namespace"/>`+root(`<attribute ref="xml:lang"/>`))
	for value, want := range map[string]string{"sv-FI": valid, "": valid, "sv_FI": invalid} {
		if got := verdictOf(validate(t, schema, instance(`<r xml:lang="`+value+`"/>`))); got != want {
			t.Errorf("%q: got %s, want %s", value, got, want)
		}
	}
}
