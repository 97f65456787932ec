package witness

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

// longestIDN is the most code points that the A-label of a non-ASCII label can encode.
const longestIDN = idna2008.MaxLabelLength - len(idna2008.ACEPrefix)

// longestWord returns the most symbols that spell a label, or a pair of labels.
func (e *engine) longestWord() int {
	if e.pairs != nil && e.pairs.tiling.inserts {
		return 2*idna2008.MaxLabelLength + 1
	}
	return idna2008.MaxLabelLength
}

// offer takes a shortest word of p that satisfies the goal, if it or another
// spelling of it fits in an A-label.
func (s *solver) offer(goal *formula, p product, word []symbol) {
	if fitting := s.respell(word); fitting != nil {
		s.best, s.longest = fitting, len(word)-1
		return
	}
	asciiOnly := s.engine.compile(NonASCII).not()
	if s.engine.pairs == nil && len(word) > longestIDN && !asciiOnly.holds(word) {
		s.solve(allOf(goal, asciiOnly).simplified(), p, word)
		return
	}
	s.complete = min(s.complete, len(word)-1)
}

// respell returns a word of the same classes that fits, or nil. Punycode is
// shortest for ASCII and for code points that lie close together, so it tries
// the members of the classes that are nearest to each of a few centres.
func (s *solver) respell(word []symbol) []symbol {
	if s.fits(word) {
		return word
	}
	a := s.engine.alphabet
	classes := s.goal.classes(a, a.whole)
	members := a.members(classes)
	for _, centre := range append(a.label(word), 0) {
		other, _ := a.spell(convert(word, func(sym symbol) rune { return nearest(members[classes.classOf(sym)], centre) }))
		if s.fits(other) {
			return other
		}
	}
	return nil
}

// nearest returns the one of the ascending points that is closest to the centre.
func nearest(points []rune, centre rune) rune {
	i, _ := slices.BinarySearch(points, centre)
	if i == len(points) || i > 0 && centre-points[i-1] < points[i]-centre {
		i--
	}
	return points[i]
}

// fits reports whether the word, however its gap is filled, fits in an A-label.
func (s *solver) fits(word []symbol) bool {
	label := s.engine.alphabet.label(word)
	if p := s.engine.pairs; p != nil {
		return p.tiling.pair(label).fits()
	}
	if len(s.fills) == 0 {
		return idna2008.CheckLength(label) == nil
	}
	return !slices.ContainsFunc(s.fills, func(fill []rune) bool {
		filled := Fill(label, fill)
		return len(filled) > 0 && idna2008.CheckLength(filled) != nil
	})
}
