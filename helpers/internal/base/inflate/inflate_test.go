package inflate

import (
	"bytes"
	"compress/flate"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"testing"
	"testing/iotest"

	library "github.com/klauspost/compress/flate"
)

func deflate(tb testing.TB, data []byte, level int) []byte {
	tb.Helper()
	var packed bytes.Buffer
	w, err := flate.NewWriter(&packed, level)
	if err != nil {
		tb.Fatal(err)
	}
	_, err = w.Write(data)
	if err := errors.Join(err, w.Close()); err != nil {
		tb.Fatal(err)
	}
	return packed.Bytes()
}

// sample has matches of every length and distance, and bytes so rare that their codes are long.
func sample(random *rand.Rand, size int) (data []byte) {
	for len(data) < size {
		if data = append(data, byte(random.ExpFloat64()*12)); random.IntN(4) == 0 {
			distance := 1 + random.IntN(min(len(data), 1<<random.IntN(16)))
			for range random.IntN(1 << random.IntN(10)) {
				data = append(data, data[len(data)-distance])
			}
		}
	}
	return data
}

var levels = []int{flate.NoCompression, flate.HuffmanOnly, flate.BestSpeed, flate.DefaultCompression}

func TestRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, size := range []int{0, 1, 30, 5000, 3 * (history + roundSize)} {
		data := sample(random, size)
		for _, level := range levels {
			for _, wrap := range []func(io.Reader) io.Reader{iotest.HalfReader, iotest.OneByteReader, iotest.DataErrReader} {
				got, err := io.ReadAll(NewReader(wrap(bytes.NewReader(deflate(t, data, level)))))
				if err != nil || !bytes.Equal(got, data) {
					t.Fatalf("%d bytes at level %d: got %d, %v", len(data), level, len(got), err)
				}
			}
		}
	}
}

// checkAgrees wants compress/flate's verdict on a stream, and its bytes as far as both get.
func checkAgrees(t *testing.T, packed []byte) {
	want, wantErr := io.ReadAll(flate.NewReader(bytes.NewReader(packed)))
	got, err := io.ReadAll(NewReader(bytes.NewReader(packed)))
	common := min(len(got), len(want))
	if (err == nil) != (wantErr == nil) || !bytes.Equal(got[:common], want[:common]) || err == nil && len(got) != len(want) {
		t.Fatalf("%x: got %d bytes and %v, want %d and %v", packed, len(got), err, len(want), wantErr)
	}
}

func TestDamagedStreams(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 20 {
		packed := deflate(t, sample(random, 1<<random.IntN(12)), levels[random.IntN(len(levels))])
		for range 100 {
			damaged := bytes.Clone(packed)
			damaged[random.IntN(len(damaged))] ^= 1 << random.IntN(8)
			checkAgrees(t, damaged)
		}
	}
}

func TestStreamsCutShort(t *testing.T) {
	data, broken := sample(rand.New(rand.NewPCG(3, 3)), 300), errors.New("broken")
	for _, level := range levels {
		packed := deflate(t, data, level)
		for size := range packed {
			if got, err := io.ReadAll(NewReader(bytes.NewReader(packed[:size]))); !errors.Is(err, io.ErrUnexpectedEOF) || !bytes.HasPrefix(data, got) {
				t.Fatalf("%d bytes of level %d: got %x, %v", size, level, got, err)
			}
		}
		for _, size := range []int{len(packed) / 2, len(packed)} {
			got, err := io.ReadAll(NewReader(io.MultiReader(bytes.NewReader(packed[:size]), iotest.ErrReader(broken))))
			if !errors.Is(err, broken) || len(got) == 0 {
				t.Errorf("level %d: got %d bytes and %v, want some and the source's error", level, len(got), err)
			}
		}
	}
}

func FuzzReader(f *testing.F) {
	for _, level := range levels {
		f.Add(deflate(f, sample(rand.New(rand.NewPCG(4, 4)), 500), level))
	}
	f.Add(deflate(f, []byte("abcabcabc"), flate.DefaultCompression))
	f.Fuzz(checkAgrees)
}

func BenchmarkReader(b *testing.B) {
	var data []byte
	for random := rand.New(rand.NewPCG(5, 5)); len(data) < 8<<20; {
		data = fmt.Appendf(data, "<rdeHost:host>\n  <rdeHost:name>ns%x.test</rdeHost:name>\n  <rdeHost:roid>H%d-EX</rdeHost:roid>\n</rdeHost:host>\n",
			random.Uint32(), random.IntN(1e6))
	}
	packed := deflate(b, data, flate.DefaultCompression)
	for name, open := range map[string]func(io.Reader) io.Reader{
		"ours":      func(r io.Reader) io.Reader { return NewReader(r) },
		"klauspost": func(r io.Reader) io.Reader { return library.NewReader(r) },
	} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(data)))
			for b.Loop() {
				if _, err := io.Copy(io.Discard, open(bytes.NewReader(packed))); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
