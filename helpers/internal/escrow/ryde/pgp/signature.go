package pgp

import (
	"crypto/dsa" //nolint:staticcheck // Escrow allows it.
	"crypto/rsa"
	"crypto/x509/pkix"
	"encoding/asn1"
	"encoding/binary"
	"hash"
	"math/big"
	"slices"
	"time"

	"github.com/ProtonMail/go-crypto/openpgp/ecdsa"
	"github.com/ProtonMail/go-crypto/openpgp/eddsa"
)

// Signature types (RFC 4880 section 5.2.1).
const (
	sigBinary           = 0x00
	sigText             = 0x01
	sigFirstCertificate = 0x10
	sigLastCertificate  = 0x13
	sigSubkeyBinding    = 0x18
	sigPrimaryBinding   = 0x19
	sigDirect           = 0x1F
	sigKeyRevocation    = 0x20
	sigSubkeyRevocation = 0x28
)

// Subpacket types (RFC 4880 section 5.2.3.1).
const (
	subCreated     = 2
	subLifetime    = 3
	subKeyLifetime = 9
	subRevoker     = 12
	subIssuer      = 16
	subKeyFlags    = 27
	subReason      = 29
	subEmbedded    = 32
	subFingerprint = 33 // RFC 9580
)

// harmlessSubpackets may be marked critical though they are not acted on.
var harmlessSubpackets = []uint8{4, 5, 6, 7, 11, 21, 22, 23, 24, 25, 26, 28, 30}

// A Signature is a signature packet.
type Signature struct {
	Algorithm KeyAlgorithm
	Hash      Hash
	Issuer    KeyID // 0 if it names none
	Created   time.Time

	version, kind uint8
	lifetime      time.Duration
	trailer       []byte // what is hashed after the data
	integers      [2][]byte
	// unknownCritical is set if it relies on a subpacket that is not understood.
	unknownCritical bool

	// What a signature on a key says of that key:
	keyLifetime time.Duration
	keyFlags    []byte
	revokers    [][]byte // the fingerprints of other keys that may revoke it
	reason      uint8
	embedded    []byte
}

// Expires returns the time from which the signature is void, if there is one.
func (s *Signature) Expires() (time.Time, bool) {
	return s.Created.Add(s.lifetime), s.lifetime != 0
}

// parseSignature reads versions 3 and 4 (RFC 4880 sections 5.2.2 and 5.2.3).
// Of later versions it reads only the algorithms.
func parseSignature(content []byte) (*Signature, error) {
	f := &fields{rest: content}
	s := &Signature{version: f.octet()}
	if s.version < 4 {
		s.trailer = f.bytes(int(f.octet()))
		hashed := fields{rest: s.trailer}
		s.kind, s.Created = hashed.octet(), timeAt(hashed.number(4))
		s.Issuer, s.Algorithm, s.Hash = KeyID(f.number(8)), KeyAlgorithm(f.octet()), Hash(f.octet())
		f.short = f.short || len(s.trailer) != 5 || s.version < 2
	} else {
		s.kind, s.Algorithm, s.Hash = f.octet(), KeyAlgorithm(f.octet()), Hash(f.octet())
	}
	if s.version == 4 {
		hashedOK := s.readSubpackets(f.bytes(int(f.number(2))), true)
		hashed := content[:len(content)-len(f.rest)]
		s.trailer = binary.BigEndian.AppendUint32(slices.Concat(hashed, []byte{4, 0xFF}), uint32(len(hashed)))
		unhashedOK := s.readSubpackets(f.bytes(int(f.number(2))), false)
		f.short = f.short || !hashedOK || !unhashedOK || s.Created.IsZero()
	}
	f.bytes(2) // The start of the digest, which adds nothing to the verification.
	if f.short {
		return nil, Damaged.Errorf("a signature packet is malformed")
	}
	// Missing integers fail the verification; an unknown algorithm may have none.
	s.integers = [2][]byte{f.integer(), f.integer()}
	return s, nil
}

// readSubpackets reports whether the area is well-formed.
func (s *Signature) readSubpackets(area []byte, hashed bool) bool {
	for f := (fields{rest: area}); len(f.rest) > 0; {
		length := int(f.octet())
		if length == 255 {
			length = int(f.number(4))
		} else if length >= 192 {
			length = (length-192)<<8 + int(f.octet()) + 192
		}
		value := fields{rest: f.bytes(length)}
		kind := value.octet()
		known := s.readSubpacket(kind&0x7F, &value, hashed)
		if value.short {
			return false
		}
		s.unknownCritical = s.unknownCritical || !known && kind&0x80 != 0
	}
	return true
}

// readSubpacket reports whether the type is known. Of the unhashed area, which
// anyone can change, it takes only what the verification itself confirms.
func (s *Signature) readSubpacket(kind uint8, value *fields, hashed bool) bool {
	switch kind {
	case subIssuer:
		s.Issuer = KeyID(value.number(8))
	case subFingerprint:
		if value.octet() == 4 {
			value.bytes(12)
			s.Issuer = KeyID(value.number(8))
		}
	case subEmbedded:
		s.embedded = value.rest
	default:
		return !hashed || s.readHashedSubpacket(kind, value)
	}
	return true
}

func (s *Signature) readHashedSubpacket(kind uint8, value *fields) bool {
	switch kind {
	case subCreated:
		s.Created = timeAt(value.number(4))
	case subLifetime:
		s.lifetime = time.Duration(value.number(4)) * time.Second
	case subKeyLifetime:
		s.keyLifetime = time.Duration(value.number(4)) * time.Second
	case subKeyFlags:
		s.keyFlags = value.rest
	case subRevoker:
		value.bytes(2) // its class and algorithm
		s.revokers = append(s.revokers, value.rest)
	case subReason:
		s.reason = value.octet()
	default:
		return slices.Contains(harmlessSubpackets, kind)
	}
	return true
}

func timeAt(seconds uint64) time.Time { return time.Unix(int64(seconds), 0).UTC() }

// digest finishes a hash that has been given the signed data.
func (s *Signature) digest(h hash.Hash) []byte {
	h.Write(s.trailer)
	return h.Sum(nil)
}

// covers reports whether key made the signature over the joined pieces.
func (s *Signature) covers(key *Key, pieces ...[]byte) bool {
	if !s.Hash.implemented() || s.unknownCritical || s.Issuer != 0 && s.Issuer != key.ID {
		return false
	}
	h := hashes[s.Hash].new()
	for _, piece := range pieces {
		h.Write(piece)
	}
	return s.verify(key, s.digest(h)) == nil
}

// verify checks the signature's arithmetic.
func (s *Signature) verify(key *Key, digest []byte) error {
	first, second := new(big.Int).SetBytes(s.integers[0]), new(big.Int).SetBytes(s.integers[1])
	var valid bool
	switch public := key.public.PublicKey.(type) {
	case *rsa.PublicKey:
		if public.N.BitLen() < minRSABits {
			return UnfitKey.Errorf("the key %s has only %d bits", key.ID, public.N.BitLen())
		}
		valid = rsa.VerifyPKCS1v15(public, 0, s.digestInfo(digest), padded(s.integers[0], public.Size())) == nil
	case *dsa.PublicKey:
		valid = dsa.Verify(public, digest[:min(len(digest), (public.Q.BitLen()+7)/8)], first, second)
	case *ecdsa.PublicKey:
		valid = ecdsa.Verify(public, digest, first, second)
	case *eddsa.PublicKey:
		valid = eddsa.Verify(public, digest, s.integers[0], s.integers[1])
	default:
		return Unverifiable.Errorf("signatures by %s cannot be verified", key.Algorithm)
	}
	// RSA Sign-Only keys make signatures that are marked as plain RSA, and the reverse.
	_, isRSA := key.public.PublicKey.(*rsa.PublicKey)
	if !valid || s.Algorithm != key.Algorithm && (!isRSA || s.Algorithm > 3) {
		return BadSignature.Errorf("it does not match the data")
	}
	return nil
}

// digestInfo returns what RSA signs (RFC 4880 section 5.2.2).
func (s *Signature) digestInfo(digest []byte) []byte {
	info, _ := asn1.Marshal(struct { // The fields are of types that always marshal.
		Algorithm pkix.AlgorithmIdentifier
		Digest    []byte
	}{pkix.AlgorithmIdentifier{Algorithm: hashes[s.Hash].oid, Parameters: asn1.NullRawValue}, digest})
	return info
}
