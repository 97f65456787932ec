package xmlscan

import (
	"unicode"
	"unicode/utf8"
)

// A class is a set of roles that a byte has. The first five say in which
// constructs the byte needs a closer look.
type class uint8

const (
	textStop class = 1 << iota
	valueStop
	commentStop
	instructionStop
	cdataStop
	space
	nameByte
	afterName // may follow the name in a tag

	everyStop = textStop | valueStop | commentStop | instructionStop | cdataStop
)

var classes = func() (table [256]class) {
	for b := range table {
		switch r := rune(b); {
		case r >= utf8.RuneSelf || !isChar(r):
			table[b] = everyStop
		case unicode.Is(NameChars, r):
			table[b] = nameByte
		}
	}
	for role, members := range map[class]string{
		textStop:        "<&]\r",
		valueStop:       "<&\"'\t\n\r",
		commentStop:     "-",
		instructionStop: "?",
		cdataStop:       "]\r",
		space:           " \t\n\r",
		afterName:       " \t\n\r/>=",
	} {
		for _, b := range []byte(members) {
			table[b] |= role
		}
	}
	return table
}()

// NameStartChars holds the characters that may start a name (production 4).
var NameStartChars = rangeTable(
	':', ':', 'A', 'Z', '_', '_', 'a', 'z', 0xC0, 0xD6, 0xD8, 0xF6, 0xF8, 0x2FF, 0x370, 0x37D, 0x37F, 0x1FFF,
	0x200C, 0x200D, 0x2070, 0x218F, 0x2C00, 0x2FEF, 0x3001, 0xD7FF, 0xF900, 0xFDCF, 0xFDF0, 0xFFFD)

// NameChars holds the characters that may stand in a name (production 4a).
var NameChars = rangeTable(
	'-', '.', '0', ':', 'A', 'Z', '_', '_', 'a', 'z', 0xB7, 0xB7, 0xC0, 0xD6, 0xD8, 0xF6, 0xF8, 0x37D, 0x37F, 0x1FFF,
	0x200C, 0x200D, 0x203F, 0x2040, 0x2070, 0x218F, 0x2C00, 0x2FEF, 0x3001, 0xD7FF, 0xF900, 0xFDCF, 0xFDF0, 0xFFFD)

// rangeTable joins pairs of bounds to planes 1 to 14, which names may use throughout.
func rangeTable(bounds ...uint16) *unicode.RangeTable {
	table := &unicode.RangeTable{R32: []unicode.Range32{{Lo: 0x10000, Hi: 0xEFFFF, Stride: 1}}}
	for i := 0; i < len(bounds); i += 2 {
		table.R16 = append(table.R16, unicode.Range16{Lo: bounds[i], Hi: bounds[i+1], Stride: 1})
	}
	return table
}

// IsSpace reports whether a byte is XML white space.
func IsSpace(b byte) bool { return classes[b]&space != 0 }

// isChar reports whether a document may hold r (production 2).
func isChar(r rune) bool {
	if r < ' ' {
		return r == '\t' || r == '\n' || r == '\r'
	}
	return r < 0xD800 || 0xE000 <= r && r <= 0xFFFD || 0x10000 <= r && r <= unicode.MaxRune
}

// spaceEnd returns the offset of the first byte from i on that is not white space.
func spaceEnd(buf []byte, i int) int {
	for i < len(buf) && IsSpace(buf[i]) {
		i++
	}
	return i
}

// plainEnd returns the offset of the first byte from i on that is a stop, or
// that does not begin a whole, allowed character.
func plainEnd(buf []byte, i int, stop class) int {
	for {
		for i < len(buf) && classes[buf[i]]&stop == 0 {
			i++
		}
		if i >= len(buf) || buf[i] < utf8.RuneSelf {
			return i
		}
		r, size := utf8.DecodeRune(buf[i:])
		if size == 1 || r == 0xFFFE || r == 0xFFFF {
			return i
		}
		i += size
	}
}

// nameEnd returns the offset after the name that must start at an offset, or halt.
func (s *Scanner) nameEnd(start int, what string) int {
	if r, size := s.character(start); size == 0 {
		return halt
	} else if !unicode.Is(NameStartChars, r) {
		s.expected(start, what)
		return halt
	}
	for i := start; i-start <= MaxName; {
		if i < len(s.buf) && classes[s.buf[i]]&nameByte != 0 {
			i++
			continue
		}
		r, size := s.character(i)
		if size == 0 {
			return halt
		}
		if r < utf8.RuneSelf || !unicode.Is(NameChars, r) {
			return i
		}
		i += size
	}
	s.fail(Limit, start, "A name is longer than the limit of %d bytes.", MaxName)
	return halt
}

// lookingAt reports whether a word stands at an offset, and whether the buffer
// holds enough to tell.
func (s *Scanner) lookingAt(offset int, word string) (found, sure bool) {
	rest := s.buf[offset:]
	if len(rest) < len(word) {
		return false, string(rest) != word[:len(rest)]
	}
	return string(rest[:len(word)]) == word, true
}
