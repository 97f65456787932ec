package markup_test

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/mend/markup"
)

func FuzzParseKeepsTheText(f *testing.F) {
	f.Add("\uFEFF<?xml version='1.0'?>\r\n<!-- <a> --><p:a xmlns:p='u' b = 'x>\"' >t<![CDATA[<b>]]><b\n/> <!-- c -->\r\n<c></c ></p:a>\n<!-- end -->")
	f.Add(`<a b="&lt;/"/>`)
	f.Add("<a><b")
	f.Fuzz(func(t *testing.T, text string) {
		doc := markup.Parse(text)
		decoder := xml.NewDecoder(strings.NewReader(text))
		var err error
		for err == nil {
			_, err = decoder.Token()
		}
		// The decoder also takes a DTD, and several roots, of which only the first is written.
		if doc.Root != nil && errors.Is(err, io.EOF) && strings.Count(doc.String(), "<") == strings.Count(text, "<") && doc.String() != text {
			t.Errorf("got %q", doc.String())
		}
	})
}

func TestEdits(t *testing.T) {
	add := func(at int) func(*markup.Element) {
		return func(root *markup.Element) { root.Insert(at, markup.New("n", "k", "<").With(markup.New("m"))) }
	}
	tests := []struct {
		name, text string
		edit       func(root *markup.Element)
		want       string
	}{
		{"tabs, CRLF and a prefix", "<p:r>\r\n\t<p:a />\r\n</p:r>", add(1), "<p:r>\r\n\t<p:a />\r\n\t<p:n k=\"&lt;\">\r\n\t\t<p:m />\r\n\t</p:n>\r\n</p:r>"},
		{"between two comments", "<r>\n <a/> <!-- a -->\n <!-- b -->\n <b/>\n</r>", add(1), "<r>\n <a/> <!-- a -->\n <n k=\"&lt;\">\n  <m/>\n </n>\n <!-- b -->\n <b/>\n</r>"},
		{"into an empty element", "<r/>", add(0), "<r>\n  <n k=\"&lt;\">\n    <m/>\n  </n>\n</r>"},
		{"removal keeps comments", "<r>\n <!-- 1 -->\n <a><!-- 2 --></a> <!-- 3 -->\n <b/>\n <a/>\n</r>",
			func(root *markup.Element) { root.Remove(func(e *markup.Element) bool { return e.Name == "a" }) },
			"<r>\n <!-- 1 -->\n <!-- 2 -->\n <!-- 3 -->\n <b/>\n</r>"},
		{"attributes", "<p:r a='1'  b = '2' c='3' comment='&#65;'></p:r>", func(root *markup.Element) {
			root.Set("new", root.Get("comment")+root.Get("b"))
			root.Unset("c")
			root.RenameAttribute("a", "z")
			root.Rename("s")
		}, "<p:s z='1'  b = '2' new=\"A2\" comment='&#65;'></p:s>"},
		{"a note that XML cannot hold", "<r/>", func(root *markup.Element) { root.With(markup.New("n").WithNote("a---\x01")) },
			"<r>\n  <!-- a- - -\uFFFD -->\n  <n/>\n</r>"},
	}
	for _, tt := range tests {
		doc := markup.Parse(tt.text)
		if tt.edit(doc.Root); doc.String() != tt.want {
			t.Errorf("%s: got %q, want %q", tt.name, doc.String(), tt.want)
		}
	}
}
