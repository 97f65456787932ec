package lgr

import (
	"fmt"
	"iter"
	"slices"
)

// MaxPermutations is the number of permutations of one label that
// [Table.Variants] tries, whether they turn out valid or not.
const MaxPermutations = 100_000

// ErrTooManyVariants ends a list of variant labels that is not complete.
var ErrTooManyVariants = fmt.Errorf("the label has more than %d permutations, and the rest are not listed", MaxPermutations)

// A VariantLabel is a variant of some original label. Its disposition holds
// for that original, and is never invalid.
type VariantLabel struct {
	Label []rune
	Result
	// Types are the types of the mappings that made it, sorted.
	Types []string
	// Duplicate says that the table makes the label in several ways, which
	// RFC 7940 section 8.4 calls an error. Result is then the strictest.
	Duplicate bool
}

// Variants yields the variant labels of a label (RFC 7940 section 8.2), each
// once, and makes them only as they are asked for. An invalid label has none.
// After MaxPermutations it yields [ErrTooManyVariants] and ends.
func (t *Table) Variants(label []rune) iter.Seq2[VariantLabel, error] {
	return func(yield func(VariantLabel, error) bool) {
		if !t.Accepts(label) {
			return
		}
		l, tried := t.latticeOf(label), 0
		l.spell(nil, []cursor{{}}, func(permutation []rune) bool {
			if slices.Equal(permutation, label) {
				return true
			}
			if tried++; tried > MaxPermutations {
				yield(VariantLabel{}, ErrTooManyVariants)
				return false
			}
			variant, ok := t.judgeVariant(l, permutation)
			return !ok || yield(variant, nil)
		})
	}
}

// VariantOf reports whether other is among the variants of label, in
// polynomial time and with no cap. No label is a variant of itself.
func (t *Table) VariantOf(label, other []rune) (VariantLabel, bool) {
	if slices.Equal(label, other) || !t.mayBeginAlike(label, other) || !t.Accepts(label) {
		return VariantLabel{}, false
	}
	return t.judgeVariant(t.latticeOf(label), other)
}

// mayBeginAlike is a quick test that most unrelated labels fail.
func (t *Table) mayBeginAlike(label, other []rune) bool {
	if len(label) == 0 || t.Lookup() != nil {
		return true
	}
	for e := range t.entriesAt(label) {
		if hasPrefix(other, e.Points) || slices.ContainsFunc(e.Variants, func(v Variant) bool { return hasPrefix(other, v.Points) }) {
			return true
		}
	}
	return false
}

// DuplicatesItself reports whether the reflexive mappings make a valid label in
// several ways that an action could tell apart, or by two mappings of one
// entry. RFC 7940 section 8.4 calls that an error.
func (t *Table) DuplicatesItself(label []rune) bool {
	if !t.Accepts(label) {
		return false
	}
	l := t.latticeOf(label)
	for node := range l {
		l[node] = slices.DeleteFunc(l[node], func(e edge) bool { return e.replaces })
	}
	ways := l.derive(label)
	return len(ways) > 1 || ways[0].duplicate
}

func (t *Table) judgeVariant(l lattice, label []rune) (VariantLabel, bool) {
	if len(label) == 0 || len(label) > MaxLabel {
		return VariantLabel{}, false
	}
	m := t.matcherFor(label)
	defer t.matchers.Put(m)
	if _, ok := t.admit(m); !ok {
		return VariantLabel{}, false
	}
	var strictest VariantLabel
	ways := l.derive(label)
	for _, d := range ways {
		result := t.decide(m, d.record)
		if result.Disposition != Invalid && (strictest.Label == nil || Laxity(result.Disposition) < Laxity(strictest.Disposition)) {
			strictest = VariantLabel{slices.Clone(label), result, d.record.types, d.duplicate || len(ways) > 1}
		}
	}
	return strictest, strictest.Label != nil
}

// Laxity ranks dispositions by RFC 7940 section 7.4, private ones last.
func Laxity(disposition string) int {
	if rank := slices.Index(StandardDispositions, disposition); rank >= 0 {
		return rank
	}
	return len(StandardDispositions)
}
