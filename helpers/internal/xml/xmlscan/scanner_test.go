package xmlscan_test

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
)

// A style is one of the ways in which a caller can drive the scanner.
type style struct{ skipSpace, leaves, places bool }

// transcribe scans a document and writes its tokens out, with text joined up.
func transcribe(r io.Reader, how style) (string, error) {
	var out strings.Builder
	s := xmlscan.New(r, xmlscan.Options{})
	next := s.Next
	if how.skipSpace {
		next = s.NextAfterSpace
	}
	for token := next(); token != xmlscan.Done; token = next() {
		switch token {
		case xmlscan.Text:
			out.Write(s.Text())
		case xmlscan.End:
			fmt.Fprintf(&out, "[/%s]", s.Name())
		default:
			fmt.Fprintf(&out, "[%s", s.Name())
			if how.places {
				fmt.Fprint(&out, s.Position(s.Depth()))
			}
			for _, a := range s.Attrs() {
				fmt.Fprintf(&out, " %s=%q", a.Name, checkWord(a.Value, a.IsWord))
			}
			out.WriteString("]")
			if !how.leaves {
				continue
			}
			if text, ok := s.Leaf(true); ok {
				fmt.Fprintf(&out, "%s[/%s]", text, s.Name())
			}
		}
	}
	return out.String(), s.Err()
}

// checkWord returns text, marked if it is wrongly said to be a word.
func checkWord(text []byte, isWord bool) string {
	if isWord && strings.ContainsFunc(string(text), func(r rune) bool { return r <= ' ' || r > 0x7F }) {
		return "not a word: " + string(text)
	}
	return string(text)
}

// wellFormed pairs documents with their transcripts.
var wellFormed = [][2]string{
	{`<a/>`, `[a][/a]`},
	{"\uFEFF<?xml version='1.0' encoding='utf-8' standalone='no' ?>\r\n<a >x</a\n>\n", `[a]x[/a]`},
	{`<?xml version="1.1"?><a/>`, `[a][/a]`},
	{`<?xml-stylesheet href="s"?><!-- - --><a><?p ? > ??><!----></a><!--c--><?p?> `, `[a][/a]`},
	{`<a>&lt;&gt;&amp;&apos;&quot;&#65;&#x1F600;&#x000041;&#13;</a>`, "[a]<>&'\"A😀A\r[/a]"},
	{"<a>1\r\n2\r3\n\r4</a>", "[a]1\n2\n3\n\n4[/a]"},
	{"<a><![CDATA[<&]]]]><![CDATA[>\r\n]]><![CDATA[]]></a>", "[a]<&]]>\n[/a]"},
	{`<a>]] ]> > ]]<!---->></a>`, `[a]]] ]> > ]]>[/a]`},
	{"<a>\u007F\u0085\u2028\uFFFD\U0010FFFF</a>", "[a]\u007F\u0085\u2028\uFFFD\U0010FFFF[/a]"},
	{"<a b = 'x\"]]>' c=\"'\t\r\n&#9;&#10;&lt;\" d=''/>", `[a b="x\"]]>" c="'  \t\n<" d=""][/a]`},
	{`<é·-.0 _𐀀="1"/>`, `[é·-.0 _𐀀="1"][/é·-.0]`},
	{`<a xmlns="u" b="1"><c xmlns=""/><c/></a>`, `[{u}a b="1"][c][/c][{u}c][/{u}c][/{u}a]`},
	{`<p:a p:b="1" b="2" xmlns:p="u"><p:a xmlns:p="v"/></p:a>`, `[{u}a {u}b="1" b="2"][{v}a][/{v}a][/{u}a]`},
	{`<a xmlns="u" xmlns:p="u" b="1" p:b="2"/>`, `[{u}a b="1" {u}b="2"][/{u}a]`},
	{`<a xml:lang="en" xmlns:xml="` + xmlscan.XMLNamespace + `"/>`, `[a {` + xmlscan.XMLNamespace + `}lang="en"][/a]`},
}

func TestWellFormed(t *testing.T) {
	for _, test := range wellFormed {
		if got, err := transcribe(strings.NewReader(test[0]), style{}); got != test[1] || err != nil {
			t.Errorf("%q: got %q, %v; want %q", test[0], got, err, test[1])
		}
		checkEveryReadingAgrees(t, test[0], []int{1})
	}
}

type refusal struct {
	document string
	cause    xmlscan.Cause
	want     string // a part of the error
}

var refusals = []refusal{
	{``, xmlscan.Malformed, "no root element"},
	{`<!-- c -->`, xmlscan.Malformed, "no root element"},
	{`<a/><a/>`, xmlscan.Malformed, "column 5: The element a comes after the root"},
	{`x<a/>`, xmlscan.Malformed, "outside the root"},
	{`<a/>&#32;`, xmlscan.Malformed, "outside the root"},
	{`<![CDATA[]]><a/>`, xmlscan.Malformed, "CDATA section stands outside"},
	{`</a>`, xmlscan.Malformed, "has no start tag"},
	{"<a>\n<b></a>", xmlscan.Malformed, "line 2, column 4: The end tag </a> does not match the start tag <b> on line 2"},
	{`<a></ab>`, xmlscan.Malformed, "does not match"},
	{`<a></a b="1">`, xmlscan.Malformed, "to close the end tag"},
	{`<a></ a>`, xmlscan.Malformed, "name after '</'"},
	{`<a><b>`, xmlscan.Malformed, "ends inside the element b"},
	{`<a`, xmlscan.Malformed, "ends inside markup"},
	{`<a/><!-- c`, xmlscan.Malformed, "ends inside a comment"},
	{`<a/><?p `, xmlscan.Malformed, "ends inside a processing instruction"},
	{`<a><![CDATA[</a>`, xmlscan.Malformed, "cut short"},
	{`<1/>`, xmlscan.Malformed, "name after '<'"},
	{`<a>1 < 2</a>`, xmlscan.Malformed, "&lt;"},
	{`<a×/>`, xmlscan.Malformed, "found '×'"},
	{`<a/ >`, xmlscan.Malformed, "'>' after '/'"},
	{`<a b/>`, xmlscan.Malformed, "'=' after the attribute b"},
	{`<a b=1/>`, xmlscan.Malformed, "a quoted value"},
	{`<a b="1"c="2"/>`, xmlscan.Malformed, "Expected white space"},
	{`<a b="1" b="1"/>`, xmlscan.Malformed, "b is given twice"},
	{`<a b="<"/>`, xmlscan.Malformed, "holds '<'"},
	{`<a b="&"/>`, xmlscan.Malformed, "&amp;"},
	{"<a b='\x01'/>", xmlscan.Malformed, "U+0001"},
	{`<a>]]></a>`, xmlscan.Malformed, "Text holds ']]>'"},
	{`<a>&nbsp;</a>`, xmlscan.Malformed, "&nbsp; is not defined"},
	{`<a>&amp</a>`, xmlscan.Malformed, "';' to end the reference"},
	{`<a>&#X41;</a>`, xmlscan.Malformed, "a digit"},
	{`<a>&#4a;</a>`, xmlscan.Malformed, "';' to end the character reference"},
	{`<a>&#0;</a>`, xmlscan.Malformed, "U+0000"},
	{`<a>&#xDFFF;</a>`, xmlscan.Malformed, "U+DFFF"},
	{`<a>&#4294967361;</a>`, xmlscan.Malformed, "beyond U+10FFFF"},
	{"<a>é\x0B</a>", xmlscan.Malformed, "column 5: XML does not allow the character U+000B"},
	{"<a>\uFFFF</a>", xmlscan.Malformed, "U+FFFF"},
	{"<a><![CDATA[\x00]]></a>", xmlscan.Malformed, "U+0000"},
	{"<a><!--\x1B--></a>", xmlscan.Malformed, "U+001B"},
	{"<a><?p \x1B?></a>", xmlscan.Malformed, "U+001B"},
	{`<a><!-- -- --></a>`, xmlscan.Malformed, "comment holds '--'"},
	{`<a><!-- ---></a>`, xmlscan.Malformed, "comment holds '--'"},
	{`<a><![cdata[]]></a>`, xmlscan.Malformed, "must be a comment"},
	{`<a><?p"?></a>`, xmlscan.Malformed, "after the target"},
	{`<a><?p:q?></a>`, xmlscan.Malformed, "must not hold a colon"},
	{`<a><?XmL?></a>`, xmlscan.Malformed, "only at the very start"},
	{` <?xml version="1.0"?><a/>`, xmlscan.Malformed, "only at the very start"},
	{`<?xml?><a/>`, xmlscan.Malformed, "declaration is malformed"},
	{`<?xml version="2.0"?><a/>`, xmlscan.Malformed, "declaration is malformed"},
	{`<?xml encoding="UTF-8" version="1.0"?><a/>`, xmlscan.Malformed, "declaration is malformed"},
	{`<?xml version="1.0" standalone="maybe"?><a/>`, xmlscan.Malformed, "declaration is malformed"},

	{`<p:a/>`, xmlscan.Malformed, "prefix p of p:a is not declared"},
	{`<a p:b="1"/>`, xmlscan.Malformed, "prefix p of p:b is not declared"},
	{`<a><p:b xmlns:p="u"/><p:b/></a>`, xmlscan.Malformed, "column 22: The prefix p"},
	{`<:a/>`, xmlscan.Malformed, "not a qualified name"},
	{`<a xmlns:="u"/>`, xmlscan.Malformed, "not a qualified name"},
	{`<p:a:b xmlns:p="u"/>`, xmlscan.Malformed, "not a qualified name"},
	{`<p:1 xmlns:p="u"/>`, xmlscan.Malformed, "not a qualified name"},
	{`<xmlns:a/>`, xmlscan.Malformed, "reserved"},
	{`<a xmlns:xmlns="u"/>`, xmlscan.Malformed, "reserved"},
	{`<a xmlns="http://www.w3.org/2000/xmlns/"/>`, xmlscan.Malformed, "reserved"},
	{`<a xmlns:xml="u"/>`, xmlscan.Malformed, "reserved"},
	{`<a xmlns="` + xmlscan.XMLNamespace + `"/>`, xmlscan.Malformed, "reserved"},
	{`<a xmlns:p=""/>`, xmlscan.Malformed, "cannot undeclare"},
	{`<a xmlns:p="u" xmlns:p="u"/>`, xmlscan.Malformed, "given twice"},
	{`<a xmlns:p="u" xmlns:q="&#117;" p:b="1" q:b="2"/>`, xmlscan.Malformed, "the same attribute"},

	{`<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>`, xmlscan.Doctype, "DOCTYPE"},
	{`<?xml version="1.0" encoding="ISO-8859-1"?><a/>`, xmlscan.Encoding, "declares the encoding ISO-8859-1"},
	{"<a>\r\n\r caf\xE9 </a>", xmlscan.Encoding, "line 3, column 5: The document must be UTF-8, but the byte 0xE9"},
	{"<a>\xC0\xAF</a>", xmlscan.Encoding, "0xC0"},
	{"<a b='\xED\xA0\x80'/>", xmlscan.Encoding, "0xED"},
	{"\xFF\xFE<\x00a\x00/\x00>\x00", xmlscan.Encoding, "UTF-16"},
	{"\x00<\x00a\x00/\x00>", xmlscan.Encoding, "UTF-16"},
	{"\xFF\xFE\x00\x00<\x00\x00\x00", xmlscan.Encoding, "UTF-32"},
	{"\x4C\x6F\xA7\x94\x93", xmlscan.Encoding, "EBCDIC"},
}

func (r refusal) check(t *testing.T) {
	t.Helper()
	for _, how := range []style{{}, {skipSpace: true, leaves: true}} {
		_, err := transcribe(strings.NewReader(r.document), how)
		if fault, ok := errors.AsType[*xmlscan.Error](err); !ok || fault.Cause != r.cause || !strings.Contains(err.Error(), r.want) {
			t.Errorf("%.80q: got %v, want cause %d and %q", r.document, err, r.cause, r.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, r := range refusals {
		r.check(t)
		checkEveryReadingAgrees(t, r.document, []int{1})
	}
}

func TestPositions(t *testing.T) {
	got, err := transcribe(strings.NewReader("\uFEFF<a>é😀<b/>\r\n\t<c\n/>\r<d/></a>"), style{skipSpace: true, places: true})
	if want := "[a{1 1}]é😀[b{1 6}][/b][c{2 2}][/c][d{4 1}][/d][/a]"; got != want || err != nil {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

type stalled struct{}

func (stalled) Read([]byte) (int, error) { return 0, nil }

func TestReaderErrorsAreNotFaultsOfTheDocument(t *testing.T) {
	for want, tail := range map[error]io.Reader{io.ErrUnexpectedEOF: iotest.ErrReader(io.ErrUnexpectedEOF), io.ErrNoProgress: stalled{}} {
		for _, head := range []string{"", "<a>text", "<a><!-- c", "<a/>          "} {
			if _, err := transcribe(io.MultiReader(strings.NewReader(head), tail), style{}); !errors.Is(err, want) {
				t.Errorf("after %q: got %v, want %v", head, err, want)
			}
		}
	}
}

func TestOnlyXML11RefersToControlCharacters(t *testing.T) {
	for document, wellFormed := range map[string]bool{
		`<?xml version="1.1"?><a b="&#xC;">&#7;</a>`: true,
		`<?xml version="1.1"?><a>&#0;</a>`:           false,
		`<?xml version="1.1"?><a>&#xFFFE;</a>`:       false,
		"<?xml version='1.1'?><a>\a</a>":             false,
		`<?xml version="1.0"?><a>&#7;</a>`:           false,
	} {
		s := xmlscan.New(strings.NewReader(document), xmlscan.Options{})
		for token := s.Next(); token != xmlscan.Done; {
			token = s.Next()
		}
		if (s.Err() == nil) != wellFormed {
			t.Errorf("%q: got %v", document, s.Err())
		}
	}
}
