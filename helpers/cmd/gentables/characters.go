package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// isHangulSyllable reports whether an algorithm gives r's name and decomposition.
func isHangulSyllable(r rune) bool { return 0xAC00 <= r && r <= 0xD7A3 }

func withoutHangul(mapping map[rune][]rune) map[rune][]rune {
	rest := maps.Clone(mapping)
	maps.DeleteFunc(rest, func(r rune, _ []rune) bool { return isHangulSyllable(r) })
	return rest
}

// uncorrected returns the decompositions that were still wrong in Unicode 3.2.
func uncorrected(corrections []correction) map[rune][]rune {
	mapping := map[rune][]rune{}
	for _, c := range corrections {
		if c.UnicodeVersion != "3.2.0" {
			mapping[rune(c.Codepoint)] = []rune{rune(c.Original)}
		}
	}
	return mapping
}

// nameTables returns the front-coded names, and those that end in their code point.
func nameTables(names map[rune]string) (listed, numbered string) {
	var table strings.Builder
	prefixes := map[string][]span{}
	previous, next := "", rune(-1)
	for _, r := range slices.Sorted(maps.Keys(names)) {
		name := names[r]
		if isHangulSyllable(r) {
			continue
		}
		if prefix, ok := strings.CutSuffix(name, fmt.Sprintf("-%04X", r)); ok {
			prefixes[prefix+"-"] = append(prefixes[prefix+"-"], span{r, r})
			continue
		}
		if r != next {
			fmt.Fprintf(&table, "%X", r)
		}
		shared := 0
		for shared < min(len(name), len(previous)) && name[shared] == previous[shared] {
			shared++
		}
		fmt.Fprintf(&table, ";%d;%s\n", shared, name[shared:])
		previous, next = name, r+1
	}
	return table.String(), setTable(prefixes)
}
