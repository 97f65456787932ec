package ucd_test

import (
	"math/rand/v2"
	"slices"
	"testing"
	"unicode"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

const universe = 40

// randomSet returns a set, and the test of membership that it must match.
func randomSet(random *rand.Rand) (ucd.Set, func(rune) bool) {
	var ranges []ucd.Range
	for range random.IntN(7) {
		lo := random.Int32N(universe - 5)
		ranges = append(ranges, ucd.Range{Lo: lo, Hi: lo - 1 + random.Int32N(7)}) // It may be empty.
	}
	return ucd.NewSet(ranges...), func(r rune) bool {
		return slices.ContainsFunc(ranges, func(in ucd.Range) bool { return in.Lo <= r && r <= in.Hi })
	}
}

func TestSetOperations(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		a, inA := randomSet(random)
		b, inB := randomSet(random)
		for _, test := range []struct {
			name string
			got  ucd.Set
			want func(a, b bool) bool
		}{
			{"union", a.Union(b), func(a, b bool) bool { return a || b }},
			{"intersection", a.Intersect(b), func(a, b bool) bool { return a && b }},
			{"difference", a.Difference(b), func(a, b bool) bool { return a && !b }},
			{"symmetric difference", a.SymmetricDifference(b), func(a, b bool) bool { return a != b }},
			{"the set itself, afterwards", a, func(a, _ bool) bool { return a }},
		} {
			var want []rune
			for r := range rune(universe) {
				if test.want(inA(r), inB(r)) {
					want = append(want, r)
				}
				if test.got.Contains(r) != slices.Contains(want, r) || test.got.Complement().Contains(r) == test.got.Contains(r) {
					t.Fatalf("%s: %v is wrong about %d", test.name, test.got, r)
				}
			}
			if !slices.Equal(test.got, ucd.SetOf(want...)) || !slices.Equal(slices.Collect(test.got.All()), want) {
				t.Fatalf("%s: got %v, want %v", test.name, test.got, want)
			}
			if total := test.got.Len() + test.got.Complement().Len(); test.got.Len() != len(want) || total != unicode.MaxRune+1 {
				t.Fatalf("%s: %v and its complement have %d code points", test.name, test.got, total)
			}
		}
	}
}
