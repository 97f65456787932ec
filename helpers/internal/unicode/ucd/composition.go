package ucd

import (
	"cmp"
	"slices"
	"sync"

	"github.com/rstsuite/rstsuite/generated"
)

// A Composition is a pair of code points that NFC replaces by one.
type Composition struct{ First, Second, Composite rune }

var (
	canonicalMapping = sync.OnceValue(func() map[rune][]rune { return DecodeMapping(generated.Canonical) })
	exclusions       = sync.OnceValue(func() Set { return KnownSet("Comp_Ex", "Y") })

	compositions = sync.OnceValue(func() []Composition {
		var all []Composition
		for composite, pair := range canonicalMapping() {
			if !ExcludedFromNFC(composite) {
				all = append(all, Composition{pair[0], pair[1], composite})
			}
		}
		slices.SortFunc(all, comparePairs)
		return all
	})

	backwardComposers = sync.OnceValue(func() Set {
		var points []rune
		for _, c := range compositions() {
			points = append(points, c.Second)
		}
		seconds := SetOf(points...)
		for _, c := range compositions() {
			if seconds.Contains(Decompose(c.Composite)[0]) {
				points = append(points, c.Composite)
			}
		}
		return SetOf(points...)
	})
)

func comparePairs(a, b Composition) int {
	return cmp.Or(cmp.Compare(a.First, b.First), cmp.Compare(a.Second, b.Second))
}

// Compositions returns every primary composite but the Hangul syllables,
// sorted by their pairs.
func Compositions() []Composition { return compositions() }

// Compose returns the primary composite of a pair, Hangul syllables included.
func Compose(first, second rune) (rune, bool) {
	if !ComposesWithPrevious(second) {
		return 0, false
	}
	all := compositions()
	if i, ok := slices.BinarySearchFunc(all, Composition{First: first, Second: second}, comparePairs); ok {
		return all[i].Composite, true
	}
	return composeHangul(first, second)
}

// Decompose returns the full canonical decomposition of r, in canonical order,
// or nil if it has none.
func Decompose(r rune) []rune {
	if !isSyllable(r) && canonicalMapping()[r] == nil {
		return nil
	}
	return canonical.decompose([]rune{r})
}

// ComposesWithPrevious reports whether r, or the start of its decomposition,
// is the second of some pair: NFC_Quick_Check is Maybe.
func ComposesWithPrevious(r rune) bool {
	return isVowel(r) || isTrailing(r) || backwardComposers().Contains(r)
}

// ExcludedFromNFC reports whether r never stands in normalized text:
// NFC_Quick_Check is No.
func ExcludedFromNFC(r rune) bool { return exclusions().Contains(r) }
