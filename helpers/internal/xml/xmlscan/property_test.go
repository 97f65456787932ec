package xmlscan_test

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
)

// A chunked reader gives its text in pieces of some sizes, over and over.
type chunked struct {
	text  string
	sizes []int
	reads int
}

func (c *chunked) Read(p []byte) (int, error) {
	n := copy(p[:min(len(p), c.sizes[c.reads%len(c.sizes)])], c.text)
	if c.text, c.reads = c.text[n:], c.reads+1; c.text == "" {
		return n, io.EOF
	}
	return n, nil
}

// checkEveryReadingAgrees checks that tokens, positions and the error depend
// neither on how the input is cut up nor on the short cuts.
func checkEveryReadingAgrees(t *testing.T, document string, sizes []int) {
	t.Helper()
	want, wantErr := transcribe(strings.NewReader(document), style{places: true})
	for _, how := range []style{{leaves: true, places: true}, {skipSpace: true, leaves: true, places: true}} {
		for _, r := range []io.Reader{strings.NewReader(document), &chunked{text: document, sizes: sizes}} {
			got, err := transcribe(r, how)
			same := got == want || how.skipSpace && withoutSpace.Replace(got) == withoutSpace.Replace(want)
			if !same || fmt.Sprint(err) != fmt.Sprint(wantErr) {
				t.Fatalf("%q, read as %+v by a %T in pieces of %v:\n got %q, %v\nwant %q, %v", document, how, r, sizes, got, err, want, wantErr)
			}
		}
	}
}

var withoutSpace = strings.NewReplacer(" ", "", "\t", "", "\n", "", "\r", "")

// A generator writes random well-formed documents, with few names so that they recur.
type generator struct {
	*rand.Rand
	strings.Builder
}

func (g *generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g *generator) element(depth int) {
	name := g.pick("", "", "p:", "q:") + g.pick("a", "a", "a", "ab", "é", strings.Repeat("n", 28+g.IntN(5)))
	g.WriteString("<" + name)
	if depth == 0 {
		g.WriteString(` xmlns:p="u1" xmlns:q="u2"`)
	} else if g.IntN(8) == 0 {
		g.WriteString(g.pick(` xmlns="u1"`, ` xmlns=""`, ` xmlns:p="u3"`, ` xmlns:q='u1'`))
	}
	for _, attr := range []string{"x", "xy", "p:z"} {
		if g.IntN(4) == 0 {
			g.WriteString(g.pick(" ", " ", " ", "\r\n") + attr + g.pick("=", "=", "=", " = ") + g.pick(`""`, `"plain-value"`, `'a"b]]>'`, `"é &lt;&#x41;"`))
		}
	}
	if g.WriteString(g.pick("", "", "", " ")); g.IntN(6) == 0 {
		g.WriteString("/>")
		return
	}
	g.WriteString(">")
	for range g.IntN(8 - depth) {
		if g.IntN(2) == 0 && depth < 4 {
			g.element(depth + 1)
		} else {
			g.WriteString(g.pick("w", "a-longer-word", "\n  ", "\r\n", "\r", "é😀", "]]x", " >", `"'`, "&amp;", "&#xE9;",
				"<!-- c - d -->", "<?p ?d?>", "<![CDATA[<a>]]]>"))
		}
	}
	g.WriteString("</" + name + g.pick("", "", "", "\n") + ">")
}

func (g *generator) document() string {
	g.Reset()
	g.WriteString(g.pick("", `<?xml version="1.0" encoding="UTF-8"?>`, "<!-- c -->\n"))
	g.element(0)
	return g.String()
}

// transcribeStandard is transcribe by encoding/xml.
func transcribeStandard(document string) (string, error) {
	var out strings.Builder
	name := func(n xml.Name) xmlscan.Name { return xmlscan.Name(n) }
	for decoder, depth := xml.NewDecoder(strings.NewReader(document)), 0; ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return out.String(), nil
		} else if err != nil {
			return "", err
		}
		switch token := token.(type) {
		case xml.StartElement:
			depth++
			fmt.Fprintf(&out, "[%s", name(token.Name))
			for _, a := range token.Attr {
				if a.Name.Space != "xmlns" && a.Name.Local != "xmlns" {
					fmt.Fprintf(&out, " %s=%q", name(a.Name), a.Value)
				}
			}
			out.WriteString("]")
		case xml.EndElement:
			depth--
			fmt.Fprintf(&out, "[/%s]", name(token.Name))
		case xml.CharData:
			if depth > 0 {
				out.Write(token)
			}
		}
	}
}

func TestAgreesWithTheStandardLibrary(t *testing.T) {
	g := &generator{Rand: rand.New(rand.NewPCG(1, 0))}
	for range 500 {
		document := g.document()
		got, err := transcribe(strings.NewReader(document), style{leaves: true})
		want, wantErr := transcribeStandard(document)
		if got != want || err != nil || wantErr != nil {
			t.Fatalf("%q:\n got %q, %v\nwant %q, %v", document, got, err, want, wantErr)
		}
	}
}

func TestResultIsIndependentOfReading(t *testing.T) {
	g := &generator{Rand: rand.New(rand.NewPCG(2, 0))}
	for range 400 {
		document := g.document()
		checkEveryReadingAgrees(t, document, []int{1 + g.IntN(3), 1 + g.IntN(200)})
		at := g.IntN(len(document))
		damaged := document[:at] + g.pick("", "<", ">", "&", "/", "'", ":", "]]>", "\x00", "\xE9") + document[at+g.IntN(2):]
		checkEveryReadingAgrees(t, damaged, []int{1 + g.IntN(3), 1 + g.IntN(200)})
	}
}

func FuzzScan(f *testing.F) {
	for _, test := range wellFormed {
		f.Add(test[0], uint8(0))
	}
	for _, r := range refusals {
		f.Add(r.document, uint8(2))
	}
	f.Add(records(3), uint8(50))
	f.Fuzz(func(t *testing.T, document string, size uint8) {
		checkEveryReadingAgrees(t, document, []int{1 + int(size)})
	})
}
