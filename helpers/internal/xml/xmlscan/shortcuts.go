package xmlscan

import (
	"encoding/binary"
	"math/bits"
)

// The short cuts in this file take the commonest tokens eight bytes at a time.
// They never find fault: what they do not recognise is left to the full parser.

const (
	spellingSize = 32
	// headroom is how much of the buffer must be left for a tag to be compared with a spelling.
	headroom = len("</") + spellingSize
)

// A spelling is a name and the ">" after it, as words that can be compared at once.
type spelling struct{ words, masks [spellingSize / 8]uint64 }

func spell(name string) (s spelling) {
	if len(name) >= spellingSize {
		s.words[0] = 1 // With empty masks, nothing matches this.
		return s
	}
	for i, b := range []byte(name + ">") {
		s.words[i/8] |= uint64(b) << (i % 8 * 8)
		s.masks[i/8] |= 0xFF << (i % 8 * 8)
	}
	return s
}

func (s *spelling) begins(b *[spellingSize]byte) bool {
	return (binary.LittleEndian.Uint64(b[:])&s.masks[0]^s.words[0])|
		(binary.LittleEndian.Uint64(b[8:])&s.masks[1]^s.words[1])|
		(binary.LittleEndian.Uint64(b[16:])&s.masks[2]^s.words[2])|
		(binary.LittleEndian.Uint64(b[24:])&s.masks[3]^s.words[3]) == 0
}

// wordEnd passes word bytes from i on: ASCII from "(" up, but for "<" and "]".
// Those are ordinary in both text and attributes. It may stop early near the end
// of the buffer.
func wordEnd(buf []byte, i int) int {
	const ones = 0x0101010101010101
	for ; i+8 <= len(buf); i += 8 {
		x := binary.LittleEndian.Uint64(buf[i : i+8])
		// The lowest stop is the first byte to have its top bit set here.
		if stops := (x | (x - '('*ones) | ((x ^ '<'*ones) - ones) | ((x ^ ']'*ones) - ones)) & (0x80 * ones); stops != 0 {
			return i + bits.TrailingZeros64(stops)>>3
		}
	}
	return i
}

// NextAfterSpace is like [Scanner.Next], but first passes over literal white
// space. It is for content in which white space means nothing.
func (s *Scanner) NextAfterSpace() Token {
	if s.mode == afterEnd {
		s.pop()
	}
	buf, depth := s.buf, len(s.open)
	i := spaceEnd(buf, s.pos)
	if s.mode != betweenTokens || depth == 0 || depth == MaxDepth || len(buf)-i < headroom {
		return s.settle(dropped, true)
	}
	s.pos = i
	switch ahead := (*[headroom]byte)(buf[i:]); {
	case ahead[0] != '<' || ahead[1] == '!' || ahead[1] == '?':
	case ahead[1] != '/':
		if tag := s.guesses[0]; tag != nil && tag.spelling.begins((*[spellingSize]byte)(ahead[1:])) && tag.resolved() {
			s.attrs = s.attrs[:0]
			s.push(tag, len(s.bindings), i+len(tag.Raw)+len("<>"))
			return Start
		}
		return s.settle(s.startTag(), true)
	default:
		if tag := s.open[depth-1].tag; tag.spelling.begins((*[spellingSize]byte)(ahead[2:])) {
			s.pos, s.mode = i+len(tag.Raw)+len("</>"), afterEnd
			return End
		}
	}
	return s.settle(dropped, true)
}

// Leaf may be tried after a [Start]. If the element is an empty-element tag or,
// with allowText, holds nothing but plain text and has its end at hand, Leaf
// returns the text and leaves the scanner as after the element's [End].
// Otherwise it does nothing. isWord is as in [Attr].
func (s *Scanner) Leaf(allowText bool) (text []byte, isWord, ok bool) {
	buf, start := s.buf, s.pos
	if s.mode == afterEmptyTag {
		s.mode = afterEnd
		return buf[start:start], true, true
	}
	if !allowText {
		return nil, false, false
	}
	end := wordEnd(buf, start)
	if isWord = end < len(buf) && buf[end] == '<'; !isWord {
		end = plainEnd(buf, end, textStop)
	}
	if len(buf)-end < headroom {
		return nil, false, false
	}
	ahead, tag := (*[headroom]byte)(buf[end:]), s.Tag()
	if string(ahead[:2]) != "</" || !tag.spelling.begins((*[spellingSize]byte)(ahead[2:])) {
		return nil, false, false
	}
	s.pos, s.mode = end+len(tag.Raw)+len("</>"), afterEnd
	return buf[start:end], isWord, true
}
