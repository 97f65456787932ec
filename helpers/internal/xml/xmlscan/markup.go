package xmlscan

import (
	"bytes"
	"regexp"
	"strings"
)

// signatures are the first bytes of documents in other encodings (appendix F).
var signatures = []struct{ bytes, encoding string }{
	{"\x00\x00\xFE\xFF", "UTF-32"}, {"\xFF\xFE\x00\x00", "UTF-32"},
	{"\x00\x00\x00<", "UTF-32"}, {"<\x00\x00\x00", "UTF-32"},
	{"\xFE\xFF", "UTF-16"}, {"\xFF\xFE", "UTF-16"}, {"\x00<", "UTF-16"}, {"<\x00", "UTF-16"},
	{"\x4C\x6F\xA7\x94", "EBCDIC"},
}

const byteOrderMark = "\xEF\xBB\xBF"

// declaration matches productions 23 to 26, 32, 80 and 81. "_" is white space.
var declaration = regexp.MustCompile(strings.ReplaceAll(`^<\?xml`+
	`_+version_*=_*(?:"1\.[0-9]+"|'1\.[0-9]+')`+
	`(?:_+encoding_*=_*(?:"([A-Za-z][\w.-]*)"|'([A-Za-z][\w.-]*)'))?`+
	`(?:_+standalone_*=_*(?:"(?:yes|no)"|'(?:yes|no)'))?`+
	`_*\?>`, "_", `[ \t\r\n]`))

var version11 = regexp.MustCompile(`^[^"']*["']1\.1["']`)

// DeclaredEncoding returns the encoding that a document's XML declaration
// names, or "" if there is none that can be read as ASCII.
func DeclaredEncoding(document []byte) string {
	match := declaration.FindSubmatch(document)
	if match == nil {
		return ""
	}
	return string(match[1]) + string(match[2])
}

// outset reads the byte-order mark and the XML declaration, where they exist.
func (s *Scanner) outset() Token {
	if len(s.buf) < len(byteOrderMark+"<?xml ") && !s.atEOF() {
		if s.more() || s.atEOF() {
			return dropped
		}
		return stopped
	}
	for _, signature := range signatures {
		if found, _ := s.lookingAt(0, signature.bytes); found {
			s.fail(Encoding, 0, "The document must be UTF-8, but it seems to be %s.", signature.encoding)
			return stopped
		}
	}
	rest := bytes.TrimPrefix(s.buf, []byte(byteOrderMark))
	start, size := len(s.buf)-len(rest), 0
	if len(rest) > len("<?xml") && bytes.HasPrefix(rest, []byte("<?xml")) && (IsSpace(rest[5]) || rest[5] == '?') {
		if size = bytes.IndexByte(rest, '>') + 1; size == 0 || !s.checkDeclaration(rest[:size]) {
			return stopped
		}
	}
	s.pos, s.counted, s.mode = start+size, start, betweenTokens
	return dropped
}

func (s *Scanner) checkDeclaration(text []byte) bool {
	switch encoding := DeclaredEncoding(text); {
	case !declaration.Match(text):
		s.fail(Malformed, 0, `The XML declaration is malformed; it has the form <?xml version="1.0" encoding="UTF-8"?>.`)
	case encoding != "" && !strings.EqualFold(encoding, "UTF-8") && !s.options.Transcoded:
		s.fail(Encoding, 0, "The document must be UTF-8, but it declares the encoding %.40s.", encoding)
	default:
		s.version11 = version11.Match(text)
		return true
	}
	return false
}

// bang reads markup that starts with "<!".
func (s *Scanner) bang() Token {
	comment, sureOfComment := s.lookingAt(s.pos, "<!--")
	cdata, sureOfCDATA := s.lookingAt(s.pos, "<![CDATA[")
	doctype, sureOfDoctype := s.lookingAt(s.pos, "<!DOCTYPE")
	switch {
	case comment:
		return s.comment()
	case cdata && len(s.open) > 0:
		s.pos, s.mode = s.pos+len("<![CDATA["), inCDATA
		return dropped
	case cdata:
		s.fail(Malformed, s.pos, "A CDATA section stands outside the root element.")
	case doctype:
		s.fail(Doctype, s.pos, "The document has a DOCTYPE declaration, which is not allowed: DTDs and their entities are never read.")
	case sureOfComment && sureOfCDATA && sureOfDoctype:
		s.fail(Malformed, s.pos, "Markup that starts with '<!' must be a comment, '<!--', or a CDATA section, '<![CDATA['.")
	}
	return stopped
}

func (s *Scanner) comment() Token {
	s.pos += len("<!--")
	if !s.skipTo("--", commentStop, "a comment") {
		return stopped
	}
	for len(s.buf)-s.pos < len("-->") {
		if !s.moreOf("a comment") {
			return stopped
		}
	}
	if s.buf[s.pos+2] != '>' {
		s.fail(Malformed, s.pos, "A comment holds '--', which may only end it.")
		return stopped
	}
	s.pos += len("-->")
	return dropped
}

// instruction reads a processing instruction.
func (s *Scanner) instruction() Token {
	start := s.pos + len("<?")
	end := s.nameEnd(start, "the target of a processing instruction after '<?'")
	if end == halt {
		return stopped
	}
	closed, sure := s.lookingAt(end, "?>")
	switch target := s.buf[start:end]; {
	case len(target) == len("xml") && bytes.EqualFold(target, []byte("xml")):
		s.fail(Malformed, s.pos, "The XML declaration, in lower case, may stand only at the very start of the document.")
	case bytes.IndexByte(target, ':') >= 0:
		s.fail(Malformed, start, "The target of a processing instruction must not hold a colon.")
	case !sure:
	case !closed && !IsSpace(s.buf[end]):
		s.expected(end, "white space or '?>' after the target of a processing instruction")
	default:
		if s.pos = end; s.skipTo("?>", instructionStop, "a processing instruction") {
			s.pos += len("?>")
			return dropped
		}
	}
	return stopped
}

// skipTo checks and passes characters up to a word whose first byte is a stop,
// however far away it is.
func (s *Scanner) skipTo(word string, stop class, inside string) bool {
	for {
		s.pos = plainEnd(s.buf, s.pos, stop)
		found, sure := s.lookingAt(s.pos, word)
		if found {
			return true
		}
		if _, size := s.character(s.pos); size > 0 && sure {
			s.pos += size
		} else if !s.moreOf(inside) {
			return false
		}
	}
}

// moreOf is like more, but records an error if the document ends.
func (s *Scanner) moreOf(construct string) bool {
	if s.more() {
		return true
	}
	if s.err == nil && s.atEOF() {
		s.fail(Malformed, len(s.buf), "The document is cut short: it ends inside %s.", construct)
	}
	return false
}
