package xmlscan

import (
	"fmt"
	"unicode"
	"unicode/utf8"
)

// A Cause is the kind of an [Error].
type Cause uint8

// The causes for which a document is refused.
const (
	Malformed Cause = iota // It is not well-formed.
	Encoding               // It is not UTF-8.
	Doctype                // It has a document type declaration.
	Limit                  // It passes one of the limits.
)

// An Error is a fault that keeps a document from being read further.
type Error struct {
	Cause Cause
	Position
	// Message is a whole sentence.
	Message string
}

func (e *Error) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Message)
}

// halt is the offset that a parsing method returns when it cannot go on,
// because the buffer has ended or because it has recorded an error.
const halt = -1

// fail records an error at an offset of the buffer.
func (s *Scanner) fail(cause Cause, offset int, format string, args ...any) {
	s.err = &Error{Cause: cause, Position: s.locate(offset), Message: fmt.Sprintf(format, args...)}
}

// character decodes the character at an offset. Its size is 0 if it is cut
// short, or if it is no XML character, which is recorded as an error.
func (s *Scanner) character(offset int) (r rune, size int) {
	rest := s.buf[offset:]
	if !utf8.FullRune(rest) {
		return 0, 0
	}
	switch r, size = utf8.DecodeRune(rest); {
	case r == utf8.RuneError && size == 1:
		s.fail(Encoding, offset, "The document must be UTF-8, but the byte 0x%02X is not valid UTF-8 here; "+
			"it seems to be in a legacy encoding such as ISO-8859-1 or Windows-1252.", rest[0])
	case !isChar(r):
		s.fail(Malformed, offset, "XML does not allow the character U+%04X.", r)
	default:
		return r, size
	}
	return 0, 0
}

// expected records that something else had to stand at an offset, unless the
// buffer ends there.
func (s *Scanner) expected(offset int, what string) {
	switch r, size := s.character(offset); {
	case size == 0:
	case unicode.IsPrint(r):
		s.fail(Malformed, offset, "Expected %s, but found %q.", what, r)
	default:
		s.fail(Malformed, offset, "Expected %s, but found U+%04X.", what, r)
	}
}
