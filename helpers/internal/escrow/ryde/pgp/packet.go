package pgp

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"math"
)

// A tag is the type of a packet (RFC 4880 section 4.3).
type tag uint8

const (
	tagSessionKey    tag = 1
	tagSignature     tag = 2
	tagPassphraseKey tag = 3
	tagOnePass       tag = 4
	tagSecretKey     tag = 5
	tagPublicKey     tag = 6
	tagSecretSubkey  tag = 7
	tagCompressed    tag = 8
	tagEncrypted     tag = 9
	tagMarker        tag = 10
	tagLiteral       tag = 11
	tagUserID        tag = 13
	tagPublicSubkey  tag = 14
	tagUserAttribute tag = 17
	tagProtected     tag = 18
	tagAEAD          tag = 20 // GnuPG 2.3 and later
	tagPadding       tag = 21 // RFC 9580
)

// maxPacketSize bounds a packet that is held in memory. The largest in real
// use is a photograph in a key.
const maxPacketSize = 16 << 20

// ErrCutShort is the damage of data that ends too soon.
var ErrCutShort = Damaged.Errorf("the data ends in the middle of an OpenPGP packet")

var errNotPacket = Damaged.Errorf("there are bytes that are not an OpenPGP packet")

// A body is the content of one packet. It reads as [io.EOF] at the packet's end.
type body struct {
	tag       tag
	source    *bufio.Reader
	left      int64 // bytes until the end, or until the next length
	partial   bool  // another length follows
	unbounded bool  // the packet ends where the source does
}

// nextPacket reads a packet's header (RFC 4880 section 4.2). It returns
// [io.EOF] if the source ends before the header begins.
func nextPacket(source *bufio.Reader) (*body, error) {
	first, err := source.ReadByte()
	if err != nil {
		return nil, err
	}
	b := &body{source: source}
	switch {
	case first&0x80 == 0:
		return nil, errNotPacket
	case first&0x40 != 0:
		b.tag = tag(first & 0x3F)
		return b, b.readLength()
	}
	b.tag = tag(first >> 2 & 0x0F)
	if lengthType := first & 3; lengthType == 3 {
		b.left, b.unbounded = math.MaxInt64, true
	} else {
		b.left, err = b.readNumber(1 << lengthType)
	}
	return b, err
}

func (b *body) readLength() error {
	first, err := b.readNumber(1)
	b.partial = false
	switch {
	case first < 192:
		b.left = first
	case first < 224:
		b.left, err = b.readNumber(1)
		b.left += (first-192)<<8 + 192
	case first < 255:
		b.left, b.partial = 1<<(first&0x1F), true
	default:
		b.left, err = b.readNumber(4)
	}
	return err
}

func (b *body) readNumber(size int) (int64, error) {
	var n int64
	for range size {
		octet, err := b.source.ReadByte()
		if err != nil {
			return 0, cutShort(err)
		}
		n = n<<8 | int64(octet)
	}
	return n, nil
}

func (b *body) Read(p []byte) (int, error) {
	for b.left == 0 {
		if !b.partial {
			return 0, io.EOF
		}
		if err := b.readLength(); err != nil {
			return 0, err
		}
	}
	n, err := b.source.Read(p[:min(int64(len(p)), b.left)])
	b.left -= int64(n)
	if !b.unbounded && b.left > 0 {
		return n, cutShort(err)
	}
	if !b.unbounded && errors.Is(err, io.EOF) {
		err = nil
	}
	return n, err
}

// bytes returns the rest of a packet that is small enough to hold.
func (b *body) bytes() ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(b, maxPacketSize+1))
	if len(data) > maxPacketSize {
		return nil, OverLimit.Errorf("an OpenPGP packet of type %d is larger than the limit of %d MiB", b.tag, maxPacketSize>>20)
	}
	return data, err
}

// take returns the next n bytes of a stream.
func take(r io.Reader, n int) ([]byte, error) {
	data := make([]byte, n)
	_, err := io.ReadFull(r, data)
	return data, cutShort(err)
}

func cutShort(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return ErrCutShort
	}
	return err
}

// framed returns a packet with the given body.
func framed(t tag, content []byte) []byte {
	header := binary.BigEndian.AppendUint32([]byte{0xC0 | byte(t), 0xFF}, uint32(len(content)))
	return append(header, content...)
}

// fields takes the body of a small packet apart. Past the end it gives zeros,
// and sets short.
type fields struct {
	rest  []byte
	short bool
}

func (f *fields) bytes(n int) []byte {
	if n < 0 || n > len(f.rest) {
		f.rest, f.short = nil, true
		return nil
	}
	field := f.rest[:n:n]
	f.rest = f.rest[n:]
	return field
}

func (f *fields) number(size int) uint64 {
	var n uint64
	for _, octet := range f.bytes(size) {
		n = n<<8 | uint64(octet)
	}
	return n
}

func (f *fields) octet() uint8 { return uint8(f.number(1)) }

// integer returns a multiprecision integer (RFC 4880 section 3.2).
func (f *fields) integer() []byte { return f.bytes((int(f.number(2)) + 7) / 8) }

// padded returns a big-endian integer with leading zeros up to size bytes.
func padded(integer []byte, size int) []byte {
	return append(make([]byte, max(size-len(integer), 0), size), integer...)
}
