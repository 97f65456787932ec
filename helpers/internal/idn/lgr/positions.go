package lgr

import "math/bits"

// MaxLabel is the number of code points in the longest label that is judged.
// A DNS label has at most 63.
const MaxLabel = 255

// positions is a set of the positions 0 to MaxLabel. Position i lies just
// before code point i of a label. It is a struct so that it stays in registers.
type positions struct{ a, b, c, d uint64 }

// only returns the set of one position. A shift by 64 or more gives 0, and so
// does one by a negative number made unsigned.
func only(i int) positions {
	return positions{1 << uint(i), 1 << uint(i-64), 1 << uint(i-128), 1 << uint(i-192)}
}

// below returns the positions 0 to n-1.
func below(n int) positions {
	word := func(n int) uint64 { return 1<<uint(max(n, 0)) - 1 }
	return positions{word(n), word(n - 64), word(n - 128), word(n - 192)}
}

func (p positions) empty() bool { return p.a|p.b|p.c|p.d == 0 }

func (p positions) or(q positions) positions {
	return positions{p.a | q.a, p.b | q.b, p.c | q.c, p.d | q.d}
}

func (p positions) and(q positions) positions {
	return positions{p.a & q.a, p.b & q.b, p.c & q.c, p.d & q.d}
}

func (p positions) without(q positions) positions {
	return positions{p.a &^ q.a, p.b &^ q.b, p.c &^ q.c, p.d &^ q.d}
}

// advance moves each position on by one.
func (p positions) advance() positions {
	return positions{p.a << 1, p.b<<1 | p.a>>63, p.c<<1 | p.b>>63, p.d<<1 | p.c>>63}
}

// all yields the positions in ascending order.
func (p positions) all(yield func(int) bool) {
	for i, word := range [...]uint64{p.a, p.b, p.c, p.d} {
		for ; word != 0; word &= word - 1 {
			if !yield(64*i + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}
