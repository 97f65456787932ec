package tablefile

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
)

// namespace is that of every element of an LGR.
const namespace = "urn:ietf:params:xml:ns:lgr-1.0"

// An element is an XML element. Every value in an LGR that matters is a token
// or a list of them, so white space is collapsed throughout.
type element struct {
	name     xmlscan.Name
	line     int
	attrs    []attribute
	children []*element
	text     string
}

// An attribute's name is as it was written, with any prefix.
type attribute struct{ name, value string }

// kind returns the name of an element of RFC 7940, and "" for a foreign one.
func (e *element) kind() string {
	if e.name.Space != namespace {
		return ""
	}
	return e.name.Local
}

// String names the element for a message.
func (e *element) String() string {
	switch e.name.Space {
	case namespace:
		return "<" + e.name.Local + ">"
	case "":
		return "<" + e.name.Local + "> of no namespace"
	}
	return "<" + e.name.Local + "> of the namespace " + quote(e.name.Space)
}

func (e *element) attr(name string) (value string, has bool) {
	for _, a := range e.attrs {
		if a.name == name {
			return a.value, true
		}
	}
	return "", false
}

func (e *element) has(name string) bool {
	_, has := e.attr(name)
	return has
}

// parseXML returns the root element. After an error, that holds what came before it.
func parseXML(text []byte) (*element, *xmlscan.Error) {
	s := xmlscan.New(bytes.NewReader(text), xmlscan.Options{Transcoded: true})
	t := tree{values: map[string]string{}}
	for token := s.Next(); token != xmlscan.Done; token = s.Next() {
		switch token {
		case xmlscan.Start:
			if t.count++; t.count > MaxElements {
				message := fmt.Sprintf("The LGR has more than %d elements, which is this suite's limit.", MaxElements)
				return t.root, &xmlscan.Error{Cause: xmlscan.Limit, Position: s.Position(s.Depth()), Message: message}
			}
			t.start(s)
		case xmlscan.Text:
			t.text = append(t.text, s.Text()...)
		default:
			t.end()
		}
	}
	fault, _ := errors.AsType[*xmlscan.Error](s.Err())
	return t.root, fault
}

// A tree is a document whose end is still to come.
type tree struct {
	root  *element
	count int
	open  []openElement
	// text holds the text of the open elements, the outermost first.
	text []byte
	// values holds each attribute value once, as most come again and again.
	values map[string]string
}

type openElement struct {
	*element
	textStart int
}

func (t *tree) start(s *xmlscan.Scanner) {
	e := &element{name: s.Name(), line: s.Position(s.Depth()).Line, attrs: make([]attribute, len(s.Attrs()))}
	for i, a := range s.Attrs() {
		e.attrs[i].name = a.Raw
		if a.Raw != "comment" {
			e.attrs[i].value = t.value(a.Value)
		}
	}
	if t.root == nil {
		t.root = e
	} else {
		parent := t.open[len(t.open)-1]
		parent.children = append(parent.children, e)
	}
	t.open = append(t.open, openElement{e, len(t.text)})
}

func (t *tree) end() {
	e := t.open[len(t.open)-1]
	e.text = collapse(t.text[e.textStart:])
	t.open, t.text = t.open[:len(t.open)-1], t.text[:e.textStart]
}

func (t *tree) value(raw []byte) string {
	value, known := t.values[string(raw)]
	if !known {
		value = collapse(raw)
		t.values[value] = value
	}
	return value
}

// collapse trims XML white space, and makes each run of it one space.
func collapse(raw []byte) string {
	var out strings.Builder
	gap := false
	for _, b := range raw {
		if xmlscan.IsSpace(b) {
			gap = out.Len() > 0
			continue
		}
		if gap {
			out.WriteByte(' ')
		}
		out.WriteByte(b)
		gap = false
	}
	return out.String()
}
