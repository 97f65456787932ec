// Package markup edits an XML document and leaves the rest of its text as it
// was: comments, white space, quotes, entities and line ends. New elements are
// laid out like their neighbours.
//
// It reads well-formed documents with no DTD, and checks neither.
package markup

import (
	"html"
	"slices"
	"strings"
)

// An Element is an element of a document, or a new one.
type Element struct {
	// Name has no prefix. A new element is written with its parent's.
	Name string
	// Children may be inserted freely. [Element.Remove] takes one out.
	Children []*Element

	attrs []attribute
	// text is the content of a new element, and note a comment before it.
	text, note string
	// source is nil for a new element.
	source *source
}

type attribute struct {
	// gap is the white space before the name, and rest all that follows it.
	gap, name, rest string
}

// source holds the text of an element but for its attributes and children.
type source struct {
	// lead comes before the start tag, and trail is a comment after the element on its line.
	lead, trail string
	// tag is the name as written, and tagGap the white space that ends the start tag.
	tag, tagGap string
	// inner comes before the end tag, which is empty after an empty-element tag.
	inner, endTag string
}

// New returns an element with attributes, given as names and values in turn.
// An attribute with an empty value is left out.
func New(name string, attrs ...string) *Element {
	e := &Element{Name: name}
	for pair := range slices.Chunk(attrs, 2) {
		if pair[1] != "" {
			e.Set(pair[0], pair[1])
		}
	}
	return e
}

// With adds children, and returns e.
func (e *Element) With(children ...*Element) *Element {
	e.Children = append(e.Children, children...)
	return e
}

// WithText sets the content of a new element, and returns e.
func (e *Element) WithText(text string) *Element {
	e.text = text
	return e
}

// WithNote puts a comment before a new element, and returns e.
func (e *Element) WithNote(note string) *Element {
	e.note = note
	return e
}

// Text returns the content of an element that has no children, with its white space collapsed.
func (e *Element) Text() string {
	if e.source == nil {
		return e.text
	}
	var text strings.Builder
	for piece := range pieces(e.source.inner) {
		if data, ok := strings.CutPrefix(piece, "<![CDATA["); ok {
			text.WriteString(strings.TrimSuffix(data, "]]>"))
		} else if piece[0] != '<' {
			text.WriteString(html.UnescapeString(piece))
		}
	}
	return collapse(text.String())
}

func collapse(text string) string { return strings.Join(strings.FieldsFunc(text, isSpace), " ") }

func isSpace(c rune) bool { return strings.ContainsRune(space, c) }

const space = " \t\r\n"

func (e *Element) find(name string) int {
	return slices.IndexFunc(e.attrs, func(a attribute) bool { return a.name == name })
}

// Has reports whether the element has an attribute.
func (e *Element) Has(name string) bool { return e.find(name) >= 0 }

// Get returns an attribute's value with its white space collapsed, or "".
func (e *Element) Get(name string) string {
	at := e.find(name)
	if at < 0 {
		return ""
	}
	quoted := strings.TrimLeft(e.attrs[at].rest, space+"=")
	return collapse(html.UnescapeString(quoted[1 : len(quoted)-1]))
}

var attributeEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", `"`, "&quot;")

// Set gives an attribute a value. A new one goes last, but before a comment attribute.
func (e *Element) Set(name, value string) {
	rest := `="` + attributeEscapes.Replace(legal(value)) + `"`
	at := e.find(name)
	if at >= 0 {
		e.attrs[at].rest = rest
		return
	}
	if at = len(e.attrs); at > 0 && e.attrs[at-1].name == "comment" {
		at--
	}
	e.attrs = slices.Insert(e.attrs, at, attribute{" ", name, rest})
}

// Unset removes attributes.
func (e *Element) Unset(names ...string) {
	e.attrs = slices.DeleteFunc(e.attrs, func(a attribute) bool { return slices.Contains(names, a.name) })
}

// Child returns the first child with a name, or nil.
func (e *Element) Child(name string) *Element {
	if at := slices.IndexFunc(e.Children, func(child *Element) bool { return child.Name == name }); at >= 0 {
		return e.Children[at]
	}
	return nil
}

// Insert puts elements before the child at an index.
func (e *Element) Insert(at int, children ...*Element) {
	e.Children = slices.Insert(e.Children, at, children...)
}

// Remove takes out the children that are unwanted. The comments before, in and
// after each stay in the document.
func (e *Element) Remove(unwanted func(*Element) bool) {
	orphans := ""
	e.Children = slices.DeleteFunc(e.Children, func(child *Element) bool {
		if unwanted(child) {
			orphans += child.comments()
			return true
		}
		if child.source != nil {
			child.source.lead, orphans = orphans+child.source.lead, ""
		}
		return false
	})
	if orphans != "" {
		e.source.inner = orphans + e.source.inner
	}
}

// comments returns the comments that would go with an element, laid out to stand in its place.
func (e *Element) comments() string {
	if e.source == nil {
		return ""
	}
	kept := strings.TrimRight(e.source.lead, space)
	gap := e.source.lead[len(kept):]
	var within strings.Builder
	for _, child := range e.Children {
		within.WriteString(child.comments())
	}
	for piece := range pieces(within.String() + e.source.inner + e.source.trail) {
		if strings.HasPrefix(piece, "<!--") {
			kept += gap + piece
		}
	}
	return kept
}

// Copy returns a new element with the same attributes and content, but without
// comments, layout or namespace declarations.
func (e *Element) Copy() *Element {
	c := &Element{Name: e.Name}
	for _, a := range e.attrs {
		if !strings.HasPrefix(a.name, "xmlns") {
			c.attrs = append(c.attrs, attribute{" ", a.name, a.rest})
		}
	}
	for _, child := range e.Children {
		c.Children = append(c.Children, child.Copy())
	}
	if len(e.Children) == 0 {
		c.text = e.Text()
	}
	return c
}

// Walk visits e and then all elements in it.
func (e *Element) Walk(visit func(*Element)) {
	visit(e)
	for _, child := range e.Children {
		child.Walk(visit)
	}
}

// legal replaces the characters that XML cannot hold.
func legal(text string) string {
	return strings.Map(func(c rune) rune {
		if c < ' ' && !isSpace(c) || c == 0xFFFE || c == 0xFFFF {
			return '\uFFFD'
		}
		return c
	}, text)
}

// Rename changes the name of the element, which keeps its prefix.
func (e *Element) Rename(name string) {
	if s := e.source; s != nil {
		if s.tag = strings.TrimSuffix(s.tag, e.Name) + name; s.endTag != "" {
			s.endTag = "</" + s.tag + ">"
		}
	}
	e.Name = name
}

// RenameAttribute changes the name of an attribute that the element has.
func (e *Element) RenameAttribute(old, name string) { e.attrs[e.find(old)].name = name }

// Equal reports whether two elements have the same names, text and attributes
// throughout, leaving aside the attributes that are named.
func Equal(a, b *Element, ignored ...string) bool {
	covers := func(a, b *Element) bool {
		return !slices.ContainsFunc(a.attrs, func(own attribute) bool {
			return !slices.Contains(ignored, own.name) && a.Get(own.name) != b.Get(own.name)
		})
	}
	return a.Name == b.Name && a.Text() == b.Text() && covers(a, b) && covers(b, a) &&
		slices.EqualFunc(a.Children, b.Children, func(a, b *Element) bool { return Equal(a, b, ignored...) })
}
