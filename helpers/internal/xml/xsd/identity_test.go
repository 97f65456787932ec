package xsd_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

// constraint writes an identity constraint. A keyref's kind holds its refer too.
func constraint(kind, name, selector string, fields ...string) string {
	return fmt.Sprintf(`<%s name="%s"><selector xpath="%s"/><field xpath="%s"/></%s>`,
		kind, name, selector, strings.Join(fields, `"/><field xpath="`), strings.Fields(kind)[0])
}

// constrained declares r and g, with their constraints. Both hold any number of g, n, k and to.
func constrained(ofRoot, ofGroup string) string {
	return `<element name="r" type="t:list">` + ofRoot + `</element><element name="g" type="t:list">` + ofGroup + `</element>
		<complexType name="list"><choice minOccurs="0" maxOccurs="unbounded"><element ref="t:g"/><element name="n" type="int"/>
		<element name="k" type="t:list"/><element name="to" type="anySimpleType"/></choice>
		<attribute name="a" type="decimal"/><attribute name="d" type="token" default="x"/></complexType>`
}

const keyref = `keyref refer="t:k"`

var identityConstructs = []construct{
	{"unique", constrained(constraint("unique", "u", "t:n", "."), ""),
		docs(`<r><n>1</n><n>2</n><g><n>1</n></g></r>`), docs(`<r><n>1</n><n> 01 </n></r>`)},
	{"unique within each element", constrained("", constraint("unique", "u", "t:n", ".")),
		docs(`<r><g><n>1</n><g><n>1</n></g></g><g><n>1</n></g></r>`), docs(`<r><g><n>1</n><g/><n>1</n></g></r>`)},
	{"selectors", constrained(constraint("unique", "u", " .// child::t:k | ./t:*/. ", "attribute::a"), ""),
		docs(`<r a="1"><g a="1"><g a="1"/></g><k/><k/></r>`), docs(`<r><g a="1"><g><k a="1.0"/></g></g></r>`)},
	{"no default namespace in XPath", constrained(constraint("unique", "u", "n", ".")+constraint("unique", "v", "*", "@a"), ""),
		docs(`<r><n>1</n><n>1</n></r>`), docs(`<r><k a="1"/><g a="1"/></r>`)},
	{"key of several fields", constrained(constraint("key", "k", "t:k", "t:n", "@d"), ""),
		docs(`<r><k><n>1</n></k><k d="y"><n>1</n></k></r>`),
		docs(`<r><k><n>1</n></k><k d="x"><n>1</n></k></r>`, `<r><k/></r>`, `<r><k><n>1</n><n>2</n></k></r>`)},
	{"field with no simple type", constrained(constraint("unique", "u", "t:k", "t:g"), ""), docs(`<r><k/></r>`), docs(`<r><k><g/></k></r>`)},
	{"keyref", constrained(constraint(keyref, "ref", ".//t:n", ".")+constraint("key", "k", "t:k", "@a"), ""),
		docs(`<r><n>2</n><k a="1"/><k a="2.0"/><g><n>1</n></g></r>`), docs(`<r><k a="1"/><n>2</n></r>`, `<r><n>2</n></r>`)},
	{"keyref to a key further in", constrained(constraint(keyref, "ref", "t:n", "."), constraint("key", "k", "t:k", "@a")),
		docs(`<r><n>1</n><k><g><k a="1"/></g></k></r>`), docs(`<r><g><k a="1"/></g><n>2</n></r>`)},
	{"nillable key", `<element name="r"><complexType><sequence><element name="n" type="int" nillable="true" minOccurs="0"/></sequence></complexType>` +
		constraint("key", "k", "t:n", ".") + `</element>`, docs(`<r/>`), docs(`<r><n xsi:nil="true"/></r>`)},
	{"values in keys", constrained(constraint("unique", "u", "t:to", "."), ""),
		docs(typed("string", "1", "int", "1"), typed("float", "1", "double", "1"), typed("decimal", "1.1", "decimal", "11"), typed("int", "-1", "int", "1"),
			typed("dateTime", "2026-01-01T00:00:00", "dateTime", "2026-01-01T00:00:00Z"), typed("duration", "P1M", "duration", "P30D")),
		docs(typed("byte", "+1", "decimal", "1.0"), typed("token", " a ", "string", "a"), typed("boolean", "1", "boolean", "true"),
			typed("double", "1e1", "double", "10"), typed("hexBinary", "0a", "hexBinary", "0A"), typed("base64Binary", "AA AA", "base64Binary", "AAAA"),
			typed("QName", "a", "QName", "t:a"), typed("duration", "P1Y", "duration", "P12M"), typed("NMTOKENS", "a  b", "NMTOKENS", "a b"),
			typed("dateTime", "2026-01-01T01:00:00+01:00", "dateTime", "2026-01-01T00:00:00.0Z"))},
	{"IDs by a wildcard", root(`<anyAttribute/>`) + `<attribute name="a" type="ID"/><attribute name="b" type="ID"/>`,
		docs(`<r t:a="x"/>`), docs(`<r t:a="x" t:b="y"/>`)},
	{"prohibited in a group", `<complexType name="b"><attribute name="x"/></complexType><attributeGroup name="g"><attribute name="x" use="prohibited"/></attributeGroup>` +
		root(`<complexContent><restriction base="t:b"><attributeGroup ref="t:g"/></restriction></complexContent>`), docs(`<r x=""/>`), docs(`<r y=""/>`)},
}

func typed(firstType, first, secondType, second string) string {
	return fmt.Sprintf(`<r><to xsi:type="xs:%s">%s</to><to xsi:type="xs:%s">%s</to></r>`, firstType, first, secondType, second)
}

func TestIdentityFindings(t *testing.T) {
	schema, _ := mustLoad(t, constrained(constraint(keyref, "ref", "t:n", "."), constraint("key", "k", "t:k", "@a")))
	for content, want := range map[string]string{
		"<g><k a='1'/>\n<k a='01'/></g>": `d.xml:2:1: k repeats the value "01" of line 1, which the key constraint k of g forbids.`,
		"<g>\n<k/></g>":                  `d.xml:2:1: In k, the field @a of the key constraint k has no value.`,
		"\n<n>1</n>":                     `d.xml:2:1: n refers to "1" by the keyref constraint ref, but the key constraint k has no such value within r.`,
		"<g><k a='1'/></g><g><k a='1'/></g>\n<n>1</n>":                                `has no such value`,
		"<g><k a='1'/><g><k a='1'/></g></g><g><k a='2'/></g><n>1</n><n>2</n><n>3</n>": `refers to "3"`,
	} {
		f := validate(t, schema, instance("<r>"+content+"</r>")).Findings()
		if len(f) != 1 || f[0].Code != "XSD_IDENTITY_INVALID" || !strings.Contains(f[0].String(), want) {
			t.Errorf("%s: got %v, want %s", content, f, want)
		}
	}
	if f := validate(t, schema, instance("<r><g><k a='x'/></g></r>")).Findings(); len(f) != 1 || f[0].Code != "XSD_ATTRIBUTE_INVALID" {
		t.Errorf("a field with a wrong value: got %v, want that fault alone", f)
	}
}

func TestKeysAreKeptOnlyWhileInScope(t *testing.T) {
	const size = 1 << 19
	schema, _ := mustLoad(t, constrained("", constraint("unique", "u", "t:to", ".")))
	values := chain(xsd.MaxIDMemory/size+1, "<to>%d-%d"+strings.Repeat("x", size)+"</to>")
	if f := validate(t, schema, instance("<r><g>"+values+"</g></r>")).Limit; f == nil || !strings.Contains(f.Message, "key values") {
		t.Errorf("in one scope: got %v, want the limit", f)
	}
	values = strings.ReplaceAll(values, "</to>", "</to></g><g>")
	if f := validate(t, schema, instance("<r><g>"+values+"</g></r>")).Findings(); len(f) > 0 {
		t.Errorf("each in its own scope: got %v", f)
	}
}

func TestDefaultIDREFMustMatch(t *testing.T) {
	schema, _ := mustLoad(t, root(`<attribute name="id" type="ID"/><attribute name="to" type="IDREF" default="a"/>`))
	for document, want := range map[string]string{`<r id="a"/>`: valid, `<r/>`: invalid} {
		if got := verdictOf(validate(t, schema, instance(document))); got != want {
			t.Errorf("%s: got %s, want %s", document, got, want)
		}
	}
}
