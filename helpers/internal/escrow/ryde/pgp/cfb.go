package pgp

import (
	"bytes"
	"crypto/sha1"
	"crypto/subtle"
	"errors"
	"hash"
	"io"
)

// cfbReader decrypts cipher feedback mode (RFC 4880 section 13.9). The key
// stream depends on the ciphertext alone, so it is made a buffer at a time,
// with no block waiting for the one before.
type cfbReader struct {
	block      block
	source     io.Reader
	ciphertext []byte // the previous block, then the current buffer
	plaintext  []byte
	unread     []byte
	err        error
}

func newCFBReader(b block, iv []byte, source io.Reader) *cfbReader {
	r := &cfbReader{
		block:      b,
		source:     source,
		ciphertext: make([]byte, b.BlockSize()+streamBufferSize),
		plaintext:  make([]byte, streamBufferSize),
	}
	copy(r.ciphertext, iv)
	return r
}

func (r *cfbReader) Read(p []byte) (int, error) {
	if len(r.unread) == 0 && r.err == nil {
		r.fill()
	}
	if len(r.unread) == 0 {
		return 0, r.err
	}
	n := copy(p, r.unread)
	r.unread = r.unread[n:]
	return n, nil
}

func (r *cfbReader) fill() {
	size := r.block.BlockSize()
	n, err := io.ReadFull(r.source, r.ciphertext[size:])
	if r.err = err; errors.Is(err, io.ErrUnexpectedEOF) {
		r.err = io.EOF
	}
	for i := 0; i < n; i += size {
		r.block.Encrypt(r.plaintext[i:i+size], r.ciphertext[i:i+size])
	}
	r.unread = r.plaintext[:n]
	subtle.XORBytes(r.unread, r.unread, r.ciphertext[size:size+n])
	copy(r.ciphertext[:size], r.ciphertext[n:])
}

// decrypt returns the plaintext of an encrypted packet, which begins with a
// random block whose last two bytes are repeated.
func decrypt(b block, ciphertext io.Reader, protected bool) (io.Reader, error) {
	size := b.BlockSize()
	start, err := take(ciphertext, size+2)
	if err != nil {
		return nil, err
	}
	source := io.Reader(bytes.NewReader(start))
	if protected {
		source = io.MultiReader(source, ciphertext)
	}
	plaintext := newCFBReader(b, nil, source)
	prefix, err := take(plaintext, size+2)
	switch {
	case err != nil:
		return nil, err
	case !bytes.Equal(prefix[size-2:size], prefix[size:]):
		return nil, Damaged.Errorf("its session key does not fit the start of the encrypted data")
	case !protected: // The older packet starts afresh after the prefix.
		return newCFBReader(b, start[2:], ciphertext), nil
	}
	r := &mdcReader{source: plaintext, hash: sha1.New(), buffer: make([]byte, streamBufferSize+mdcSize)}
	r.hash.Write(prefix)
	return r, nil
}

// The modification detection code is a packet that holds a SHA-1 digest.
const mdcSize = 2 + sha1.Size

var mdcHeader = []byte{0xD3, sha1.Size}

// mdcReader holds the last bytes of its source back, and checks that they are
// the modification detection code of the rest (RFC 4880 section 5.13).
type mdcReader struct {
	source     io.Reader
	hash       hash.Hash
	buffer     []byte
	start, end int
	err        error
}

func (r *mdcReader) Read(p []byte) (int, error) {
	for r.end-r.start <= mdcSize {
		if r.err != nil {
			return 0, r.finish()
		}
		r.start, r.end = 0, copy(r.buffer, r.buffer[r.start:r.end])
		var n int
		n, r.err = r.source.Read(r.buffer[r.end:])
		r.end += n
	}
	n := copy(p, r.buffer[r.start:r.end-mdcSize])
	r.hash.Write(p[:n])
	r.start += n
	return n, nil
}

func (r *mdcReader) finish() error {
	if errors.Is(r.err, io.EOF) && r.hash != nil {
		r.hash.Write(mdcHeader)
		if !bytes.Equal(r.buffer[r.start:r.end], r.hash.Sum(bytes.Clone(mdcHeader))) {
			r.err = Damaged.Errorf("its integrity check (MDC) fails, so the ciphertext has been altered")
		}
		r.hash = nil
	}
	return r.err
}
