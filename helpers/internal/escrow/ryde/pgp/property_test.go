package pgp

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"io"
	"maps"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
	"testing/iotest"
)

// reframed returns a packet in any of the forms of RFC 4880 section 4.2. It
// must be the last of its sequence, since it may have no length.
func reframed(random *rand.Rand, t tag, content []byte) []byte {
	if lengthType := random.IntN(8); t < 16 && lengthType < 4 && len(content) < 1<<(8<<min(lengthType, 2))-1 {
		length := binary.BigEndian.AppendUint32(nil, uint32(len(content)))[4-[]int{1, 2, 4, 0}[lengthType]:]
		return slices.Concat([]byte{0x80 | byte(t)<<2 | byte(lengthType)}, length, content)
	}
	out := []byte{0xC0 | byte(t)}
	for len(content) > 0 && random.IntN(6) > 0 {
		power := random.IntN(bits.Len(uint(len(content))))
		out, content = append(append(out, 224+byte(power)), content[:1<<power]...), content[1<<power:]
	}
	switch n := len(content); {
	case n >= 8384 || random.IntN(4) == 0:
		out = binary.BigEndian.AppendUint32(append(out, 255), uint32(n))
	case n >= 192:
		out = append(out, byte((n-192)>>8+192), byte(n-192))
	default:
		out = append(out, byte(n))
	}
	return append(out, content...)
}

func armored(random *rand.Rand, packets []byte) []byte {
	end := []string{"\n", "\r\n", " \t\n"}[random.IntN(3)]
	out := []byte("A preamble." + end + "-----BEGIN PGP MESSAGE-----" + end + "Comment: any" + end + end)
	for line := range slices.Chunk(base64.StdEncoding.AppendEncode(nil, packets), 8+random.IntN(69)) {
		out = append(append(out, line...), end...)
	}
	return append(out, "-----END PGP MESSAGE-----"...)
}

func TestAnyFramingGivesTheSameData(t *testing.T) {
	random := rand.New(rand.NewPCG(4880, 1))
	for _, c := range slices.Sorted(maps.Keys(ciphers)) {
		if ciphers[c].new == nil {
			continue
		}
		s := newSealer(c)
		for round := range 30 {
			// The sizes lie about the ends of blocks and of buffers.
			data := noise([]int{0, 180, 8370, streamBufferSize - 64}[random.IntN(4)] + random.IntN(80))
			packets := reframed(random, tagLiteral, literal('b', data)[6:])
			if random.IntN(2) == 0 {
				packets = reframed(random, tagCompressed, zipped(packets)[6:])
			}
			kind, content := s.body(packets, random.IntN(3) > 0)
			message := slices.Concat(s.sessionKey, reframed(random, kind, content))
			if random.IntN(4) == 0 {
				message = armored(random, message)
			}
			m, err := Open(t.Context(), iotest.DataErrReader(iotest.HalfReader(bytes.NewReader(message))), s.keys)
			if err != nil {
				t.Fatalf("%s, round %d: %v", c, round, err)
			}
			got, err := io.ReadAll(m)
			m.Close()
			if err != nil || !bytes.Equal(got, data) {
				t.Fatalf("%s, round %d: got %d of %d bytes and %v", c, round, len(got), len(data), err)
			}
		}
	}
}

func flipped(random *rand.Rand, data []byte, i int) []byte {
	data = slices.Clone(data)
	data[i] ^= 1 << random.IntN(8)
	return data
}

func TestNoAlteredMessageGivesOtherData(t *testing.T) {
	random := rand.New(rand.NewPCG(4880, 2))
	keys, message, want := keyring("nistp256.key"), sample("base.ryde"), sample("deposit.tar")
	for i := range message {
		got, _, err := readMessage(t, flipped(random, message, i), keys)
		if err == nil && !bytes.Equal(got, want) || err != nil && !classified(err) {
			t.Errorf("byte %d altered: got %d bytes and %v", i, len(got), err)
		}
	}
}

func TestNoAlteredSignatureSaysAnythingElse(t *testing.T) {
	random := rand.New(rand.NewPCG(4880, 3))
	keys, data := keyring("rsa.key", "dsa.key", "nistp256.pub"), sample("base.ryde")
	for _, name := range []string{"by-rsa.sig", "by-dsa.sig", "by-nistp256.sig"} {
		file := sample(name)
		want := onlyVerdict(t, file, data, keys)
		for i := range file {
			verdicts, _ := judge(flipped(random, file, i), data, keys)
			for _, v := range verdicts {
				if v.Err == nil && (v.Key != want.Key || !bytes.Equal(v.trailer, want.trailer)) {
					t.Errorf("%s with byte %d altered is good, by %s", name, i, v.Key)
				}
			}
		}
	}
}

func wantClassified(t *testing.T, err error) {
	t.Helper()
	if err != nil && !classified(err) {
		t.Errorf("the error %q has no class", err)
	}
}

// FuzzMessage also encrypts its input, to reach the packets within.
func FuzzMessage(f *testing.F) {
	for _, name := range []string{"base", "armored", "signed", "hidden", "unencrypted", "passphrase-and-key", "compress-BZIP2"} {
		f.Add(sample(name + ".ryde"))
	}
	f.Add(zipped(zipped(literal('t', []byte("a\r\n")))))
	s := newSealer(aes128)
	f.Fuzz(func(t *testing.T, packets []byte) {
		for _, message := range [][]byte{packets, s.seal(packets)} {
			m, err := open(&input{ctx: t.Context(), source: bytes.NewReader(message), free: 1 << 20}, s.keys)
			if err == nil {
				_, err = io.Copy(io.Discard, m)
				m.Close()
			}
			wantClassified(t, err)
		}
	})
}

func FuzzSignatures(f *testing.F) {
	for _, name := range []string{"by-rsa", "by-ed25519", "armored", "two", "text", "critical", "expiring"} {
		f.Add(sample(name + ".sig"))
	}
	keys := keyring("rsa.key", "nistp256.pub", "ed25519.key")
	f.Fuzz(func(t *testing.T, file []byte) {
		verdicts, err := judge(file, []byte("what nobody has signed"), keys)
		wantClassified(t, err)
		for _, v := range verdicts {
			if !classified(v.Err) {
				t.Errorf("a signature on other data gives %v", v.Err)
			}
		}
	})
}

func FuzzKeyring(f *testing.F) {
	for _, name := range []string{"nistp256.key", "rsa.key", "ed25519.key", "stub.key", "subkey-revoked-before.pub"} {
		f.Add(sample(name))
	}
	message, signatures := sample("hidden.ryde"), sample("two.sig", "by-subkey.sig", "by-ed25519.sig")
	f.Fuzz(func(t *testing.T, file []byte) {
		keys, err := ReadKeyring(file)
		if err == nil {
			must(judge(signatures, nil, keys))
			_, _, err = readMessage(t, message, keys)
		}
		wantClassified(t, err)
	})
}
