package requirement

import (
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// Bearers returns, for each of the marks, those of the letters that have it
// already: in their decomposition or by their name, where a stroke stands for its overlays.
func Bearers(marks ucd.Set, letters []rune) map[rune][]rune {
	bearers := map[rune][]rune{}
	if len(marks) == 0 {
		return bearers
	}
	byName := map[string][]rune{}
	for mark := range marks.All() {
		byName[shape(mark)] = append(byName[shape(mark)], mark)
	}
	builtIn := map[rune][]rune{}
	for _, overlay := range overlays {
		for letter := range overlay.bases {
			builtIn[letter] = append(builtIn[letter], overlay.marks...)
		}
	}
	for _, letter := range letters {
		has := slices.Concat(ucd.Decompose(letter), builtIn[letter])
		if _, with, ok := strings.Cut(ucd.Name(letter), " WITH "); ok {
			for name := range strings.SplitSeq(with, " AND ") {
				has = append(has, byName[strings.TrimSuffix(name, " ABOVE")]...)
			}
		}
		for mark := range ucd.SetOf(has...).Intersect(marks).All() {
			bearers[mark] = append(bearers[mark], letter)
		}
	}
	return bearers
}

// shape returns a mark's name as a letter's name has it: TITLO for COMBINING CYRILLIC TITLO.
func shape(mark rune) string {
	name := strings.TrimPrefix(ucd.Name(mark), "COMBINING ")
	for _, script := range ucd.ScriptExtensions(mark) {
		name = strings.TrimPrefix(name, strings.ToUpper(strings.ReplaceAll(script.Name(), "_", " "))+" ")
	}
	return strings.TrimSuffix(strings.TrimSuffix(name, " ACCENT"), " ABOVE")
}
