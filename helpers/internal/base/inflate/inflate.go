// Package inflate decompresses a DEFLATE stream (RFC 1951), for a caller that
// has no use for what follows the stream.
//
// The readers of compress/flate and its forks must not read past the end, so
// they take their input a byte at a time. This one loads eight bytes for each
// symbol and copies sixteen at a time, which more than doubles the speed on XML.
// It accepts the same streams, and gives the same kinds of error.
package inflate

import (
	"compress/flate"
	"encoding/binary"
	"io"
)

const (
	history   = 32 << 10 // how far back a match can reach
	roundSize = 128 << 10
	// overshoot is more than a match, copied in whole chunks, can write.
	overshoot = 512
	inputSize = 64 << 10
	// lookahead is more input than a block's header, or any symbol, can take.
	lookahead = 1024
)

// A Reader gives the decompressed bytes of its source.
type Reader struct {
	source    io.Reader
	sourceErr error
	// in[next:end] is unread. Zeros follow it once the source has stopped.
	in        [inputSize + lookahead]byte
	next, end int
	offset    int64  // of in[0] in the source
	bits      uint64 // input that has been loaded, lowest bit first
	count     uint   // how many of bits are counted as loaded

	// out[:written] is the output so far, or its end, and out[given:written] is unread.
	out            [history + roundSize + overshoot]byte
	given, written int

	block          blockKind
	last           bool // whether the block is the stream's last
	stored         int  // the bytes that are left of a stored block
	lengths, dists table
	err            error
}

type blockKind uint8

const (
	noBlock blockKind = iota
	storedBlock
	codedBlock
)

// NewReader returns a reader that may read beyond the end of the stream. A fault
// gives [flate.CorruptInputError], [io.ErrUnexpectedEOF] or the source's error.
func NewReader(source io.Reader) *Reader { return &Reader{source: source} }

func (r *Reader) Read(p []byte) (int, error) {
	if r.given == r.written && r.written >= history+roundSize {
		r.written = copy(r.out[:], r.out[r.written-history:r.written])
		r.given = r.written
	}
	for r.given == r.written {
		if r.err != nil {
			return 0, r.err
		}
		r.step()
	}
	n := copy(p, r.out[r.given:r.written])
	r.given += n
	return n, nil
}

// step reads a header or a part of a block. One that has run into the zeros
// after the input is undone.
func (r *Reader) step() {
	if r.block == noBlock && r.last {
		r.stop(io.EOF)
		return
	}
	r.fill()
	written, ok := r.written, true
	switch r.block {
	case noBlock:
		ok = r.header()
	case storedBlock:
		r.copyStored()
	case codedBlock:
		ok = r.symbols()
	}
	if 8*r.next-int(r.count) > 8*r.end {
		r.written = written
		r.stop(io.ErrUnexpectedEOF)
	} else if !ok {
		r.err = flate.CorruptInputError(r.offset + int64(r.next))
	}
}

// stop ends the output with an error, unless the source has a better one.
func (r *Reader) stop(err error) {
	if r.err = err; r.sourceErr != nil && r.sourceErr != io.EOF { //nolint:errorlint // Only a bare EOF is a clean end.
		r.err = r.sourceErr
	}
}

// fill makes sure of lookahead bytes of input, or of zeros after its end.
func (r *Reader) fill() {
	if r.sourceErr != nil || r.end-r.next > lookahead {
		return
	}
	r.unload()
	r.offset += int64(r.next)
	r.next, r.end = 0, copy(r.in[:], r.in[r.next:r.end])
	for r.end <= lookahead && r.sourceErr == nil {
		var n int
		n, r.sourceErr = r.source.Read(r.in[r.end:inputSize])
		r.end += n
	}
	clear(r.in[r.end:][:lookahead])
}

// unload gives the whole bytes of bits back to the input.
func (r *Reader) unload() {
	r.next, r.count = r.next-int(r.count/8), r.count%8
	r.bits &= 1<<r.count - 1
}

// load brings count up to at least 56.
func (r *Reader) load() {
	r.bits |= binary.LittleEndian.Uint64(r.in[r.next:]) << r.count
	r.next, r.count = r.next+int(63-r.count)/8, r.count|56
}

// take reads a number of n bits.
func (r *Reader) take(n uint) int {
	r.load()
	value := r.bits & (1<<n - 1)
	r.bits, r.count = r.bits>>n, r.count-n
	return int(value)
}

func (r *Reader) header() bool {
	r.last, r.block = r.take(1) == 1, codedBlock
	switch r.take(2) {
	case 0:
		r.take(r.count % 8)
		r.block, r.stored = storedBlock, r.take(16)
		return r.take(16) == r.stored^0xFFFF
	case 1:
		r.fixedCodes()
		return true
	case 2:
		return r.dynamicCodes()
	default:
		return false
	}
}

func (r *Reader) copyStored() {
	r.unload()
	n := copy(r.out[r.written:], r.in[r.next:min(r.next+r.stored, r.end)])
	if r.written, r.next, r.stored = r.written+n, r.next+n, r.stored-n; r.stored == 0 {
		r.block = noBlock
	} else if n == 0 {
		r.stop(io.ErrUnexpectedEOF)
	}
}
