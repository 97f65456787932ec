package xsd_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/profile"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

// A recorder writes down what it hears. It mutes elements named "mute".
type recorder struct{ strings.Builder }

func (r *recorder) Start(n *xsd.Node) {
	fmt.Fprintf(r, "<%s@%d", n.Name().Local, n.Line())
	for _, a := range n.Attrs {
		if fmt.Fprintf(r, " %s=%s", a.Name, a.Value); a.Defaulted {
			r.WriteString("*")
		}
	}
	if n.Decl == nil {
		r.WriteString("?")
	}
	if r.mark(n); n.Name().Local == "mute" {
		n.Mute()
	}
}

func (r *recorder) End(n *xsd.Node) {
	fmt.Fprintf(r, "%s</%d", n.Value, n.Depth)
	r.mark(n)
}

// A leafRecorder is a recorder that also takes leaves, with no line. It declines empty leaves.
type leafRecorder struct {
	recorder
	depth int
}

func (r *leafRecorder) Start(n *xsd.Node) { r.depth++; r.recorder.Start(n) }
func (r *leafRecorder) End(n *xsd.Node)   { r.depth--; r.recorder.End(n) }

func (r *leafRecorder) Leaf(decl *xsd.Element, value []byte) bool {
	if len(value) > 0 {
		fmt.Fprintf(r, "<%s>%s</%d>", decl.Name.Local, value, r.depth+1)
	}
	return len(value) > 0
}

var lineNumber = regexp.MustCompile(`@\d+`)

func (r *recorder) mark(n *xsd.Node) {
	if n.Invalid {
		r.WriteString("!")
	}
	r.WriteString(">")
}

func record(tb testing.TB, schema *xsd.Schema, r io.Reader) (heard string, result xsd.Result) {
	tb.Helper()
	listener := new(recorder)
	result, err := schema.Validate(tb.Context(), r, xsd.Options{Listener: listener})
	if err != nil {
		tb.Fatal(err)
	}
	return listener.String(), result
}

func TestListener(t *testing.T) {
	schema, _ := mustLoad(t, root(`<sequence><element name="a" type="int" maxOccurs="9"/><element name="d" type="token" default="x"/>
		<element ref="t:mute"/><element name="z" type="string"/></sequence><attribute name="p" type="token"/><attribute name="q" default="1"/>`)+
		`<element name="mute"><complexType><sequence><element name="a" type="int"/></sequence></complexType></element>`)
	document := instance("<r p=' a  b '><a>1</a><a> 2\n</a><a>x</a><a y=''>3</a><d/><u/><mute><a>x</a></mute><z> &lt; </z></r>")
	const want = "<r@1 p=a b q=1*><a@1>1</2><a@1>2</2><a@2>x</2!><a@2 y=!>3</2><d@2>x</2><u@2?!></2><mute@2></2><z@2> < </2></1!>"
	for _, padding := range []string{"", strings.Repeat(" ", 64)} {
		if got, result := record(t, schema, strings.NewReader(document+padding)); got != want || len(result.Invalid) != 4 {
			t.Errorf("got  %s\nwant %s\nand four findings: %v", got, want, result.Findings())
		}
	}
}

// checkShortCutsChangeNothing compares a plain run with one that gets a byte at
// a time, and so never has a whole leaf at hand, with one that has no listener,
// and with one whose listener takes leaves.
func checkShortCutsChangeNothing(t *testing.T, schema *xsd.Schema, document string) {
	t.Helper()
	heard, result := record(t, schema, strings.NewReader(document))
	slowHeard, slowResult := record(t, schema, iotest.OneByteReader(strings.NewReader(document)))
	unheard, err := schema.Validate(t.Context(), strings.NewReader(document), xsd.Options{})
	findings := fmt.Sprint(result.Findings())
	if heard != slowHeard || findings != fmt.Sprint(slowResult.Findings()) || findings != fmt.Sprint(unheard.Findings()) || err != nil {
		t.Fatalf("%q:\n%s %s\nbyte by byte:\n%s %v\nwith no listener: %v, %v", document, heard, findings, slowHeard, slowResult.Findings(), unheard.Findings(), err)
	}
	leaves := new(leafRecorder)
	result, err = schema.Validate(t.Context(), strings.NewReader(document), xsd.Options{Listener: leaves})
	if lineNumber.ReplaceAllString(leaves.String(), "") != lineNumber.ReplaceAllString(heard, "") || findings != fmt.Sprint(result.Findings()) || err != nil {
		t.Fatalf("%q:\n%s %s\nwith leaves:\n%s %v, %v", document, heard, findings, leaves, result.Findings(), err)
	}
}

func TestResultIsIndependentOfReading(t *testing.T) {
	random, s := rand.New(rand.NewPCG(4, 4)), dissect(sampleDeposit(3))
	for range 500 {
		document, _ := s.mutate(random)
		checkShortCutsChangeNothing(t, profile.Builtin(), document)
	}
}
