// Package spelling finds what a mistyped word was meant to be.
package spelling

import (
	"slices"
	"strings"
)

// longest is the number of bytes of a word that are looked at.
const longest = 80

// Nearest returns up to n of the known words, the one nearest to word first.
func Nearest(word string, known []string, n int) []string {
	distances := make(map[string]int, len(known))
	for _, other := range known {
		distances[other] = Distance(word, other)
	}
	sorted := slices.SortedStableFunc(slices.Values(known), func(a, b string) int { return distances[a] - distances[b] })
	return sorted[:min(n, len(sorted))]
}

// Distance counts the insertions and deletions that turn a into b, in any
// letter case. It counts no replacements, so that a word which is a part of a
// longer one stays near to it.
func Distance(a, b string) int {
	a, b = strings.ToLower(a[:min(len(a), longest)]), strings.ToLower(b[:min(len(b), longest)])
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			cost := min(row[j], row[j+1]) + 1
			if a[i] == b[j] {
				cost = diagonal
			}
			diagonal, row[j+1] = row[j+1], cost
		}
	}
	return row[len(b)]
}
