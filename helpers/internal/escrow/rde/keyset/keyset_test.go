package keyset

import (
	"cmp"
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
		n, flags := random.IntN(keys), Flags(random.IntN(8))<<(random.IntN(3)*10+1)
		key = strconv.AppendInt(key[:0], int64(n), 10)
		if got := set.Key(key).Mark(flags); got != want[n] {
			t.Fatalf("Mark(%s) = %08b, want %08b", key, got, want[n])
		}
		want[n] |= flags
	}
	census := map[Flags]int{}
	for n, flags := range want {
		key = strconv.AppendInt(key[:0], int64(n), 10)
		if got := set.Key(key).Flags(); got != flags {
			t.Fatalf("Flags(%s) = %08b, want %08b", key, got, flags)
		}
		if flags != 0 {
			census[flags]++
		}
	}
	for flags := range set.All() {
		if census[flags]--; census[flags] == 0 {
			delete(census, flags)
		}
	}
	if len(census) > 0 {
		t.Errorf("All yields other flags than were marked: %v", census)
	}
}

func TestEmptySet(t *testing.T) {
	set := New()
	if got := set.Key([]byte("a")).Flags(); got != 0 {
		t.Errorf("Flags = %08b", got)
	}
	for flags := range set.All() {
		t.Errorf("All yields %08b", flags)
	}
}

// All memory ever allocated counts, so that garbage does too. The page
// of a block that aligns it does not, since nothing touches it.
func TestBytesPerKey(t *testing.T) {
	const block = (slabPages + 1) * hugePage // The last may be all but unused.
	var before, now runtime.MemStats
	runtime.ReadMemStats(&before)
	set, key := New(), make([]byte, 0, 20)
	for n := 1; n <= 1_000_000; n++ {
		set.Key(strconv.AppendInt(key, int64(n), 10)).Mark(1)
		if n%100_000 != 0 {
			continue
		}
		runtime.ReadMemStats(&now)
		if each := (max(now.TotalAlloc-before.TotalAlloc, block) - block) * slabPages / (slabPages + 1) / uint64(n); each > 31 {
			t.Errorf("%d keys take %d bytes each", n, each)
		}
	}
}

func BenchmarkMark(b *testing.B) {
	for _, batch := range []int{1, 512} {
		b.Run("batches of "+strconv.Itoa(batch), func(b *testing.B) {
			set, text, keys := New(), make([]byte, 0, 20), make([]Key, 0, batch)
			for n := int64(0); b.Loop(); n++ {
				if keys = append(keys, set.Key(strconv.AppendInt(text, n%6_000_000, 10))); len(keys) < batch {
					continue
				}
				for _, key := range keys {
					key.Warm()
				}
				for _, key := range keys {
					key.Mark(1)
				}
				keys = keys[:0]
			}
		})
	}
}

func TestExpectationChangesNoAnswerAndBoundsMemory(t *testing.T) {
	const keys = 300_000
	plain := 0
	for _, expected := range []int64{0, -1, keys, 5 * keys, 1 << 62} {
		set := New()
		set.Expect(expected)
		for round := range 2 {
			for i := range keys {
				if before := set.Key(strconv.AppendInt(nil, int64(i), 10)).Mark(1); before != Flags(round) {
					t.Fatalf("expecting %d, key %d had the flags %d in round %d", expected, i, before, round)
				}
			}
		}
		if plain = cmp.Or(plain, set.slab.given); set.slab.given > plain<<leap {
			t.Errorf("expecting %d, the set took %d segments, and without that %d", expected, set.slab.given, plain)
		}
	}
}
