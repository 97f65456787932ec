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
// hand calls [Key.Warm] on each, so that they load side by side, and then marks them.
package keyset

import (
	"encoding/binary"
	"iter"
	"math/bits"
	"math/rand/v2"
	"unsafe"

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
	// The bits of a hash that are not stored: they only choose among segments.
	leadingBits = 8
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

// A segment is the first of its buckets. Indexing a pointer to an array would
// check for nil by a load from its start, which is a second cache miss.
type segment struct{ first *bucket }

func (g segment) buckets() []bucket { return unsafe.Slice(g.first, bucketsPerSegment) }

// find returns the slot that holds a hash, or else the bucket that has room for it.
func (g segment) find(hash uint64) (*slot, *bucket) {
	const low, high = 0x01_01010101, 0x80_80808080
	buckets, tags := g.buckets(), tagOf(hash)*low
	for i := hash; ; i++ {
		b := &buckets[i%bucketsPerSegment]
		differ := b.tags ^ tags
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
func (b *bucket) add(hash uint64, flags Flags) {
	n := b.used()
	b.tags |= tagOf(hash) << (8 * n)
	binary.LittleEndian.PutUint64(b.slots[n][:], hash)
	b.slots[n].setFlags(flags)
}

// A load says how full a segment is.
type load struct {
	used  uint16 // Counted in the first entry of its run.
	depth uint8  // The number of leading bits that all of its hashes share.
}

// A Set maps keys to flags. It is not safe for concurrent use.
type Set struct {
	seed uint64
	// The directory has 1<<depth entries, and a segment of lesser depth takes up a
	// run of them. Loads lie apart, so that more of it stays in the cache.
	directory []segment
	loads     []load
	depth     uint8
	// goal is the depth that the expected number of keys needs.
	goal uint8
	slab slab
}

// New returns an empty set.
func New() *Set {
	t := &Set{seed: rand.Uint64(), directory: make([]segment, 1<<leadingBits), loads: make([]load, 1<<leadingBits), depth: leadingBits}
	for i := range t.loads {
		t.loads[i].depth = leadingBits
	}
	return t
}

// leap is the number of doublings that a set makes at once to reach its expected
// size. So a wrong expectation costs at most eight times the memory needed.
const leap = 3

// Expect says that the set is to hold about n keys, which saves moving them as it grows.
func (t *Set) Expect(n int64) {
	t.goal = uint8(bits.Len64(uint64(max(n, 0)) / splitAt))
	t.slab.large = t.goal > leadingBits
}

// entry returns the index of an entry of the segment for some leading bits.
func (t *Set) entry(leading uint64) uint64 { return leading >> ((64 - t.depth) % 64) }

// run returns the first of that segment's entries, and their number.
func (t *Set) run(leading uint64) (first, size uint64) {
	at := t.entry(leading)
	size = 1 << (t.depth - t.loads[at].depth)
	return at &^ (size - 1), size
}

// split divides a segment by the next bit of its hashes, or by as many as reach the goal.
func (t *Set) split(leading uint64) {
	from := t.loads[t.entry(leading)].depth
	depth := from + 1
	if t.goal > from && t.goal-from <= leap {
		depth = t.goal
	}
	for t.depth < depth {
		t.directory, t.loads, t.depth = doubled(t.directory), doubled(t.loads), t.depth+1
	}
	first, size := t.run(leading)
	whole, parts := t.directory[first], uint64(1)<<(depth-from)
	old, each := [bucketsPerSegment]bucket(whole.buckets()), size/parts
	clear(whole.buckets())
	part := whole
	for i := range size {
		if i > 0 && i%each == 0 {
			part = segment{t.slab.take()}
		}
		t.directory[first+i], t.loads[first+i] = part, load{depth: depth}
	}
	for i := range old {
		for j := range old[i].used() {
			s := &old[i].slots[j]
			at := first + s.hash()>>(64+leadingBits-depth)&(parts-1)*each
			_, b := t.directory[at].find(s.hash())
			b.add(s.hash(), s.flags())
			t.loads[at].used++
		}
	}
}

func doubled[T any](entries []T) []T {
	twice := make([]T, 2*len(entries))
	for i := range twice {
		twice[i] = entries[i/2]
	}
	return twice
}

// A Key stands for a key of one set, for as long as that set lasts.
type Key struct {
	set     *Set
	leading uint64 // The first 64 of its 72 bits.
	hash    uint64 // The last 64.
}

// Key hashes a key.
func (t *Set) Key(text []byte) Key {
	sum := xxh3.Hash128Seed(text, t.seed)
	return Key{t, sum.Hi<<(64-leadingBits) | sum.Lo>>leadingBits, sum.Lo}
}

// Mark adds flags to those of the key, and returns the ones that it had before.
func (k Key) Mark(flags Flags) Flags {
	t := k.set
	g := t.directory[t.entry(k.leading)]
	if g.first == nil {
		if flags == 0 {
			return 0
		}
		g = t.begin(k.leading)
	}
	s, b := g.find(k.hash)
	if s != nil {
		before := s.flags()
		s.setFlags(before | flags)
		return before
	}
	if flags != 0 {
		b.add(k.hash, flags)
		first, _ := t.run(k.leading)
		if t.loads[first].used++; t.loads[first].used >= splitAt {
			t.split(k.leading)
		}
	}
	return 0
}

// begin gives a segment its buckets, which it lacks until it has a key.
func (t *Set) begin(leading uint64) segment {
	g := segment{t.slab.take()}
	first, size := t.run(leading)
	for i := range size {
		t.directory[first+i] = g
	}
	return g
}

// Flags returns the flags of the key.
func (k Key) Flags() Flags { return k.Mark(0) }

// Warm has the processor start to load the key's bucket, and the next one, to
// which a search goes on past a full bucket.
func (k Key) Warm() {
	prefetch(k.set.directory[k.set.entry(k.leading)].first, uintptr(k.hash%bucketsPerSegment)*unsafe.Sizeof(bucket{}))
}

// All yields the flags of each key, in no order.
func (t *Set) All() iter.Seq[Flags] {
	return func(yield func(Flags) bool) {
		for at := 0; at < len(t.directory); at += 1 << (t.depth - t.loads[at].depth) {
			if t.directory[at].first == nil {
				continue
			}
			buckets := t.directory[at].buckets()
			for i := range buckets {
				for j := range buckets[i].used() {
					if !yield(buckets[i].slots[j].flags()) {
						return
					}
				}
			}
		}
	}
}
