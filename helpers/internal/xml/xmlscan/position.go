package xmlscan

import (
	"bytes"
	"encoding/binary"
	"math/bits"
)

// A Position is a place in a document. Both numbers start at 1, and columns
// count characters.
type Position struct{ Line, Column int }

// lines is a cursor that follows the scanner at a distance, counting lines.
type lines struct {
	counted int      // the cursor's offset in the buffer
	at      Position // and its position
	afterCR bool     // a line feed here ends no further line
	placed  int      // how many of the open elements have their position
}

// Position returns where the start tag of the open element at a depth begins.
func (s *Scanner) Position(depth int) Position {
	for ; s.placed < depth; s.placed++ {
		e := &s.open[s.placed]
		e.position = s.advance(e.offset)
	}
	return s.open[depth-1].position
}

// TextPosition returns where a byte of [Scanner.Text] is.
func (s *Scanner) TextPosition(index int) Position { return s.locate(s.textOffset + index) }

// locate returns the position of an offset that is past every open start tag.
func (s *Scanner) locate(offset int) Position {
	if len(s.open) > 0 {
		s.Position(len(s.open))
	}
	return s.advance(offset)
}

// advance moves the cursor, which never goes back.
func (s *Scanner) advance(offset int) Position {
	if offset <= s.counted {
		return s.at
	}
	passed := s.buf[s.counted:offset]
	if s.afterCR && passed[0] == '\n' {
		passed = passed[1:]
	}
	s.counted, s.afterCR = offset, s.buf[offset-1] == '\r'

	ends := bytes.Count(passed, []byte("\n"))
	if bytes.IndexByte(passed, '\r') >= 0 {
		ends += bytes.Count(passed, []byte("\r")) - bytes.Count(passed, []byte("\r\n"))
	}
	if ends > 0 {
		start := len(passed)
		for passed[start-1] != '\n' && passed[start-1] != '\r' {
			start--
		}
		s.at, passed = Position{Line: s.at.Line + ends, Column: 1}, passed[start:]
	}
	s.at.Column += CountChars(passed)
	return s.at
}

// CountChars returns the number of characters in valid UTF-8 text.
func CountChars(text []byte) int {
	count := len(text)
	for ; len(text) >= 8; text = text[8:] {
		word := binary.LittleEndian.Uint64(text)
		count -= bits.OnesCount64(word &^ (word << 1) & 0x8080808080808080) // bytes of the form 10xxxxxx
	}
	for _, b := range text {
		if b&0xC0 == 0x80 {
			count--
		}
	}
	return count
}
