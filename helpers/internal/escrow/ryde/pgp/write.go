package pgp

import (
	"bufio"
	"bytes"
	"crypto"
	"crypto/rand"
	"errors"
	"fmt"
	"hash"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/ProtonMail/go-crypto/openpgp/ecdsa"
	"github.com/ProtonMail/go-crypto/openpgp/packet"
	"github.com/klauspost/compress/flate"
)

// EncryptionKey returns the key to encrypt to at a time. If the file holds
// several people's keys, id must be the end of one's fingerprint.
func (r *Keyring) EncryptionKey(id string, at time.Time) (*Key, error) {
	return r.choose(id, func(k *Key) error {
		if !k.Algorithm.mayEncrypt() {
			return ForbiddenKeyType.Errorf("the key %s is not RSA, Elgamal or ECDH", k)
		}
		return k.fitFor(flagEncrypt, at)
	})
}

// Names reports whether an id is the end of the fingerprint of a key or subkey.
func (r *Keyring) Names(id string) bool { return slices.ContainsFunc(r.keys, namedBy(id)) }

func namedBy(id string) func(*Key) bool {
	id = strings.TrimPrefix(strings.ToUpper(strings.ReplaceAll(id, " ", "")), "0X")
	return func(k *Key) bool { return strings.HasSuffix(fmt.Sprintf("%X", k.public.Fingerprint), id) }
}

// choose returns the newest key that is fit, a subkey before its primary key.
func (r *Keyring) choose(id string, fit func(*Key) error) (*Key, error) {
	named := namedBy(id)
	var best *Key
	var reasons []string
	for _, key := range r.keys {
		if !slices.ContainsFunc(key.lineage(), named) {
			continue
		}
		switch err := fit(key); {
		case err != nil:
			reasons = append(reasons, err.Error())
		case best != nil && best.primary != key.primary:
			return nil, UnfitKey.Errorf("both %s and %s would do; choose one by its id", best.primary.ID, key.primary.ID)
		case best == nil || !key.public.CreationTime.Before(best.public.CreationTime):
			best = key
		}
	}
	switch {
	case best != nil:
		return best, nil
	case len(reasons) > 0:
		return nil, UnfitKey.Errorf("no key will do: %s", strings.Join(reasons, "; "))
	}
	return nil, UnknownKey.Errorf("there is no key %s among %s", id, r.list(r.keys))
}

// Encrypt writes a message to some keys, with what produce writes. It uses the
// algorithms that the Registry Agreement suggests, ZIP and AES128, and a
// modification detection code.
func Encrypt(w io.Writer, to []*Key, fileName string, produce func(io.Writer) error) error {
	const cipher = packet.CipherAES128
	sessionKey := make([]byte, cipher.KeySize())
	rand.Read(sessionKey)
	out := bufio.NewWriterSize(w, streamBufferSize)
	for _, key := range to {
		if err := packet.SerializeEncryptedKeyAEAD(out, key.public, cipher, false, sessionKey, nil); err != nil {
			return fmt.Errorf("cannot encrypt to the key %s: %w", key, err)
		}
	}
	encrypted, err := packet.SerializeSymmetricallyEncrypted(out, cipher, false, packet.CipherSuite{}, sessionKey, nil)
	if err != nil {
		return err
	}
	if err := compress(encrypted, fileName, produce); err != nil {
		return err
	}
	if err := encrypted.Close(); err != nil {
		return err
	}
	return out.Flush()
}

// compress writes a literal packet within a compressed one of no stated length.
func compress(w io.Writer, fileName string, produce func(io.Writer) error) error {
	out := bufio.NewWriterSize(w, streamBufferSize)
	_, _ = out.Write([]byte{0x80 | byte(tagCompressed)<<2 | 3, byte(ZIP)}) // Flush reports any error.
	deflater, err := flate.NewWriter(out, flate.DefaultCompression)
	if err != nil {
		return err
	}
	literal, err := packet.SerializeLiteral(deflater, true, fileName, 0)
	if err != nil {
		return err
	}
	if err := produce(literal); err != nil {
		return err
	}
	return errors.Join(literal.Close(), out.Flush())
}

// A Signer makes detached signatures.
type Signer struct {
	private *packet.PrivateKey
	hash    crypto.Hash
	at      time.Time
}

// Signer unlocks the key to sign with at a time. The id is as for
// [Keyring.EncryptionKey].
func (r *Keyring) Signer(id string, at time.Time) (*Signer, error) {
	key, err := r.choose(id, func(k *Key) error {
		switch {
		case !k.Algorithm.MaySign():
			return ForbiddenKeyType.Errorf("the key %s is not RSA, DSA or ECDSA", k)
		case k.secret == nil:
			return UnfitKey.Errorf("the key %s is only the public half", k.ID)
		}
		return k.fitFor(flagSign, at)
	})
	if err != nil {
		return nil, err
	}
	private, err := key.unlock(r.Passphrase)
	if err != nil {
		return nil, err
	}
	return &Signer{private, hashFor(key), at}, nil
}

// hashFor returns SHA-256, unless the key's curve needs a longer digest.
func hashFor(key *Key) crypto.Hash {
	if public, ok := key.public.PublicKey.(*ecdsa.PublicKey); ok {
		switch bits := len(public.MarshalPoint()) / 2 * 8; {
		case bits > 384:
			return crypto.SHA512
		case bits > 256:
			return crypto.SHA384
		}
	}
	return crypto.SHA256
}

// NewHash returns the hash to write a file's content to.
func (s *Signer) NewHash() hash.Hash { return s.hash.New() }

// Sign returns the binary signature of what was written to the hash.
func (s *Signer) Sign(content hash.Hash) ([]byte, error) {
	signature := &packet.Signature{
		Version:      4,
		SigType:      packet.SigTypeBinary,
		PubKeyAlgo:   s.private.PubKeyAlgo,
		Hash:         s.hash,
		CreationTime: s.at,
		IssuerKeyId:  &s.private.KeyId,
	}
	if err := signature.Sign(content, s.private, &packet.Config{NonDeterministicSignaturesViaNotation: new(false)}); err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err := signature.Serialize(&out)
	return out.Bytes(), err
}
