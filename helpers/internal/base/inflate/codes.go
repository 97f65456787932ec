package inflate

import (
	"math/bits"
	"slices"
	"sync"
)

// An entry says what a Huffman code stands for. From the lowest bit up it has
// the code's length (8 bits), the number of extra bits (4), its kind (4) and a
// value (16). Zero is for a code that stands for nothing.
type entry uint32

const (
	literal entry = 1 << (12 + iota)
	number        // a length or a distance, to which the extra bits are added
	endOfBlock
	link // to the part of the table for longer codes
)

func (e entry) length() uint { return uint(e) & 63 }
func (e entry) extra() uint  { return uint(e) >> 8 & 15 }
func (e entry) value() int   { return int(e >> 16) }

const (
	maxCodeLength = 15
	firstBits     = 10
	restBits      = maxCodeLength - firstBits
	tableSize     = 1 << 14 // has room for a link from each symbol
)

// A table is indexed by the next firstBits of input. A link leads to entries
// that are indexed by the restBits after those.
type table [tableSize]entry

func (t *table) lookup(input uint64) entry {
	e := t[input&(1<<firstBits-1)]
	if e&link != 0 {
		e = t[(uint64(e>>16)+input>>firstBits&(1<<restBits-1))%tableSize]
	}
	return e
}

// build fills the table for codes of the given lengths (section 3.2.2). It
// reports whether they use up all codes, as all but one of a single bit must.
func (t *table) build(lengths []uint8, meaning func(symbol int) entry) bool {
	var counts, nextCode [maxCodeLength + 1]int
	for _, length := range lengths {
		counts[length]++
	}
	code := 0
	for length := 1; length <= maxCodeLength; length++ {
		code <<= 1
		nextCode[length] = code
		code += counts[length]
	}
	if used := len(lengths) - counts[0]; code != 1<<maxCodeLength && used > min(counts[1], 1) {
		return false
	}
	clear(t[:1<<firstBits])
	free := 1 << firstBits
	for symbol, length := range lengths {
		if length == 0 {
			continue
		}
		reversed := int(bits.Reverse16(uint16(nextCode[length])) >> (16 - length))
		nextCode[length]++
		part, stride := t[:1<<firstBits], 1<<length
		if length > firstBits {
			first := &t[reversed%(1<<firstBits)]
			if *first == 0 {
				*first, free = link|entry(free)<<16, free+1<<restBits
			}
			part, reversed, stride = t[first.value():][:1<<restBits], reversed>>firstBits, stride>>firstBits
		}
		for e := meaning(symbol) | entry(length); reversed < len(part); reversed += stride {
			part[reversed] = e
		}
	}
	return true
}

// The sizes of the alphabets, without the symbols that must not be used.
const lengthSymbols, distSymbols = 286, 30

func numberFrom(base, extra int) entry { return number | entry(base<<16|extra<<8) }

// lengthMeaning and distMeaning work out the tables of section 3.2.5.
func lengthMeaning(symbol int) entry {
	switch n := symbol - 257; {
	case symbol < 256:
		return literal | entry(symbol)<<16
	case symbol == 256:
		return endOfBlock
	case n < 4:
		return numberFrom(3+n, 0)
	case symbol < lengthSymbols-1:
		return numberFrom(3+(4+n%4)<<(n/4-1), n/4-1)
	case symbol == lengthSymbols-1:
		return numberFrom(258, 0)
	default:
		return 0
	}
}

func distMeaning(n int) entry {
	switch {
	case n < 2:
		return numberFrom(1+n, 0)
	case n < distSymbols:
		return numberFrom(1+(2+n%2)<<(n/2-1), n/2-1)
	default:
		return 0
	}
}

// fixedTables holds the codes of section 3.2.6, none of which needs a link.
var fixedTables = sync.OnceValues(func() (lengths, dists *table) {
	run := func(n int, length uint8) []uint8 { return slices.Repeat([]uint8{length}, n) }
	lengths, dists = new(table), new(table)
	lengths.build(slices.Concat(run(144, 8), run(112, 9), run(24, 7), run(8, 8)), lengthMeaning)
	dists.build(run(32, 5), distMeaning)
	return lengths, dists
})

func (r *Reader) fixedCodes() {
	lengths, dists := fixedTables()
	copy(r.lengths[:1<<firstBits], lengths[:])
	copy(r.dists[:1<<firstBits], dists[:])
}

// dynamicCodes reads a block's own codes (section 3.2.7).
func (r *Reader) dynamicCodes() bool {
	order := [...]int{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}
	nLengths, nDists := 257+r.take(5), 1+r.take(5)
	var (
		first [len(order)]uint8
		all   [lengthSymbols + distSymbols]uint8
	)
	for _, symbol := range order[:4+r.take(4)] {
		first[symbol] = uint8(r.take(3))
	}
	if nLengths > lengthSymbols || nDists > distSymbols || !r.lengths.build(first[:], lengthMeaning) {
		return false
	}
	for i := 0; i < nLengths+nDists; {
		r.load()
		e := r.lengths.lookup(r.bits)
		r.take(e.length())
		length, times := uint8(0), 1
		switch symbol := e.value(); {
		case e == 0 || symbol == 16 && i == 0:
			return false
		case symbol == 16:
			length, times = all[i-1], 3+r.take(2)
		case symbol == 17:
			times = 3 + r.take(3)
		case symbol == 18:
			times = 11 + r.take(7)
		default:
			length = uint8(symbol)
		}
		if i+times > nLengths+nDists {
			return false
		}
		for ; times > 0; i, times = i+1, times-1 {
			all[i] = length
		}
	}
	return r.lengths.build(all[:nLengths], lengthMeaning) && r.dists.build(all[nLengths:][:nDists], distMeaning)
}
