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

// A spelling is the start of a tag, from its name on, as words that can be compared at once.
type spelling struct{ words, masks [spellingSize / 8]uint64 }

func spell(text string) (s spelling) {
	if len(text) > spellingSize {
		s.words[0] = 1 // With empty masks, nothing matches this.
		return s
	}
	for i, b := range []byte(text) {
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
		switch tag, name := s.guesses[0], (*[spellingSize]byte)(ahead[1:]); {
		case tag == nil || !tag.resolved():
		case tag.spelling.begins(name):
			s.attrs = s.attrs[:0]
			s.push(tag, len(s.bindings), i+len(tag.Raw)+len("<>"))
			return Start
		case tag.soleAttr != nil && tag.soleAttrSpelling.begins(name) && s.tagWithSoleAttr(tag):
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

// noteSoleAttr remembers the first attribute that an element is seen to have alone.
func (t *Tag) noteSoleAttr(attr *Tag) {
	t.soleAttr, t.soleAttrSpelling = attr, spell(t.Raw+" "+attr.Raw+`="`)
}

// tagWithSoleAttr reads a start tag that is known up to the value of its sole
// attribute, if that is a word.
func (s *Scanner) tagWithSoleAttr(tag *Tag) bool {
	buf, start := s.buf, s.pos+len(tag.Raw)+len(tag.soleAttr.Raw)+len(`< ="`)
	end := wordEnd(buf, start)
	if len(buf)-end < len(`"/>`) || end-start > MaxValue {
		return false
	}
	after := end + len(`">`)
	if string(buf[end:end+3]) == `"/>` {
		s.mode, after = afterEmptyTag, after+1
	} else if string(buf[end:end+2]) != `">` {
		return false
	}
	s.attrs = s.attrs[:1] // It has held one before.
	a := &s.attrs[0]
	a.Tag, a.Value, a.IsWord = tag.soleAttr, buf[start:end], true
	s.push(tag, len(s.bindings), after)
	return true
}

// Leaf may be tried after a [Start]. If the element is an empty-element tag or,
// with allowText, holds nothing but plain text and has its end at hand, Leaf
// returns the text and leaves the scanner as after the element's [End].
// Otherwise it does nothing.
func (s *Scanner) Leaf(allowText bool) (text []byte, ok bool) {
	buf, start := s.buf, s.pos
	if s.mode == afterEmptyTag {
		s.mode = afterEnd
		return buf[start:start], true
	}
	if !allowText {
		return nil, false
	}
	end := wordEnd(buf, start)
	if end < len(buf) && buf[end] != '<' {
		end = plainEnd(buf, end, textStop)
	}
	if len(buf)-end < headroom {
		return nil, false
	}
	ahead, tag := (*[headroom]byte)(buf[end:]), s.Tag()
	if string(ahead[:2]) != "</" || !tag.spelling.begins((*[spellingSize]byte)(ahead[2:])) {
		return nil, false
	}
	s.pos, s.mode = end+len(tag.Raw)+len("</>"), afterEnd
	return buf[start:end], true
}
