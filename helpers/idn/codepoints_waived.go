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

// apart divides code points that are each at fault into the groups that may share a finding.
func (t *Table) apart(code finding.Code, points []rune) (groups [][]rune) {
	waived := t.waivedPoints(code)
	for _, point := range points {
		i := slices.IndexFunc(groups, func(group []rune) bool { return waived.alike(group[0], point) })
		if i < 0 {
			i, groups = len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], point)
	}
	return groups
}
