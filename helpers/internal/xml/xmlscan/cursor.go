package xmlscan

// A Cursor looks ahead over a run of plain leaves: elements that have no
// attributes, and nothing but plain text. Most elements are such. It is a small
// value, and moving it changes nothing in the scanner, which makes it the
// fastest way to read them.
type Cursor struct {
	pos     int
	guesses *guesses
}

// Cursor returns a cursor at the next token, for content in which white space
// means nothing. It is valid until a token is read. The last token must be the
// Start of an element that is not empty, or the End of one of its children.
func (s *Scanner) Cursor() Cursor {
	if s.mode == afterEnd {
		s.pop()
	}
	if s.mode != betweenTokens || len(s.open) == MaxDepth {
		return Cursor{s.pos, &noGuesses}
	}
	return Cursor{s.pos, s.guesses}
}

var noGuesses guesses

// Expected returns the name that the next element is likely to have, or nil.
func (c Cursor) Expected() *Tag { return c.guesses[0] }

// LeafAt returns the text of the plain leaf at a cursor, if it has the expected
// name, which must not be nil, and is wholly at hand. isWord is as in [Attr].
func (s *Scanner) LeafAt(c Cursor) (text []byte, after Cursor, isWord, ok bool) {
	buf, tag := s.buf, c.guesses[0]
	i := spaceEnd(buf, c.pos)
	if len(buf)-i < headroom {
		return nil, c, false, false
	}
	if ahead := (*[headroom]byte)(buf[i:]); ahead[0] != '<' || !tag.spelling.begins((*[spellingSize]byte)(ahead[1:])) || !tag.resolved() {
		return nil, c, false, false
	}
	start := i + len(tag.Raw) + len("<>")
	end := wordEnd(buf, start)
	if isWord = end < len(buf) && buf[end] == '<'; !isWord {
		end = plainEnd(buf, end, textStop)
	}
	if len(buf)-end < headroom || end-start > MaxValue {
		return nil, c, false, false
	}
	if ahead := (*[headroom]byte)(buf[end:]); string(ahead[:2]) != "</" || !tag.spelling.begins((*[spellingSize]byte)(ahead[2:])) {
		return nil, c, false, false
	}
	return buf[start:end], Cursor{end + len(tag.Raw) + len("</>"), &tag.afterEnd}, isWord, true
}

// Pass moves the scanner past the leaves that a cursor has passed.
func (s *Scanner) Pass(c Cursor) {
	if c.pos != s.pos {
		s.pos, s.guesses = c.pos, c.guesses
	}
}
