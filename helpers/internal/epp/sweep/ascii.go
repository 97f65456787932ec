package sweep

import (
	"context"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A side says which label of a pair is all ASCII.
type side int

const (
	neither side = iota
	ofLabel
	ofVariant
)

// asciiPieces returns a piece for each mapping that relates an IDN and an ASCII
// label, such as straße and strasse. An ASCII create names no table, so a
// registry may have the mapping and still miss such a pair.
func (b *builder) asciiPieces(ctx context.Context) (pieces []*piece) {
	if len(asciiOnly(b.alphabets)) == 0 {
		return nil // With no letter to pad it, the label would be a short number, which may be taken or reserved.
	}
	p := b.pairer()
	for e, v := range b.mappings() {
		from, to := isASCII(e.Points), isASCII(v.Points)
		if from == to {
			continue
		}
		ascii := ofVariant
		if from {
			ascii = ofLabel
		}
		if made := p.pair(ctx, e, v, aim{applies: true, ascii: ascii}); made != nil {
			pieces = append(pieces, made)
		}
	}
	return pieces
}

// registrableAs is like [builder.registrable], for an ASCII label or else an IDN.
func (b *builder) registrableAs(label []rune, ascii bool) bool {
	if !ascii {
		return b.registrable(label)
	}
	return isASCII(label) && admits(b.table, label) && idna2008.Check(label, ucd.Latest) == nil
}

// validAs returns the pattern of the same labels.
func (b *builder) validAs(ascii bool) witness.Pattern {
	if !ascii {
		return b.valid
	}
	return witness.And(witness.Accepts(b.table), witness.Protocol(), witness.Only(ldh.Difference(b.avoided)))
}

// hasASCIISide reports whether padding must keep one of the draft's labels in ASCII.
func (d draft) hasASCIISide() bool { return isASCII(d.label) || d.variant != nil && isASCII(d.variant) }

// asciiOnly returns the alphabets that are all ASCII.
func asciiOnly(alphabets [][]rune) [][]rune {
	return slices.DeleteFunc(slices.Clone(alphabets), func(alphabet []rune) bool { return alphabet == nil || !isASCII(alphabet) })
}
