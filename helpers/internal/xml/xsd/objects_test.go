package xsd_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

func TestFindingsNameTheirObject(t *testing.T) {
	schema, _ := mustLoad(t, root(`<choice maxOccurs="unbounded"><element name="other" type="int"/><element name="o"><complexType><sequence>
		<element name="n" type="int" minOccurs="0"/><element name="roid" type="token" minOccurs="0"/><element name="name" type="NCName"/>
		<element name="m" type="int" minOccurs="0"/></sequence><attribute name="id"/></complexType></element></choice>`))
	objects := xsd.Objects{Depth: 2, Naming: func(decl *xsd.Element) xsd.Naming {
		if decl.Name.Local != "o" {
			return xsd.Naming{}
		}
		return xsd.Naming{Kind: "domain", Keys: []string{"name", "roid", "id"}}
	}}
	for content, want := range map[string]string{
		`<o><name>b</name><m>x</m></o>`:                      `["domain b"]`,
		`<o x=""><n>x</n><roid>R</roid><name> b </name></o>`: `["domain b" "domain b"]`,
		`<o id="i"><roid>R</roid></o>`:                       `["domain R"]`,
		`<o id="i"/>`:                                        `["domain i"]`,
		`<o/>`:                                               `["domain"]`,
		`<o><name>1</name></o>`:                              `["domain 1"]`,
		`<o><name>b</name><m>&</m></o>`:                      `["domain b"]`,
		`<o><n>x</n><roid>R</roid><`:                         `["domain R" "domain R"]`,
		`<other>x</other>`:                                   `[""]`,
		`<unknown><name>b</name></unknown>`:                  `[""]`,
		`text`:                                               `[""]`,
		`<o x=`:                                              `[""]`,
	} {
		for _, padding := range []string{"", strings.Repeat(" ", 64)} {
			document := instance("<r><o><name>a</name></o>" + content + "<o><name>c</name></o></r>" + padding)
			result, err := schema.Validate(t.Context(), strings.NewReader(document), xsd.Options{Objects: objects})
			var names []string
			for _, f := range result.Findings() {
				names = append(names, f.Object)
			}
			if got := fmt.Sprintf("%q", names); got != want || err != nil {
				t.Errorf("%s: got %s, want %s: %v, %v", content, got, want, result.Findings(), err)
			}
		}
	}
}
