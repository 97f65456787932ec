package syntax

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

func schema(namespace, body string) string {
	if namespace != "" {
		namespace = ` targetNamespace="` + namespace + `"`
	}
	return `<s:schema xmlns:s="` + Namespace + `"` + namespace + ">\n" + strings.ReplaceAll(strings.ReplaceAll(body, "<", "<s:"), "<s:/", "</s:") + "</s:schema>"
}

func unique(selector, field string) string {
	return `<element name="a"><unique name="u"><selector xpath="` + selector + `"/><field xpath="` + field + `"/></unique></element>`
}

func TestRefusalsNameTheConstructAndTheLine(t *testing.T) {
	for body, want := range map[string]string{
		`<element name="a"><key name="k"/></element>`:                          "cannot have the children []",
		unique("a//b", "."):                                                    "outside the XPath",
		unique("@a", "."):                                                      "outside the XPath",
		unique("a", "@b/c"):                                                    "outside the XPath",
		unique("a[1]", "."):                                                    "is not an XML name",
		unique("a", ".."):                                                      "is not an XML name",
		unique("p:a", "."):                                                     "the prefix p in this <selector> is not declared",
		`<redefine schemaLocation="a.xsd"/>`:                                   "<redefine> is not supported",
		`<notation name="n" public="p"/>`:                                      "<notation> is not supported",
		`<override schemaLocation="a.xsd"/>`:                                   "<override> is not supported",
		`<complexType name="a"><assert test="1"/></complexType>`:               "<assert> is not supported",
		`<complexType name="a"><openContent/></complexType>`:                   "<openContent> is not supported",
		`<element name="a"><alternative/></element>`:                           "<alternative> is not supported",
		`<group name="g"><sequence><any notQName="a"/></sequence></group>`:     "attribute notQName is not supported",
		`<element name="a" minOccurs="0"/>`:                                    "attribute minOccurs is not supported",
		`<complexType name="a"><attribute name="b"/><sequence/></complexType>`: "cannot have the children [attribute sequence]",
		`<simpleType name="a"/>`:                                               "cannot have the children []",
		`<simpleType name="a"><restriction/></simpleType>`:                     "names no type",
		`<element/>`:                     "needs the attribute name",
		`<element name="a b"/>`:          "is not an XML name",
		`<element name="a" type="p:t"/>`: "prefix that is not declared",
		`<element name="a" type="t"><complexType/></element>`:                            "both type and a type of its own",
		`<element name="a" nillable="yes"/>`:                                             "nillable must be",
		`<element name="a" block="all"/>`:                                                `block cannot hold "all"`,
		`<element name="a" default="1" fixed="1"/>`:                                      "both default and fixed",
		`<element name="a">text</element>`:                                               "must not hold text",
		`<element name="a">`:                                                             "does not match the start tag",
		`<group name="g"><sequence><element ref="a" type="t"/></sequence></group>`:       "both ref and type",
		`<group name="g"><sequence><element name="a" minOccurs="2"/></sequence></group>`: "greater than maxOccurs",
	} {
		_, err := Parse("a.xsd", []byte(schema("urn:a", body)))
		if err == nil || !strings.HasPrefix(err.Error(), "a.xsd:2: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want the place and %q", body, err, want)
		}
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	text := schema("urn:a", `<annotation><documentation>Any <key/> text</documentation></annotation><element name="é" xml:lang="fr"/>`)
	declared := func(encoding string) string { return `<?xml version="1.0" encoding="` + encoding + `"?>` + text }
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(declared("UTF-16"))
	if err != nil {
		t.Fatal(err)
	}
	for name, data := range map[string]string{
		"BOM and CRLF": "\uFEFF" + strings.ReplaceAll(text, "\n", "\r\n"),
		"UTF-16":       wide,
		"Latin-1":      strings.ReplaceAll(declared("ISO-8859-1"), "é", "\xE9"),
	} {
		if d, err := Parse("a.xsd", []byte(data)); err != nil || d.Elements[0].Name.String() != "{urn:a}é" || d.Elements[0].Line != 2 {
			t.Errorf("%s: got %+v, %v", name, d, err)
		}
	}
}

func TestReadFolder(t *testing.T) {
	type files = map[string]string
	element := func(namespace, name string) string { return schema(namespace, `<element name="`+name+`"/>`) }
	including := func(namespace, location string) string {
		return schema(namespace, `<include schemaLocation="`+location+`"/>`)
	}
	for _, test := range []struct {
		name  string
		files files
		want  string // the elements, or a part of the error
	}{
		{"other and hidden files", files{"sub/A.XSD": element("urn:a", "a"), "b.txt": "x", ".b.xsd": "x", ".git/b.xsd": "x"}, "[{urn:a}a]"},
		{"copies", files{"a.xsd": element("urn:a", "a"), "copy.xsd": element("urn:a", "a")}, "[{urn:a}a]"},
		{"known namespace", files{"a.xsd": element("urn:a", "a"), "k.xsd": element("urn:known", "k")}, "[{urn:a}a]"},
		{"no namespace", files{"a.xsd": element("", "a")}, "[a]"},
		{"include", files{"a.xsd": including("urn:a", "sub/b%20c.xsd"), "sub/b c.xsd": element("urn:a", "b")}, "[{urn:a}b]"},
		{"adoption", files{"a.xsd": including("urn:a", "c.xsd"), "b.xsd": including("urn:b", "c.xsd"), "c.xsd": element("", "c")}, "[{urn:a}c {urn:b}c]"},
		{"cycle", files{"a.xsd": including("urn:a", "b.xsd"), "b.xsd": including("urn:a", "a.xsd"), "c.xsd": element("urn:c", "c")}, "[{urn:c}c]"},
		{"include from outside", files{"a.xsd": including("urn:a", "../b.xsd")}, `a.xsd:2: the included schema "../b.xsd" is not an .xsd file of this folder`},
		{"include of another namespace", files{"a.xsd": including("urn:a", "b.xsd"), "b.xsd": element("urn:b", "b")}, "has another target namespace"},
		{"not a schema", files{"a.xsd": "<html/>"}, "a.xsd:1: the element html does not belong"},
		{"empty file", files{"a.xsd": ""}, "a.xsd:1: The document has no root element"},
		{"DOCTYPE", files{"a.xsd": `<!DOCTYPE schema [<!ENTITY n "urn:a">]>` + element("&n;", "a")}, "[{urn:a}a]"},
		{"external entity", files{"a.xsd": "<!DOCTYPE schema [<!ENTITY n SYSTEM 'n.txt'>]>" + element("", "&n;"), "n.txt": "a"}, "a.xsd:2: the entity &n; is external"},
		{"too large", files{"a.xsd": strings.Repeat(" ", MaxFolderSize+1)}, "larger than the limit"},
	} {
		dir := t.TempDir()
		for name, text := range test.files {
			if err := os.MkdirAll(filepath.Join(dir, filepath.Dir(name)), 0o700); err != nil {
				t.Fatal(err)
			}
			if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		documents, _, err := ReadFolder(dir, map[string]bool{"urn:known": true})
		var names []string
		for _, d := range documents {
			for _, e := range d.Elements {
				names = append(names, e.Name.String())
			}
		}
		if slices.Sort(names); !strings.Contains(fmt.Sprint(names, err), test.want) {
			t.Errorf("%s: got %v, %v; want %s", test.name, names, err, test.want)
		}
	}
}

func TestWildcardsCombineAsSets(t *testing.T) {
	var wildcards []*Wildcard
	for _, list := range [][]string{nil, {""}, {"a"}, {"a", ""}, {"a", "b"}} {
		wildcards = append(wildcards, &Wildcard{Namespaces: list}, &Wildcard{Namespaces: list, Except: true})
	}
	for _, x := range wildcards {
		for _, y := range wildcards {
			for _, uri := range []string{"", "a", "b", "c"} {
				if x.Union(y).Allows(uri) != (x.Allows(uri) || y.Allows(uri)) || x.Intersection(y).Allows(uri) != (x.Allows(uri) && y.Allows(uri)) {
					t.Errorf("%v and %v combine wrongly for %q", x, y, uri)
				}
			}
		}
	}
}
