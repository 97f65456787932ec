package pgp

import (
	"bufio"
	"bytes"
	"encoding/base64"
	"errors"
	"io"
	"slices"
	"unicode/utf8"
)

var (
	armorBegin = []byte("-----BEGIN PGP ")
	armorEnd   = []byte("-----END PGP ")
	utf8BOM    = []byte("\uFEFF")
)

// armorSniffSize is how far into a file its first armor block may begin.
const armorSniffSize = 16 << 10

func hasBOM(data []byte) bool {
	return slices.ContainsFunc([][]byte{utf8BOM, {0xFF, 0xFE}, {0xFE, 0xFF}}, func(mark []byte) bool { return bytes.HasPrefix(data, mark) })
}

// IsBinary reports whether data begins as a packet does, and not as text.
func IsBinary(data []byte) bool {
	if hasBOM(data) {
		return false
	}
	// The text before an armor block may begin with any letter.
	preamble, _, armored := bytes.Cut(data[:min(len(data), armorSniffSize)], armorBegin)
	return len(data) > 0 && data[0]&0x80 != 0 && (!armored || !utf8.Valid(preamble))
}

// unarmor returns the packets of a source that is binary, or that holds any
// number of armor blocks (RFC 4880 section 6.2) among other text.
func unarmor(source io.Reader) (packets *bufio.Reader, armored bool, err error) {
	buffered := bufio.NewReaderSize(source, streamBufferSize)
	start, err := buffered.Peek(armorSniffSize)
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return nil, false, err
	case len(start) == 0:
		return nil, false, Damaged.Errorf("it is empty")
	case IsBinary(start):
		return buffered, false, nil
	case !bytes.Contains(start, armorBegin):
		return nil, false, Damaged.Errorf("it is not OpenPGP data, binary or armored")
	}
	text := &armorText{lines: buffered}
	return bufio.NewReaderSize(text, streamBufferSize), true, nil
}

// armorText decodes armor blocks line by line. Their checksums are skipped, as
// RFC 9580 section 6.1 asks: a signature covers every file of a deposit.
type armorText struct {
	lines           *bufio.Reader
	inBlock         bool
	encoded         []byte // less than one group of four, between lines
	decoded, unread []byte
}

func (a *armorText) Read(p []byte) (int, error) {
	for len(a.unread) == 0 {
		line, err := a.lines.ReadSlice('\n')
		switch {
		case errors.Is(err, bufio.ErrBufferFull):
			return 0, Damaged.Errorf("a line of its ASCII armor is longer than %d KiB", a.lines.Size()>>10)
		case errors.Is(err, io.EOF) && len(line) > 0: // a last line with no line end
		case errors.Is(err, io.EOF) && a.inBlock:
			return 0, Damaged.Errorf("its ASCII armor has no END line")
		case err != nil:
			return 0, err
		}
		if err := a.decode(bytes.TrimSpace(bytes.TrimPrefix(line, utf8BOM))); err != nil {
			return 0, err
		}
	}
	n := copy(p, a.unread)
	a.unread = a.unread[n:]
	return n, nil
}

func (a *armorText) decode(line []byte) error {
	isChecksum := len(line) == 5 && line[0] == '='
	switch {
	case !a.inBlock:
		a.inBlock = bytes.HasPrefix(line, armorBegin)
	case bytes.HasPrefix(line, armorEnd):
		// Joined files may have no line end between them.
		a.inBlock, a.encoded = bytes.Contains(line, armorBegin), a.encoded[:0]
	case isChecksum, bytes.IndexByte(line, ':') >= 0: // or a header
	default:
		a.encoded = append(a.encoded, line...)
		whole := len(a.encoded) &^ 3
		var err error
		if a.decoded, err = base64.StdEncoding.AppendDecode(a.decoded[:0], a.encoded[:whole]); err != nil {
			return Damaged.Errorf("its ASCII armor holds a line that is not base64")
		}
		a.encoded, a.unread = append(a.encoded[:0], a.encoded[whole:]...), a.decoded
	}
	return nil
}

// eachPacket visits the packets of a signature file, or of a section of a key file.
func eachPacket(file []byte, visit func(tag, []byte) error) (armored bool, err error) {
	packets, armored, err := unarmor(bytes.NewReader(file))
	for err == nil {
		var packet *body
		if packet, err = nextPacket(packets); errors.Is(err, io.EOF) {
			return armored, nil
		}
		var content []byte
		if err == nil {
			content, err = packet.bytes()
		}
		if err == nil && packet.tag != tagMarker && packet.tag != tagPadding {
			err = visit(packet.tag, content)
		}
	}
	return armored, err
}
