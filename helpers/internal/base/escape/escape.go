// Package escape keeps users' text as text in each kind of output, so that a
// label or a value cannot steer a terminal, a spreadsheet or a web page.
package escape

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Line returns s as one line that is safe on a terminal and legal in XML.
// Control, bidi, invisible and private-use characters are spelled out as
// <U+202E>, and bytes that are not UTF-8 as <0xED>.
func Line(s string) string { return spellOut(s, hidden) }

// Text is [Line] for text whose line feeds and tabs are kept.
func Text(s string) string {
	return spellOut(s, func(r rune) bool { return r != '\n' && r != '\t' && hidden(r) })
}

func hidden(r rune) bool {
	if r < utf8.RuneSelf {
		return r < ' ' || r == 0x7F
	}
	return unicode.In(r, unicode.Cc, unicode.Cf, unicode.Co, unicode.Zl, unicode.Zp, unicode.Noncharacter_Code_Point)
}

func spellOut(s string, spelled func(rune) bool) string {
	var out strings.Builder
	out.Grow(len(s))
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case r == utf8.RuneError && size == 1:
			fmt.Fprintf(&out, "<0x%02X>", s[0])
		case spelled(r):
			fmt.Fprintf(&out, "<U+%04X>", r)
		default:
			out.WriteString(s[:size])
		}
		s = s[size:]
	}
	return out.String()
}

// Markdown returns s as one line that Markdown shows literally, also in a
// table cell or a heading.
func Markdown(s string) string {
	s = Line(s)
	var out strings.Builder
	for i := range len(s) {
		if isMarkup(s, i) {
			out.WriteByte('\\')
		}
		out.WriteByte(s[i])
	}
	return out.String()
}

// isMarkup reports whether Markdown could act on s[i]. Colons and underscores
// fill file names and codes, so they are left alone where they are inert.
func isMarkup(s string, i int) bool {
	switch s[i] {
	case ':':
		return strings.HasPrefix(s[i:], "://")
	case '_':
		return i == 0 || i == len(s)-1 || !isAlphanumeric(s[i-1]) || !isAlphanumeric(s[i+1])
	}
	return strings.IndexByte("\\`*[]<>|&#~!$@", s[i]) >= 0
}

func isAlphanumeric(b byte) bool { return '0' <= b && b <= '9' || 'a' <= b|0x20 && b|0x20 <= 'z' }

// CSV returns a cell as [Line] does, and so that no spreadsheet takes it for a
// formula: one that starts like one gets an apostrophe in front. Quoting is left
// to encoding/csv.
func CSV(cell string) string {
	cell = Line(cell)
	if first, _ := utf8.DecodeRuneInString(strings.TrimLeft(cell, " ")); strings.ContainsRune("=+-@＝＋－＠", first) {
		return "'" + cell
	}
	return cell
}
