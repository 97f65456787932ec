package syntax

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"strings"

	"github.com/beevik/etree"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/rstsuite/rstsuite/helpers/internal/base/textfile"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/dtd"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
)

// A tree is an XSD file without its annotations and foreign attributes. It is
// filled by xmlscan, because etree's own reader keeps no line numbers and lets
// malformed XML through.
type tree struct {
	File
	root     *etree.Element
	lines    map[*etree.Element]int
	included bool
}

func (t *tree) place(e *etree.Element) Place { return Place{File: t.Path, Line: t.lines[e]} }

func (t *tree) targetNamespace() string {
	namespace, _ := attr(t.root, "targetNamespace")
	return namespace
}

func parseTree(path string, data []byte) (*tree, error) {
	text, err := toUTF8(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	text, fault := dtd.Expand(text)
	if fault != nil {
		return nil, Place{File: path, Line: fault.Line}.Errorf("%s", fault.Message)
	}
	t := &tree{File: File{Path: path, SHA256: sha256.Sum256(data)}, lines: map[*etree.Element]int{}}
	s := xmlscan.New(bytes.NewReader(text), xmlscan.Options{Transcoded: true})
	if err := t.fill(s); err != nil {
		return nil, err
	}
	if fault, ok := errors.AsType[*xmlscan.Error](s.Err()); ok {
		return nil, Place{File: path, Line: fault.Line}.Errorf("%s", strings.TrimSuffix(fault.Message, "."))
	}
	return t, s.Err()
}

// toUTF8 converts a Unicode file, or one that declares its legacy encoding.
func toUTF8(data []byte) ([]byte, error) {
	text, err := textfile.Decode(data)
	declared := xmlscan.DeclaredEncoding(data)
	if err != nil && !strings.HasPrefix(strings.ToUpper(declared), "UTF") {
		if encoding, _ := ianaindex.IANA.Encoding(declared); encoding != nil {
			return encoding.NewDecoder().Bytes(data)
		}
	}
	return text, err
}

func (t *tree) fill(s *xmlscan.Scanner) error {
	var open *etree.Element
	for token := s.NextAfterSpace(); token != xmlscan.Done; token = s.NextAfterSpace() {
		switch {
		case token == xmlscan.End:
			open = open.Parent()
		case token == xmlscan.Text:
			if len(bytes.Trim(s.Text(), " \t\r\n")) > 0 {
				return t.place(open).Errorf("<%s> must not hold text", open.Tag)
			}
		case open != nil && s.Name() == Name{Space: Namespace, Local: "annotation"}:
			skipElement(s)
		default:
			e := t.newElement(s)
			if open == nil {
				t.root = e
			} else {
				open.AddChild(e)
			}
			if open = e; s.Name().Space != Namespace || e == t.root && e.Tag != "schema" {
				return t.place(e).Errorf("the element %s does not belong here in an XML Schema", s.Name())
			}
		}
	}
	return nil
}

func (t *tree) newElement(s *xmlscan.Scanner) *etree.Element {
	e := etree.NewElement(s.Name().Local)
	t.lines[e] = s.Position(s.Depth()).Line
	for _, a := range s.Attrs() {
		if a.Name.Space == "" {
			e.CreateAttr(a.Raw, string(a.Value))
		}
	}
	for _, prefix := range s.Declarations() {
		uri, _ := s.LookupPrefix(prefix)
		e.Attr = append(e.Attr, etree.Attr{Space: "xmlns", Key: prefix, Value: uri})
	}
	return e
}

func skipElement(s *xmlscan.Scanner) {
	for depth := s.Depth(); ; {
		if token := s.Next(); token == xmlscan.Done || token == xmlscan.End && s.Depth() == depth {
			return
		}
	}
}

// rawAttr returns an unqualified attribute as it is written.
func rawAttr(e *etree.Element, name string) (value string, ok bool) {
	for _, a := range e.Attr {
		if a.Space == "" && a.Key == name {
			return a.Value, true
		}
	}
	return "", false
}

// attr is like rawAttr, but trims white space.
func attr(e *etree.Element, name string) (value string, ok bool) {
	value, ok = rawAttr(e, name)
	return strings.Trim(value, " \t\r\n"), ok
}

// A scope holds the prefixes in scope at an element.
type scope struct{ element *etree.Element }

func (s scope) LookupPrefix(prefix string) (uri string, ok bool) {
	for e := s.element; e != nil; e = e.Parent() {
		for _, a := range e.Attr {
			if a.Space == "xmlns" && a.Key == prefix {
				return a.Value, true
			}
		}
	}
	if prefix == "xml" {
		return xmlscan.XMLNamespace, true
	}
	return "", prefix == ""
}
