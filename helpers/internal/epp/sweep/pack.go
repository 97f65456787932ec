package sweep

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

const (
	// packOctets is the longest A-label of a pack, which leaves room for its padding.
	packOctets = idna2008.MaxLabelLength - 11
	// openPacks is the number of unfinished packs that a piece is offered to,
	// since rules may keep it out of the latest.
	openPacks = 8
)

// A draft is the text of a trial before it is padded.
type draft struct {
	label []rune
	// variant is the second label of a trial of variants.
	variant []rune
	// first and last say that nothing may be put before the text, or after it.
	first, last bool
}

func (d draft) followedBy(next draft) draft {
	return draft{slices.Concat(d.label, next.label), slices.Concat(d.variant, next.variant), d.first, next.last}
}

// A piece is one thing that must be accepted, or one variant mapping, in a label of its own.
type piece struct {
	draft
	// entries are what it is about: one entry, or two neighbours.
	entries []*lgr.Entry
	mapping *lgr.Variant
	// branchOf is the rule of which it needs one branch, or nil.
	branchOf *lgr.Rule
	// Only pieces of one kind share a pack.
	kind  kind
	alone bool
	// shown, if set, reports whether a longer text still shows what the piece is about.
	shown func(draft) bool
}

// A kind is what the table makes of a piece.
type kind struct {
	paired      bool
	relation    relation
	variantType string
	ascii       side
	// stranger says that the second registrar asks for the variant, although it is blocked for all.
	stranger bool
}

// A pack is pieces of one kind, joined.
type pack struct {
	draft
	pieces []*piece
}

// shows reports whether a text tries each of the pieces, which are of one kind.
func (b *builder) shows(d draft, pieces []*piece) bool {
	if k := pieces[0].kind; k.paired {
		if r, ok := b.relationOf(d, k.ascii); !ok || r != k.relation {
			return false
		}
	} else if !b.registrable(d.label) {
		return false
	}
	return !slices.ContainsFunc(pieces, func(p *piece) bool { return p.shown != nil && !p.shown(d) })
}

// packed joins pieces into few labels.
func (b *builder) packed(pieces []*piece) (packs []*pack) {
	open := map[kind][]*pack{}
	for _, p := range pieces {
		offers, placed := open[p.kind], false
		for i := len(offers) - 1; i >= 0 && !placed && !p.alone && !p.first; i-- {
			offer := offers[i]
			longer, all := offer.followedBy(p.draft), append(slices.Clip(offer.pieces), p)
			full := octets(longer.label) > packOctets || octets(longer.variant) > packOctets
			if placed = !full && b.shows(longer, all); placed {
				offer.draft, offer.pieces = longer, all
			}
			if full || offer.last {
				offers = slices.Delete(offers, i, i+1)
			}
		}
		if !placed {
			fresh := &pack{p.draft, []*piece{p}}
			if packs = append(packs, fresh); !p.alone && !p.last {
				offers = append(offers[max(0, len(offers)-openPacks+1):], fresh)
			}
		}
		open[p.kind] = offers
	}
	return packs
}

func octets(label []rune) int {
	ascii, _ := idna2008.ToALabel(string(label)) // No draft is long enough to fail.
	return len(ascii)
}
