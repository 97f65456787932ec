package pgp

import (
	"bytes"
	"crypto/cipher"
	"crypto/sha1"
	"errors"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ProtonMail/go-crypto/openpgp/packet"
	"github.com/klauspost/compress/flate"
)

// signingTime is when GnuPG made the samples.
var signingTime = time.Date(2026, 6, 1, 0, 0, 0, 0, time.UTC)

// keyTypes names a sample key of each allowed algorithm and curve.
var keyTypes = strings.Fields("rsa dsa nistp256 nistp384 nistp521 brainpoolP256r1 brainpoolP384r1 brainpoolP512r1 secp256k1")

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// sample joins some of the files that rydetest/testdata/make.sh describes.
func sample(names ...string) []byte {
	var data []byte
	for _, name := range names {
		data = append(data, must(os.ReadFile("../rydetest/testdata/"+name))...)
	}
	return data
}

func keyring(names ...string) *Keyring { return must(ReadKeyring(sample(names...))) }

func noise(size int) []byte {
	data := make([]byte, size)
	must(rand.NewChaCha8([32]byte{}).Read(data))
	return data
}

func readMessage(tb testing.TB, message []byte, keys *Keyring) ([]byte, Properties, error) {
	m, err := Open(tb.Context(), bytes.NewReader(message), keys)
	if err != nil {
		return nil, Properties{}, err
	}
	defer m.Close()
	data, err := io.ReadAll(m)
	return data, m.Properties, err
}

func judge(file, data []byte, keys *Keyring) ([]Verdict, error) {
	signatures, _, err := ReadSignatures(file)
	verifier := NewVerifier(signatures)
	must(verifier.Write(data))
	_, verdicts := verifier.Finish(keys)
	return verdicts, err
}

func wantFault(tb testing.TB, err error, fault Fault, mention string) {
	tb.Helper()
	if !errors.Is(err, fault) || !strings.Contains(err.Error(), mention) {
		tb.Errorf("got the error %q of class %d, want class %d and a mention of %q", err, int(FaultOf(err)), int(fault), mention)
	}
}

func literal(format byte, data []byte) []byte {
	return framed(tagLiteral, slices.Concat([]byte{format, 1, 'f', 0, 0, 0, 0}, data))
}

func zipped(packets []byte) []byte {
	out := bytes.NewBuffer([]byte{byte(ZIP)})
	deflater := must(flate.NewWriter(out, flate.BestSpeed))
	must(deflater.Write(packets))
	must(0, deflater.Close())
	return framed(tagCompressed, out.Bytes())
}

// A sealer encrypts any packets with the standard library's CFB mode, which
// shares no code with the reader's.
type sealer struct {
	keys       *Keyring
	sessionKey []byte // the packet
	block      block
}

func newSealer(c Cipher) sealer {
	keys, key := keyring("nistp256.key"), noise(ciphers[c].keySize)
	var out bytes.Buffer
	to := must(keys.EncryptionKey("", signingTime))
	must(0, packet.SerializeEncryptedKeyAEAD(&out, to.public, packet.CipherFunction(c), false, key, nil))
	return sealer{keys, out.Bytes(), must(c.withKey(key))}
}

type forwardsOnly struct{ block }

func (forwardsOnly) Decrypt(_, _ []byte) { panic("CFB mode does not decrypt blocks") }

func (s sealer) cfb(iv, plain []byte) []byte {
	out := make([]byte, len(plain))
	cipher.NewCFBEncrypter(forwardsOnly{s.block}, iv).XORKeyStream(out, plain) //nolint:staticcheck // OpenPGP is built on it.
	return out
}

// body returns the body of an encrypted packet, and its tag.
func (s sealer) body(packets []byte, protected bool) (tag, []byte) {
	size := s.block.BlockSize()
	prefix, zeros := slices.Concat(noise(size), noise(size)[size-2:]), make([]byte, size)
	if !protected {
		start := s.cfb(zeros, prefix)
		return tagEncrypted, append(start, s.cfb(start[2:], packets)...)
	}
	plain := slices.Concat(prefix, packets, mdcHeader)
	sum := sha1.Sum(plain)
	return tagProtected, append([]byte{1}, s.cfb(zeros, append(plain, sum[:]...))...)
}

func (s sealer) seal(packets []byte) []byte {
	return slices.Concat(s.sessionKey, framed(s.body(packets, true)))
}

const aes128 Cipher = 7
