package profile

import (
	"bytes"
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/syntax"
)

// incidental matches what says where a definition is written, not what it means.
var incidental = regexp.MustCompile(`"File":"(?:[^"\\]|\\.)*","Line":\d+,|,"Scope":(?:null|\{\})`)

// components spells out every field of every global definition, by kind and name.
func components(t *testing.T, documents []*syntax.Document) map[string]string {
	t.Helper()
	all := map[string]string{}
	add := func(kind string, name syntax.Name, definition any) {
		text, err := json.Marshal(definition)
		if err != nil {
			t.Fatal(err)
		}
		all[kind+" "+name.String()] = incidental.ReplaceAllString(string(text), "")
	}
	for _, d := range documents {
		for _, c := range d.Elements {
			add("element", c.Name, c)
		}
		for _, c := range d.Types {
			add("type", c.Name, c)
		}
		for _, c := range d.Attributes {
			add("attribute", c.Name, c)
		}
		for _, c := range d.Groups {
			add("group", c.Name, c)
		}
		for _, c := range d.AttributeGroups {
			add("attribute group", c.Name, c)
		}
	}
	return all
}

func TestBuiltinEqualsTheRFCs(t *testing.T) {
	published, _, err := syntax.ReadFolder(corpus.Path(t, "schemas/rde"), nil)
	if err != nil {
		t.Fatal(err)
	}
	got, want := components(t, documents()), components(t, published)
	both := maps.Clone(got)
	maps.Copy(both, want)
	for _, name := range slices.Sorted(maps.Keys(both)) {
		if got[name] != want[name] {
			t.Errorf("%s:\nbuilt in:  %s\npublished: %s", name, got[name], want[name])
		}
	}
	if roid := want["type {urn:ietf:params:xml:ns:eppcom-1.0}roidType"]; !strings.Contains(roid, "{1,80}") {
		t.Errorf("the comparison does not see facets: %s", roid)
	}
	t.Logf("compared %d components", len(both))
}

func validate(t *testing.T, schema *xsd.Schema, document []byte) xsd.Result {
	t.Helper()
	result, err := schema.Validate(t.Context(), bytes.NewReader(document), xsd.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestPublishedDepositsAreValid(t *testing.T) {
	published, err := Load(corpus.Path(t, "schemas/rde"), "")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"nomulus-full", "rfc9022-csv-diff", "rfc9022-csv-full", "rfc9022-xml-diff", "rfc9022-xml-full"} {
		deposit := corpus.Read(t, "deposits/"+name+".xml")
		for kind, schema := range map[string]*xsd.Schema{"built-in": Builtin(), "published": published} {
			if findings := validate(t, schema, deposit).Findings(); len(findings) > 0 {
				t.Errorf("%s under the %s profile: %v", name, kind, findings)
			}
		}
	}
}

func folder(t *testing.T, files map[string]string) string {
	t.Helper()
	if files == nil {
		return ""
	}
	dir := t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestLoad(t *testing.T) {
	const (
		open = `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:rde="urn:ietf:params:xml:ns:rde-1.0" elementFormDefault="qualified" `
		tier = open + `targetNamespace="urn:example:tier">
			<import namespace="urn:ietf:params:xml:ns:rde-1.0" schemaLocation="https://schemas.invalid/rde-1.0.xsd"/>
			<element name="tier" substitutionGroup="rde:content"><complexType><complexContent><extension base="rde:contentType">
			<sequence><element name="level" type="unsignedByte"/></sequence></extension></complexContent></complexType></element></schema>`
		// A profile whose deposits have contents and nothing else.
		bare = open + `targetNamespace="urn:ietf:params:xml:ns:rde-1.0">
			<complexType name="contentType"/><element name="content" type="rde:contentType" abstract="true"/>
			<element name="deposit"><complexType><sequence><element ref="rde:content"/></sequence></complexType></element></schema>`
		object  = `<tier xmlns="urn:example:tier"><level>3</level></tier>`
		short   = `<deposit xmlns="urn:ietf:params:xml:ns:rde-1.0">` + object + `</deposit>`
		deposit = `<deposit xmlns="urn:ietf:params:xml:ns:rde-1.0" type="FULL" id="1"><watermark>2026-01-01T00:00:00Z</watermark>
			<rdeMenu><version>1.0</version><objURI>urn:example:tier</objURI></rdeMenu><contents>` + object + `</contents></deposit>`
	)
	type files = map[string]string
	for _, test := range []struct {
		name                string
		profile, extensions files
		document, want      string
	}{
		{"unapproved extension", nil, nil, deposit, "namespace urn:example:tier, which is outside the profile"},
		{"empty extensions", nil, files{}, deposit, "the extensions setting"},
		{"approved extension", nil, files{"tier.xsd": tier}, deposit, ""},
		{"extension is validated", nil, files{"tier.xsd": tier}, strings.Replace(deposit, ">3<", ">300<", 1), "at most 255"},
		{"a copy cannot change the profile", nil, files{"tier.xsd": tier, "rde.xsd": bare}, deposit, ""},
		{"own profile", files{"rde.xsd": bare}, files{"tier.xsd": tier, "copy.xsd": bare}, short, ""},
		{"own profile replaces the built-in one", files{"rde.xsd": bare}, files{"tier.xsd": tier}, deposit, "cannot have the attribute type"},
		{"empty profile", files{}, nil, "", "has no .xsd file"},
		{"broken extension", nil, files{"tier.xsd": strings.Replace(tier, "unsignedByte", "byt", 1)}, "", "tier.xsd:4: the type byt is not"},
	} {
		t.Run(test.name, func(t *testing.T) {
			got := ""
			if schema, err := Load(folder(t, test.profile), folder(t, test.extensions)); err != nil {
				got = err.Error()
			} else if findings := validate(t, schema, []byte(test.document)).Findings(); len(findings) > 0 {
				got = findings[0].Message
			}
			if !strings.Contains(got, test.want) || (got == "") != (test.want == "") {
				t.Errorf("got %q, want %q", got, test.want)
			}
		})
	}
}

func TestPublishedSchemasAsExtensionsAreCopies(t *testing.T) {
	schema, err := Load("", corpus.Path(t, "schemas/rde"))
	if err != nil {
		t.Fatal(err)
	}
	if got, want := len(schema.Elements()), len(Builtin().Elements()); got != want {
		t.Errorf("got %d declarations, want %d", got, want)
	}
}

// Every default of a field's type attribute must lead to a type that can check a value.
func TestCSVFieldTypesResolve(t *testing.T) {
	schema, checked := Builtin(), 0
	for _, d := range documents() {
		for _, definition := range d.Types {
			if definition.Complex == nil {
				continue
			}
			for _, a := range definition.Complex.Uses {
				if a.Name.Local != "type" || a.Value == nil {
					continue
				}
				name := xsd.Name{Space: xsd.Namespace, Local: a.Value.Text}
				if prefix, local, ok := strings.Cut(a.Value.Text, `\:`); ok {
					name.Space, _ = schema.Namespace(prefix)
					name.Local = local
				}
				if checked++; schema.SimpleType(name) == nil {
					t.Errorf("%s: no simple type %s", definition.Name, name)
				}
			}
		}
	}
	if checked == 0 {
		t.Error("found no field types")
	}
}

func BenchmarkCompileBuiltin(b *testing.B) {
	for b.Loop() {
		if _, err := xsd.Compile(documents()); err != nil {
			b.Fatal(err)
		}
	}
}
