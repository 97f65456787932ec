package markup

import (
	"iter"
	"strings"
)

// A Document is a root element and the text around it.
type Document struct {
	Root *Element
	// epilogue follows the root.
	epilogue string
	style    style
}

// NewDocument returns a document of a new element, with an XML declaration.
func NewDocument(root *Element) *Document {
	root.source = &source{lead: `<?xml version="1.0" encoding="UTF-8"?>` + "\n", tag: root.Name}
	return &Document{Root: root, epilogue: "\n", style: style{newline: "\n", step: "  "}}
}

// Parse reads a well-formed document. Root is nil if the text has no element.
func Parse(text string) *Document {
	top := &Element{}
	open := []*Element{top}
	gapStart, at := 0, 0
	for piece := range pieces(text) {
		start := at
		if at += len(piece); !isTag(piece) {
			continue
		}
		parent := open[len(open)-1]
		gap := text[gapStart:start]
		gapStart = at
		if n := len(parent.Children); n > 0 {
			parent.Children[n-1].source.trail, gap = cutTrail(gap)
		}
		if piece[1] != '/' {
			e := parseTag(piece)
			e.source.lead = gap
			if parent.With(e); !strings.HasSuffix(piece, "/>") {
				open = append(open, e)
			}
		} else if parent != top {
			parent.source.inner, parent.source.endTag = gap, piece
			open = open[:len(open)-1]
		}
	}
	d := &Document{epilogue: text[gapStart:]}
	if len(top.Children) > 0 {
		d.Root = top.Children[0]
		d.style = styleOf(text, d.Root)
	}
	return d
}

func isTag(piece string) bool {
	return len(piece) > 2 && piece[0] == '<' && piece[1] != '!' && piece[1] != '?' && strings.HasSuffix(piece, ">")
}

// pieces cuts text into tags, comments, CDATA sections, processing instructions and what lies between.
func pieces(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for text != "" {
			size := pieceSize(text)
			if !yield(text[:size]) {
				return
			}
			text = text[size:]
		}
	}
}

func pieceSize(text string) int {
	if text[0] != '<' {
		before, _, _ := strings.Cut(text, "<")
		return len(before)
	}
	for _, marks := range [...][2]string{{"<!--", "-->"}, {"<![CDATA[", "]]>"}, {"<?", "?>"}} {
		if rest, ok := strings.CutPrefix(text, marks[0]); ok {
			_, after, _ := strings.Cut(rest, marks[1])
			return len(text) - len(after)
		}
	}
	var quote byte
	for i := range len(text) {
		switch c := text[i]; {
		case c == quote:
			quote = 0
		case quote != 0:
		case c == '"', c == '\'':
			quote = c
		case c == '>':
			return i + 1
		}
	}
	return len(text)
}

// cutTrail cuts off a comment that ends the line on which a gap begins.
func cutTrail(gap string) (trail, rest string) {
	rest = strings.TrimLeft(gap, " \t")
	if !strings.HasPrefix(rest, "<!--") {
		return "", gap
	}
	if rest = strings.TrimLeft(rest[pieceSize(rest):], " \t"); rest == "" || rest[0] != '\r' && rest[0] != '\n' {
		return "", gap
	}
	return gap[:len(gap)-len(rest)], rest
}

func parseTag(tag string) *Element {
	rest := strings.TrimSuffix(tag[1:len(tag)-1], "/")
	name := rest[:strings.IndexAny(rest+" ", space)]
	e := &Element{Name: name[strings.IndexByte(name, ':')+1:], source: &source{tag: name}}
	for rest = rest[len(name):]; ; {
		body := strings.TrimLeft(rest, space)
		nameEnd, opening := strings.IndexAny(body, space+"="), strings.IndexAny(body, `"'`)
		if nameEnd < 0 || opening < nameEnd {
			e.source.tagGap = rest
			return e
		}
		_, after, _ := strings.Cut(body[opening+1:], body[opening:opening+1])
		e.attrs = append(e.attrs, attribute{rest[:len(rest)-len(body)], body[:nameEnd], body[nameEnd : len(body)-len(after)]})
		rest = after
	}
}
