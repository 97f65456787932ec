package idn

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// waivedPoints holds the code points of each waiver that names some. A waiver
// must cover all of a finding's, so faults share a finding only if the same
// waivers name them.
type waivedPoints []ucd.Set

func (t *Table) waivedPoints(code finding.Code) (sets waivedPoints) {
	for _, w := range t.Case().Waivers {
		if w.Code == code.String() && len(w.CodePoints) > 0 {
			sets = append(sets, ucd.SetOf(w.CodePoints...))
		}
	}
	return sets
}

// alike reports whether the same waivers name two code points.
func (w waivedPoints) alike(a, b rune) bool {
	return !slices.ContainsFunc(w, func(set ucd.Set) bool { return set.Contains(a) != set.Contains(b) })
}
