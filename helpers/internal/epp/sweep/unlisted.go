package sweep

import (
	"context"
	"maps"
	"slices"
	"unicode"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// ldh holds the ASCII code points that a label can have.
var ldh = ucd.NewSet(ucd.Range{Lo: '-', Hi: '-'}, ucd.Range{Lo: '0', Hi: '9'}, ucd.Range{Lo: 'a', Hi: 'z'})

// Excluded tries the code points that the table names but does not allow on
// their own, such as out-of-repertoire variants, a label of each other table of
// the TLD, and the likeliest unlisted code point.
func (s *Sweep) Excluded(ctx context.Context) []finding.Finding {
	if s.halt == derailed {
		return nil
	}
	var points []rune
	for r := range s.table.Listed().All() {
		// Rules has tried those that a context switches off.
		if e := s.table.Lookup(r); fitToSend(r) && (e == nil || e.Context.Rule == nil && !s.usable.Contains(r)) {
			points = append(points, r)
		}
	}
	s.refusePoints(ctx, topicExcluded, points)
	foreign := s.foreignLabels()
	s.refuse(ctx, topicForeign, len(foreign), slices.Values(foreign))
	s.unlisted = s.outsiders()
	// Forms needs a label that only its repertoire makes invalid.
	if i := slices.IndexFunc(s.unlisted, func(r rune) bool { return survivesMapping([]rune{r}) && !s.inRival(r) }); i >= 0 {
		s.refusePoints(ctx, topicUnlisted, s.unlisted[i:i+1])
		s.unlisted = slices.Delete(s.unlisted, i, i+1)
	}
	return s.finish()
}

// Unlisted spends the rest of the budget on code points that the table does not
// list: those of the TLD's other tables and of the reference, then the
// neighbours of listed ones, then the rest of its scripts.
func (s *Sweep) Unlisted(ctx context.Context) []finding.Finding {
	s.cutShort = s.halt == outOfBudget
	s.refusePoints(ctx, topicUnlisted, s.unlisted)
	return s.finish()
}

// foreignLabels returns a label of each other table that this one does not
// allow. A registry that pays no heed to the tag accepts it.
func (b *builder) foreignLabels() (refusals []refusal) {
	for _, other := range b.others {
		for r := range other.Repertoire().Difference(b.table.Listed()).All() {
			if label := []rune{r}; admits(other, label) && isIDN(label) && b.refusable(label) {
				refusals = append(refusals, refusal{draft: draft{label: label}, about: label, lenient: other})
				break
			}
		}
	}
	return refusals
}

func (b *builder) inRival(r rune) bool {
	return slices.ContainsFunc(b.rivals, func(t *lgr.Table) bool { return t.Repertoire().Contains(r) })
}

// outsiders returns unlisted code points, the likeliest to be accepted first.
func (b *builder) outsiders() (points []rune) {
	var neighbours, related, rest ucd.Set
	if b.reference != nil {
		related = b.reference.Repertoire()
	}
	for _, other := range b.others {
		related = related.Union(other.Repertoire())
	}
	var next []rune
	for _, span := range b.table.Repertoire() {
		next = append(next, span.Lo-1, span.Hi+1)
	}
	neighbours = ucd.SetOf(slices.DeleteFunc(next, func(r rune) bool { return !fitToSend(r) })...)
	scripts := map[ucd.Script]bool{}
	for r := range b.usable.All() {
		scripts[ucd.ScriptOf(r)] = true
	}
	for _, script := range slices.Sorted(maps.Keys(scripts)) {
		if script.IsSpecific() {
			rest = rest.Union(ucd.KnownSet("sc", string(script)))
		}
	}
	seen := b.table.Listed()
	for i, set := range []ucd.Set{related, neighbours, ldh, rest} {
		for r := range set.Difference(seen).All() {
			// A range in the registry may well run over a disallowed neighbour.
			if fitToSend(r) && (i == 1 || idna2008.PropertyOf(r, ucd.Latest).Permitted()) {
				points = append(points, r)
			}
		}
		seen = seen.Union(set)
	}
	return points
}

// fitToSend reports whether a label with the code point has an A-label that is a host name.
func fitToSend(r rune) bool {
	return ldh.Contains(r) || r > unicode.MaxASCII && r <= unicode.MaxRune && !unicode.Is(unicode.Cs, r) && !unicode.IsControl(r)
}

// refusePoints tries a label with each code point, while the budget lasts.
func (s *Sweep) refusePoints(ctx context.Context, t topic, points []rune) {
	if s.stopped(ctx) || len(points) == 0 {
		s.tallies[t].add(0, len(points))
		return
	}
	lenient, frames := s.admitting(points[:min(len(points), s.budget)]), s.strangeFrames(ctx)
	s.refuse(ctx, t, len(points), func(yield func(refusal) bool) {
		for _, point := range points {
			if r, ok := s.stranger(point, lenient, frames); !ok {
				s.tallies[t].add(0, -1)
				s.tallies[t].unfit++
			} else if !yield(r) {
				return
			}
		}
	})
}

// admitting returns the table with the code points listed, free of conditions.
func (b *builder) admitting(points []rune) *lgr.Table {
	def := b.table.Definition
	def.Entries = make([]lgr.Entry, len(points), len(points)+len(def.Entries))
	for i := range points {
		def.Entries[i].Points = points[i : i+1]
	}
	def.Entries = append(def.Entries, b.table.Entries...)
	return lgr.New(def)
}

// strangeFrames returns the frames for a code point that has no rule in the
// table: after a letter, and else where some rule of IDNA2008 may allow it.
func (b *builder) strangeFrames(ctx context.Context) []frame {
	frames := b.plainFrames()[1:]
	for _, m := range b.members(ctx) {
		frames = append(frames, frame{left: m.label()}, m.frame)
	}
	if b.allUsable([]rune{'l'}) {
		frames = append(frames, frame{[]rune{'l'}, []rune{'l'}})
	}
	return append(frames, frame{})
}

// stranger returns a label that a code point makes invalid. It prefers one that
// has no other fault by the table or IDNA2008, and then one with none by IDNA2008.
func (b *builder) stranger(point rune, lenient *lgr.Table, frames []frame) (r refusal, ok bool) {
	best, permitted := -1, idna2008.PropertyOf(point, ucd.Latest).Permitted()
	for _, f := range frames {
		label, rank := f.around(point), 0
		if isASCII(label) || b.table.Accepts(label) {
			continue
		}
		if !permitted || isIDN(label) {
			rank = 2
		}
		if admits(lenient, label) {
			rank++
		}
		if rank > best {
			best, r = rank, refusal{draft: draft{label: label}, about: []rune{point}, lenient: lenient}
		}
		if best == 3 {
			break
		}
	}
	return r, best >= 0 && b.refusable(r.label)
}
