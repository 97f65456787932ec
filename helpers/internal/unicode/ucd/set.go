package ucd

import (
	"cmp"
	"iter"
	"slices"
	"unicode"
)

// A Range is the code points from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

// A Set is an immutable set of code points, as ascending ranges that do not
// touch. The nil Set is empty.
type Set []Range

// NewSet returns the set of ranges that come in any order and may overlap.
func NewSet(ranges ...Range) Set {
	sorted := slices.Clone(ranges)
	slices.SortFunc(sorted, func(a, b Range) int { return cmp.Compare(a.Lo, b.Lo) })
	var set Set
	for _, r := range sorted {
		set = set.extend(r)
	}
	return set
}

// SetOf returns the set of the given code points.
func SetOf(points ...rune) Set {
	var set Set
	for _, r := range slices.Sorted(slices.Values(points)) {
		set = set.extend(Range{r, r})
	}
	return set
}

// extend adds to a set under construction a range that starts no lower than its last.
func (s Set) extend(r Range) Set {
	if r.Lo > r.Hi {
		return s
	}
	if last := len(s) - 1; last >= 0 && r.Lo <= s[last].Hi+1 {
		s[last].Hi = max(s[last].Hi, r.Hi)
		return s
	}
	return append(s, r)
}

// Contains reports whether r is in the set.
func (s Set) Contains(r rune) bool { return s.index(r) >= 0 }

// index returns the position of the range that holds r, or -1.
func (s Set) index(r rune) int {
	for lo, hi := 0, len(s); lo < hi; {
		switch mid := int(uint(lo+hi) >> 1); {
		case r < s[mid].Lo:
			hi = mid
		case r > s[mid].Hi:
			lo = mid + 1
		default:
			return mid
		}
	}
	return -1
}

// Len returns the number of code points.
func (s Set) Len() int {
	n := 0
	for _, r := range s {
		n += int(r.Hi-r.Lo) + 1
	}
	return n
}

// All returns the code points in ascending order.
func (s Set) All() iter.Seq[rune] {
	return func(yield func(rune) bool) {
		for _, r := range s {
			for point := r.Lo; point <= r.Hi; point++ {
				if !yield(point) {
					return
				}
			}
		}
	}
}

// Union returns the code points that are in s or in t.
func (s Set) Union(t Set) Set {
	var union Set
	for len(s)+len(t) > 0 {
		if len(s) == 0 || len(t) > 0 && t[0].Lo < s[0].Lo {
			s, t = t, s
		}
		union, s = union.extend(s[0]), s[1:]
	}
	return union
}

// Intersect returns the code points that are in both s and t.
func (s Set) Intersect(t Set) Set {
	var both Set
	for len(s) > 0 && len(t) > 0 {
		if t[0].Hi < s[0].Hi {
			s, t = t, s
		}
		both, s = both.extend(Range{max(s[0].Lo, t[0].Lo), s[0].Hi}), s[1:]
	}
	return both
}

// Difference returns the code points that are in s but not in t.
func (s Set) Difference(t Set) Set { return s.Intersect(t.Complement()) }

// SymmetricDifference returns the code points that are in just one of s and t.
func (s Set) SymmetricDifference(t Set) Set { return s.Union(t).Difference(s.Intersect(t)) }

// Complement returns the code points up to U+10FFFF that are not in s.
func (s Set) Complement() Set {
	var rest Set
	next := rune(0)
	for _, r := range s {
		rest, next = rest.extend(Range{next, r.Lo - 1}), r.Hi+1
	}
	return rest.extend(Range{next, unicode.MaxRune})
}
