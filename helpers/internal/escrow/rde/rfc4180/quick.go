package rfc4180

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"unicode/utf8"
)

const (
	ones  = 0x0101010101010101
	highs = 0x80 * ones
)

// IsWord reports whether a field of the last record is known to hold only
// ASCII, with no space and no control character below it. False proves nothing.
func (r *Reader) IsWord(field int) bool { return r.notWords>>min(uint(field), 63)&1 == 0 }

// Plain returns the last record, if it is known to be just its fields, their
// separators and a line end. It shares their bytes. Nil proves nothing.
func (r *Reader) Plain() []byte { return r.plain }

// readQuickly splits a record that lies in the buffer and has no quote and no
// stray CR, looking at eight bytes at a time. Otherwise it reads nothing.
func (r *Reader) readQuickly() bool {
	separator := r.separator[0]
	if len(r.separator) > 1 {
		return false
	}
	if r.window == nil {
		r.window, _ = r.in.Peek(r.in.Buffered()) // Cannot fail.
	}
	data, fields, start, notWords := r.window, r.fields, 0, uint64(0)
	for at := 0; at+8 < len(data); at += 8 {
		x := binary.LittleEndian.Uint64(data[at:])
		// This marks the separator, the bytes up to the quote and those beyond
		// ASCII. A borrow may mark others too, but never hides one.
		for marks := (((x ^ uint64(separator)*ones) - ones) | (x - ('"'+1)*ones) | x) & highs; marks != 0; marks &= marks - 1 {
			i := at + bits.TrailingZeros64(marks)>>3
			switch b := data[i]; {
			case b == separator:
				fields, start = append(fields, data[start:i]), i+1
			case b == '\r' && data[i+1] == '\n':
				r.accept(append(fields, data[start:i]), notWords, i+2)
				return true
			case b == '\n':
				r.accept(append(fields, data[start:i]), notWords, i+1)
				r.FirstLF = cmp.Or(r.FirstLF, r.lines)
				return true
			case b == '"', b == '\r':
				return false
			case b <= ' ', b >= utf8.RuneSelf:
				notWords |= 1 << min(uint(len(fields)), 63)
			}
		}
	}
	return false
}

func (r *Reader) accept(fields [][]byte, notWords uint64, size int) {
	r.fields, r.notWords, r.plain, r.window = fields, notWords, r.window[:size], r.window[size:]
	r.lines++
}

// closeWindow tells the buffer what has been read from the window.
func (r *Reader) closeWindow() {
	if r.window != nil {
		_, _ = r.in.Discard(r.in.Buffered() - len(r.window)) // Cannot fail: the bytes are buffered.
		r.window = nil
	}
}
