package pgp

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/ProtonMail/go-crypto/openpgp/packet"
)

// The limits on a key file. Each of its own signatures costs a verification.
const (
	MaxKeys           = 1000
	maxSelfSignatures = 10_000
	maxKeyPacketSize  = 16 << 10 // a private RSA key of 16,384 bits takes under half
)

// A Keyring is the keys of one file. It is not safe for concurrent use.
type Keyring struct {
	// Passphrase unlocks protected private keys.
	Passphrase string

	keys       []*Key
	unreadable []string // a description of each key that was left out
}

// ReadKeyring reads public and private keys (RFC 4880 sections 11.1 and 11.2),
// from the [Sections] of a file. Copies of one key are merged, and a
// revocation certificate may stand apart from its key.
func ReadKeyring(sections ...[]byte) (*Keyring, error) {
	if file := sections[0]; len(file) >= 12 && string(file[8:12]) == "KBXf" {
		return nil, Damaged.Errorf("it is a GnuPG keybox; export the key with gpg --export")
	}
	r := keyringReader{ring: new(Keyring)}
	for i, section := range sections {
		if _, err := eachPacket(section, r.add); err != nil && len(sections) > 1 {
			return nil, fmt.Errorf("it joins binary data and text, and as to piece %d of these, %w", i+1, err)
		} else if err != nil {
			return nil, err
		}
	}
	for _, s := range r.revocations {
		for _, issuer := range r.ring.matching(s.Issuer) {
			if issuer.primary == issuer && s.covers(issuer, issuer.hashed) {
				issuer.revoke(s.Signature)
			} else if key := s.follows; key != nil && key.designates(issuer) && s.covers(issuer, key.hashed) {
				key.revoke(s.Signature)
			}
		}
	}
	switch {
	case len(r.ring.keys) > 0:
		return r.ring, nil
	case len(r.ring.unreadable) > 0:
		return nil, Damaged.Errorf("it holds only %s", r.ring.list(nil))
	}
	return nil, Damaged.Errorf("it holds no OpenPGP key")
}

// HasPrivate reports whether any key comes with its secret half.
func (r *Keyring) HasPrivate() bool { return len(r.private()) > 0 }

// Holds reports whether the keyring has the key or subkey with an id.
func (r *Keyring) Holds(id KeyID) bool { return id != 0 && len(r.matching(id)) > 0 }

// Overlaps reports whether two rings have a key in common, be it public in one and private in the other.
func (r *Keyring) Overlaps(other *Keyring) bool {
	return slices.ContainsFunc(r.keys, func(k *Key) bool { return other.Holds(k.ID) })
}

func (r *Keyring) private() []*Key {
	return slices.DeleteFunc(slices.Clone(r.keys), func(k *Key) bool { return k.secret == nil })
}

// list names some keys for an error, with those that could not be read.
func (r *Keyring) list(keys []*Key) string {
	var names []string
	for _, key := range keys {
		names = append(names, key.String())
	}
	return enumerate(append(names, r.unreadable...))
}

func enumerate(names []string) string {
	const shown = 10
	if len(names) > shown {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:shown], ", "), len(names)-shown)
	}
	return strings.Join(names, ", ")
}

// keyringReader knows what the next signature of a key file is about.
type keyringReader struct {
	ring            *Keyring
	primary, subkey *Key
	user            []byte // a user id, after the five bytes that version 4 signatures hash first
	revocations     []revocation
	selfSignatures  int
}

// A revocation of a primary key is checked once all keys are known.
type revocation struct {
	*Signature
	follows *Key // the primary key before it in the file, if any
}

func (r *keyringReader) add(t tag, content []byte) error {
	switch t {
	case tagPublicKey, tagSecretKey:
		r.primary, r.subkey, r.user = r.ring.add(content, t == tagSecretKey, nil), nil, nil
	case tagPublicSubkey, tagSecretSubkey:
		if r.primary != nil {
			r.subkey, r.user = r.ring.add(content, t == tagSecretSubkey, r.primary), nil
		}
	case tagUserID:
		r.subkey, r.user = nil, append(binary.BigEndian.AppendUint32([]byte{0xB4}, uint32(len(content))), content...)
	case tagUserAttribute:
		r.subkey, r.user = nil, nil
	case tagSignature:
		// A malformed signature is somebody's certification, or leaves its key unbound.
		if s, err := parseSignature(content); err == nil {
			r.addSignature(s)
		}
	}
	if len(r.ring.keys)+len(r.ring.unreadable) > MaxKeys || r.selfSignatures > maxSelfSignatures {
		return OverLimit.Errorf("it holds more than the limit of %d keys or %d self-signatures", MaxKeys, maxSelfSignatures)
	}
	return nil
}

func (r *keyringReader) addSignature(s *Signature) {
	if s.kind == sigKeyRevocation {
		r.selfSignatures++
		r.revocations = append(r.revocations, revocation{s, r.primary})
		return
	}
	primary := r.primary
	if primary == nil || s.Issuer != 0 && s.Issuer != primary.ID {
		return
	}
	r.selfSignatures++
	switch {
	case s.kind == sigDirect && s.covers(primary, primary.hashed):
		primary.direct, primary.revokers = newer(primary.direct, s), append(primary.revokers, s.revokers...)
	case s.kind >= sigFirstCertificate && s.kind <= sigLastCertificate && r.user != nil:
		user := r.user
		if s.version < 4 {
			user = user[5:]
		}
		primary.bind(s, user)
	case s.kind == sigSubkeyBinding && r.subkey != nil:
		r.subkey.bind(s, r.subkey.hashed)
	case s.kind == sigSubkeyRevocation && r.subkey != nil && s.covers(primary, primary.hashed, r.subkey.hashed):
		r.subkey.revoke(s)
	}
}

func (k *Key) bind(s *Signature, subject []byte) {
	if s.covers(k.primary, k.primary.hashed, subject) {
		k.binding, k.revokers = newer(k.binding, s), append(k.revokers, s.revokers...)
	} else {
		k.damagedBinding = true
	}
}

// designates reports whether another key may revoke k (RFC 4880 section 5.2.3.15).
func (k *Key) designates(revoker *Key) bool {
	return slices.ContainsFunc(k.revokers, func(fingerprint []byte) bool { return bytes.Equal(fingerprint, revoker.public.Fingerprint) })
}

func (k *Key) revoke(s *Signature) {
	if k.revocation == nil || s.Created.Before(k.revocation.Created) {
		k.revocation = s
	}
	k.compromised = k.compromised || s.reason == reasonCompromised
}

func newer(known, s *Signature) *Signature {
	if known != nil && known.Created.After(s.Created) {
		return known
	}
	return s
}

// add returns the key of a packet, or nil if it cannot be read.
func (r *Keyring) add(content []byte, isSecret bool, primary *Key) *Key {
	key, problem := parseKey(content)
	if key == nil {
		r.unreadable = append(r.unreadable, problem)
		return nil
	}
	known := slices.IndexFunc(r.keys, func(k *Key) bool {
		return bytes.Equal(k.hashed, key.hashed) && (k.primary == primary || primary == nil && k.primary == k)
	})
	if known >= 0 {
		key = r.keys[known]
	} else {
		if key.primary = primary; primary == nil {
			key.primary = key
		}
		r.keys = append(r.keys, key)
	}
	// Of two copies, the shorter may be a stub.
	if isSecret && len(content) > len(key.secret) {
		key.secret = content
	}
	return key
}

// parseKey reads the public key with which every key packet begins.
func parseKey(content []byte) (key *Key, problem string) {
	if len(content) < 6 || len(content) > maxKeyPacketSize {
		return nil, "a malformed key"
	}
	if content[0] != 4 {
		return nil, fmt.Sprintf("a version %d key (only version 4 is supported)", content[0])
	}
	parsed, err := packet.Read(bytes.NewReader(framed(tagPublicKey, content)))
	public, ok := parsed.(*packet.PublicKey)
	var hashed bytes.Buffer
	if err == nil && ok {
		err = public.SerializeForHash(&hashed)
	}
	if err != nil || !ok {
		return nil, fmt.Sprintf("a key for %s that cannot be read (%v)", KeyAlgorithm(content[5]), err)
	}
	return &Key{ID: KeyID(public.KeyId), Algorithm: KeyAlgorithm(public.PubKeyAlgo), public: public, hashed: hashed.Bytes()}, ""
}
