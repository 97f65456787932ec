package inflate

import "encoding/binary"

// A chunk is what one instruction can copy.
type chunk = [16]byte

// symbols decodes literals and matches, until the block ends or the input or
// the room runs low. Near the end of the input it decodes just one. It reports
// whether all were valid.
//
// The reader's state is held in variables, and load and take are written out,
// so that it stays in registers.
func (r *Reader) symbols() (ok bool) {
	bits, count, next, at := r.bits, r.count, r.next, r.written
	ok = true
decoding:
	for {
		// The longest match takes 48 bits, so one load is enough for a symbol.
		bits |= binary.LittleEndian.Uint64(r.in[next:next+8]) << (count & 63)
		next, count = next+int((63-count)/8), count|56
		e := r.lengths.lookup(bits)
		bits, count = bits>>e.length(), count-e.length()
		switch {
		case e&literal != 0:
			r.out[at] = byte(e.value())
			at++
		case e&number != 0:
			length := e.value() + int(bits&(1<<e.extra()-1))
			bits, count = bits>>e.extra(), count-e.extra()
			e = r.dists.lookup(bits)
			bits >>= e.length()
			from := at - e.value() - int(bits&(1<<e.extra()-1))
			bits, count = bits>>e.extra(), count-e.length()-e.extra()
			if e&number == 0 || from < 0 {
				ok = false
				break decoding
			}
			if at-from < len(chunk{}) {
				for i := range length {
					r.out[at+i] = r.out[from+i]
				}
			} else {
				for i := 0; i < length; i += 3 * len(chunk{}) {
					target, source := r.out[at+i:at+i+48], r.out[from+i:from+i+48]
					*(*chunk)(target) = chunk(source)
					*(*chunk)(target[16:]) = chunk(source[16:])
					*(*chunk)(target[32:]) = chunk(source[32:])
				}
			}
			at += length
		default:
			ok, r.block = e&endOfBlock != 0, noBlock
			break decoding
		}
		if next+16 > r.end || at >= history+roundSize {
			break
		}
	}
	r.bits, r.count, r.next, r.written = bits, count, next, at
	return ok
}
