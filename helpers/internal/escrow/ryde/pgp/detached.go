package pgp

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"hash"
	"io"
	"slices"
	"sync"
)

// MaxSignatures is the number of signatures that one file may hold.
const MaxSignatures = 16

// ReadSignatures reads a file of detached signatures (RFC 4880 section 11.4).
func ReadSignatures(file []byte) (signatures []*Signature, armored bool, err error) {
	armored, err = eachPacket(file, func(t tag, content []byte) error {
		switch {
		case t == tagCompressed || t == tagOnePass || t == tagLiteral:
			return Damaged.Errorf("it is a signed or compressed message, not a detached signature (gpg --detach-sign makes one)")
		case t == tagSessionKey || t == tagPassphraseKey:
			return Damaged.Errorf("it is encrypted, which a signature file must not be")
		case t != tagSignature:
			return Damaged.Errorf("it holds an OpenPGP packet of type %d, which is not a signature", t)
		case len(signatures) == MaxSignatures:
			return OverLimit.Errorf("it holds more than the limit of %d signatures", MaxSignatures)
		}
		signature, err := parseSignature(content)
		signatures = append(signatures, signature)
		return err
	})
	if err == nil && len(signatures) == 0 {
		err = Damaged.Errorf("it holds no signature")
	}
	if err != nil {
		return nil, armored, err
	}
	return signatures, armored, nil
}

// A Verifier is given a file's content, and then checks the signatures on it.
type Verifier struct {
	io.Writer
	signatures []*Signature
	// candidates has, for each signature, a hash of each form that it may sign.
	candidates [][]hash.Hash
	sum        hash.Hash
}

// NewVerifier returns a verifier for any number of signatures. If one of them
// uses SHA-256, the file's own checksum costs nothing more.
func NewVerifier(signatures []*Signature) *Verifier {
	v := &Verifier{signatures: signatures, candidates: make([][]hash.Hash, len(signatures))}
	var writers []io.Writer
	for i, s := range signatures {
		if !s.Hash.implemented() {
			continue
		}
		h := hashes[s.Hash].new()
		v.candidates[i] = []hash.Hash{h}
		if s.kind == sigText {
			// GnuPG also drops the NULs and carriage returns that end a line.
			gnupg := hashes[s.Hash].new()
			v.candidates[i] = append(v.candidates[i], gnupg)
			writers = append(writers, &canonicalText{to: h}, &canonicalText{to: gnupg, trim: "\r\x00"})
			continue
		}
		if s.Hash == hashSHA256 {
			v.sum = h
		}
		writers = append(writers, h)
	}
	if v.sum == nil {
		v.sum = sha256.New()
		writers = append(writers, v.sum)
	}
	v.Writer = sideBySide(writers)
	return v
}

// sideBySide writes to hashes, each on a processor of its own.
type sideBySide []io.Writer

func (hashes sideBySide) Write(p []byte) (int, error) {
	var others sync.WaitGroup
	for _, h := range hashes[1:] {
		others.Go(func() { _, _ = h.Write(p) }) // A hash gives no error.
	}
	defer others.Wait()
	return hashes[0].Write(p)
}

// A Verdict is what came of one signature.
type Verdict struct {
	*Signature
	Key *Key  // the key that it names or that made it; nil if the keyring has none
	Err error // nil if it is good, and its key was fit to sign at the time
}

// Finish returns the SHA-256 of what was written, and a verdict for each
// signature. The verifier cannot be used again.
func (v *Verifier) Finish(keys *Keyring) (sum [sha256.Size]byte, verdicts []Verdict) {
	v.sum.Sum(sum[:0])
	for i, s := range v.signatures {
		var digests [][]byte
		for _, h := range v.candidates[i] {
			digests = append(digests, s.digest(h))
		}
		key, err := keys.verify(s, digests)
		verdicts = append(verdicts, Verdict{s, key, err})
	}
	return sum, verdicts
}

func (r *Keyring) verify(s *Signature, digests [][]byte) (*Key, error) {
	if s.version > 4 {
		return nil, Damaged.Errorf("it is a version %d signature, and RFC 4880 has only versions 3 and 4", s.version)
	}
	var named *Key
	err := UnknownKey.Errorf("it was made by the key %s, and the key file holds only %s", s.Issuer, r.list(r.keys))
	if s.Issuer == 0 {
		err = UnknownKey.Errorf("it names no key, and matches none of %s", r.list(r.keys))
	}
	for _, key := range r.matching(s.Issuer) {
		keyErr := s.verifyDocument(key, digests)
		if keyErr == nil {
			return key, key.fitFor(flagSign, s.Created)
		}
		if s.Issuer != 0 {
			named, err = key, keyErr
		}
	}
	return named, err
}

func (s *Signature) verifyDocument(key *Key, digests [][]byte) error {
	switch {
	case s.kind != sigBinary && s.kind != sigText:
		return Damaged.Errorf("it is of type 0x%02X, which does not sign a document", s.kind)
	case s.unknownCritical:
		return Damaged.Errorf("it has a critical subpacket or notation that is not understood")
	}
	err := Unverifiable.Errorf("signatures with %s cannot be verified", s.Hash)
	for _, digest := range digests {
		if err = s.verify(key, digest); !errors.Is(err, BadSignature) {
			break
		}
	}
	return err
}

// maxHeldBack is the length of the longest line that GnuPG signs as text.
const maxHeldBack = 20_000

// canonicalText ends each line with CR LF (RFC 4880 section 5.2.4).
type canonicalText struct {
	to   hash.Hash
	trim string // the bytes to drop from the end of a line
	held []byte // such bytes, until it is known whether the line goes on
	cr   bool   // the last byte hashed was a carriage return
}

func (c *canonicalText) Write(p []byte) (int, error) {
	for piece := range bytes.Lines(p) {
		line, ended := bytes.CutSuffix(piece, []byte("\n"))
		kept := bytes.TrimRight(line, c.trim)
		if len(kept) > 0 || len(c.held) > maxHeldBack {
			c.to.Write(c.held)
			c.to.Write(kept)
			c.held, c.cr = c.held[:0], bytes.HasSuffix(kept, []byte("\r"))
		}
		c.held = append(c.held, line[len(kept):]...)
		if ended {
			c.endLine()
		}
	}
	return len(p), nil
}

func (c *canonicalText) endLine() {
	end := []byte("\r\n")
	if c.cr {
		end = end[1:]
	}
	c.to.Write(end)
	c.held, c.cr = c.held[:0], false
}

// matching returns the keys with an id, or all keys for the wildcard 0.
func (r *Keyring) matching(id KeyID) []*Key {
	return slices.DeleteFunc(slices.Clone(r.keys), func(k *Key) bool { return id != 0 && k.ID != id })
}
