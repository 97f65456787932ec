package pattern

import (
	"cmp"
	"slices"
	"sort"
	"strings"
	"sync"
	"unicode"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
)

// A set of characters is a list of spans that are in order and do not touch.
type set []span

type span struct{ lo, hi rune }

// shorthands holds the sets of \s, \i, \c, \d and \w.
var shorthands = map[rune]func() set{
	's': func() set { return setOf(" \t\n\r") },
	'i': func() set { return fromTables(xmlscan.NameStartChars) },
	'c': func() set { return fromTables(xmlscan.NameChars) },
	'd': func() set { return fromTables(unicode.Nd) },
	'w': sync.OnceValue(func() set { return fromTables(unicode.L, unicode.M, unicode.N, unicode.S) }),
}

// namedSet returns the set of \p{name}.
func namedSet(name string) (set, bool) {
	if block, ok := strings.CutPrefix(name, "Is"); ok {
		return slices.Clone(blocks[block]), blocks[block] != nil
	}
	table := unicode.Categories[name]
	if table == nil || name == "LC" {
		return nil, false
	}
	return fromTables(table), true
}

func setOf(members string) set {
	var s set
	for _, r := range members {
		s = append(s, span{r, r})
	}
	return s.union(nil)
}

func fromTables(tables ...*unicode.RangeTable) set {
	var s set
	add := func(lo, hi, stride rune) {
		if stride == 1 {
			s = append(s, span{lo, hi})
			return
		}
		for r := lo; r <= hi; r += stride {
			s = append(s, span{r, r})
		}
	}
	for _, table := range tables {
		for _, r := range table.R16 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
		for _, r := range table.R32 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
	}
	return s.union(nil)
}

// union returns a new set. Its operands may be in any order.
func (s set) union(other set) set {
	spans := slices.Concat(s, other)
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.lo, b.lo) })
	merged := spans[:0]
	for _, next := range spans {
		if last := len(merged) - 1; last >= 0 && next.lo <= merged[last].hi+1 {
			merged[last].hi = max(merged[last].hi, next.hi)
		} else {
			merged = append(merged, next)
		}
	}
	return slices.Clip(merged)
}

func (s set) complement() set {
	var gaps set
	from := rune(0)
	for _, next := range s {
		if from < next.lo {
			gaps = append(gaps, span{from, next.lo - 1})
		}
		from = next.hi + 1
	}
	if from <= unicode.MaxRune {
		gaps = append(gaps, span{from, unicode.MaxRune})
	}
	return gaps
}

func (s set) has(r rune) bool {
	i := sort.Search(len(s), func(i int) bool { return s[i].hi >= r })
	return i < len(s) && s[i].lo <= r
}
