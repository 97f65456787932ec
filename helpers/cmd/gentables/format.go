package main

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A span is a first and a last code point.
type span [2]rune

// spanOf returns the span of a list that has one code point or two.
func spanOf(ends []hexRune) span {
	return span{rune(ends[0]), rune(ends[len(ends)-1])}
}

func sortedSpans(spans []span) []span {
	return slices.SortedFunc(slices.Values(spans), func(a, b span) int { return cmp.Compare(a[0], b[0]) })
}

// formatSet writes spans in ascending order, joining those that touch.
func formatSet(spans []span) string {
	var joined []span
	for _, s := range sortedSpans(spans) {
		if last := len(joined) - 1; last >= 0 && s[0] <= joined[last][1]+1 {
			joined[last][1] = max(joined[last][1], s[1])
		} else {
			joined = append(joined, s)
		}
	}
	words := make([]string, len(joined))
	for i, s := range joined {
		words[i] = fmt.Sprintf("%X", s[0])
		if s[1] > s[0] {
			words[i] += fmt.Sprintf("-%X", s[1])
		}
	}
	return strings.Join(words, " ")
}

// setTable writes a record "name;set" for each set.
func setTable(sets map[string][]span) string {
	var table strings.Builder
	for _, name := range slices.Sorted(maps.Keys(sets)) {
		fmt.Fprintf(&table, "%s;%s\n", name, formatSet(sets[name]))
	}
	return table.String()
}

// mappingTable writes a record "code point;code points" for each entry.
func mappingTable(mapping map[rune][]rune) string {
	var table strings.Builder
	for _, from := range slices.Sorted(maps.Keys(mapping)) {
		fmt.Fprintf(&table, "%X;%s\n", from, strings.Trim(fmt.Sprintf("%X", mapping[from]), "[]"))
	}
	return table.String()
}
