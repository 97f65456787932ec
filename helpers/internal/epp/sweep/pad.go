package sweep

import (
	"math"
	"slices"
	"unicode"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

const (
	// paddingBits is the randomness that keeps a label apart from registered
	// names and from those of other runs.
	paddingBits = 24
	// paddingLetters is the most letters that padding is drawn from. Letters
	// that are close together take few octets.
	paddingLetters = 32
	// maxPadding is the length of the longest padding.
	maxPadding = 10
)

// pad adds random letters to a draft, so that it still meets a condition. They
// are of one class, so that the table's verdict does not depend on the draw, and
// the registry has accepted them or is about to judge them anyway. Where no
// padding fits, it returns the draft.
func (s *Sweep) pad(d draft, holds func(draft) bool) draft {
	alphabets := s.paddings(d)
	for _, share := range []float64{1, 0.6, 0.2} {
		for _, alphabet := range alphabets {
			for _, atEnd := range []bool{true, false} {
				if atEnd && d.last || !atEnd && d.first {
					continue
				}
				padding := draft{label: s.draw(alphabet, share), first: d.first, last: d.last}
				if d.variant != nil {
					padding.variant = padding.label
				}
				padded := padding.followedBy(d)
				if atEnd {
					padded = d.followedBy(padding)
				}
				if holds(padded) {
					return padded
				}
			}
		}
	}
	return d
}

// paddings returns the alphabets to pad a draft with, best first.
func (s *Sweep) paddings(d draft) (alphabets [][]rune) {
	classes, ascii := s.alphabets, d.hasASCIISide()
	if ascii {
		classes = asciiOnly(classes)
	}
	for _, alphabet := range classes[:min(len(classes), maxAlphabets)] {
		var proven []rune
		for _, r := range alphabet[:min(len(alphabet), 2*paddingLetters)] {
			if s.proven[r] && len(proven) < paddingLetters {
				proven = append(proven, r)
			}
		}
		if proven != nil {
			alphabets = append(alphabets, proven)
		}
	}
	slices.SortStableFunc(alphabets, func(x, y []rune) int { return len(y) - len(x) })
	own := slices.DeleteFunc(slices.Collect(ucd.SetOf(d.label...).All()), func(r rune) bool {
		return !ucd.IsLetter(r) || ascii && r > unicode.MaxASCII
	})
	if len(own) > 0 {
		alphabets = append(alphabets, own)
	}
	return alphabets
}

// draw returns random letters, with a share of the randomness that is wanted.
func (s *Sweep) draw(alphabet []rune, share float64) []rune {
	length := 1 + s.random.IntN(int(2*maxPadding*share))
	if len(alphabet) > 1 {
		length = int(math.Ceil(share * min(paddingBits/math.Log2(float64(len(alphabet))), maxPadding)))
	}
	letters := make([]rune, length)
	for i := range letters {
		letters[i] = alphabet[s.random.IntN(len(alphabet))]
	}
	return letters
}
