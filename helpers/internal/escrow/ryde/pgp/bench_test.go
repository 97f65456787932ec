package pgp

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"slices"
	"testing"
)

const benchSize = 8 << 20

func benchmarkMessage(b *testing.B, s sealer, packets []byte) {
	message := s.seal(packets)
	b.SetBytes(benchSize)
	b.ReportAllocs()
	for b.Loop() {
		m := must(Open(b.Context(), bytes.NewReader(message), s.keys))
		must(io.Copy(io.Discard, m))
		m.Close()
	}
}

// BenchmarkDecrypt measures CFB mode with the integrity check.
func BenchmarkDecrypt(b *testing.B) {
	for _, c := range slices.Sorted(maps.Keys(ciphers)) {
		if ciphers[c].new != nil {
			b.Run(c.String(), func(b *testing.B) { benchmarkMessage(b, newSealer(c), literal('b', noise(benchSize))) })
		}
	}
}

// BenchmarkInflate measures the whole message, in bytes of XML.
func BenchmarkInflate(b *testing.B) {
	var xml []byte
	for i := 0; len(xml) < benchSize; i++ {
		xml = fmt.Appendf(xml, "<rdeDomain:domain><rdeDomain:name>name%d.example</rdeDomain:name><rdeDomain:roid>D%d-EXAMPLE</rdeDomain:roid>"+
			"<rdeDomain:status s=\"ok\"/><rdeDomain:clID>registrar%d</rdeDomain:clID></rdeDomain:domain>\n", i*7919, i, i%97)
	}
	benchmarkMessage(b, newSealer(aes128), zipped(literal('b', xml[:benchSize])))
}

// BenchmarkVerify measures a signature together with the file's checksum.
func BenchmarkVerify(b *testing.B) {
	keys, data := keyring("rsa.key"), noise(benchSize)
	for _, digest := range []string{"SHA256", "SHA512", "SHA1", "RIPEMD160"} {
		b.Run(digest, func(b *testing.B) {
			file := sample("digest-" + digest + ".sig")
			b.SetBytes(benchSize)
			for b.Loop() {
				must(judge(file, data, keys))
			}
		})
	}
}
