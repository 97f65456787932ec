// Package keyset remembers 24 flags for each of very many keys, without keeping
// the keys.
//
// A key is reduced to 72 bits of a hash whose seed is drawn for each set. Two
// keys with the same hash are taken for one: among n keys the chance that any
// two are is n²/2⁷³, which is 1 in 10⁹ for 3 million keys and 1 in 370,000 for
// 160 million, and the next run draws another seed.
//
// The table grows by extendible hashing. The leading bits of a hash choose a
// small segment of fixed size, and a segment that fills is split in two. So
// the table never doubles at once, leaves next to no garbage, and holds no
// pointer in its bulk. Segments are 42% to 85% full: a key costs 15 to 30 bytes.
//
// A large set lies outside the processor's caches. A caller with many keys at
// hand finds all their places first, has [Warm] load them side by side, and
// then marks them.
package keyset

import (
	"encoding/binary"
	"iter"
	"math/bits"
	"math/rand/v2"
	"runtime"
	"slices"

	"github.com/zeebo/xxh3"
)

// Flags are what is known of a key. A key that was never marked has none.
type Flags uint32

// FlagBits is the number of flags, which are the low bits.
const FlagBits = 24

// Has reports whether any of the given flags is set.
func (f Flags) Has(flags Flags) bool { return f&flags != 0 }

const (
	slotsPerBucket    = 5
	bucketsPerSegment = 128 // 8 KiB
	splitAt           = bucketsPerSegment * slotsPerBucket * 85 / 100
	shards            = 256
)

// A slot holds 64 bits of a hash, then the flags.
type slot [8 + FlagBits/8]byte

func (s *slot) hash() uint64     { return binary.LittleEndian.Uint64(s[:]) }
func (s *slot) flags() Flags     { return Flags(binary.LittleEndian.Uint32(s[7:]) >> 8) }
func (s *slot) setFlags(f Flags) { s[8], s[9], s[10] = byte(f), byte(f>>8), byte(f>>16) }

// A bucket fills one cache line. Its slots are used in order, and each that is
// has a byte of the tags, so that all are searched at once.
type bucket struct {
	tags  uint64
	slots [slotsPerBucket]slot
}

func tagOf(hash uint64) uint64 { return hash>>8&0x7f | 0x80 }

func (b *bucket) used() int { return bits.Len64(b.tags) / 8 }

type segment struct {
	// Indexing a pointer to an array would check for nil by a load from its
	// start, which is a second cache miss.
	buckets []bucket
	used    int
	depth   uint // The number of leading bits that all of its hashes share.
}

// find returns the slot that holds a hash, or else the bucket that has room for it.
func (g *segment) find(hash uint64) (*slot, *bucket) {
	const low, high = 0x01_01010101, 0x80_80808080
	for i := hash; ; i++ {
		b := &g.buckets[i%bucketsPerSegment]
		differ := b.tags ^ tagOf(hash)*low
		for alike := (differ - low) &^ differ & high; alike != 0; alike &= alike - 1 {
			if s := &b.slots[bits.TrailingZeros64(alike)/8]; s.hash() == hash {
				return s, nil
			}
		}
		if b.used() < slotsPerBucket {
			return nil, b
		}
	}
}

// add takes a slot of the bucket that find has given.
func (g *segment) add(b *bucket, hash uint64, flags Flags) {
	n := b.used()
	b.tags |= tagOf(hash) << (8 * n)
	binary.LittleEndian.PutUint64(b.slots[n][:], hash)
	b.slots[n].setFlags(flags)
	g.used++
}

// A shard is a directory of 1<<depth entries. A segment of lesser depth takes
// up a run of them.
type shard struct {
	directory []*segment
	depth     uint
	slab      *slab
	// goal is the depth that the expected number of keys needs.
	goal uint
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
	high := &segment{buckets: h.slab.take(), depth: low.depth + 1}
	for i := first + run/2; i < first+run; i++ {
		h.directory[i] = high
	}

	old, halves := [bucketsPerSegment]bucket(low.buckets), [2]*segment{low, high}
	clear(low.buckets)
	low.used, low.depth = 0, high.depth
	for i := range old {
		for j := range old[i].used() {
			s := &old[i].slots[j]
			home := halves[s.hash()>>(64-high.depth)&1]
			_, b := home.find(s.hash())
			home.add(b, s.hash(), s.flags())
		}
	}
	if depth := high.depth; depth < h.goal && h.goal-depth < leap {
		h.split(hash)
		h.split(hash ^ 1<<(64-depth))
	}
}

// A Set maps keys to flags. It is not safe for concurrent use.
type Set struct {
	seed uint64
	// Eight bits of a hash choose the shard, and so need not be stored.
	shards [shards]shard
	slab   slab
}

// New returns an empty set.
func New() *Set { return &Set{seed: rand.Uint64()} }

// leap is the number of doublings that a set makes at once to reach its expected
// size. So a wrong expectation costs at most eight times the memory needed.
const leap = 3

// Expect says that the set is to hold about n keys, which saves moving them as it grows.
func (t *Set) Expect(n int64) {
	goal := uint(bits.Len64(uint64(max(n, 0)) / (shards * splitAt)))
	for i := range t.shards {
		t.shards[i].goal = goal
	}
	t.slab.large = goal > 0
}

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
		h.directory, h.slab = []*segment{{buckets: t.slab.take()}}, &t.slab
	}
	return Key{h, sum.Lo}
}

// Mark adds flags to those of the key, and returns the ones that it had before.
func (k Key) Mark(flags Flags) Flags {
	g := k.shard.segment(k.hash)
	s, b := g.find(k.hash)
	if s != nil {
		before := s.flags()
		s.setFlags(before | flags)
		return before
	}
	if flags != 0 {
		if g.add(b, k.hash, flags); g.used >= splitAt {
			k.shard.split(k.hash)
		}
	}
	return 0
}

// Flags returns the flags of the key.
func (k Key) Flags() Flags { return k.Mark(0) }

// Warm brings the buckets of keys into the cache. Go has no prefetch, but in a
// tight loop of loads that wait for no other, the processor overlaps the misses.
func Warm(keys []Key) {
	var places [64]*bucket
	var sum uint64
	for chunk := range slices.Chunk(keys, len(places)) {
		for i, k := range chunk {
			places[i] = &k.shard.segment(k.hash).buckets[k.hash%bucketsPerSegment]
		}
		for _, b := range places[:len(chunk)] {
			sum += b.tags
		}
		// A search goes on past a full bucket.
		for i, k := range chunk {
			next := k.hash + places[i].tags>>(8*slotsPerBucket-1)
			sum += k.shard.segment(k.hash).buckets[next%bucketsPerSegment].tags
		}
	}
	runtime.KeepAlive(sum)
}

// All yields the flags of each key, in no order.
func (t *Set) All() iter.Seq[Flags] {
	return func(yield func(Flags) bool) {
		for i := range t.shards {
			h := &t.shards[i]
			for at := 0; at < len(h.directory); at += 1 << (h.depth - h.directory[at].depth) {
				for j := range bucketsPerSegment {
					b := &h.directory[at].buckets[j]
					for k := range b.used() {
						if !yield(b.slots[k].flags()) {
							return
						}
					}
				}
			}
		}
	}
}
