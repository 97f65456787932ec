package lgr

import "slices"

// Segments returns the entries into which RFC 7940 section 8.1 cuts a label,
// or nil if the repertoire and its contexts do not cover it.
func (t *Table) Segments(label []rune) []*Entry {
	if len(label) > MaxLabel {
		return nil
	}
	m := t.matcherFor(label)
	defer t.matchers.Put(m)
	if _, ok := t.partition(m); !ok {
		return nil
	}
	return slices.Clone(m.parts)
}
