package dtd

import (
	"fmt"
	"strings"
	"testing"
)

func doctype(subset string) string { return "<!DOCTYPE a [" + subset + "]>" }

var expansions = map[string]string{
	`<a>&e;</a>`:                           `<a>&e;</a>`,
	`<!-- <!DOCTYPE a> --><a/>`:            `<!-- <!DOCTYPE a> --><a/>`,
	`<?p?><!-- c --><!DOCTYPE a><a/>`:      `<?p?><!-- c --> <a/>`,
	`<!DOCTYPE a PUBLIC "p" 'a>.dtd'><a/>`: `<a/>`,
	doctype(`<!ENTITY e "1"><!ENTITY e "2">`) + `<a b="&e;&amp;&f;">&e;</a>`:                                                                      `<a b="1&amp;&f;">1</a>`,
	doctype(`<!ENTITY e "<b c='&f;'/>"><!ENTITY f '"&#39;]>'>`) + `<a>&e;</a>`:                                                                    `<a><b c='&quot;&apos;]>'/></a>`,
	doctype(`<!ENTITY e "&#38;#60;&#x41;"><!ENTITY lt "x">`) + `<a>&e;&lt;</a>`:                                                                   `<a>&#60;A&lt;</a>`,
	doctype(`<!ENTITY e "1">`) + `<a><!--&e;--><![CDATA[&e;]]><?p &e;?></a>`:                                                                      `<a><!--&e;--><![CDATA[&e;]]><?p &e;?></a>`,
	doctype(`<!ENTITY % p "<!ENTITY e '1'>">%p;<!ENTITY % x SYSTEM "x">%x;<!-- ]> --><!ELEMENT a ANY>`) + `<a>&e;</a>`:                            `<a>1</a>`,
	doctype(`<!ENTITY e "1"><!ATTLIST a xmlns:p CDATA #FIXED "urn:&e;" b (x|y) 'x' c ID #IMPLIED><!ATTLIST a c CDATA "z">`) + `<a b="y"><a/></a>`: `<a b="y" xmlns:p="urn:1"><a xmlns:p="urn:1" b='x'/></a>`,
}

func TestExpand(t *testing.T) {
	for document, want := range expansions {
		if got, fault := Expand([]byte(document)); fault != nil || strings.Join(strings.Fields(string(got)), " ") != want {
			t.Errorf("%s: got %s, %v; want %s", document, got, fault, want)
		}
	}
}

func TestLinesKeepTheirNumbers(t *testing.T) {
	got, fault := Expand([]byte(doctype("\r\n<!ENTITY e 'x\ny'>\n") + "\n<a b='&e;'>&e;\n<c/></a>"))
	if before, _, _ := strings.Cut(string(got), "<c/>"); fault != nil || strings.Count(before, "\n") != 5 {
		t.Errorf("got %q, %v", got, fault)
	}
}

// chain declares e0 to en, each with some references to the one before.
func chain(n, references int) string {
	subset := `<!ENTITY e0 "">`
	for i := range n {
		subset += fmt.Sprintf(`<!ENTITY e%d "%s">`, i+1, strings.Repeat(fmt.Sprintf("&e%d;", i), references))
	}
	return doctype(subset) + fmt.Sprintf("\n<a>&e%d;</a>", n)
}

func TestFaults(t *testing.T) {
	for document, want := range map[string]string{
		"\n<!DOCTYPE>":                                                   "malformed",
		doctype("\n<!ENTITY e>"):                                         "malformed",
		"<!DOCTYPE a [\n<a/>":                                            "malformed",
		doctype("<!ENTITY % p '<!ENTITY'>\n%p;"):                         "does not hold whole declarations",
		doctype("<!ENTITY % p '&#37;p;'>\n%p;"):                          "in terms of itself",
		doctype(`<!ENTITY e SYSTEM "e.txt">`) + "\n<a>&e;</a>":           "nothing external is ever read",
		doctype(`<!ENTITY e "&f;"><!ENTITY f "&e;">`) + "\n<a b='&e;'/>": "in terms of itself",
		chain(20, 10):                                                    "more text than the limit",
		chain(MaxNesting, 1):                                             "nested deeper than the limit",
		doctype(`<!ATTLIST b c CDATA "`+strings.Repeat("x", MaxExpansion/2)+`">`) + "\n<a><b/><b/></a>": "more text than the limit",
	} {
		if _, fault := Expand([]byte(document)); fault == nil || fault.Line != 2 || !strings.Contains(fault.Message, want) {
			t.Errorf("%.80q: got %v, want %q on line 2", document, fault, want)
		}
	}
}

func FuzzExpand(f *testing.F) {
	for document := range expansions {
		f.Add([]byte(document))
	}
	f.Add([]byte(chain(5, 3)))
	f.Fuzz(func(t *testing.T, document []byte) {
		// Escaping a quote takes six bytes.
		if got, fault := Expand(document); len(got) > 2*len(document)+len("&quot;")*MaxExpansion || fault != nil && fault.Line < 1 {
			t.Errorf("got %d bytes from %d, and %v", len(got), len(document), fault)
		}
	})
}
