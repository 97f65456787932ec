package markup

import "strings"

// A style is how a document is laid out.
type style struct {
	newline string
	// step is one level of indentation, and emptyGap what stands before "/>".
	step, emptyGap string
}

func styleOf(text string, root *Element) style {
	s := style{newline: "\n", step: "  "}
	if at := strings.IndexAny(text, "\r\n"); at >= 0 && text[at] == '\r' {
		if s.newline = "\r"; strings.HasPrefix(text[at:], "\r\n") {
			s.newline = "\r\n"
		}
	}
	if 2*strings.Count(text, " />") > strings.Count(text, "/>") {
		s.emptyGap = " "
	}
	// The least indentation is one step.
	least := ""
	root.Walk(func(e *Element) {
		if indent, _ := indentOf(e.source.lead); indent != "" && (least == "" || len(indent) < len(least)) {
			least, s.step = indent, indent
		}
	})
	return s
}

// indentOf returns the white space on the last line of a gap, if that line holds nothing else.
func indentOf(gap string) (indent string, beginsLine bool) {
	at := strings.LastIndexAny(gap, "\r\n")
	if at < 0 || strings.Trim(gap[at:], space) != "" {
		return "", false
	}
	return gap[at+1:], true
}

// String returns the document's text.
func (d *Document) String() string {
	w := &writer{style: d.style}
	w.WriteString(d.Root.source.lead)
	w.element(d.Root, "", "")
	w.WriteString(d.epilogue)
	return w.String()
}

type writer struct {
	strings.Builder
	style
}

var textEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")

func (w *writer) element(e *Element, prefix, indent string) {
	s := e.source
	if s == nil {
		s = &source{tag: prefix + e.Name, tagGap: w.emptyGap, inner: textEscapes.Replace(legal(e.text))}
	}
	w.WriteString("<" + s.tag)
	for _, a := range e.attrs {
		w.WriteString(a.gap + a.name + a.rest)
	}
	endTag := s.endTag
	switch {
	case endTag != "":
		w.WriteString(s.tagGap + ">")
	case len(e.Children) == 0 && s.inner == "":
		w.WriteString(s.tagGap + "/>" + s.trail)
		return
	default:
		w.WriteString(">")
		endTag = "</" + s.tag + ">"
	}
	afterNew := w.children(e, strings.TrimSuffix(s.tag, e.Name), indent+w.step)
	w.gap(s.inner, indent, afterNew)
	w.WriteString(endTag + s.trail)
}

// children gives each new child a line, indented like the nearest old one
// before it, or else after it. It reports whether the last child is new.
func (w *writer) children(e *Element, prefix, indent string) (afterNew bool) {
	follow := func(child *Element) (beginsLine bool) {
		if child.source == nil {
			return false
		}
		own, beginsLine := indentOf(child.source.lead)
		if beginsLine {
			indent = own
		}
		return beginsLine
	}
	for _, child := range e.Children {
		if follow(child) {
			break
		}
	}
	for _, child := range e.Children {
		if follow(child); child.source != nil {
			w.gap(child.source.lead, indent, afterNew)
		} else {
			w.note(child.note, indent)
			w.WriteString(w.newline + indent)
		}
		w.element(child, prefix, indent)
		afterNew = child.source == nil
	}
	return afterNew
}

// gap writes the text between two tags, and ends the line of a new element if that text does not.
func (w *writer) gap(text, indent string, afterNew bool) {
	if afterNew && !strings.ContainsAny(text, "\r\n") {
		w.WriteString(w.newline + indent)
	}
	w.WriteString(text)
}

func (w *writer) note(note, indent string) {
	for line := range strings.Lines(legal(note)) {
		for line = strings.Trim(line, space); strings.Contains(line, "--"); {
			line = strings.ReplaceAll(line, "--", "- -")
		}
		w.WriteString(w.newline + indent + "<!-- " + line + " -->")
	}
}
