package testlabel

import (
	"context"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

const (
	// mappingsPerKind is the number of variant mappings of one kind that are
	// tried as the heart of a pair. Mappings of a kind nearly always behave alike.
	mappingsPerKind = 25
	// padding is the number of random letters that make a pair unique.
	padding = 10
	// paddingDraws is the number of letters that are tried for that.
	paddingDraws = 300
)

// A Pair is a label and one of its variants.
type Pair struct {
	Label, Variant string
	// Unrelated is a valid label that is no variant of Label.
	Unrelated string
	// Allocatable says that the table lets the holder of Label have Variant.
	Allocatable bool
	// Automatic says that the table activates Variant together with Label.
	Automatic bool
	// Undecided says that the table leaves open whether the holder may have
	// Variant: RFC 4290 cannot say, and RFC 3743 section 3.4 lets a registry
	// activate a reserved variant.
	Undecided bool
}

type pairKind int

const (
	blockedPair pairKind = iota
	allocatablePair
	activatedPair
	replacedPair // The label itself is blocked, and its variant is activated.
)

// A seed is a pair before it is padded.
type seed struct{ label, variant []rune }

// Pair returns two labels that are each valid on their own, where the table
// makes the second an allocatable variant of the first, or else a blocked one.
func (b *Builder) Pair(ctx context.Context, allocatable bool) (Pair, bool) {
	if !allocatable {
		return b.pair(ctx, blockedPair)
	}
	if pair, ok := b.pair(ctx, allocatablePair); ok {
		return pair, true
	}
	return b.pair(ctx, activatedPair)
}

// Replaced returns a label that the table does not allocate, with the variant
// that it activates in its place.
func (b *Builder) Replaced(ctx context.Context) (Pair, bool) { return b.pair(ctx, replacedPair) }

func (b *Builder) pair(ctx context.Context, kind pairKind) (Pair, bool) {
	s, known := b.seeds[kind]
	if !known {
		s = b.findSeed(ctx, kind)
		b.seeds[kind] = s
	}
	if s == nil {
		return Pair{}, false
	}
	for range maxDraws {
		padded := b.pad(*s, kind)
		if !b.isFresh(padded.label) || !b.isFresh(padded.variant) {
			continue
		}
		b.used = append(b.used, padded.label, padded.variant)
		unrelated, err := b.draw(ctx, recipe{b.search, witness.And(b.valid, b.unblocked)}, true)
		return Pair{
			Label: string(padded.label), Variant: string(padded.variant), Unrelated: unrelated,
			Allocatable: kind != blockedPair, Automatic: kind == activatedPair,
			Undecided: b.table.Format == lgr.RFC4290 || b.table.Format == lgr.RFC3743 && kind == blockedPair,
		}, err == nil
	}
	return Pair{}, false
}

// fits reports whether two labels are a pair of a kind.
func (b *Builder) fits(s seed, kind pairKind) bool {
	variant, ok := b.table.VariantOf(s.label, s.variant)
	if !ok {
		return false
	}
	if kind == replacedPair {
		preferred := variant.Disposition == lgr.Activated || slices.Contains(variant.Types, lgr.TypePreferred) && variant.Disposition != lgr.Blocked
		return preferred && isBlocked(b.table, s.label) && isIDN(s.label) && isIDN(s.variant) && !b.rivalAccepts(s.label)
	}
	actual := allocatablePair
	switch variant.Disposition {
	case lgr.Blocked:
		actual = blockedPair
	case lgr.Activated:
		actual = activatedPair
	}
	return actual == kind && b.registrable(s.label) && b.registrable(s.variant) && (kind == blockedPair || !b.rivalBlocks(s))
}

func (b *Builder) rivalBlocks(s seed) bool {
	return slices.ContainsFunc(b.rivals, func(rival *lgr.Table) bool {
		variant, ok := rival.VariantOf(s.label, s.variant)
		return ok && variant.Disposition == lgr.Blocked
	})
}

// A mappingKind is what decides the dispositions that a mapping leads to.
type mappingKind struct {
	variantType, reflexiveType string
	context                    lgr.Context
}

// findSeed puts one variant mapping after another in the shortest context that
// makes both of its sides valid, until that gives a pair of the kind.
func (b *Builder) findSeed(ctx context.Context, kind pairKind) *seed {
	tried := map[mappingKind]int{}
	for i := range b.table.Entries {
		entry := &b.table.Entries[i]
		own := ""
		if j := slices.IndexFunc(entry.Variants, func(v lgr.Variant) bool { return entry.Reflexive(&v) }); j >= 0 {
			own = entry.Variants[j].Type
		}
		for _, mapping := range entry.Variants {
			key := mappingKind{mapping.Type, own, mapping.Context}
			if ctx.Err() != nil || tried[key] == mappingsPerKind || entry.Reflexive(&mapping) || !b.allUsable(entry.Points, mapping.Points) {
				continue
			}
			tried[key]++
			if s, ok := b.embed(ctx, entry.Points, mapping.Points); ok && b.fits(s, kind) {
				return &s
			}
		}
	}
	return nil
}

func (b *Builder) allUsable(from, to []rune) bool {
	return !slices.ContainsFunc(slices.Concat(from, to), func(r rune) bool { return !b.usable.Contains(r) })
}

func (b *Builder) embed(ctx context.Context, from, to []rune) (seed, bool) {
	if _, related := b.table.VariantOf(from, to); related && isIDN(from) && isIDN(to) && b.table.Accepts(to) {
		return seed{from, to}, true
	}
	frame, err := shortest(ctx, b.search, witness.Filled(from, b.valid), witness.Filled(to, b.valid), witness.Maps(b.table, from, to))
	return seed{witness.Fill(frame, from), witness.Fill(frame, to)}, err == nil
}

// pad adds the same random letters to both labels, as long as they stay a pair of the kind.
func (b *Builder) pad(s seed, kind pairKind) seed {
	letters := slices.Collect(filter(b.usable, ucd.IsLetter).All())
	for added, draws := 0, 0; added < padding && draws < paddingDraws && len(letters) > 0; draws++ {
		letter := []rune{letters[b.random.IntN(len(letters))]}
		longer := seed{slices.Concat(s.label, letter), slices.Concat(s.variant, letter)}
		if b.random.IntN(2) == 0 {
			longer = seed{slices.Concat(letter, s.label), slices.Concat(letter, s.variant)}
		}
		if b.fits(longer, kind) {
			s, added = longer, added+1
		}
	}
	return s
}
