package mend

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/mend/markup"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// normalizationRestrictions states NFC for the table's code points. A label is
// not in NFC if two marks are out of order, or if a code point would compose
// with the last starter and no mark in between blocks it (UAX #15).
func (m *mender) normalizationRestrictions(repertoire ucd.Set) []restriction {
	n := normalization{m: m, repertoire: repertoire, marks: map[uint8]ucd.Set{}}
	for point := range repertoire.All() {
		if class := ucd.CombiningClass(point); class != 0 {
			n.marks[class] = n.marks[class].Union(ucd.SetOf(point))
		}
	}
	return []restriction{{
		source: idna2008.RuleNFC.String(),
		fault:  breaks(idna2008.RuleNFC),
		name:   "not-in-nfc",
		forbidden: func(accepted witness.Pattern) []sequence {
			return slices.Concat(n.compositions(accepted), n.disorders(accepted))
		},
	}}
}

type normalization struct {
	m          *mender
	repertoire ucd.Set
	// marks holds the table's code points by their combining class, other than 0.
	marks map[uint8]ucd.Set
}

func (n normalization) marksBetween(low, high int) (set ucd.Set) {
	for class, marks := range n.marks {
		if low < int(class) && int(class) < high {
			set = set.Union(marks)
		}
	}
	return set
}

// arises reports whether the parts match in some accepted label.
func (n normalization) arises(accepted witness.Pattern, parts ...witness.Expr) bool {
	return n.m.find("the table keeps labels in NFC", witness.Matches(parts...), accepted) != nil
}

func commented(comment string, operators ...operator) sequence {
	return sequence{markup.New("rule", "comment", comment).With(operators...)}
}

// compositions has an alternative for each code point that composes with some starters.
func (n normalization) compositions(accepted witness.Pattern) (alternatives []sequence) {
	for second := range n.repertoire.All() {
		if !ucd.ComposesWithPrevious(second) {
			continue
		}
		var changed []rune
		for first := range n.repertoire.All() {
			if ucd.CombiningClass(first) == 0 && !ucd.IsNFC([]rune{first, second}) {
				changed = append(changed, first)
			}
		}
		starters, between := ucd.SetOf(changed...), n.marksBetween(0, int(ucd.CombiningClass(second)))
		if !n.arises(accepted, witness.In(starters), witness.Repeat(witness.In(between), 0, lgr.Unbounded), witness.Text(second)) {
			continue
		}
		operators := sequence{oneOf(starters, n.repertoire)}
		if len(between) > 0 {
			operators = append(operators, repeated(oneOf(between, n.repertoire)))
		}
		alternatives = append(alternatives, commented("NFC composes these with "+ucd.Describe(second), append(operators, char(second))...))
	}
	return alternatives
}

// disorders has an alternative for each combining class that can follow a higher one.
func (n normalization) disorders(accepted witness.Pattern) (alternatives []sequence) {
	for _, class := range slices.Sorted(maps.Keys(n.marks)) {
		if higher := n.marksBetween(int(class), math.MaxInt); n.arises(accepted, witness.In(higher), witness.In(n.marks[class])) {
			comment := fmt.Sprintf("NFC puts combining class %d before the higher ones", class)
			alternatives = append(alternatives, commented(comment, oneOf(higher, n.repertoire), oneOf(n.marks[class], n.repertoire)))
		}
	}
	return alternatives
}
