package keyset

import "unsafe"

// slabSegments is how many segments a large set allocates at once: 4 MiB, or
// two huge pages.
const slabSegments = 512

type buckets = [bucketsPerSegment]bucket

// A slab hands out the buckets of new segments. A large set gets them from blocks
// that the system may back with huge pages, since with small ones nearly each
// key would also miss the processor's cache of page addresses.
type slab struct {
	free  []buckets
	given int
}

func (s *slab) take() *buckets {
	if s.given++; s.given <= slabSegments {
		return new(buckets)
	}
	if len(s.free) == 0 {
		s.free = make([]buckets, slabSegments)
		adviseHugePages(unsafe.Slice((*byte)(unsafe.Pointer(&s.free[0])), slabSegments*unsafe.Sizeof(s.free[0])))
	}
	taken := &s.free[0]
	s.free = s.free[1:]
	return taken
}
