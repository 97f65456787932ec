package xmlscan

import (
	"unicode"
	"unicode/utf8"
)

var lineFeed = []byte("\n")

// characters reads a piece of character data.
func (s *Scanner) characters() Token {
	i := s.pos
	if len(s.open) == 0 {
		s.expected(i, "only markup and white space outside the root element")
		return stopped
	}
	if end := plainEnd(s.buf, i, textStop); end > i {
		return s.piece(s.buf[i:end], end)
	}
	if s.buf[i] == '&' {
		r, end := s.reference(i)
		if end == halt {
			return stopped
		}
		s.scratch = utf8.AppendRune(s.scratch[:0], r)
		return s.piece(s.scratch, end)
	}
	if found, _ := s.lookingAt(i, "]]>"); found {
		s.fail(Malformed, i, "Text holds ']]>', which only ends a CDATA section; write it as ]]&gt;.")
		return stopped
	}
	return s.oddCharacter()
}

// cdata reads a piece of a CDATA section, or its end.
func (s *Scanner) cdata() Token {
	i := s.pos
	if end := plainEnd(s.buf, i, cdataStop); end > i {
		return s.piece(s.buf[i:end], end)
	}
	if found, _ := s.lookingAt(i, "]]>"); found {
		s.pos, s.mode = i+len("]]>"), betweenTokens
		return dropped
	}
	return s.oddCharacter()
}

// oddCharacter reads what ended a run of text and is not markup: a carriage
// return, a bracket, or a character that is forbidden or cut short.
func (s *Scanner) oddCharacter() Token {
	i := s.pos
	r, size := s.character(i)
	crlf, sureOfCRLF := s.lookingAt(i, "\r\n")
	_, sureOfBrackets := s.lookingAt(i, "]]>")
	switch {
	case size == 0 || !sureOfCRLF || !sureOfBrackets:
		return stopped
	case crlf:
		return s.piece(lineFeed, i+2)
	case r == '\r':
		return s.piece(lineFeed, i+1)
	default:
		return s.piece(s.buf[i:i+size], i+size)
	}
}

// piece makes text, whose source runs up to end, the current token.
func (s *Scanner) piece(text []byte, end int) Token {
	s.text, s.textOffset, s.pos = text, s.pos, end
	return Text
}

// reference reads the reference whose "&" is at an offset. It returns the
// character meant and the offset after the ";", or halt.
func (s *Scanner) reference(start int) (rune, int) {
	if start+1 < len(s.buf) && s.buf[start+1] == '#' {
		return s.characterReference(start)
	}
	end := s.nameEnd(start+1, "an entity's name after '&' (write a literal one as &amp;)")
	if end == halt {
		return 0, halt
	}
	if s.buf[end] != ';' {
		s.expected(end, "';' to end the reference (write a literal '&' as &amp;)")
		return 0, halt
	}
	r, ok := predefined[string(s.buf[start+1:end])]
	if !ok {
		s.fail(Malformed, start, "The entity %s is not defined; XML has only &amp;, &lt;, &gt;, &apos; and &quot;.", s.buf[start:end+1])
		return 0, halt
	}
	return r, end + 1
}

var predefined = map[string]rune{"amp": '&', "lt": '<', "gt": '>', "apos": '\'', "quot": '"'}

func (s *Scanner) characterReference(start int) (rune, int) {
	buf, first, base := s.buf, start+len("&#"), rune(10)
	if first < len(buf) && buf[first] == 'x' {
		first, base = first+1, 16
	}
	r, i := rune(0), first
	for ; i < len(buf) && digitValue(buf[i]) < base; i++ {
		r = min(r*base+digitValue(buf[i]), unicode.MaxRune+1)
	}
	switch {
	case i == first:
		s.expected(i, "a digit in the character reference")
	case i >= len(buf) || buf[i] != ';':
		s.expected(i, "';' to end the character reference")
	case r > unicode.MaxRune:
		s.fail(Malformed, start, "A character reference is beyond U+10FFFF.")
	case !isChar(r) && (!s.version11 || r == 0 || r >= ' '):
		s.fail(Malformed, start, "XML does not allow the character U+%04X, even as a reference.", r)
	default:
		return r, i + 1
	}
	return 0, halt
}

// digitValue returns the value of a hexadecimal digit, or 16 for another byte.
func digitValue(b byte) rune {
	switch lower := b | 0x20; {
	case '0' <= b && b <= '9':
		return rune(b - '0')
	case 'a' <= lower && lower <= 'f':
		return rune(lower-'a') + 10
	default:
		return 16
	}
}
