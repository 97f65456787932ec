package xsd_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/profile"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

func TestOneFaultGivesOneFinding(t *testing.T) {
	const (
		domain = "/rde:deposit/rde:contents/rdeDomain:domain"
		roid   = "<rdeDomain:roid>D0-EXAMPLE</rdeDomain:roid>"
		status = `<rdeDomain:status s="clientHold"/>`
	)
	for _, test := range []struct{ from, to, code, place, path, message string }{
		{"D0-EXAMPLE", "D0", "XSD_VALUE_INVALID", "8:3", "/rdeDomain:roid", `"D0" of rdeDomain:roid does not match the pattern`},
		{`"clientHold"`, `"fine"`, "XSD_ATTRIBUTE_INVALID", "9:3", "/rdeDomain:status", `"fine" of the attribute s of rdeDomain:status is not one of`},
		{` s="clientHold"`, "", "XSD_ATTRIBUTE_MISSING", "9:3", "/rdeDomain:status", "lacks the required attribute s"},
		{` s=`, ` x="" s=`, "XSD_ATTRIBUTE_UNEXPECTED", "9:3", "/rdeDomain:status", "attribute x; it allows s or lang"},
		{roid, "", "XSD_ELEMENT_MISSING", "9:3", "/rdeDomain:status", "needs rdeDomain:roid before rdeDomain:status"},
		{roid, roid + roid, "XSD_ELEMENT_UNEXPECTED", "8:46", "/rdeDomain:roid", "is not allowed here; expected rdeDomain:uName"},
		{roid, "<rdeDomain:riod/>", "XSD_ELEMENT_UNEXPECTED", "8:3", "/rdeDomain:riod", "expected rdeDomain:roid"},
		{roid + "\n  " + status, status + roid, "XSD_ELEMENT_MISSING", "8:3", "/rdeDomain:status", "needs rdeDomain:roid"},
		{roid, roid + `<x xmlns="urn:x"><y/></x>`, "XSD_NAMESPACE_UNKNOWN", "8:46", "/x", "namespace urn:x, which is outside the profile"},
		{roid, roid + "<x/>", "XSD_ELEMENT_UNEXPECTED", "8:46", "/x", "which has no namespace"},
		{roid, roid + "\n stray ", "XSD_TEXT_UNEXPECTED", "9:2", "", `holds the text "stray"`},
		{"D0-EXAMPLE", "<rdeDomain:x/>", "XSD_ELEMENT_UNEXPECTED", "8:19", "/rdeDomain:roid/rdeDomain:x", "may hold only text"},
		{"<rdeDomain:roid", "<rdeDomain:roid" + xsi + `xsi:nil="true"`, "XSD_NIL_INVALID", "8:3", "/rdeDomain:roid", "not declared nillable"},
		{"<rdeDomain:roid", "<rdeDomain:roid" + xsi + `xsi:type="rde:x"`, "XSD_TYPE_INVALID", "8:3", "/rdeDomain:roid", "not a type of the profile"},
		{"D0-EXAMPLE", "D0 & E", "XML_MALFORMED", "8:23", "/rdeDomain:roid", "not well-formed"},
		{"D0-EXAMPLE", "D\xE9", "XML_ENCODING", "8:20", "/rdeDomain:roid", "must be UTF-8"},
		{roid, "<!DOCTYPE a>", "XML_DOCTYPE", "8:3", "", "DOCTYPE"},
		{"D0-EXAMPLE", strings.Repeat("x", xmlscan.MaxValue+1), "XML_LIMIT", "8:3", "/rdeDomain:roid", "longer than the limit"},
	} {
		findings := validate(t, profile.Builtin(), strings.Replace(sampleDeposit(2), test.from, test.to, 1)).Findings()
		if len(findings) != 1 {
			t.Errorf("%.80q: got %.900v, want one finding", test.to, findings)
		} else if f := findings[0]; f.Code != test.code || f.Place() != "d.xml:"+test.place || f.Path != domain+test.path || !strings.Contains(f.Message, test.message) {
			t.Errorf("%.80q: got %v at %s", test.to, f, f.Path)
		}
	}
}

func TestRepeatsAreCountedAndHideNothing(t *testing.T) {
	const objects = 500
	deposit := strings.ReplaceAll(sampleDeposit(objects), "clientHold", "fine")
	deposit = strings.Replace(deposit, "C499-EXAMPLE", "C499", 1)
	result := validate(t, profile.Builtin(), strings.TrimSuffix(deposit, "</rde:deposit>\n"))
	totals := map[string]int{}
	for _, f := range result.Findings() {
		totals[f.Code] += 1 + f.More
	}
	want := map[string]int{"XSD_ATTRIBUTE_INVALID": objects, "XSD_VALUE_INVALID": 1, "XML_MALFORMED": 1}
	if fmt.Sprint(totals) != fmt.Sprint(want) || len(result.Invalid) != capped.PerKind+1 || result.Complete() {
		t.Errorf("got %v in %d findings, want %v", totals, len(result.Invalid), want)
	}
}

func TestFindingsAreBoundedWhenEveryFaultDiffers(t *testing.T) {
	schema, _ := mustLoad(t, root(`<sequence><any maxOccurs="unbounded"/></sequence>`))
	result := validate(t, schema, instance("<r>"+chain(20_000, `<e%d a%d=""/>`)+"</r>"))
	if n := len(result.Invalid); n == 0 || n > capped.Kinds+capped.PerKind {
		t.Errorf("got %d findings", n)
	}
}

func TestLimits(t *testing.T) {
	schema, _ := mustLoad(t, `<element name="r"/><element name="s" type="string"/><element name="to" type="IDREFS"/>`)
	longest := strings.Repeat("x", xmlscan.MaxValue)
	if result := validate(t, schema, instance("<s>"+longest+"</s>")); verdictOf(result) != valid {
		t.Errorf("a value at the limit: %v", result.Findings())
	}
	for want, document := range map[string]string{
		"value of s": "<s>" + longest + "&amp;</s>",
		"nested":     "<r>" + strings.Repeat("<r>", xmlscan.MaxDepth),
		"IDREF":      "<to>" + strings.Repeat("a ", xsd.MaxIDMemory/256) + "</to>",
	} {
		if f := validate(t, schema, instance(document)).Limit; f == nil || !strings.Contains(f.Message, want) || len(f.Path) > 100 {
			t.Errorf("got %v, want a limit on %q", f, want)
		}
	}
}

func TestRootOption(t *testing.T) {
	schema, _ := mustLoad(t, abc)
	result, err := schema.Validate(t.Context(), strings.NewReader(instance("<a/>")), xsd.Options{Root: xsd.Name{Space: "urn:t", Local: "c"}})
	if err != nil || len(result.Invalid) != 1 || !strings.Contains(result.Invalid[0].Message, "cannot be the root element; expected t:c") {
		t.Errorf("got %v, %v", result.Findings(), err)
	}
}

func TestErrorsOfTheReaderAndContextAreNotFindings(t *testing.T) {
	schema, _ := mustLoad(t, abc)
	broken := errors.New("broken")
	result, err := schema.Validate(t.Context(), io.MultiReader(strings.NewReader(instance("<a><b>x</b>")), iotest.ErrReader(broken)), xsd.Options{})
	if !errors.Is(err, broken) || len(result.Findings()) != 1 {
		t.Errorf("got %v, %v; want the finding so far and the reader's error", result.Findings(), err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := schema.Validate(ctx, strings.NewReader(instance("<a/>")), xsd.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancellation", err)
	}
}

func TestIdentifiers(t *testing.T) {
	schema, _ := mustLoad(t, root(`<choice maxOccurs="9"><element name="id" type="ID"/><element name="to" type="IDREF"/></choice>`))
	for document, want := range map[string]string{"<r><id>a</id><id>a</id></r>": "already used", "<r><to>a</to></r>": "matches no ID"} {
		if f := validate(t, schema, instance(document)).Invalid; len(f) != 1 || f[0].Code != "XSD_ID_INVALID" || !strings.Contains(f[0].Message, want) {
			t.Errorf("%s: got %v", document, f)
		}
	}
}
