package testlabel

import (
	"context"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
)

// mappingsPerKind is the number of variant mappings of one kind that are tried
// for a replacement. Mappings of a kind nearly always behave alike.
const mappingsPerKind = 25

// A Pair is a label and one of its variants.
type Pair struct {
	Label, Variant string
	// From and To are the mapping that makes the variant.
	From, To []rune
	// Allocatable says that the table lets the holder of Label have Variant.
	Allocatable bool
	// Automatic says that the table activates Variant together with Label.
	Automatic bool
	// Undecided says that the table leaves open whether the holder may have
	// Variant: RFC 4290 cannot say, and RFC 3743 section 3.4 lets a registry
	// activate a reserved variant.
	Undecided bool

	redraw  func() (Pair, bool)
	control func() Label
}

// Redraw returns the pair with another padding.
func (p Pair) Redraw() (Pair, bool) { return p.redraw() }

// Control returns a new valid label that is no variant of Label. Where the table
// allows, it differs from Variant only in its padding.
func (p Pair) Control() Label { return p.control() }

type pairKind int

const (
	noPair pairKind = iota
	blockedPair
	allocatablePair
	activatedPair
	replacedPair // The label itself is blocked, and its variant is activated.
)

// A seed is a pair before it is padded.
type seed struct{ label, variant []rune }

// with returns the seed with a padding at its end, or else at its start.
func (s seed) with(place int, text []rune) seed {
	if place == 0 {
		return seed{slices.Concat(s.label, text), slices.Concat(s.variant, text)}
	}
	return seed{slices.Concat(text, s.label), slices.Concat(text, s.variant)}
}

// pairOf returns two labels that are each valid on their own, and differ in one mapping.
func (b *Builder) pairOf(ctx context.Context, m mapping) (Pair, bool) {
	s, kind := b.embed(ctx, m)
	if kind == noPair || kind == replacedPair {
		return Pair{}, false
	}
	return b.padPair(ctx, m, s, kind)
}

// Replaced returns a label that the table does not allocate, with the variant
// that it activates in its place.
func (b *Builder) Replaced(ctx context.Context) (Pair, bool) {
	activates := slices.ContainsFunc(b.table.Actions, func(a lgr.Action) bool { return a.Disposition == lgr.Activated })
	tried := map[mappingKind]int{}
	for _, m := range b.mappings() {
		preferred := activates || m.kind.variantType == lgr.Activated || m.kind.variantType == lgr.TypePreferred
		if !preferred || ctx.Err() != nil || tried[m.kind] == mappingsPerKind {
			continue
		}
		tried[m.kind]++
		if s, kind := b.embed(ctx, m); kind == replacedPair {
			return b.padPair(ctx, m, s, kind)
		}
	}
	return Pair{}, false
}

func (b *Builder) padPair(ctx context.Context, m mapping, s seed, kind pairKind) (Pair, bool) {
	place, p := b.choosePadding(ctx, s.label, 2, func(place int, text []rune) bool { return b.kindOf(s.with(place, text)) == kind })
	pair := Pair{
		From: m.from, To: m.to, Allocatable: kind != blockedPair, Automatic: kind == activatedPair,
		Undecided: b.table.Format == lgr.RFC4290 || b.table.Format == lgr.RFC3743 && kind == blockedPair,
	}
	pair.control = func() Label { return b.ControlFor(ctx, string(s.variant)) }
	pair.redraw = func() (Pair, bool) {
		labels, ok := b.draw(p, func(text []rune) [][]rune {
			if padded := s.with(place, text); b.kindOf(padded) == kind {
				return [][]rune{padded.label, padded.variant}
			}
			return nil
		})
		fresh := pair
		if ok {
			fresh.Label, fresh.Variant = string(labels[0]), string(labels[1])
		}
		return fresh, ok
	}
	return pair.redraw()
}

func (b *Builder) kindOf(s seed) pairKind {
	variant, ok := b.table.VariantOf(s.label, s.variant)
	switch {
	case !ok:
	case isBlocked(b.base, s.label):
		preferred := variant.Disposition == lgr.Activated || slices.Contains(variant.Types, lgr.TypePreferred) && variant.Disposition != lgr.Blocked
		if preferred && isIDN(s.label) && isIDN(s.variant) && !b.rivalAccepts(s.label) {
			return replacedPair
		}
	case !b.registrable(s.label) || !b.registrable(s.variant):
	case variant.Disposition == lgr.Blocked:
		return blockedPair
	case b.rivalBlocks(s):
	case variant.Disposition == lgr.Activated:
		return activatedPair
	default:
		return allocatablePair
	}
	return noPair
}

func (b *Builder) rivalBlocks(s seed) bool {
	return slices.ContainsFunc(b.rivals, func(rival *lgr.Table) bool {
		variant, ok := rival.VariantOf(s.label, s.variant)
		return ok && variant.Disposition == lgr.Blocked
	})
}

// embed puts a mapping in the shortest context that makes both of its sides
// valid. If it can, that context has no variants of its own.
func (b *Builder) embed(ctx context.Context, m mapping) (seed, pairKind) {
	s := seed{m.from, m.to}
	if kind := b.kindOf(s); kind != noPair {
		return s, kind
	}
	g := b.goal(witness.Filled(m.from, b.valid), witness.Filled(m.to, b.valid), witness.Maps(b.base, m.from, m.to))
	g.fills = [][]rune{m.from, m.to}
	for _, g := range []goal{g.and(witness.Filled(nil, b.invariant)), g} {
		if context, err := b.find(ctx, g); err == nil {
			s = seed{witness.Fill(context, m.from), witness.Fill(context, m.to)}
			if kind := b.kindOf(s); kind != noPair {
				return s, kind
			}
		}
	}
	return s, noPair
}

// hasOtherForms reports whether an entry has a mapping that is not reflexive.
func hasOtherForms(entry *lgr.Entry) bool {
	return slices.ContainsFunc(entry.Variants, func(v lgr.Variant) bool { return !entry.Reflexive(&v) })
}
