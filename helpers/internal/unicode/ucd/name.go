package ucd

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/rstsuite/rstsuite/generated"
)

type nameList struct {
	points []rune // Ascending.
	names  []string
}

var listedNames = sync.OnceValue(func() nameList {
	count := strings.Count(generated.Names, "\n")
	list := nameList{make([]rune, 0, count), make([]string, 0, count)}
	var point rune
	var name string
	for fields := range records(generated.Names) {
		point++
		if fields[0] != "" {
			point = decodeNumber(fields[0], 16)
		}
		name = name[:decodeNumber(fields[1], 10)] + fields[2]
		list.points, list.names = append(list.points, point), append(list.names, name)
	}
	return list
})

var numberedNames = sync.OnceValue(func() map[string]Set { return DecodeSets(generated.Numbered) })

// Name returns the name of r. A code point that has none gets its kind:
// "<control>", "<private-use>", "<surrogate>", "<noncharacter>" or "<unassigned>".
func Name(r rune) string {
	if isSyllable(r) {
		return syllableName(r)
	}
	list := listedNames()
	if i, ok := slices.BinarySearch(list.points, r); ok {
		return list.names[i]
	}
	for prefix, set := range numberedNames() {
		if set.Contains(r) {
			return fmt.Sprintf("%s%04X", prefix, r)
		}
	}
	switch category := Category(r); {
	case category == "Cc":
		return "<control>"
	case category == "Co":
		return "<private-use>"
	case category == "Cs":
		return "<surrogate>"
	case Age(r) != 0:
		return "<noncharacter>"
	}
	return "<unassigned>"
}

// Describe returns r as in "U+00B7 MIDDLE DOT".
func Describe(r rune) string { return fmt.Sprintf("U+%04X %s", r, Name(r)) }
