package keyset

import "unsafe"

// slabSegments is how many segments a large set allocates at once: 4 MiB, or
// two huge pages.
const slabSegments = 512

// A slab hands out the buckets of new segments. A large set gets them from blocks
// that the system may back with huge pages, since with small ones nearly each
// key would also miss the processor's cache of page addresses.
type slab struct {
	free  []bucket
	given int
}

func (s *slab) take() []bucket {
	if s.given++; s.given <= slabSegments {
		return make([]bucket, bucketsPerSegment)
	}
	if len(s.free) == 0 {
		s.free = make([]bucket, slabSegments*bucketsPerSegment)
		adviseHugePages(unsafe.Slice((*byte)(unsafe.Pointer(&s.free[0])), len(s.free)*int(unsafe.Sizeof(bucket{}))))
	}
	taken := s.free[:bucketsPerSegment]
	s.free = s.free[bucketsPerSegment:]
	return taken
}
