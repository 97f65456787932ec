package pgp

import (
	"bytes"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/ProtonMail/go-crypto/openpgp/elgamal"
	"github.com/ProtonMail/go-crypto/openpgp/packet"
)

// PassphraseVariable names the environment variable that holds the passphrase
// of a protected private key.
const PassphraseVariable = "RST_KEY_PASSPHRASE"

// minRSABits is the size below which crypto/rsa refuses a key.
const minRSABits = 1024

// hashedHeaderSize is what precedes a key's packet body when it is hashed.
const hashedHeaderSize = 3

// Key flags (RFC 4880 section 5.2.3.21).
const (
	flagSign    = 0x02
	flagEncrypt = 0x04 | 0x08
)

// reasonCompromised is a reason for revocation (RFC 4880 section 5.2.3.23).
const reasonCompromised = 2

// A KeyID is the low 64 bits of a key's fingerprint.
type KeyID uint64

func (id KeyID) String() string { return fmt.Sprintf("%016X", uint64(id)) }

// A Key is a primary key or a subkey.
type Key struct {
	ID        KeyID
	Algorithm KeyAlgorithm

	public  *packet.PublicKey
	hashed  []byte // the key as signatures cover it
	primary *Key   // the key itself, unless it is a subkey

	secret   []byte // the body of its secret-key packet, if the file has one
	unlocked *packet.PrivateKey

	// What its primary key's valid signatures say of it:
	binding     *Signature // the newest on a user id, or for a subkey on the subkey
	direct      *Signature // the newest on the primary key alone
	revocation  *Signature // the earliest
	revokers    [][]byte   // the fingerprints of its designated revokers
	compromised bool
	// damagedBinding is set if a binding did not verify.
	damagedBinding bool
}

func (k *Key) String() string { return fmt.Sprintf("%s (%s)", k.ID, k.Algorithm) }

// lineage returns the key and, for a subkey, its primary key.
func (k *Key) lineage() []*Key { return slices.Compact([]*Key{k, k.primary}) }

// Expires returns the time at which the key or its primary key expires. As in
// GnuPG, the newest self-signature decides.
func (k *Key) Expires() (at time.Time, expires bool) {
	for _, key := range k.lineage() {
		for _, s := range []*Signature{key.direct, key.binding} {
			if s == nil || s.keyLifetime == 0 {
				continue
			}
			if end := key.public.CreationTime.Add(s.keyLifetime).UTC(); !expires || end.Before(at) {
				at, expires = end, true
			}
			break
		}
	}
	return at, expires
}

// Revoked returns the time at which the key or its primary key was revoked.
func (k *Key) Revoked() (at time.Time, revoked bool) {
	for _, key := range k.lineage() {
		if s := key.revocation; s != nil && (!revoked || s.Created.Before(at)) {
			at, revoked = s.Created, true
		}
	}
	return at, revoked
}

// Compromised reports whether a revocation says that others have the secret.
func (k *Key) Compromised() bool { return k.compromised || k.primary.compromised }

// allows reports whether the key's flags, if it has any, allow a use.
func (k *Key) allows(use byte) bool {
	for _, s := range []*Signature{k.direct, k.binding} {
		if s != nil && len(s.keyFlags) > 0 {
			return s.keyFlags[0]&use != 0
		}
	}
	return true
}

// fitFor says why the key could not be put to a use at a time.
func (k *Key) fitFor(use byte, at time.Time) error {
	if revoked, ok := k.Revoked(); ok && !at.Before(revoked) {
		return RevokedKey.Errorf("the key %s was revoked on %s, and used on %s", k.ID, Stamp(revoked), Stamp(at))
	}
	if expiry, ok := k.Expires(); ok && !at.Before(expiry) {
		return ExpiredKey.Errorf("the key %s expired on %s, and was used on %s", k.ID, Stamp(expiry), Stamp(at))
	}
	isSubkey := k.primary != k
	switch {
	case at.Before(k.public.CreationTime):
		return UnfitKey.Errorf("the key %s was created on %s, after its use on %s", k.ID, Stamp(k.public.CreationTime), Stamp(at))
	case k.primary.damagedBinding && k.primary.binding == nil && k.primary.direct == nil:
		return UnfitKey.Errorf("the key %s has no valid self-signature", k.primary.ID)
	case isSubkey && k.binding == nil:
		return UnfitKey.Errorf("no valid signature binds the subkey %s to the key %s", k.ID, k.primary.ID)
	case !k.allows(use):
		return UnfitKey.Errorf("the flags of the key %s do not allow this use", k.ID)
	case isSubkey && use == flagSign && !k.crossCertified():
		return UnfitKey.Errorf("the signing subkey %s is not cross-certified (RFC 4880 section 11.1)", k.ID)
	}
	return nil
}

func (k *Key) crossCertified() bool {
	s, err := parseSignature(k.binding.embedded)
	return err == nil && s.kind == sigPrimaryBinding && s.covers(k, k.primary.hashed, k.hashed)
}

// Stamp writes a time as this package's errors do.
func Stamp(t time.Time) string { return t.UTC().Format("2006-01-02 15:04:05 UTC") }

// unlock returns the secret half of a key that has one.
func (k *Key) unlock(passphrase string) (*packet.PrivateKey, error) {
	if k.unlocked != nil {
		return k.unlocked, nil
	}
	if private, ok := k.plainElgamal(); ok {
		return private, nil
	}
	parsed, err := packet.Read(bytes.NewReader(framed(tagSecretKey, k.secret)))
	private, ok := parsed.(*packet.PrivateKey)
	switch {
	case err != nil || !ok:
		return nil, Locked.Errorf("the private key %s cannot be read (%v); export it again with a current GnuPG", k.ID, err)
	case private.Dummy():
		return nil, Locked.Errorf("the file has only a stub of the private key %s, whose secret is offline or on a smart card", k.ID)
	case private.Encrypted && passphrase == "" && private.Decrypt(nil) != nil:
		return nil, Locked.Errorf("the private key %s is protected by a passphrase, and %s is not set", k.ID, PassphraseVariable)
	case private.Decrypt([]byte(passphrase)) != nil:
		return nil, Locked.Errorf("the passphrase in %s does not unlock the private key %s", PassphraseVariable, k.ID)
	}
	k.unlocked = private
	return private, nil
}

// plainElgamal reads an Elgamal secret that has no passphrase (RFC 4880 section
// 5.5.3). go-crypto would first search the group for a small order, which takes
// longer than all else in a run and does nothing for decryption.
func (k *Key) plainElgamal() (*packet.PrivateKey, bool) {
	public, ok := k.public.PublicKey.(*elgamal.PublicKey)
	f := fields{rest: k.secret}
	f.bytes(len(k.hashed) - hashedHeaderSize)
	if !ok || f.octet() != 0 {
		return nil, false
	}
	secret := &elgamal.PrivateKey{PublicKey: *public, X: new(big.Int).SetBytes(f.integer())}
	matches := public.P.Sign() > 0 && new(big.Int).Exp(public.G, secret.X, public.P).Cmp(public.Y) == 0
	return &packet.PrivateKey{PublicKey: *k.public, PrivateKey: secret}, matches
}
