// Package reference chooses, among ICANN's second-level reference LGRs, the
// one that a table is compared with.
package reference

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/langtag"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A Match says how a reference LGR's tag relates to a table's. The closest comes first.
type Match uint8

// The matches.
const (
	Exact      Match = iota // It is the table's tag.
	Near                    // It is a near tag, as zh is to zh-Hant.
	ByScript                // It is the script of the table's language.
	ByLanguage              // It is the one language that uses the table's script.
	None
)

// MatchOf returns how the tag of a reference relates to that of a table.
func MatchOf(table, reference langtag.Tag) Match {
	switch language, sole := table.SoleLanguage(); {
	case table.Matches(reference):
		return Exact
	case table.Near(reference):
		return Near
	case table.Language() != "" && reference.Language() == "" && table.ScriptTag().Near(reference):
		return ByScript
	case table.Language() == "" && sole && language.Near(reference):
		return ByLanguage
	}
	return None
}

// LendsRepertoire reports whether such a reference says which code points the
// table may have. Every reference lends its rules.
func (m Match) LendsRepertoire() bool { return m <= Near }

// String completes "the LGR for".
func (m Match) String() string {
	return [...]string{"the table's tag", "a near tag", "the script of the table's language", "the one language of the table's script", "another tag"}[m]
}

// Choose returns the file whose first language is closest to a tag, and of
// several editions the newest. The match is [None] if no file serves.
func Choose(files []File, tag langtag.Tag) (File, Match) {
	match := func(f File) Match { return MatchOf(tag, f.tag()) }
	files = slices.DeleteFunc(slices.Clone(files), func(f File) bool { return len(f.Languages) == 0 || f.isCommon() || match(f) == None })
	if len(files) == 0 {
		return File{}, None
	}
	farther := func(f File) int {
		if f.tag().Language() == tag.Language() {
			return 0
		}
		return 1
	}
	best := slices.MinFunc(files, func(a, b File) int {
		return cmp.Or(cmp.Compare(match(a), match(b)), farther(a)-farther(b),
			strings.Compare(b.Date, a.Date), slices.Compare(numbers(b.Version), numbers(a.Version)),
			// ICANN's "full-variant" files have the tag and date of the LGRs that they extend.
			len(a.Name)-len(b.Name))
	})
	return best, match(best)
}

func numbers(version string) (parts []int) {
	for digits := range strings.FieldsFuncSeq(version, func(c rune) bool { return c < '0' || c > '9' }) {
		n, _ := strconv.Atoi(digits) // The only error is overflow, which gives the largest int.
		parts = append(parts, n)
	}
	return parts
}

func (f File) tag() langtag.Tag { return langtag.Parse(f.Languages[0]) }

// isCommon reports whether the file is for several writing systems, as ICANN's
// Common LGR is. Latin goes with any, and those of East Asia count as one.
func (f File) isCommon() bool {
	systems := map[string]bool{}
	for _, language := range f.Languages {
		if tag := langtag.Parse(language); tag.CJK() {
			systems[string(ucd.Han)] = true
		} else if script := tag.Script(); script != "" && script != string(ucd.Latin) {
			systems[script] = true
		}
	}
	return len(systems) > 1
}

// isOptional reports whether an entry has the context by which ICANN switches
// off the code points that a registry may switch on.
func isOptional(e *lgr.Entry) bool {
	return e.Context.Rule != nil && e.Context.Rule.Name == "extended-cp" && !e.Context.Negated
}

// Optional returns the code points of the entries that a reference switches off with extended-cp.
func Optional(t *lgr.Table) ucd.Set {
	var points []rune
	for i := range t.Entries {
		if isOptional(&t.Entries[i]) {
			points = append(points, t.Entries[i].Points...)
		}
	}
	return ucd.SetOf(points...)
}

// Extended returns the reference with those entries switched on, or t itself if it has none.
func Extended(t *lgr.Table) *lgr.Table {
	if len(Optional(t)) == 0 {
		return t
	}
	def := t.Definition
	def.Entries = slices.Clone(def.Entries)
	for i := range def.Entries {
		if e := &def.Entries[i]; isOptional(e) {
			e.Context = lgr.Context{}
		}
	}
	return lgr.New(def)
}
