// Package textfile reads text files as people really save them: with a
// byte-order mark, in UTF-16, in a legacy code page, with any line ends.
package textfile

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// An EncodingError says that a file is not UTF-8.
type EncodingError struct {
	// Encoding is the one that the file seems to have, such as "UTF-16LE".
	Encoding string
	// Line holds the first byte that is not UTF-8.
	Line int
}

func (e *EncodingError) Error() string {
	return fmt.Sprintf("the file is not UTF-8 but seems to be %s; save it as UTF-8", e.Encoding)
}

// UTF8 returns data without its byte-order mark. If data is not UTF-8, the
// error is an [*EncodingError].
func UTF8(data []byte) ([]byte, error) {
	if wide := detectWide(data); wide != nil {
		return nil, &EncodingError{Encoding: wide.name, Line: 1}
	}
	data = bytes.TrimPrefix(data, []byte("\uFEFF"))
	if utf8.Valid(data) {
		return data, nil
	}
	line := 1 + bytes.Count(UnixLines(data[:validPrefix(data)]), []byte("\n"))
	return nil, &EncodingError{Encoding: guessLegacy(data), Line: line}
}

// Decode is [UTF8] for formats that allow any Unicode encoding: it converts
// UTF-16 and UTF-32. A legacy code page stays an error, since it can only be
// guessed.
func Decode(data []byte) ([]byte, error) {
	wide := detectWide(data)
	if wide == nil {
		return UTF8(data)
	}
	text, err := wide.encoding.NewDecoder().Bytes(data)
	if err != nil {
		return nil, fmt.Errorf("the file is damaged %s: %w", wide.name, err)
	}
	return bytes.TrimPrefix(text, []byte("\uFEFF")), nil
}

// UnixLines returns text with each CRLF, and each CR alone, made an LF.
func UnixLines(text []byte) []byte {
	if bytes.IndexByte(text, '\r') < 0 {
		return text
	}
	text = bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
	return bytes.ReplaceAll(text, []byte("\r"), []byte("\n"))
}

func validPrefix(data []byte) int {
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if r == utf8.RuneError && size == 1 {
			return i
		}
		i += size
	}
	return len(data)
}

// A wideEncoding is known by its byte-order mark or, without one, by where the
// zero bytes fall when the text starts with ASCII.
type wideEncoding struct {
	name, mark, zeros string
	encoding          encoding.Encoding
}

// UTF-32LE comes first because its mark starts with that of UTF-16LE.
var wideEncodings = []wideEncoding{
	{"UTF-32LE", "\xFF\xFE\x00\x00", "x000", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"UTF-32BE", "\x00\x00\xFE\xFF", "000x", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"UTF-16LE", "\xFF\xFE", "x0x0", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"UTF-16BE", "\xFE\xFF", "0x0x", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
}

func detectWide(data []byte) *wideEncoding {
	zeros := []byte("????")
	for i, b := range data[:min(len(data), len(zeros))] {
		zeros[i] = 'x'
		if b == 0 {
			zeros[i] = '0'
		}
	}
	for i, wide := range wideEncodings {
		if bytes.HasPrefix(data, []byte(wide.mark)) || string(zeros) == wide.zeros {
			return &wideEncodings[i]
		}
	}
	return nil
}
