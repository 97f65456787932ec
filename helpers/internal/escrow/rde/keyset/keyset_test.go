package keyset

import (
	"math/rand/v2"
	"runtime"
	"strconv"
	"testing"
)

func TestAgreesWithAMap(t *testing.T) {
	const keys = 600_000 // Enough for two rounds of splits in every shard.
	random := rand.New(rand.NewPCG(1, 2))
	set, want := New(), make([]Flags, keys)
	var key []byte
	for range 2 * keys {
		n, flags := random.IntN(keys), Flags(random.IntN(256)&int(random.Int32()))
		key = strconv.AppendInt(key[:0], int64(n), 10)
		if got := set.Mark(key, flags); got != want[n] {
			t.Fatalf("Mark(%s) = %08b, want %08b", key, got, want[n])
		}
		want[n] |= flags
	}
	var census [256]int
	for n, flags := range want {
		key = strconv.AppendInt(key[:0], int64(n), 10)
		if got := set.Get(key); got != flags {
			t.Fatalf("Get(%s) = %08b, want %08b", key, got, flags)
		}
		if flags != 0 {
			census[flags]++
		}
	}
	for flags := range set.All() {
		census[flags]--
	}
	if census != [256]int{} {
		t.Errorf("All yields other flags than were marked: %v", census)
	}
}

func TestEmptySet(t *testing.T) {
	set := New()
	if got := set.Get([]byte("a")); got != 0 {
		t.Errorf("Get = %08b", got)
	}
	for flags := range set.All() {
		t.Errorf("All yields %08b", flags)
	}
}

// All memory ever allocated counts, so that garbage does too.
func TestBytesPerKey(t *testing.T) {
	var before, now runtime.MemStats
	runtime.ReadMemStats(&before)
	set, key := New(), make([]byte, 0, 20)
	for n := 1; n <= 1_000_000; n++ {
		set.Mark(strconv.AppendInt(key, int64(n), 10), 1)
		if n%100_000 != 0 {
			continue
		}
		runtime.ReadMemStats(&now)
		if each := (now.TotalAlloc - before.TotalAlloc) / uint64(n); each > 23 {
			t.Errorf("%d keys take %d bytes each", n, each)
		}
	}
}

func BenchmarkMark(b *testing.B) {
	set, key := New(), make([]byte, 0, 20)
	for n := int64(0); b.Loop(); n++ {
		set.Mark(strconv.AppendInt(key, n%6_000_000, 10), 1)
	}
}
