package xsd_test

import (
	"strings"
	"testing"
)

// A construct is a small schema, with documents that it allows and forbids.
type construct struct {
	name, definitions string
	valid, invalid    []string
}

// root declares the element r with a complex type.
func root(body string) string {
	return `<element name="r"><complexType>` + body + `</complexType></element>`
}

func docs(documents ...string) []string { return documents }

func many(n int) string { return "<r>" + strings.Repeat("<a/>", n) + "<b/></r>" }

const (
	abc       = `<element name="a"/><element name="b" type="int"/><element name="c"/>`
	baseTypes = `<complexType name="base"><sequence><element name="a" minOccurs="0"/></sequence><attribute name="x" type="int"/></complexType>
		<complexType name="more"><complexContent><extension base="t:base"><sequence><element name="b"/></sequence>
			<attribute name="y" use="required"/></extension></complexContent></complexType>
		<complexType name="less"><complexContent><restriction base="t:base"><sequence><element name="a"/></sequence>
			<attribute name="x" use="prohibited"/></restriction></complexContent></complexType>`
)

var constructs = append([]construct{
	{"sequence", root(`<sequence><element name="a"/><element name="b" minOccurs="0" maxOccurs="2"/><element name="c" minOccurs="0" maxOccurs="0"/></sequence>`),
		docs(`<r><a/></r>`, `<r> <a/>&#32;<b/><![CDATA[ ]]><b/></r>`),
		docs(`<r/>`, `<r><b/><a/></r>`, `<r><a/><b/><b/><b/></r>`, `<r><a/><c/></r>`, `<r>x<a/></r>`, `<r><a xmlns=""/></r>`, `<a/>`)},
	{"choice", root(`<choice maxOccurs="2"><element name="a"/><sequence><element name="b"/><element name="c"/></sequence></choice>`),
		docs(`<r><a/></r>`, `<r><b/><c/><a/></r>`), docs(`<r/>`, `<r><b/></r>`, `<r><a/><a/><a/></r>`)},
	{"large counts", root(`<sequence><element name="a" type="string" minOccurs="40" maxOccurs="300"/><element name="b"/></sequence>`),
		docs(many(40), many(300)), docs(many(39), many(301))},
	{"all", root(`<all><element name="a"/><element name="b" type="int" minOccurs="0"/></all>`),
		docs(`<r><a/></r>`, `<r><b>1</b><a/></r>`), docs(`<r/>`, `<r><a/><a/></r>`, `<r><a/><b>x</b></r>`, `<r><a/><c/></r>`)},
	{"optional all", root(`<all minOccurs="0"><element name="a"/><element name="b"/></all>`),
		docs(`<r/>`, `<r><b/><a/></r>`), docs(`<r><b/></r>`)},
	{"group", root(`<group ref="t:g" maxOccurs="unbounded"/>`) + abc + `<group name="g"><sequence><element ref="t:a"/><element ref="t:c"/></sequence></group>`,
		docs(`<r><a/><c/><a/><c/></r>`, `<b>1</b>`), docs(`<r><a/><c/><a/></r>`)},
	{"recursion", root(`<sequence><element ref="t:r" minOccurs="0"/></sequence>`), docs(`<r><r><r/></r></r>`), docs(`<r><r><a/></r></r>`)},
	{"empty", root(`<sequence/>`), docs(`<r/>`, `<r><!-- c --></r>`), docs(`<r> </r>`, `<r><a/></r>`, `<r x="1"/>`)},
	{"mixed", `<element name="r"><complexType mixed="true"><sequence><element name="a"/></sequence></complexType></element>`,
		docs(`<r>x<a/>y</r>`), docs(`<r>x</r>`)},
	{"anyType", `<element name="r"/>` + abc, docs(`<r x="1">x<o:a><z/></o:a></r>`), docs(`<r><o:a><b>x</b></o:a></r>`)},
	{"form", root(`<sequence><element name="a" form="unqualified"/></sequence><attribute name="x" form="qualified"/>`),
		docs(`<r t:x="1"><a xmlns=""/></r>`), docs(`<r><a/></r>`, `<r x="1"><a xmlns=""/></r>`)},

	{"strict wildcard", root(`<sequence><any namespace="##targetNamespace"/></sequence>`) + abc,
		docs(`<r><b>1</b></r>`, `<r><z xsi:type="xs:int">1</z></r>`), docs(`<r><b>x</b></r>`, `<r><z/></r>`, `<r><o:a/></r>`)},
	{"lax wildcard", root(`<sequence><any processContents="lax"/></sequence>`) + abc,
		docs(`<r><z/></r>`), docs(`<r><b>x</b></r>`, `<r><z><b>x</b></z></r>`)},
	{"skip wildcard", root(`<sequence><any processContents="skip"/></sequence>`) + abc,
		docs(`<r><b xsi:type="t:none">x<b/></b></r>`), docs(`<r/>`)},
	{"wildcard namespaces", root(`<sequence><any namespace="##other" processContents="skip"/><any namespace="##local urn:o" processContents="skip"/></sequence>`),
		docs(`<r><o:a/><a xmlns=""/></r>`, `<r><o:a/><o:a/></r>`), docs(`<r><a/><o:a/></r>`, `<r><a xmlns=""/><o:a/></r>`, `<r><o:a/><a/></r>`)},

	{"attributes", root(`<attribute name="x" type="int" use="required"/><attribute name="y" type="decimal" fixed="1.5"/><attribute ref="t:z"/>`) +
		`<attribute name="z" default="a"><simpleType><restriction base="token"><length value="1"/></restriction></simpleType></attribute>`,
		docs(`<r x=" 1 "/>`, `<r x="1" y="01.50" t:z=" é " xsi:schemaLocation="urn:t none.xsd"/>`),
		docs(`<r/>`, `<r x=""/>`, `<r x="1" y="2"/>`, `<r x="1" z="a"/>`, `<r x="1" t:z="ab"/>`, `<r x="1" xsi:other="1"/>`)},
	{"attribute groups", root(`<attributeGroup ref="t:g"/><anyAttribute namespace="urn:o urn:t" processContents="lax"/>`) +
		`<attributeGroup name="g"><attribute name="x" use="required"/><anyAttribute namespace="##targetNamespace ##local"/></attributeGroup><attribute name="n" type="int"/>`,
		docs(`<r x="" t:n="1" t:m=""/>`), docs(`<r/>`, `<r x="" t:n="x"/>`, `<r x="" o:a=""/>`, `<r x="" y=""/>`)},
	{"inherited attribute wildcard", `<complexType name="b"><anyAttribute namespace="urn:o"/></complexType><attribute name="n" type="int"/>` +
		root(`<complexContent><extension base="t:b"><anyAttribute namespace="##targetNamespace" processContents="skip"/></extension></complexContent>`),
		docs(`<r o:a="" t:n="x"/>`), docs(`<r a=""/>`)},
	{"strict attribute wildcard", root(`<anyAttribute/>`) + `<attribute name="n" type="int"/>`, docs(`<r t:n="1"/>`), docs(`<r o:n="1"/>`)},

	{"derivation and xsi:type", baseTypes + `<element name="r" type="t:base"/><element name="closed" type="t:base" block="extension"/>`,
		docs(`<r x="1"/>`, `<r xsi:type="more" x="1" y=""><a/><b/></r>`, `<r xsi:type=" t:less "><a/></r>`, `<closed xsi:type="less"><a/></closed>`),
		docs(`<r><b/></r>`, `<r xsi:type="more"><b/></r>`, `<r xsi:type="more" y=""><b/><a/></r>`, `<r xsi:type="less"/>`, `<r xsi:type="less" x="1"><a/></r>`,
			`<r xsi:type="xs:string"/>`, `<r xsi:type="none"/>`, `<r xsi:type="q:base"/>`, `<closed xsi:type="more" y=""><b/></closed>`)},
	{"xsi:type on simple types", `<element name="r" type="integer"/><element name="u"><simpleType><union memberTypes="int date"/></simpleType></element>`,
		docs(`<r xsi:type="xs:byte">127</r>`, `<u xsi:type="xs:short">1</u>`),
		docs(`<r xsi:type="xs:byte">128</r>`, `<r xsi:type="xs:decimal">1</r>`, `<u xsi:type="xs:date">1</u>`, `<u xsi:type="xs:long">1</u>`)},
	{"abstract type", `<complexType name="a" abstract="true"/><element name="r" type="t:a"/>
		<complexType name="b"><complexContent><extension base="t:a"/></complexContent></complexType>`,
		docs(`<r xsi:type="b"/>`), docs(`<r/>`, `<r xsi:type="a"/>`)},
	{"simple content", `<complexType name="n"><simpleContent><extension base="int"><attribute name="x" use="required"/></extension></simpleContent></complexType>` +
		root(`<simpleContent><restriction base="t:n"><maxInclusive value="5"/></restriction></simpleContent>`),
		docs(`<r x=""> <!-- c -->0<![CDATA[5]]></r>`), docs(`<r>5</r>`, `<r x="">6</r>`, `<r x="">1<a/></r>`, `<r x=""/>`)},
	{"substitution groups", root(`<sequence><element ref="t:head"/></sequence>`) + `<element name="head" type="integer" abstract="true"/>
		<element name="a" substitutionGroup="t:head"/><element name="b" type="byte" substitutionGroup="t:a"/><element name="c" type="byte"/>`,
		docs(`<r><a>300</a></r>`, `<r><b>1</b></r>`), docs(`<r><head>1</head></r>`, `<head>1</head>`, `<r><a>x</a></r>`, `<r><b>300</b></r>`, `<r><c>1</c></r>`)},
	{"blocked substitution", root(`<choice><element ref="t:h"/><element ref="t:i"/></choice>`) + baseTypes +
		`<element name="h" type="t:base" block="restriction"/><element name="i" block="substitution"/><element name="j" substitutionGroup="t:i"/>
		<element name="l" type="t:less" substitutionGroup="t:h"/><element name="m" type="t:more" substitutionGroup="t:h"/>`,
		docs(`<r><m y=""><b/></m></r>`, `<r><i/></r>`), docs(`<r><l><a/></l></r>`, `<r><j/></r>`)},
	{"xsi:nil", baseTypes + `<element name="r" type="t:more" nillable="true"/><element name="n" type="int" nillable="true"/>
		<element name="f" type="int" nillable="true" fixed="1"/><element name="s" type="string"/>`,
		docs(`<r xsi:nil="true" y=""/>`, `<n xsi:nil="1"/>`, `<n xsi:nil="false">1</n>`),
		docs(`<r xsi:nil="true"/>`, `<r xsi:nil="true" y=""><b/></r>`, `<n xsi:nil="true">1</n>`, `<n xsi:nil="yes"/>`, `<n/>`,
			`<f xsi:nil="true"/>`, `<s xsi:nil="false"/>`)},
	{"default and fixed values", root(`<choice><element name="d" type="int" default="7"/><element name="f" type="decimal" fixed="1.0"/><element name="m" fixed="x"/></choice>`),
		docs(`<r><d/></r>`, `<r><f/></r>`, `<r><f>+1</f></r>`, `<r><m>x</m></r>`, `<r><m/></r>`),
		docs(`<r><d> </d></r>`, `<r><f>2</f></r>`, `<r><m>y</m></r>`, `<r><m><a/></m></r>`)},
	{"ID and IDREF", root(`<choice maxOccurs="unbounded"><element name="id" type="ID"/><element name="to" type="IDREFS"/></choice><attribute name="id" type="ID"/>`),
		docs(`<r id="a"><to>a b</to><id>b</id></r>`), docs(`<r id="a"><id>a</id></r>`, `<r id="a"><to>a b</to></r>`)},
}, identityConstructs...)

// eachDocument visits a construct's documents, each bare and then padded, since
// the short cuts are not taken near the end of the input.
func (c construct) eachDocument(visit func(document, want string)) {
	for want, documents := range map[string][]string{valid: c.valid, invalid: c.invalid} {
		for _, document := range documents {
			visit(instance(document), want)
			visit(instance(document)+strings.Repeat(" ", 64), want)
		}
	}
}

func TestConstructs(t *testing.T) {
	for _, c := range constructs {
		t.Run(c.name, func(t *testing.T) {
			schema, _ := mustLoad(t, c.definitions)
			c.eachDocument(func(document, want string) {
				if result := validate(t, schema, document); verdictOf(result) != want {
					t.Errorf("%s: want %s, got %v", document, want, result.Findings())
				}
			})
		})
	}
}
