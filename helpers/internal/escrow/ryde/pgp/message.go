package pgp

import (
	"bufio"
	"context"
	"errors"
	"io"
	"slices"

	"golang.org/x/text/transform"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/readahead"
)

// The limits on the structure of a message.
const (
	// MaxNesting is the number of encrypted and compressed packets that may
	// enclose the data. A deposit has two.
	MaxNesting = 8
	// MaxPackets is the number of packets in a message, which has one for
	// each recipient and a few more.
	MaxPackets = 256
)

const streamBufferSize = 64 << 10

// Properties say how a message was made.
type Properties struct {
	Armored     bool
	Recipient   *Key // the key that decrypted it
	Cipher      Cipher
	Unprotected bool // it has no modification detection code
	Compression Compression
	Signed      bool // it holds a signature of its own, which is not verified
	FileName    string
	Text        bool // its data is marked as text, and has had its line ends converted
}

// A Message is the data of an encrypted message. It reads as [io.EOF] only
// once the whole message has been found intact. Decryption and decompression
// each run ahead of the reader, in a goroutine of their own.
type Message struct {
	Properties
	data    io.Reader
	keys    *Keyring
	sealed  bool // The encrypted data is passed over.
	input   *input
	levels  []*bufio.Reader // the packet sequences that enclose the data, outermost first
	stages  []*readahead.Reader
	packets int
	err     error
}

// Open reads a message up to the start of its data. If it returns no error,
// the caller must call [Message.Close].
func Open(ctx context.Context, source io.Reader, keys *Keyring) (*Message, error) {
	return open(&input{ctx: ctx, source: source, free: FreeExpansion}, keys)
}

func open(in *input, keys *Keyring) (*Message, error) {
	m := &Message{keys: keys, input: in}
	if err := m.open(); err != nil {
		return nil, err
	}
	return m, nil
}

func (m *Message) open() error {
	level, armored, err := unarmor(m.input)
	for m.Armored = armored; err == nil && m.data == nil; {
		if len(m.levels) > MaxNesting {
			err = OverLimit.Errorf("its packets are nested more deeply than the limit of %d", MaxNesting)
		} else {
			m.levels = append(m.levels, level)
			level, err = m.descend(level)
		}
	}
	if err != nil {
		m.Close()
	}
	return err
}

// descend reads a sequence of packets (RFC 4880 section 11.3) up to the one
// that holds the data. It returns the sequence within that one, if any.
func (m *Message) descend(level *bufio.Reader) (*bufio.Reader, error) {
	var recipients []recipient
	for {
		packet, err := m.next(level)
		if errors.Is(err, io.EOF) {
			err = Damaged.Errorf("it ends before any data")
		}
		if err != nil {
			return nil, err
		}
		switch packet.tag {
		case tagEncrypted, tagProtected, tagAEAD:
			return m.openEncrypted(packet, recipients)
		case tagCompressed:
			return m.openCompressed(packet)
		case tagLiteral:
			return nil, m.openLiteral(packet)
		case tagOnePass, tagSignature:
			m.Signed = true
		case tagSessionKey, tagPassphraseKey, tagMarker, tagPadding:
		default:
			return nil, Damaged.Errorf("it holds an OpenPGP packet of type %d, which has no place in a message", packet.tag)
		}
		content, err := packet.bytes()
		if err != nil {
			return nil, err
		}
		if to, ok := parseRecipient(content); ok && packet.tag == tagSessionKey {
			// A copy, so that a large packet is not kept.
			to.encrypted = slices.Clone(to.encrypted[:min(len(to.encrypted), maxKeyPacketSize)])
			recipients = append(recipients, to)
		}
	}
}

func (m *Message) next(level *bufio.Reader) (*body, error) {
	packet, err := nextPacket(level)
	if err != nil {
		return nil, err
	}
	if m.packets++; m.packets > MaxPackets {
		return nil, OverLimit.Errorf("it has more than the limit of %d OpenPGP packets", MaxPackets)
	}
	return packet, nil
}

func (m *Message) openEncrypted(packet *body, recipients []recipient) (*bufio.Reader, error) {
	if err := checkMode(packet); err != nil {
		return nil, err
	}
	if len(recipients) == 0 {
		return nil, NotEncrypted.Errorf("it is not encrypted to a public key, but with a passphrase or not for anyone")
	}
	if m.sealed {
		var err error
		m.Recipient, err = m.keys.findRecipient(recipients)
		m.Unprotected, m.data = packet.tag == tagEncrypted, discarded{packet}
		return nil, err
	}
	session, err := m.keys.findSession(recipients)
	if err != nil {
		return nil, err
	}
	block, err := session.cipher.withKey(session.key)
	if err != nil {
		return nil, err
	}
	m.Recipient, m.Cipher, m.Unprotected = session.recipient, session.cipher, packet.tag == tagEncrypted
	plaintext, err := decrypt(block, packet, !m.Unprotected)
	if err != nil {
		return nil, err
	}
	return m.stage(plaintext), nil
}

// checkMode reads the version of an encrypted packet, and refuses AEAD.
func checkMode(packet *body) error {
	if packet.tag == tagEncrypted {
		return nil
	}
	version, err := take(packet, 1)
	switch {
	case err != nil, packet.tag == tagProtected && version[0] == 1:
		return err
	case packet.tag == tagProtected && version[0] != 2:
		return Damaged.Errorf("its encrypted packet has the unknown version %d", version[0])
	}
	header, err := take(packet, 2)
	if err != nil {
		return err
	}
	return ForbiddenCipher.Errorf("it is encrypted with %s in AEAD mode (%s), which RFC 4880 does not have",
		Cipher(header[0]), nameOr(aeadModes[header[1]], "AEAD", header[1]))
}

func (m *Message) openCompressed(packet *body) (*bufio.Reader, error) {
	id, err := take(packet, 1)
	if err != nil {
		return nil, err
	}
	data, err := newDecompressor(Compression(id[0]), packet, m.input)
	if err != nil {
		return nil, err
	}
	if m.Recipient != nil && data.algorithm != Uncompressed {
		m.Compression = data.algorithm
	}
	return m.stage(data), nil
}

// stage runs a reader in its own goroutine. The buffer is small, so that large
// reads of the data go past it.
func (m *Message) stage(r io.Reader) *bufio.Reader {
	ahead := readahead.New(r)
	m.stages = append(m.stages, ahead)
	return bufio.NewReaderSize(ahead, 16)
}

func (m *Message) openLiteral(packet *body) error {
	if m.Recipient == nil {
		return NotEncrypted.Errorf("it is not encrypted")
	}
	header, err := take(packet, 2)
	if err != nil {
		return err
	}
	nameAndDate, err := take(packet, int(header[1])+4)
	if err != nil {
		return err
	}
	m.FileName, m.data = string(nameAndDate[:header[1]]), packet
	if m.Text = header[0] == 't' || header[0] == 'u'; m.Text {
		m.data = transform.NewReader(packet, lineFeeds{})
	}
	return nil
}

func (m *Message) Read(p []byte) (int, error) {
	if m.err != nil {
		return 0, m.err
	}
	var n int
	if n, m.err = m.data.Read(p); errors.Is(m.err, io.EOF) {
		m.err = m.finish()
	}
	return n, m.err
}

// finish reads each enclosing level to its end, which checks its integrity.
func (m *Message) finish() error {
	for _, level := range slices.Backward(m.levels) {
		for {
			packet, err := m.next(level)
			if errors.Is(err, io.EOF) {
				break
			}
			if err == nil {
				err = m.skipTrailing(packet)
			}
			if errors.Is(err, errNotPacket) {
				return Damaged.Errorf("stray bytes follow the end of the OpenPGP message")
			}
			if err != nil {
				return err
			}
		}
	}
	return io.EOF
}

func (m *Message) skipTrailing(packet *body) error {
	switch {
	case packet.tag == tagMarker, packet.tag == tagPadding, packet.tag == tagSignature && m.Signed:
		_, err := packet.bytes()
		return err
	case packet.tag == tagSessionKey:
		return Damaged.Errorf("a second encrypted message follows the first; encrypt once, and split the result")
	}
	return errNotPacket
}

// Close stops the goroutines. The source is not read after it returns.
func (m *Message) Close() {
	for _, stage := range slices.Backward(m.stages) {
		stage.Close()
	}
}

// lineFeeds turns CR LF into LF, as the receiver of text does (RFC 4880
// section 5.9).
type lineFeeds struct{ transform.NopResetter }

func (lineFeeds) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for ; read < len(src); read++ {
		last := read == len(src)-1
		switch {
		case src[read] == '\r' && last && !atEOF:
			return written, read, transform.ErrShortSrc
		case src[read] == '\r' && !last && src[read+1] == '\n':
		case written == len(dst):
			return written, read, transform.ErrShortDst
		default:
			dst[written] = src[read]
			written++
		}
	}
	return written, read, nil
}
