package sweep

import (
	"context"
	"iter"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
)

// A relation is what a table makes of one label as a variant of another. The
// zero value says that it is none.
type relation struct {
	disposition string
	action      *lgr.Action
}

func relate(t *lgr.Table, d draft) relation {
	v, _ := t.VariantOf(d.label, d.variant)
	return relation{v.Disposition, v.Action}
}

// relationOf relates two labels that are each valid on their own. They count
// as unrelated only if no table of the TLD relates them, either way.
func (b *builder) relationOf(d draft, ascii side) (relation, bool) {
	if slices.Equal(d.label, d.variant) || !b.registrableAs(d.label, ascii == ofLabel) || !b.registrableAs(d.variant, ascii == ofVariant) {
		return relation{}, false
	}
	if r := relate(b.table, d); r != (relation{}) {
		return r, true
	}
	return relation{}, !slices.ContainsFunc(append([]*lgr.Table{b.table}, b.others...), func(t *lgr.Table) bool {
		return relate(t, d) != relation{} || relate(t, draft{label: d.variant, variant: d.label}) != relation{}
	})
}

// A pairer puts variant mappings in pairs of labels.
type pairer struct {
	*builder
	// frames have served a shape of mapping, and misses counts its searches that found none.
	frames map[shape][]frame
	misses map[shape]int
}

func (b *builder) pairer() pairer { return pairer{b, map[shape][]frame{}, map[shape]int{}} }

// An aim says whether a mapping must apply in a pair, and which of its labels is ASCII.
type aim struct {
	applies bool
	ascii   side
}

// A shape is what decides in which frames a mapping applies.
type shape struct {
	from, to    *class
	variantType string
	context     lgr.Context
	aim         aim
}

// mappings yields the table's variant mappings, less the reflexive ones.
func (b *builder) mappings() iter.Seq2[*lgr.Entry, *lgr.Variant] {
	return func(yield func(*lgr.Entry, *lgr.Variant) bool) {
		for i := range b.table.Entries {
			e := &b.table.Entries[i]
			for j := range e.Variants {
				if v := &e.Variants[j]; !e.Reflexive(v) && b.table.Lookup(e.Points...) == e && !yield(e, v) {
					return
				}
			}
		}
	}
}

// mappingPieces returns a piece for each variant mapping, and one for each
// context of a mapping where it does not hold. It counts the mappings that
// relate no two valid IDNs.
func (b *builder) mappingPieces(ctx context.Context) (applied, withheld []*piece, unfit int) {
	p := b.pairer()
	for e, v := range b.mappings() {
		if made := p.pair(ctx, e, v, aim{applies: true}); made != nil {
			applied = append(applied, made)
		} else {
			unfit++
		}
		if v.Context.Rule == nil {
			continue
		}
		if made := p.pair(ctx, e, v, aim{}); made != nil {
			withheld = append(withheld, made)
		}
	}
	return applied, withheld, unfit
}

// pair returns two valid labels that differ by a mapping, in a place where it
// applies or where it does not.
func (p pairer) pair(ctx context.Context, e *lgr.Entry, v *lgr.Variant, a aim) *piece {
	if !p.allUsable(e.Points) || !p.allUsable(v.Points) {
		return nil
	}
	key := shape{p.classOf[e], p.classOf[p.table.Lookup(v.Points...)], v.Type, v.Context, a}
	for _, f := range p.frames[key] {
		if made := p.pairIn(f, e, v, a); made != nil {
			return made
		}
	}
	for _, f := range p.plainFrames() {
		if made := p.pairIn(f, e, v, a); made != nil {
			p.frames[key] = append(p.frames[key], f)
			return made
		}
	}
	if p.misses[key] >= maxMisses {
		return nil
	}
	maps := witness.Maps(p.only(e, v), e.Points, v.Points)
	if !a.applies {
		maps = witness.Not(witness.Maps(p.table, e.Points, v.Points))
	}
	from, to := witness.Filled(e.Points, p.validAs(a.ascii == ofLabel)), witness.Filled(v.Points, p.validAs(a.ascii == ofVariant))
	if label := p.find(ctx, from, to, maps); label != nil {
		f := frameAt(label, slices.Index(label, witness.Gap), 1)
		if made := p.pairIn(f, e, v, a); made != nil {
			p.frames[key] = append(p.frames[key], f)
			return made
		}
	}
	p.misses[key]++
	return nil
}

// only returns a table that has one mapping and nothing else.
func (p pairer) only(e *lgr.Entry, v *lgr.Variant) *lgr.Table {
	return lgr.New(lgr.Definition{Entries: []lgr.Entry{{Points: e.Points, Context: e.Context, Variants: []lgr.Variant{*v}}}})
}

func (p pairer) pairIn(f frame, e *lgr.Entry, v *lgr.Variant, a aim) *piece {
	d := draft{label: f.around(e.Points...), variant: f.around(v.Points...)}
	r, ok := p.relationOf(d, a.ascii)
	if !ok || a.applies != (r != relation{}) {
		return nil
	}
	made := &piece{draft: d, entries: []*lgr.Entry{e}, mapping: v, kind: kind{paired: true, relation: r, variantType: v.Type, ascii: a.ascii}, alone: !a.applies}
	if a.applies && (v.Context.Rule != nil || len(e.Points) > 1 && e.Context.Rule != nil) {
		// Elsewhere, another mapping may make the same variant.
		made.alone = true
		made.shown = func(longer draft) bool {
			at := index(longer.label, d.label) + len(f.left)
			return p.table.Holds(v.Context, longer.label, at, at+len(e.Points)) && p.table.Holds(e.Context, longer.label, at, at+len(e.Points))
		}
		if !made.shown(d) {
			return nil
		}
	}
	return made
}

// index returns where a text first stands in a label that holds it.
func index(label, text []rune) (at int) {
	for !slices.Equal(label[at:at+len(text)], text) {
		at++
	}
	return at
}

// actionPieces returns, for each action on variant types that no mapping shows
// by itself, a pair that is blocked with that action and not without it, or the
// reverse. It joins a mapping to another, or to a code point that stays.
func (b *builder) actionPieces(ctx context.Context, mappings []*piece) (pieces []*piece) {
	var samples []*piece
	for _, p := range mappings {
		alike := func(other *piece) bool {
			return other.kind == p.kind && b.classOf[other.entries[0]] == b.classOf[p.entries[0]]
		}
		if len(samples) < maxClasses && !slices.ContainsFunc(samples, alike) {
			samples = append(samples, p)
		}
	}
	tails := []draft{{}}
	for _, p := range samples {
		tails = append(tails, p.draft)
	}
	for _, m := range b.members(ctx) {
		tails = append(tails, draft{label: m.label(), variant: m.label()})
	}
	without, shown := map[*lgr.Action]*lgr.Table{}, map[*lgr.Action]bool{nil: true}
	for _, tail := range tails {
		for _, p := range samples {
			d := p.followedBy(tail)
			r, ok := b.relationOf(d, neither)
			if !ok || shown[r.action] {
				continue
			}
			if without[r.action] == nil {
				without[r.action] = withoutAction(b.table, r.action)
			}
			decisive := func(d draft) bool {
				return (relate(without[r.action], d).disposition == lgr.Blocked) != (r.disposition == lgr.Blocked)
			}
			if shown[r.action] = decisive(d); shown[r.action] {
				pieces = append(pieces, &piece{
					draft: d, entries: p.entries, mapping: p.mapping, kind: kind{paired: true, relation: r}, alone: true, shown: decisive,
				})
			}
		}
	}
	return pieces
}

func withoutAction(t *lgr.Table, action *lgr.Action) *lgr.Table {
	def := t.Definition
	def.Actions = nil
	for i := range t.Actions {
		if &t.Actions[i] != action {
			def.Actions = append(def.Actions, t.Actions[i])
		}
	}
	return lgr.New(def)
}
