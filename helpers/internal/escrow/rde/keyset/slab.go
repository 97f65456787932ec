package keyset

import "unsafe"

const (
	hugePage = 2 << 20
	// pageSegments is the number of segments in a huge page.
	pageSegments = hugePage / (bucketsPerSegment * int(unsafe.Sizeof(bucket{})))
	// slabPages is the number of huge pages that a large set allocates at once.
	// The system backs none before it is used.
	slabPages = 4
)

// A slab hands out the buckets of new segments. A large set gets them from blocks
// that the system may back with huge pages, since with small ones nearly each
// key would also miss the processor's cache of page addresses.
type slab struct {
	free  []bucket
	given int
	// large says that the set is expected to outgrow a huge page.
	large bool
}

// take returns the first bucket of a new segment.
func (s *slab) take() *bucket {
	if s.given++; s.given <= pageSegments && !s.large {
		return &make([]bucket, bucketsPerSegment)[0]
	}
	if len(s.free) == 0 {
		s.free = alignedBlock()
	}
	taken := &s.free[0]
	s.free = s.free[bucketsPerSegment:]
	return taken
}

// alignedBlock returns whole huge pages: a part of one is never backed as one.
func alignedBlock() []bucket {
	const perPage = pageSegments * bucketsPerSegment
	block := make([]bucket, (slabPages+1)*perPage)
	skip := -uintptr(unsafe.Pointer(&block[0])) % hugePage / unsafe.Sizeof(bucket{})
	block = block[skip:][:slabPages*perPage]
	adviseHugePages(unsafe.Slice((*byte)(unsafe.Pointer(&block[0])), slabPages*hugePage))
	return block
}
