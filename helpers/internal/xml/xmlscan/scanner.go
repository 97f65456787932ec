// Package xmlscan reads XML as a stream of start tags, end tags and text.
//
// It checks every well-formedness rule of XML 1.0 (fifth edition) and of
// Namespaces in XML 1.0 that applies to a document with no DTD. The input must
// be UTF-8, and a DOCTYPE is refused, so the only entities are the five
// predefined ones. Comments and processing instructions are checked and dropped.
// A document that declares XML 1.1 may also refer to control characters.
//
// Memory is bounded on any input, and a token costs no allocation. A tag is
// parsed in place in the read buffer, and parsed again after a refill if it was
// cut short; text, comments and CDATA sections pass through in pieces. Each
// name is checked once and remembers the names that followed it, so in a
// repetitive document most tags are recognised by one comparison. Lines are
// counted only on a refill or on request.
package xmlscan

import "io"

// The limits on a document. Passing one stops the scan with a [Limit] error.
const (
	// MaxDepth is the number of elements that may be open at once.
	MaxDepth = 256
	// MaxName is the size in bytes of a name or a namespace URI.
	MaxName = 1024
	// MaxValue is the size in bytes of an attribute's value. A caller that
	// joins pieces of text applies it to the result.
	MaxValue = 1 << 20
	// MaxAttrs is the number of attributes in a tag, xmlns ones included.
	MaxAttrs = 4096
	// MaxTag is the size in bytes of a whole tag.
	MaxTag = 4 << 20
	// MaxNamespaces is the number of namespace declarations in scope at once.
	MaxNamespaces = 4096
)

const (
	bufferSize = 256 << 10
	// maxIdleReads is how often a reader may return nothing and no error.
	maxIdleReads = 100
)

// A Token is the kind of thing that the scanner has just read.
type Token uint8

// The tokens. An empty-element tag gives both Start and End.
const (
	Done  Token = iota // The document has ended, or [Scanner.Err] says what stopped it.
	Start              // A start tag.
	End                // An end tag. Its element stays open until the next token.
	Text               // A piece of character data, never empty.

	stopped // The buffer ends inside the token, or an error has been recorded.
	dropped // A comment or the like has been passed.
)

// A mode is what the scanner must do before it looks for the next token.
type mode uint8

const (
	betweenTokens mode = iota
	afterEnd
	afterEmptyTag
	inCDATA
	atOutset
	finished
)

// Options adjust a [Scanner].
type Options struct {
	// Symbol, if set, gives the number that [Tag.Symbol] holds for a name.
	Symbol func(Name) int32
	// Transcoded says that the caller has converted the input to UTF-8, so the
	// encoding that it declares no longer matters.
	Transcoded bool
}

// An Attr is an attribute other than a namespace declaration.
type Attr struct {
	*Tag
	// Value has its references replaced, and its tabs and line ends made spaces.
	Value []byte
	// IsWord, if set, promises that Value is ASCII and has no white space.
	IsWord bool
}

// element is an element whose end has not been passed.
type element struct {
	tag      *Tag
	space    *namespace
	bindings int // the length of Scanner.bindings outside the element
	offset   int // of its "<" in the buffer, until position is known
	position Position
}

// A Scanner reads one document. What its methods return is valid until the
// next token is read, and must not be changed.
type Scanner struct {
	buf  []byte
	pos  int
	mode mode

	open       []element
	attrs      []Attr
	text       []byte
	textOffset int
	scratch    []byte // holds values that differ from their source
	sawRoot    bool
	version11  bool // the document declares XML 1.1

	names
	lines

	reader  io.Reader
	readErr error
	err     error
	options Options
}

// New returns a scanner that reads from r, in large blocks.
func New(r io.Reader, options Options) *Scanner {
	s := &Scanner{
		buf:     make([]byte, 0, bufferSize),
		mode:    atOutset,
		open:    make([]element, 0, MaxDepth),
		lines:   lines{at: Position{Line: 1, Column: 1}},
		reader:  r,
		options: options,
	}
	s.initNames()
	return s
}

// Next reads the next token.
func (s *Scanner) Next() Token {
	if s.mode == afterEnd {
		s.pop()
	}
	return s.settle(dropped, false)
}

// Err returns what stopped the scan: an [*Error] for a fault of the document,
// or else the reader's own error. It is nil after a well-formed document.
func (s *Scanner) Err() error { return s.err }

// Depth returns the number of open elements.
func (s *Scanner) Depth() int { return len(s.open) }

// Tag returns the name in the start tag that has just been read.
func (s *Scanner) Tag() *Tag { return s.open[len(s.open)-1].tag }

// Name returns the name of the innermost open element.
func (s *Scanner) Name() Name {
	e := &s.open[len(s.open)-1]
	return Name{Space: e.space.uri, Local: e.tag.Name.Local}
}

// RawName returns the name, as written, of the open element at a depth. The
// root is at depth 1.
func (s *Scanner) RawName(depth int) string { return s.open[depth-1].tag.Raw }

// Attrs returns the attributes of the start tag that has just been read.
func (s *Scanner) Attrs() []Attr { return s.attrs }

// Text returns the piece of text that has just been read, with references
// replaced and line ends made line feeds. Where a run of text is cut into
// pieces is arbitrary, but never inside a character.
func (s *Scanner) Text() []byte { return s.text }

// settle reads on from the result of an attempt, until it has a token for the caller.
func (s *Scanner) settle(token Token, skipSpace bool) Token {
	for token >= stopped {
		switch {
		case token == stopped && !s.more():
			s.finish()
			return Done
		case s.mode == betweenTokens:
			token = s.token(skipSpace || len(s.open) == 0)
		default:
			token = s.resume()
		}
	}
	return token
}

func (s *Scanner) token(skipSpace bool) Token {
	buf, i := s.buf, s.pos
	if skipSpace {
		i = spaceEnd(buf, i)
		s.pos = i
	}
	switch {
	case i >= len(buf):
		return stopped
	case buf[i] != '<':
		return s.characters()
	case i+1 >= len(buf):
		return stopped
	}
	switch buf[i+1] {
	case '/':
		return s.endTag()
	case '!':
		return s.bang()
	case '?':
		return s.instruction()
	default:
		return s.startTag()
	}
}

func (s *Scanner) resume() Token {
	switch s.mode {
	case afterEmptyTag:
		s.mode = afterEnd
		return End
	case inCDATA:
		return s.cdata()
	case atOutset:
		return s.outset()
	default:
		return Done
	}
}

// pop closes the innermost element.
func (s *Scanner) pop() {
	depth := len(s.open) - 1
	e := &s.open[depth]
	if len(s.bindings) > e.bindings {
		s.unbind(e.bindings)
	}
	s.guesses = &e.tag.afterEnd
	s.open = s.open[:depth]
	s.placed = min(s.placed, depth)
	s.mode = betweenTokens
}

// more drops what has been passed and reads on. It reports whether there is
// anything new to look at. It at least doubles the unread part, so that parsing
// a token again and again takes linear time in all.
func (s *Scanner) more() bool {
	if s.err != nil || s.readErr != nil {
		return false
	}
	s.locate(s.pos)
	unread := s.buf[s.pos:]
	switch {
	case len(unread) >= MaxTag:
		s.fail(Limit, s.pos, "A tag or reference is longer than the limit of %d bytes.", MaxTag)
		return false
	case 2*len(unread) > cap(s.buf) && cap(s.buf) < MaxTag:
		s.buf = make([]byte, 0, 2*cap(s.buf))
	}
	s.buf = append(s.buf[:0], unread...)
	s.pos, s.counted = 0, 0
	s.read(min(2*len(unread)+1, cap(s.buf)))
	return len(s.buf) > len(unread)
}

// read fills the buffer to at least size bytes, or until the reader stops.
func (s *Scanner) read(size int) {
	for idle := 0; len(s.buf) < size && s.readErr == nil; idle++ {
		n, err := s.reader.Read(s.buf[len(s.buf):cap(s.buf)])
		s.buf, s.readErr = s.buf[:len(s.buf)+n], err
		if n > 0 {
			idle = 0
		} else if err == nil && idle >= maxIdleReads {
			s.readErr = io.ErrNoProgress
		}
	}
}

// atEOF reports whether the buffer holds all that is left of the document.
func (s *Scanner) atEOF() bool {
	return s.readErr == io.EOF //nolint:errorlint // Only a bare EOF is a clean end.
}

// finish decides how the document ended, once nothing more can be read.
func (s *Scanner) finish() {
	s.mode = finished
	switch end := len(s.buf); {
	case s.err != nil:
	case !s.atEOF():
		s.err = s.readErr
	case len(s.open) > 0:
		s.fail(Malformed, end, "The document is cut short: it ends inside the element %s, which starts on line %d.",
			s.Tag().Raw, s.Position(len(s.open)).Line)
	case s.pos < end:
		s.fail(Malformed, end, "The document is cut short: it ends inside markup.")
	case !s.sawRoot:
		s.fail(Malformed, end, "The document has no root element.")
	}
}
