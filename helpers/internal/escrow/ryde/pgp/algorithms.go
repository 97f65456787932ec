package pgp

import (
	"crypto/aes"
	"crypto/des"
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/asn1"
	"fmt"
	"hash"

	"golang.org/x/crypto/blowfish"  //nolint:staticcheck // Escrow allows it.
	"golang.org/x/crypto/cast5"     //nolint:staticcheck // Escrow allows it.
	"golang.org/x/crypto/ripemd160" //nolint:staticcheck // Escrow allows it.
	"golang.org/x/crypto/twofish"   //nolint:staticcheck // Escrow allows it.

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/idea"
)

// A KeyAlgorithm is a public-key algorithm (RFC 4880 section 9.1).
type KeyAlgorithm uint8

const (
	algRSA     KeyAlgorithm = 1
	algElgamal KeyAlgorithm = 16
	algDSA     KeyAlgorithm = 17
	algECDH    KeyAlgorithm = 18
	algECDSA   KeyAlgorithm = 19
)

var keyAlgorithmNames = map[KeyAlgorithm]string{
	algRSA: "RSA", algElgamal: "Elgamal", algDSA: "DSA", algECDH: "ECDH", algECDSA: "ECDSA",
	2: "RSA Encrypt-Only (deprecated)", 3: "RSA Sign-Only (deprecated)", 20: "Elgamal Encrypt-or-Sign (withdrawn)",
	22: "EdDSA", 25: "X25519", 26: "X448", 27: "EdDSA (Ed25519)", 28: "EdDSA (Ed448)",
}

func (a KeyAlgorithm) String() string { return nameOr(keyAlgorithmNames[a], "public-key", uint8(a)) }

// MaySign reports whether escrow allows signatures by the algorithm.
func (a KeyAlgorithm) MaySign() bool { return a == algRSA || a == algDSA || a == algECDSA }

func (a KeyAlgorithm) mayEncrypt() bool { return a == algRSA || a == algElgamal || a == algECDH }

// A Hash is a hash algorithm (RFC 4880 section 9.4).
type Hash uint8

const (
	hashMD5    Hash = 1
	hashSHA256 Hash = 8
)

var hashes = map[Hash]struct {
	name string
	new  func() hash.Hash
	// oid is for RSA signatures. crypto/rsa has another one for RIPEMD-160.
	oid asn1.ObjectIdentifier
}{
	hashMD5:    {"MD5", md5.New, asn1.ObjectIdentifier{1, 2, 840, 113549, 2, 5}},
	2:          {"SHA1", sha1.New, asn1.ObjectIdentifier{1, 3, 14, 3, 2, 26}},
	3:          {"RIPEMD160", ripemd160.New, asn1.ObjectIdentifier{1, 3, 36, 3, 2, 1}},
	hashSHA256: {"SHA256", sha256.New, asn1.ObjectIdentifier{2, 16, 840, 1, 101, 3, 4, 2, 1}},
	9:          {"SHA384", sha512.New384, asn1.ObjectIdentifier{2, 16, 840, 1, 101, 3, 4, 2, 2}},
	10:         {"SHA512", sha512.New, asn1.ObjectIdentifier{2, 16, 840, 1, 101, 3, 4, 2, 3}},
	11:         {"SHA224", sha256.New224, asn1.ObjectIdentifier{2, 16, 840, 1, 101, 3, 4, 2, 4}},
	12:         {name: "SHA3-256"},
	14:         {name: "SHA3-512"},
}

func (h Hash) String() string { return nameOr(hashes[h].name, "hash", uint8(h)) }

// Allowed reports whether escrow allows the algorithm.
func (h Hash) Allowed() bool { return h.implemented() && h != hashMD5 }

func (h Hash) implemented() bool { return hashes[h].new != nil }

// A Cipher is a symmetric algorithm (RFC 4880 section 9.2).
type Cipher uint8

// A block cipher in cipher feedback mode runs only forwards.
type block interface {
	BlockSize() int
	Encrypt(dst, src []byte)
}

// ciphers has a constructor for those that escrow allows.
var ciphers = map[Cipher]struct {
	name    string
	keySize int
	new     func(key []byte) (block, error)
}{
	1:  {"IDEA", idea.KeySize, asBlock(idea.New)},
	2:  {"TripleDES", 24, asBlock(des.NewTripleDESCipher)},
	3:  {"CAST5", 16, asBlock(cast5.NewCipher)},
	4:  {"Blowfish", 16, asBlock(blowfish.NewCipher)},
	7:  {"AES128", 16, asBlock(aes.NewCipher)},
	8:  {"AES192", 24, asBlock(aes.NewCipher)},
	9:  {"AES256", 32, asBlock(aes.NewCipher)},
	10: {"Twofish", 32, asBlock(twofish.NewCipher)},
	11: {name: "Camellia-128"},
	12: {name: "Camellia-192"},
	13: {name: "Camellia-256"},
}

func asBlock[B block](construct func([]byte) (B, error)) func([]byte) (block, error) {
	return func(key []byte) (block, error) { return construct(key) }
}

func (c Cipher) String() string { return nameOr(ciphers[c].name, "symmetric", uint8(c)) }

func (c Cipher) withKey(key []byte) (block, error) {
	switch cipher := ciphers[c]; {
	case cipher.new == nil:
		return nil, ForbiddenCipher.Errorf("it is encrypted with %s", c)
	case len(key) != cipher.keySize:
		return nil, Damaged.Errorf("its session key has %d bytes, but %s takes %d", len(key), c, cipher.keySize)
	default:
		return cipher.new(key)
	}
}

// aeadModes are those of RFC 9580 section 9.6. RFC 4880 has none.
var aeadModes = map[uint8]string{1: "EAX", 2: "OCB", 3: "GCM"}

// A Compression is a compression algorithm (RFC 4880 section 9.3).
type Compression uint8

// The compression algorithms.
const (
	Uncompressed Compression = iota
	ZIP
	ZLIB
	BZip2
)

var compressionNames = map[Compression]string{Uncompressed: "none", ZIP: "ZIP", ZLIB: "ZLIB", BZip2: "BZip2"}

func (c Compression) String() string { return nameOr(compressionNames[c], "compression", uint8(c)) }

func nameOr(name, kind string, id uint8) string {
	if name == "" {
		return fmt.Sprintf("the unknown %s algorithm %d", kind, id)
	}
	return name
}
