package ucd

import (
	"cmp"
	"slices"
	"sync"
)

// Virama is the combining class of the marks that take away a consonant's vowel.
const Virama = 9

// A lookup gives the value of one property for any code point.
type lookup[T comparable] struct {
	ranges   Set // Unlike those of a true Set, they may touch.
	values   []T
	fallback T
}

// newLookup returns a function that builds the lookup when it is first called.
// Convert turns a short alias into a value; the zero value stands for one that
// is left out.
func newLookup[T comparable](property string, fallback T, convert func(alias string) T) func() *lookup[T] {
	return sync.OnceValue(func() *lookup[T] {
		type entry struct {
			Range
			value T
		}
		var entries []entry
		var none T
		for _, v := range catalog()[property].values {
			if value := convert(v.aliases[0]); value != none && value != fallback {
				for _, r := range v.set() {
					entries = append(entries, entry{r, value})
				}
			}
		}
		slices.SortFunc(entries, func(a, b entry) int { return cmp.Compare(a.Lo, b.Lo) })
		l := &lookup[T]{fallback: fallback}
		for _, e := range entries {
			l.ranges, l.values = append(l.ranges, e.Range), append(l.values, e.value)
		}
		return l
	})
}

func (l *lookup[T]) of(r rune) T {
	if i := l.ranges.index(r); i >= 0 {
		return l.values[i]
	}
	return l.fallback
}

var (
	categories = newLookup("gc", "Cn", func(alias string) string {
		if len(alias) == 1 || alias == "LC" { // A group of categories.
			return ""
		}
		return alias
	})
	bidiClasses      = newLookup("bc", "L", func(alias string) string { return alias })
	joiningTypes     = newLookup("jt", "U", func(alias string) string { return alias })
	combiningClasses = newLookup("ccc", 0, func(alias string) uint8 { return uint8(decodeNumber(alias, 10)) })

	logicalOrderExceptions = sync.OnceValue(func() Set { return KnownSet("LOE", "Y") })
)

// Category returns the General_Category, such as "Ll".
func Category(r rune) string { return categories().of(r) }

// IsMark reports whether r is a combining mark: Mn, Mc or Me.
func IsMark(r rune) bool { return Category(r)[0] == 'M' }

// IsLetter reports whether r is a letter, modifier letters included.
func IsLetter(r rune) bool { return Category(r)[0] == 'L' }

// BidiClass returns the Bidi_Class, such as "AL".
func BidiClass(r rune) string { return bidiClasses().of(r) }

// CombiningClass returns the Canonical_Combining_Class.
func CombiningClass(r rune) uint8 { return combiningClasses().of(r) }

// JoiningType returns the Joining_Type: "U", "C", "D", "L", "R" or "T".
func JoiningType(r rune) string { return joiningTypes().of(r) }

// IsLogicalOrderException reports whether r is a vowel that is stored before
// the consonant that it follows in speech.
func IsLogicalOrderException(r rune) bool { return logicalOrderExceptions().Contains(r) }
