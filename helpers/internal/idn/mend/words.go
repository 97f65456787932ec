package mend

import (
	"fmt"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// listed is the number of items that a message names.
const listed = 5

func plural(n int, one, many string) string {
	if n == 1 {
		return one
	}
	return many
}

// some names the first items, and counts the rest.
func some(items []string) string {
	if len(items) > listed+1 {
		items = append(items[:listed:listed], fmt.Sprintf("%d more", len(items)-listed))
	}
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
}

// describe names a code point, or the ranges of a set.
func describe(set ucd.Set) string {
	if set.Len() == 1 {
		return ucd.Describe(set[0].Lo)
	}
	return some(ranges(set, "U+%04X", "U+%04X to U+%04X"))
}

// ranges spells out each range of a set; one of two code points counts as two.
func ranges(set ucd.Set, one, many string) (items []string) {
	for _, r := range set {
		if r.Hi-r.Lo > 1 {
			items = append(items, fmt.Sprintf(many, r.Lo, r.Hi))
			continue
		}
		for point := r.Lo; point <= r.Hi; point++ {
			items = append(items, fmt.Sprintf(one, point))
		}
	}
	return items
}

// spelt returns a label, with its code points unless it is ASCII.
func spelt(label []rune) string {
	if idna2008.IsASCII(string(label)) {
		return string(label)
	}
	return fmt.Sprintf("%s (%s)", string(label), lgr.Notation(label))
}
