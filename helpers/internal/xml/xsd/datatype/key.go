package datatype

import (
	"bytes"
	"encoding/binary"
	"strconv"
)

// AppendKey appends bytes that are the same for two values just if they are
// equal. Keys can be joined without ambiguity.
func (v Value) AppendKey(dst []byte) []byte {
	dst = binary.AppendUvarint(dst, uint64(len(v)))
	for _, atom := range v {
		text := atom.Text
		if canonical := atom.primitive.canonical; canonical != nil {
			text = canonical(text)
		}
		dst = append(binary.AppendUvarint(append(dst, atom.primitive.id), uint64(len(text))), text...)
	}
	return dst
}

func canonicalDecimal(text []byte) []byte {
	d := splitDecimal(text)
	key := append(append(bytes.Clone(d.whole), '.'), d.fraction...)
	if d.negative {
		key = append(key, '-')
	}
	return key
}

func appendFloat(dst []byte, f float64) []byte {
	if f == 0 {
		f = 0 // Negative zero equals zero.
	}
	return strconv.AppendFloat(dst, f, 'b', -1, 64)
}

func canonicalFloat(bits int) func([]byte) []byte {
	return func(text []byte) []byte { return appendFloat(nil, parseFloat(text, bits)) }
}

func (l layout) canonical(text []byte) []byte {
	var m moment
	l.parse(&m, text)
	return append(strconv.AppendBool(strconv.AppendInt(nil, m.in(0), 10), m.zoned), m.fraction...)
}

func canonicalBoolean(text []byte) []byte { return strconv.AppendBool(nil, IsTrue(text)) }

func withoutSpaces(text []byte) []byte { return bytes.ReplaceAll(text, []byte(" "), nil) }

func canonicalDuration(text []byte) (key []byte) {
	for _, end := range durationEnds(text) {
		key = append(appendFloat(key, end), ' ')
	}
	return key
}
