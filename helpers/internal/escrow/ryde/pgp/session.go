package pgp

import (
	"crypto/rsa"
	"encoding/binary"
	"errors"
	"math/big"

	"github.com/ProtonMail/go-crypto/openpgp/ecdh"
	"github.com/ProtonMail/go-crypto/openpgp/elgamal"
	"github.com/ProtonMail/go-crypto/openpgp/packet"
)

// A recipient is a session key that is encrypted to one public key (RFC 4880
// section 5.1).
type recipient struct {
	id        KeyID // 0 for a hidden recipient
	algorithm KeyAlgorithm
	encrypted []byte
}

// parseRecipient reports false for the later versions, which go with AEAD.
func parseRecipient(content []byte) (recipient, bool) {
	f := fields{rest: content}
	version := f.octet()
	r := recipient{id: KeyID(f.number(8)), algorithm: KeyAlgorithm(f.octet())}
	r.encrypted = f.rest
	return r, !f.short && (version == 2 || version == 3)
}

func (r recipient) String() string {
	if r.id == 0 {
		return "a hidden recipient (" + r.algorithm.String() + ")"
	}
	return r.id.String() + " (" + r.algorithm.String() + ")"
}

// A session is the key of an encrypted packet.
type session struct {
	recipient *Key
	cipher    Cipher
	key       []byte
}

// findSession decrypts the first session key that the keyring can.
func (r *Keyring) findSession(recipients []recipient) (session, error) {
	var names []string
	var failure error
	for _, to := range recipients {
		names = append(names, to.String())
		for _, key := range r.matching(to.id) {
			if key.secret == nil || to.id == 0 && key.Algorithm != to.algorithm {
				continue
			}
			s, err := to.open(key, r.Passphrase)
			if err == nil {
				return s, nil
			}
			// A hidden recipient that does not open is just somebody else.
			if failure == nil && (to.id != 0 || !errors.Is(err, Damaged)) {
				failure = err
			}
		}
	}
	if failure != nil {
		return session{}, failure
	}
	return session{}, UnknownKey.Errorf("it is encrypted to %s, and the key file holds only the private keys %s",
		enumerate(names), r.list(r.private()))
}

func (r recipient) checkAlgorithm(key *Key) error {
	for _, algorithm := range []KeyAlgorithm{r.algorithm, key.Algorithm} {
		if !algorithm.mayEncrypt() {
			return ForbiddenKeyType.Errorf("it is encrypted to the key %s with %s", key.ID, algorithm)
		}
	}
	return nil
}

func (r recipient) open(key *Key, passphrase string) (session, error) {
	if err := r.checkAlgorithm(key); err != nil {
		return session{}, err
	}
	private, err := key.unlock(passphrase)
	if err != nil {
		return session{}, err
	}
	plain, err := r.decrypt(key, private)
	if err != nil || r.algorithm != key.Algorithm || len(plain) < 3 || !checksumHolds(plain[1:]) {
		return session{}, Damaged.Errorf("its session key for the key %s does not decrypt", key.ID)
	}
	return session{key, Cipher(plain[0]), plain[1 : len(plain)-2]}, nil
}

// decrypt returns the cipher's number, the session key and a checksum.
func (r recipient) decrypt(key *Key, private *packet.PrivateKey) ([]byte, error) {
	f := fields{rest: r.encrypted}
	first := f.integer()
	switch secret := private.PrivateKey.(type) {
	case *rsa.PrivateKey:
		return secret.Decrypt(nil, padded(first, secret.Size()), nil)
	case *elgamal.PrivateKey:
		return elgamal.Decrypt(secret, new(big.Int).SetBytes(first), new(big.Int).SetBytes(f.integer()))
	case *ecdh.PrivateKey:
		// The key wrap of RFC 6637 section 8 gives 32, 40 or 48 bytes.
		if wrapped := f.bytes(int(f.octet())); len(wrapped) >= 32 && len(wrapped)%8 == 0 {
			return ecdh.Decrypt(secret, first, wrapped, key.curveOID(), key.public.Fingerprint)
		}
	}
	return nil, Damaged
}

// curveOID returns the curve of an elliptic key, after a byte for its length.
func (k *Key) curveOID() []byte {
	const offset = hashedHeaderSize + 6 // past the version, the time and the algorithm
	return k.hashed[offset : offset+1+int(k.hashed[offset])]
}

func checksumHolds(data []byte) bool {
	var sum uint16
	for _, octet := range data[:len(data)-2] {
		sum += uint16(octet)
	}
	return sum == binary.BigEndian.Uint16(data[len(data)-2:])
}
