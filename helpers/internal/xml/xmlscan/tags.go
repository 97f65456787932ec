package xmlscan

import "unicode/utf8"

func (s *Scanner) startTag() Token {
	if s.remembered > maxRemembered {
		s.forget()
	}
	buf, i := s.buf, s.pos+1
	tag := s.guesses[0]
	if !tag.standsAt(buf, i) {
		if tag = s.name(i, s.guesses, false); tag == nil {
			return stopped
		}
	}
	i += len(tag.Raw)
	s.attrs = s.attrs[:0]
	depth, outer := len(s.open), len(s.bindings)
	if buf[i] != '>' {
		if i = s.restOfTag(i, tag); i == halt {
			return stopped
		}
	}
	if (depth == 0 || depth == MaxDepth) && !s.mayOpen(tag) || !tag.resolved() && !s.resolve(tag) {
		return stopped
	}
	s.push(tag, outer, i+1)
	return Start
}

// push opens the element whose start tag runs from s.pos up to end.
func (s *Scanner) push(tag *Tag, outerBindings, end int) {
	depth := len(s.open)
	s.open = s.open[:depth+1]
	e := &s.open[depth]
	e.tag, e.space, e.bindings, e.offset = tag, tag.space, outerBindings, s.pos
	s.guesses, s.pos = &tag.afterStart, end
}

// mayOpen checks an element that is outermost, or too deep.
func (s *Scanner) mayOpen(tag *Tag) bool {
	switch {
	case len(s.open) == MaxDepth:
		s.fail(Limit, s.pos, "Elements are nested to a depth beyond the limit of %d.", MaxDepth)
	case s.sawRoot:
		s.fail(Malformed, s.pos, "The element %s comes after the root element, and a document has only one root.", tag.Raw)
	default:
		s.sawRoot = true
		return true
	}
	return false
}

// restOfTag reads from the end of an element's name, and returns the offset of
// the tag's ">", or halt.
func (s *Scanner) restOfTag(i int, tag *Tag) int {
	buf, last := s.buf, tag
	s.scratch = s.scratch[:0]
	s.serial++
	for {
		next := spaceEnd(buf, i)
		switch {
		case next >= len(buf):
			return halt
		case buf[next] == '>' || buf[next] == '/':
			return s.closeTag(next, tag)
		case next == i:
			s.expected(i, "white space, '>' or '/>' in the tag of "+tag.Raw)
			return halt
		}
		if i = s.attribute(next, &last.nextAttr); i == halt {
			return halt
		}
		last = s.attrs[len(s.attrs)-1].Tag
	}
}

// closeTag reads the ">" or "/>" of a start tag. The tag is then known to be
// whole, so its declarations can take effect.
func (s *Scanner) closeTag(i int, tag *Tag) int {
	empty := s.buf[i] == '/'
	if empty {
		if i++; i >= len(s.buf) || s.buf[i] != '>' {
			s.expected(i, "'>' after '/' in the tag of "+tag.Raw)
			return halt
		}
	}
	if !s.bindAttrs() || !s.resolveAttrs() {
		return halt
	}
	if tag.soleAttr == nil && len(s.attrs) == 1 && s.attrs[0].prefix == s.unqualified {
		tag.noteSoleAttr(s.attrs[0].Tag)
	}
	if empty {
		s.mode = afterEmptyTag
	}
	return i
}

// attribute reads one attribute, and returns the offset after it, or halt.
func (s *Scanner) attribute(i int, g *guesses) int {
	buf, tag := s.buf, g[0]
	if !tag.standsAt(buf, i) {
		if tag = s.name(i, g, true); tag == nil {
			return halt
		}
	}
	switch {
	case tag.seenIn == s.serial:
		s.fail(Malformed, i, "The attribute %s is given twice.", tag.Raw)
		return halt
	case len(s.attrs) == MaxAttrs:
		s.fail(Limit, i, "An element has more attributes than the limit of %d.", MaxAttrs)
		return halt
	}
	tag.seenIn = s.serial
	if i = spaceEnd(buf, i+len(tag.Raw)); i >= len(buf) || buf[i] != '=' {
		s.expected(i, "'=' after the attribute "+tag.Raw)
		return halt
	}
	if i = spaceEnd(buf, i+1); i >= len(buf) || buf[i] != '"' && buf[i] != '\'' {
		s.expected(i, "a quoted value for the attribute "+tag.Raw)
		return halt
	}
	end := wordEnd(buf, i+1)
	isWord := end < len(buf) && buf[end] == buf[i]
	if !isWord {
		end = plainEnd(buf, end, valueStop)
	}
	value := buf[i+1 : end]
	if end >= len(buf) || buf[end] != buf[i] {
		if value, end = s.decodeValue(i, tag); end == halt {
			return halt
		}
	}
	if len(value) > MaxValue {
		s.fail(Limit, i, "The value of the attribute %s is longer than the limit of %d bytes.", tag.Raw, MaxValue)
		return halt
	}
	s.attrs = append(s.attrs, Attr{Tag: tag, Value: value, IsWord: isWord})
	return end + 1
}

// decodeValue normalises the value whose opening quote is at an offset, as
// section 3.3.3 says. It also returns the offset of the closing quote, or halt.
func (s *Scanner) decodeValue(open int, tag *Tag) ([]byte, int) {
	buf, start := s.buf, len(s.scratch)
	for i := open + 1; ; {
		end := plainEnd(buf, i, valueStop)
		s.scratch = append(s.scratch, buf[i:end]...)
		r, size := s.character(end)
		i = end + size
		switch {
		case size == 0:
			return nil, halt
		case r == rune(buf[open]):
			return s.scratch[start:], end
		case r == '<':
			s.fail(Malformed, end, "The value of the attribute %s holds '<'; close the quotes, or write it as &lt;.", tag.Raw)
			return nil, halt
		case r == '&':
			if r, i = s.reference(end); i == halt {
				return nil, halt
			}
		case r == '\n' && buf[end-1] == '\r':
			continue
		case IsSpace(buf[end]):
			r = ' '
		}
		s.scratch = utf8.AppendRune(s.scratch, r)
	}
}

// bindAttrs applies the namespace declarations and takes them off the list.
func (s *Scanner) bindAttrs() bool {
	kept := 0
	for i := range s.attrs {
		switch attr := &s.attrs[i]; {
		case attr.declares == nil:
			if kept < i {
				s.attrs[kept] = *attr
			}
			kept++
		case !s.bind(*attr):
			return false
		}
	}
	s.attrs = s.attrs[:kept]
	return true
}

func (s *Scanner) resolveAttrs() bool {
	qualified := 0
	for i := range s.attrs {
		tag := s.attrs[i].Tag
		if !tag.resolved() && !s.resolve(tag) {
			return false
		}
		if tag.prefix != s.unqualified {
			qualified++
		}
	}
	return qualified < 2 || s.attrsDiffer()
}

// attrsDiffer checks that no two prefixes give attributes the same name.
func (s *Scanner) attrsDiffer() bool {
	earlier := map[Name]*Tag{}
	for _, a := range s.attrs {
		if first := earlier[a.Name]; first != nil {
			s.fail(Malformed, s.pos, "%s and %s are the same attribute, %s, given twice.", first.Raw, a.Raw, a.Name)
			return false
		}
		earlier[a.Name] = a.Tag
	}
	return true
}

func (s *Scanner) endTag() Token {
	buf, i := s.buf, s.pos+2
	if len(s.open) == 0 || !s.Tag().standsAt(buf, i) {
		if !s.checkEndName(i) {
			return stopped
		}
	}
	raw := s.Tag().Raw
	if i = spaceEnd(buf, i+len(raw)); i >= len(buf) || buf[i] != '>' {
		s.expected(i, "'>' to close the end tag of "+raw)
		return stopped
	}
	s.pos, s.mode = i+1, afterEnd
	return End
}

// checkEndName reports whether an end tag names the innermost open element.
func (s *Scanner) checkEndName(i int) bool {
	switch end := s.nameEnd(i, "an element's name after '</'"); {
	case end == halt:
	case len(s.open) == 0:
		s.fail(Malformed, s.pos, "The end tag </%s> has no start tag.", s.buf[i:end])
	case string(s.buf[i:end]) != s.Tag().Raw:
		s.fail(Malformed, s.pos, "The end tag </%s> does not match the start tag <%s> on line %d.",
			s.buf[i:end], s.Tag().Raw, s.Position(len(s.open)).Line)
	default:
		return true
	}
	return false
}
