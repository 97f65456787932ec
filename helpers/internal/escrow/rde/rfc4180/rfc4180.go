// Package rfc4180 reads CSV as RFC 4180 defines it, with any separator and
// without allocating for each record.
//
// A record ends at CRLF or at the end of the input. A field that holds the
// separator, a quote or a line break is put in quotes, with its quotes doubled.
// Beyond the RFC, a field may hold any byte, and LF alone ends a record too.
// Unlike encoding/csv, the reader takes an empty line for a record with one
// empty field, refuses a stray CR, and limits the size of a record.
package rfc4180

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"unicode/utf8"
)

// MaxRecord is the most bytes that one record may take up.
const MaxRecord = 1 << 20

const bufferSize = 64 << 10

// ErrTooLong says that a record is longer than [MaxRecord]. The input cannot
// be read further.
var ErrTooLong = fmt.Errorf("a record is longer than the limit of %d bytes", MaxRecord)

// A SyntaxError is a fault of one record. Reading may go on with the next line.
type SyntaxError struct {
	Field int // The first is 1.
	Cause string
}

func (e *SyntaxError) Error() string { return fmt.Sprintf("field %d %s", e.Field, e.Cause) }

// ValidSeparator reports whether a character can separate fields.
func ValidSeparator(separator rune) bool {
	return separator != '"' && separator != '\r' && separator != '\n' && utf8.ValidRune(separator)
}

// A Reader reads records.
type Reader struct {
	// Line is where the last record began. The first is 1.
	Line int
	// FirstLF is the first line whose record ended with LF alone, or 0.
	FirstLF int

	in        *bufio.Reader
	window    []byte // What readQuickly has left of the buffer, or nil.
	plain     []byte
	separator []byte
	lines     int    // Read so far.
	size      int    // Of the current record.
	long      []byte // Holds a line that exceeds the buffer.
	unquoted  []byte // Holds the fields of a record that has quotes.
	fields    [][]byte
	notWords  uint64 // A bit for each field; the last stands for all further ones.
}

// NewReader returns a reader for a separator that is a [ValidSeparator].
func NewReader(in io.Reader, separator rune) *Reader {
	return &Reader{in: bufio.NewReaderSize(in, bufferSize), separator: utf8.AppendRune(nil, separator)}
}

// Read returns the fields of the next record, which the caller may modify and
// the next call overwrites. The error is io.EOF, a [*SyntaxError],
// [ErrTooLong] or that of the input.
func (r *Reader) Read() ([][]byte, error) {
	r.Line, r.size, r.fields = r.lines+1, 0, r.fields[:0]
	if r.readQuickly() {
		return r.fields, nil
	}
	r.closeWindow()
	r.notWords, r.plain = math.MaxUint64, nil
	text, end, err := r.readLine()
	if err != nil {
		return nil, err
	}
	if bytes.IndexByte(text, '"') < 0 && bytes.IndexByte(text, '\r') < 0 {
		r.splitPlain(text)
	} else if end, err = r.splitQuoted(text, end); err != nil {
		return nil, err
	}
	if len(end) == 1 && r.FirstLF == 0 {
		r.FirstLF = r.lines
	}
	return r.fields, nil
}

// readLine returns the next line and, apart from it, its line end.
func (r *Reader) readLine() (text, end []byte, err error) {
	line, err := r.in.ReadSlice('\n')
	if errors.Is(err, bufio.ErrBufferFull) {
		r.long = append(r.long[:0], line...)
		for errors.Is(err, bufio.ErrBufferFull) && len(r.long) <= MaxRecord {
			line, err = r.in.ReadSlice('\n')
			r.long = append(r.long, line...)
		}
		line = r.long
	}
	if r.size += len(line); r.size > MaxRecord {
		return nil, nil, ErrTooLong
	}
	if err != nil && (!errors.Is(err, io.EOF) || len(line) == 0) {
		return nil, nil, err
	}
	r.lines++
	text, ended := bytes.CutSuffix(line, []byte("\n"))
	if ended {
		text = bytes.TrimSuffix(text, []byte("\r"))
	}
	return text, line[len(text):], nil
}

func (r *Reader) splitPlain(text []byte) {
	for more := true; more; {
		var field []byte
		field, text, more = bytes.Cut(text, r.separator)
		r.fields = append(r.fields, field)
	}
}

// splitQuoted splits a record that may go on over further lines, and returns
// the line end of its last one.
func (r *Reader) splitQuoted(text, end []byte) ([]byte, error) {
	r.unquoted = r.unquoted[:0]
	for more := true; more; {
		start := len(r.unquoted)
		var err error
		if len(text) > 0 && text[0] == '"' {
			if text, end, err = r.quotedField(text[1:], end); err != nil {
				return nil, err
			}
			if text, more = bytes.CutPrefix(text, r.separator); !more && len(text) > 0 {
				return nil, r.fault("goes on after its closing quote; a quote inside a field must be doubled")
			}
		} else {
			var field []byte
			field, text, more = bytes.Cut(text, r.separator)
			if err = r.plainField(field); err != nil {
				return nil, err
			}
		}
		// If the buffer moves later on, this slice keeps the old one alive.
		r.fields = append(r.fields, r.unquoted[start:])
	}
	return end, nil
}

func (r *Reader) plainField(field []byte) error {
	if bytes.IndexByte(field, '"') >= 0 {
		return r.fault("holds a quote but is not in quotes")
	}
	if bytes.IndexByte(field, '\r') >= 0 {
		return r.fault("holds a carriage return but is not in quotes; a record ends with CRLF")
	}
	r.unquoted = append(r.unquoted, field...)
	return nil
}

// quotedField copies a field up to its closing quote, and returns what is left
// of the line that holds that quote.
func (r *Reader) quotedField(text, end []byte) (rest, restEnd []byte, err error) {
	for {
		part, after, found := bytes.Cut(text, []byte(`"`))
		r.unquoted = append(r.unquoted, part...)
		switch {
		case !found:
			r.unquoted = append(r.unquoted, end...)
			if text, end, err = r.readLine(); errors.Is(err, io.EOF) {
				return nil, nil, r.fault("opens a quote that is never closed")
			} else if err != nil {
				return nil, nil, err
			}
		case len(after) > 0 && after[0] == '"':
			r.unquoted, text = append(r.unquoted, '"'), after[1:]
		default:
			return after, end, nil
		}
	}
}

func (r *Reader) fault(cause string) error {
	return &SyntaxError{Field: len(r.fields) + 1, Cause: cause}
}
