// Package keyset remembers 24 flags for each of very many keys, in eleven
// bytes a key and without keeping the keys.
//
// A key is reduced to 72 bits of a hash whose seed is drawn for each set. Two
// keys with the same hash are taken for one: among n keys the chance that any
// two are is n²/2⁷³, which is 1 in 10⁹ for 3 million keys and 1 in 370,000 for
// 160 million, and the next run draws another seed.
//
// The table grows by extendible hashing. The leading bits of a hash choose a
// small segment of fixed size, and a segment that fills is split in two. So
// the table never doubles at once, leaves next to no garbage, and holds no
// pointer in its bulk. Segments are 40% to 80% full: a key costs 14 to 28 bytes.
//
// A large set lies outside the processor's caches. A caller with many keys at
// hand finds all their places first, has [Warm] load them side by side, and
// then marks them.
package keyset

import (
	"encoding/binary"
	"iter"
	"math/rand/v2"
	"runtime"

	"github.com/zeebo/xxh3"
)

// Flags are what is known of a key. A key that was never marked has none.
type Flags uint32

// FlagBits is the number of flags, which are the low bits.
const FlagBits = 24

// Has reports whether any of the given flags is set.
func (f Flags) Has(flags Flags) bool { return f&flags != 0 }

const (
	slotsPerSegment = 744 // Fills a size class of the allocator, 8 KiB.
	splitAt         = slotsPerSegment * 8 / 10
	shards          = 256
)

// A slot holds 64 bits of a hash, then the flags. It is free if it has no flag.
type slot [8 + FlagBits/8]byte

func (s *slot) hash() uint64 { return binary.LittleEndian.Uint64(s[:]) }
func (s *slot) flags() Flags { return Flags(binary.LittleEndian.Uint32(s[7:]) >> 8) }

func (s *slot) setFlags(f Flags) { s[8], s[9], s[10] = byte(f), byte(f>>8), byte(f>>16) }

type segment struct {
	slots *[slotsPerSegment]slot
	used  int
	depth uint // The number of leading bits that all of its hashes share.
}

// start returns the index at which the search for a hash begins.
func start(hash uint64) uint64 { return uint64(uint32(hash)) * slotsPerSegment >> 32 }

// find returns the slot that holds the hash, or the free one where it belongs.
func (g *segment) find(hash uint64) *slot {
	for i := start(hash); ; i++ {
		if i == slotsPerSegment {
			i = 0
		}
		if s := &g.slots[i]; s.flags() == 0 || s.hash() == hash {
			return s
		}
	}
}

// A shard is a directory of 1<<depth entries. A segment of lesser depth takes
// up a run of them.
type shard struct {
	directory []*segment
	depth     uint
}

func (h *shard) segment(hash uint64) *segment { return h.directory[hash>>(64-h.depth)] }

// split divides the segment of a hash by the next bit of its hashes.
func (h *shard) split(hash uint64) {
	low := h.segment(hash)
	if low.depth == h.depth {
		doubled := make([]*segment, 2*len(h.directory))
		for i := range doubled {
			doubled[i] = h.directory[i/2]
		}
		h.directory, h.depth = doubled, h.depth+1
	}
	run := uint64(1) << (h.depth - low.depth)
	first := hash >> (64 - h.depth) &^ (run - 1)
	high := &segment{slots: new([slotsPerSegment]slot), depth: low.depth + 1}
	for i := first + run/2; i < first+run; i++ {
		h.directory[i] = high
	}

	old, halves := *low.slots, [2]*segment{low, high}
	clear(low.slots[:])
	low.used, low.depth = 0, high.depth
	for i := range old {
		if s := &old[i]; s.flags() != 0 {
			home := halves[s.hash()>>(64-high.depth)&1]
			*home.find(s.hash()) = *s
			home.used++
		}
	}
}

// A Set maps keys to flags. It is not safe for concurrent use.
type Set struct {
	seed uint64
	// Eight bits of a hash choose the shard, and so need not be stored.
	shards [shards]shard
}

// New returns an empty set.
func New() *Set { return &Set{seed: rand.Uint64()} }

// A Key stands for a key of one set, for as long as that set lasts.
type Key struct {
	shard *shard
	hash  uint64
}

// Key hashes a key.
func (t *Set) Key(text []byte) Key {
	sum := xxh3.Hash128Seed(text, t.seed)
	h := &t.shards[sum.Hi%shards]
	if h.directory == nil {
		h.directory = []*segment{{slots: new([slotsPerSegment]slot)}}
	}
	return Key{h, sum.Lo}
}

// Mark adds flags to those of the key, and returns the ones that it had before.
func (k Key) Mark(flags Flags) Flags {
	g := k.shard.segment(k.hash)
	s := g.find(k.hash)
	before := s.flags()
	s.setFlags(before | flags)
	if before == 0 && flags != 0 {
		binary.LittleEndian.PutUint64(s[:], k.hash)
		if g.used++; g.used >= splitAt {
			k.shard.split(k.hash)
		}
	}
	return before
}

// Flags returns the flags of the key.
func (k Key) Flags() Flags { return k.shard.segment(k.hash).find(k.hash).flags() }

// Warm brings the slots of keys into the cache. Go has no prefetch, but no load
// here waits for another, so the processor overlaps their misses.
func Warm(keys []Key) {
	const ahead = 5 // A search often runs on into the next cache line.
	var sum byte
	for _, k := range keys {
		slots, i := k.shard.segment(k.hash).slots, start(k.hash)
		sum += slots[i][0] + slots[min(i+ahead, slotsPerSegment-1)][10]
	}
	runtime.KeepAlive(sum)
}

// All yields the flags of each key, in no order.
func (t *Set) All() iter.Seq[Flags] {
	return func(yield func(Flags) bool) {
		for i := range t.shards {
			h := &t.shards[i]
			for at := 0; at < len(h.directory); at += 1 << (h.depth - h.directory[at].depth) {
				slots := h.directory[at].slots
				for j := range slots {
					if flags := slots[j].flags(); flags != 0 && !yield(flags) {
						return
					}
				}
			}
		}
	}
}
