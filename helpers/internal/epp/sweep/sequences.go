package sweep

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

// sequenceCases returns, for each sequence, labels whose validity hangs on it
// or on its context. A label is cut at the longest sequence that fits (RFC 7940
// section 8.1), so one can make a label valid, and can also spoil another that
// begins within it.
func (b *builder) sequenceCases(members []member) (pieces []*piece, refusals []refusal) {
	var sequences []*lgr.Entry
	for i := range b.table.Entries {
		if e := &b.table.Entries[i]; len(e.Points) > 1 && b.classOf[e] != nil && b.allUsable(e.Points) {
			sequences = append(sequences, e)
		}
	}
	cutting := new(ground)
	for _, e := range sequences {
		var valid, invalid [][]rune
		for _, label := range b.surroundings(e, sequences, members) {
			if admits(b.table, label) {
				valid = append(valid, label)
			} else {
				invalid = append(invalid, label)
			}
		}
		for _, other := range b.alternativesTo(e) {
			lost := func(label []rune) bool { return !other.Accepts(label) && isIDN(label) }
			if i := slices.IndexFunc(valid, lost); i >= 0 {
				pieces = append(pieces, &piece{draft: draft{label: valid[i]}, entries: []*lgr.Entry{e}, shown: func(d draft) bool { return lost(d.label) }, alone: true})
			}
			gained := func(label []rune) bool { return admits(other, label) && isIDN(label) && b.refusable(label) }
			if i := slices.IndexFunc(invalid, gained); i >= 0 {
				refusals = append(refusals, refusal{draft: draft{label: invalid[i]}, about: e.Points, ground: cutting, lenient: other})
			}
		}
	}
	return pieces, refusals
}

// alternativesTo returns the table without a sequence, and without its context.
func (b *builder) alternativesTo(e *lgr.Entry) []*lgr.Table {
	def := b.table.Definition
	def.Entries = slices.DeleteFunc(slices.Clone(def.Entries), func(other lgr.Entry) bool { return slices.Equal(other.Points, e.Points) })
	tables := []*lgr.Table{lgr.New(def)}
	if e.Context.Rule != nil {
		def.Entries = append(slices.Clip(def.Entries), lgr.Entry{Points: e.Points, Variants: e.Variants})
		tables = append(tables, lgr.New(def))
	}
	return tables
}

// surroundings returns a sequence beside each class, and overlapping each other sequence.
func (b *builder) surroundings(e *lgr.Entry, sequences []*lgr.Entry, members []member) (labels [][]rune) {
	cores := [][]rune{e.Points}
	for _, other := range sequences {
		cores = append(cores, overlaps(e.Points, other.Points)...)
		cores = append(cores, overlaps(other.Points, e.Points)...)
	}
	for _, m := range members {
		cores = append(cores, slices.Concat(m.left, m.points(), e.Points), slices.Concat(e.Points, m.points(), m.right))
	}
	frames := b.plainFrames()
	frames = slices.Concat(frames[:min(len(frames), 4)], b.classOf[e].frames[:min(len(b.classOf[e].frames), 1)])
	for _, f := range frames {
		for _, core := range cores {
			labels = append(labels, f.around(core...))
		}
	}
	return labels
}

// overlaps returns the texts in which second begins within first, and ends after it.
func overlaps(first, second []rune) (texts [][]rune) {
	for shared := 1; shared < min(len(first), len(second)); shared++ {
		if slices.Equal(first[len(first)-shared:], second[:shared]) {
			texts = append(texts, slices.Concat(first, second[shared:]))
		}
	}
	return texts
}
