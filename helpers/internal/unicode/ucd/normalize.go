package ucd

import (
	"cmp"
	"slices"
	"sync"

	"github.com/rstsuite/rstsuite/generated"
)

// firstNonStarter is the lowest code point that NFC can move, join to another or replace.
const firstNonStarter = 0x300

var (
	compatibilityMapping = sync.OnceValue(func() map[rune][]rune { return DecodeMapping(generated.Compatibility) })
	uncorrectedMapping   = sync.OnceValue(func() map[rune][]rune { return DecodeMapping(generated.Uncorrected) })
	caseFolding          = sync.OnceValue(func() map[rune][]rune { return DecodeMapping(generated.CaseFolding) })
)

// A normalizer runs the algorithms of UAX #15.
type normalizer struct {
	compatibility bool // Use the compatibility decompositions too.
	unicode32     bool // Behave as Unicode 3.2 did.
}

var (
	canonical  = normalizer{}
	compatible = normalizer{compatibility: true}
)

// NFC returns s in Normalization Form C.
func NFC(s string) string { return string(canonical.normalize([]rune(s))) }

// NFD returns s in Normalization Form D.
func NFD(s string) string { return string(canonical.decompose([]rune(s))) }

// NFKC returns s in Normalization Form KC.
func NFKC(s string) string { return string(compatible.normalize([]rune(s))) }

// NFKC32 returns text in Normalization Form KC as Unicode 3.2 defined it, to
// which Nameprep is tied. Later code points are left alone, five ideographs
// keep the mappings that Corrigendum 4 changed, and a mark does not block the
// composition of two starters, as it has done since Corrigendum 5.
func NFKC32(text []rune) []rune {
	return normalizer{compatibility: true, unicode32: true}.normalize(text)
}

// IsNFC reports whether label is in Normalization Form C.
func IsNFC(label []rune) bool {
	var previous uint8
	for _, r := range label {
		if r < firstNonStarter {
			previous = 0
			continue
		}
		class := CombiningClass(r)
		if class != 0 && class < previous || ExcludedFromNFC(r) {
			return false
		}
		if ComposesWithPrevious(r) {
			return slices.Equal(canonical.normalize(label), label)
		}
		previous = class
	}
	return true
}

// FoldCase returns s after full case folding.
func FoldCase(s string) string {
	folded := make([]rune, 0, len(s))
	for _, r := range s {
		if to, ok := caseFolding()[r]; ok {
			folded = append(folded, to...)
		} else {
			folded = append(folded, r)
		}
	}
	return string(folded)
}

func (n normalizer) knows(r rune) bool { return !n.unicode32 || Assigned(r, V(3, 2)) }

func (n normalizer) class(r rune) uint8 {
	if r < firstNonStarter || !n.knows(r) {
		return 0
	}
	return CombiningClass(r)
}

// mapping returns one step of r's decomposition, or nil.
func (n normalizer) mapping(r rune) []rune {
	if !n.knows(r) {
		return nil
	}
	if n.unicode32 && uncorrectedMapping()[r] != nil {
		return uncorrectedMapping()[r]
	}
	if to := canonicalMapping()[r]; to != nil || !n.compatibility {
		return to
	}
	return compatibilityMapping()[r]
}

func (n normalizer) appendDecomposed(to, text []rune) []rune {
	for _, r := range text {
		if isSyllable(r) {
			to = appendJamo(to, r)
		} else if parts := n.mapping(r); parts != nil {
			to = n.appendDecomposed(to, parts)
		} else {
			to = append(to, r)
		}
	}
	return to
}

// decompose returns a new slice with text fully decomposed, in canonical order.
func (n normalizer) decompose(text []rune) []rune {
	text = n.appendDecomposed(make([]rune, 0, len(text)+2), text)
	for start := 0; start < len(text); {
		end := start
		for end < len(text) && n.class(text[end]) != 0 {
			end++
		}
		slices.SortStableFunc(text[start:end], func(a, b rune) int { return cmp.Compare(n.class(a), n.class(b)) })
		start = end + 1
	}
	return text
}

// normalize decomposes text and composes it again.
func (n normalizer) normalize(text []rune) []rune {
	text = n.decompose(text)
	composed, starter := text[:0], -1
	var previous uint8 // The class of the last code point of composed.
	for _, r := range text {
		class := n.class(r)
		if starter >= 0 && !n.blocks(previous, class) {
			if composite, ok := Compose(composed[starter], r); ok && n.knows(composite) {
				composed[starter] = composite
				continue
			}
		}
		if class == 0 {
			starter = len(composed)
		}
		composed, previous = append(composed, r), class
	}
	return composed
}

// blocks reports whether a code point of the previous class keeps the next one
// from the last starter. Class 0 there is that starter itself.
func (n normalizer) blocks(previous, next uint8) bool {
	if n.unicode32 {
		return previous != 0 && previous == next
	}
	return previous != 0 && previous >= next
}
