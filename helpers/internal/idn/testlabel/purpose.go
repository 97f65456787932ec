package testlabel

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A layout is a label whose padding is known at its two ends, which is enough to say what it has.
type layout struct {
	frame   frame
	padding []rune
}

// beside returns the nearest code point from an index on, in a direction, if the label goes on there.
func (l layout) beside(i, direction int) (rune, bool) {
	switch {
	case i < 0 || i >= len(l.frame):
		return 0, false
	case l.frame[i] != witness.Gap:
		return l.frame[i], true
	case len(l.padding) == 0:
		return l.beside(i+direction, direction)
	case direction > 0:
		return l.padding[0], true
	}
	return l.padding[len(l.padding)-1], true
}

// members names the members of a focus that the label has, and where, as in
// "U+00B7 MIDDLE DOT at the start, before U+006C" or "U+0664 and U+06F3 together".
func (l layout) members(f focus) string {
	spans := f.spans(l.frame)
	var names []string
	for _, s := range spans {
		if name := l.notation(s); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	switch last := len(names) - 1; {
	case last < 0:
		return f.String()
	case last > 0:
		return strings.Join(names[:last], ", ") + " and " + names[last] + " together"
	case len(spans) > 2:
		return fmt.Sprintf("%s %d times", l.name(spans[0]), len(spans))
	case len(spans) == 2 && spans[0].end == spans[1].start:
		return l.name(spans[0]) + " twice in a row, " + l.placeOfPair(span{spans[0].start, spans[1].end})
	case len(spans) == 2:
		return l.name(spans[0]) + " twice"
	}
	return l.name(spans[0]) + " " + l.place(spans[0])
}

func (l layout) notation(s span) string { return lgr.Notation(l.frame[s.start:s.end]) }

func (l layout) name(s span) string {
	if s.end-s.start > 1 {
		return "the sequence " + l.notation(s)
	}
	return ucd.Describe(l.frame[s.start])
}

func (l layout) place(s span) string {
	before, hasBefore := l.beside(s.start-1, -1)
	after, hasAfter := l.beside(s.end, 1)
	switch {
	case hasBefore && hasAfter:
		return fmt.Sprintf("between U+%04X and U+%04X", before, after)
	case hasAfter:
		return fmt.Sprintf("at the start, before U+%04X", after)
	case hasBefore:
		return fmt.Sprintf("at the end, after U+%04X", before)
	}
	return "alone"
}

// placeOfPair counts the positions where it can, since that is how the rule on hyphens is put.
func (l layout) placeOfPair(s span) string {
	if s.start == 2 && s.end == 4 && !slices.Contains(l.frame[:s.start], witness.Gap) {
		return "in the third and fourth positions"
	}
	return l.place(s)
}
