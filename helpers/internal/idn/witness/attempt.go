package witness

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// An attempt is a way to have read the tiles of a pair so far. It stands if its guard holds.
type attempt struct {
	rest     int32 // of the edge that it is on
	inserted bool  // that edge is an insertion, which no other may follow
	record   record
	guard    guard
}

// rank orders attempts, leaving aside their guards.
func (a attempt) rank() uint64 {
	rank := uint64(a.rest)<<32 | uint64(a.record)<<1
	if a.inserted {
		rank++
	}
	return rank
}

// mergeAttempts sorts attempts in place, joins those that differ only in their
// guards, and drops those that cannot stand.
func (gs *guards) mergeAttempts(list []attempt) []attempt {
	slices.SortFunc(list, func(a, b attempt) int { return cmp.Compare(a.rank(), b.rank()) })
	merged := list[:0]
	for _, a := range list {
		if last := len(merged) - 1; last >= 0 && merged[last].rank() == a.rank() {
			merged[last].guard = gs.or(merged[last].guard, a.guard)
		} else if a.guard != never {
			merged = append(merged, a)
		}
	}
	return merged
}

// attemptLists numbers the distinct lists of attempts.
type attemptLists struct {
	guards  *guards
	lists   [][]attempt
	numbers map[string]int32
	key     []byte
}

// number changes the list, and does not keep it.
func (l *attemptLists) number(list []attempt) int32 {
	list, l.key = l.guards.mergeAttempts(list), l.key[:0]
	for i := range list {
		list[i].guard = l.guards.simplify(list[i].guard)
		l.key = binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint64(l.key, list[i].rank()), uint32(list[i].guard))
	}
	number, known := l.numbers[string(l.key)]
	if !known {
		number = int32(len(l.lists))
		l.lists, l.numbers[string(l.key)] = append(l.lists, slices.Clone(list)), number
		l.guards.terms.memory.spend(1 + len(list)/2)
	}
	return number
}
