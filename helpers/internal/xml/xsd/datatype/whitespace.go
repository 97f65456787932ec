package datatype

import (
	"encoding/binary"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
)

// whiteSpace is the facet of that name, from the weakest value to the strongest.
type whiteSpace uint8

const (
	preserve whiteSpace = iota
	replace             // Tabs and line ends become spaces.
	collapse            // Runs of spaces then become one, and none at either end.
)

var whiteSpaces = map[string]whiteSpace{"preserve": preserve, "replace": replace, "collapse": collapse}

// IsNormal reports whether normalising would leave a value as it is.
func (t *Type) IsNormal(value []byte) bool {
	if t.whiteSpace == preserve || len(value) >= 8 && allAboveSpace(value) {
		return true
	}
	for i, b := range value {
		switch {
		case b > ' ':
		case b != ' ':
			if xmlscan.IsSpace(b) {
				return false
			}
		case t.whiteSpace == collapse && (i == 0 || i == len(value)-1 || value[i-1] == ' '):
			return false
		}
	}
	return true
}

// allAboveSpace tests eight bytes at a time, of which value has at least one lot.
func allAboveSpace(value []byte) bool {
	const ones = 0x0101010101010101
	word := binary.LittleEndian.Uint64(value[len(value)-8:])
	borrows := (word - '!'*ones) &^ word
	for ; len(value) > 8; value = value[8:] {
		word = binary.LittleEndian.Uint64(value)
		borrows |= (word - '!'*ones) &^ word
	}
	return borrows&(0x80*ones) == 0
}

// isWord reports whether a value is ASCII from "!" up. It may miss a short one.
func isWord(value []byte) bool {
	const ones = 0x0101010101010101
	var word uint64
	switch n := len(value); {
	case n >= 8:
		word = binary.LittleEndian.Uint64(value[n-8:])
	case n >= 4:
		word = uint64(binary.LittleEndian.Uint32(value))<<32 | uint64(binary.LittleEndian.Uint32(value[n-4:]))
	case n >= 2:
		word = (uint64(binary.LittleEndian.Uint16(value))<<16 | uint64(binary.LittleEndian.Uint16(value[n-2:]))) * (1<<32 + 1)
	}
	stops := word | (word - '!'*ones)
	for ; len(value) > 8; value = value[8:] {
		word = binary.LittleEndian.Uint64(value)
		stops |= word | (word - '!'*ones)
	}
	return stops&(0x80*ones) == 0
}

// AppendNormal appends the normalised form of value to dst, which may be value[:0].
func (t *Type) AppendNormal(dst, value []byte) []byte {
	start, gap := len(dst), false
	for _, b := range value {
		switch {
		case t.whiteSpace == preserve || !xmlscan.IsSpace(b):
			if gap {
				dst, gap = append(dst, ' '), false
			}
			dst = append(dst, b)
		case t.whiteSpace == replace:
			dst = append(dst, ' ')
		default:
			gap = len(dst) > start
		}
	}
	return dst
}

// normal returns value, or a normalised copy if that differs.
func (t *Type) normal(value []byte) []byte {
	if t.IsNormal(value) {
		return value
	}
	return t.AppendNormal(nil, value)
}
