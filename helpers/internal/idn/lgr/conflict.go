package lgr

import (
	"iter"
	"slices"
)

// conflictPermutations is the number of permutations of one label that [Table.Conflict] tries.
const conflictPermutations = 500

// A Conflict is a variant label that a table makes of one label in two ways,
// with different dispositions. RFC 7940 section 8.4 calls that an error.
type Conflict struct {
	Variant    []rune
	One, Other string
}

// Conflict returns the first conflict among the permutations of a short label, itself included.
func (t *Table) Conflict(label []rune) (conflict Conflict, found bool) {
	if !t.Accepts(label) {
		return Conflict{}, false
	}
	l, tried := t.latticeOf(label), 0
	l.spell(nil, []cursor{{}}, func(permutation []rune) bool {
		if dispositions := t.dispositionsOf(l, permutation); len(dispositions) > 1 {
			conflict, found = Conflict{slices.Clone(permutation), dispositions[0], dispositions[1]}, true
		}
		tried++
		return !found && tried < conflictPermutations
	})
	return conflict, found
}

// dispositionsOf returns those, other than invalid, that the ways of spelling a label lead to.
func (t *Table) dispositionsOf(l lattice, label []rune) (dispositions []string) {
	ways := l.derive(label)
	if len(ways) < 2 || len(label) == 0 || len(label) > MaxLabel {
		return nil
	}
	m := t.matcherFor(label)
	defer t.matchers.Put(m)
	if _, ok := t.admit(m); !ok {
		return nil
	}
	for _, way := range ways {
		if d := t.decide(m, way.record).Disposition; d != Invalid && !slices.Contains(dispositions, d) {
			dispositions = append(dispositions, d)
		}
	}
	return dispositions
}

// Ambiguities yields the shortest stretches of a label that the table may
// rewrite in two ways to one result: a sequence, two sequences that overlap, an
// entry with two mappings to one target, and two entries whose mappings change
// their lengths. A table that only blocks has none that matter.
func (t *Table) Ambiguities() iter.Seq[[]rune] {
	return func(yield func([]rune) bool) {
		if !t.typesCanDiffer() {
			return
		}
		var stretching []*Entry
		for i := range t.Entries {
			e := &t.Entries[i]
			if (len(e.Points) > 1 || e.mapsTwice()) && !yield(e.Points) {
				return
			}
			if slices.ContainsFunc(e.Variants, func(v Variant) bool { return len(v.Points) != len(e.Points) }) {
				stretching = append(stretching, e)
			}
		}
		for i := range t.Entries {
			for stretch := range t.overlapsOf(t.Entries[i].Points) {
				if !yield(stretch) {
					return
				}
			}
		}
		for _, first := range stretching {
			for _, second := range stretching {
				if first.forks() && !yield(slices.Concat(first.Points, second.Points)) {
					return
				}
			}
		}
	}
}

// typesCanDiffer reports whether some mapping is other than a blocked one to another entry.
func (t *Table) typesCanDiffer() bool {
	for i := range t.Entries {
		e := &t.Entries[i]
		if slices.ContainsFunc(e.Variants, func(v Variant) bool { return v.Type != Blocked || e.Reflexive(&v) }) {
			return true
		}
	}
	return false
}

// overlapsOf yields a sequence joined to each that begins within it and ends after it.
func (t *Table) overlapsOf(sequence []rune) iter.Seq[[]rune] {
	return func(yield func([]rune) bool) {
		for at := 1; at < len(sequence); at++ {
			for _, next := range t.sequences[sequence[at]] {
				if len(next.Points) > len(sequence)-at && hasPrefix(next.Points, sequence[at:]) && !yield(slices.Concat(sequence[:at], next.Points)) {
					return
				}
			}
		}
	}
}

func (e *Entry) mapsTwice() bool {
	for i := range e.Variants {
		if e.MappingTo(e.Variants[i].Points) != &e.Variants[i] {
			return true
		}
	}
	return false
}

// forks reports whether one thing that the entry can become begins another.
func (e *Entry) forks() bool {
	outputs := [][]rune{e.Points}
	for _, v := range e.Variants {
		outputs = append(outputs, v.Points)
	}
	return slices.ContainsFunc(outputs, func(short []rune) bool {
		return slices.ContainsFunc(outputs, func(long []rune) bool { return len(long) > len(short) && hasPrefix(long, short) })
	})
}
