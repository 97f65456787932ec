package testlabel

import (
	"context"
	"iter"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
)

// maxRepairs is the number of edited labels that are looked at to find a valid one.
const maxRepairs = 4000

// ControlFor returns a valid IDN that differs from a label in a padding and, if
// that label is invalid, in as little else as it can. Where no small edit mends it, any will do.
func (b *Builder) ControlFor(ctx context.Context, text string) Label {
	mended := []rune(text)
	if !b.registrable(mended) {
		mended = b.repair(ctx, mended, nil, b.registrable)
	}
	if mended == nil {
		return b.Valid(ctx)
	}
	if label := b.padded(ctx, Label{Purpose: "only listed code points", Accept: true}, mended, b.registrable, nil); label.Text != "" {
		return label
	}
	return b.Valid(ctx)
}

// repair returns the first label within two edits of a faulty one that is good, or nil.
// It tries the code points of the hint first, since they make a context that a rule allows.
func (b *Builder) repair(ctx context.Context, faulty, hint []rune, good func([]rune) bool) []rune {
	var pieces [][]rune
	add := func(piece []rune) {
		if len(piece) > 0 && !slices.ContainsFunc(pieces, func(known []rune) bool { return slices.Equal(known, piece) }) {
			pieces = append(pieces, piece)
		}
	}
	for _, script := range b.paddingScripts(faulty) {
		if fillers := b.fillersOf(ctx, script); len(fillers) > 0 {
			add(fillers[0])
			break
		}
	}
	for _, point := range slices.Concat(hint, faulty) {
		if b.usable.Contains(point) {
			add([]rune{point})
		}
	}
	add(b.anyIDN(ctx))
	for once := range edits(faulty, pieces) {
		if good(once) {
			return once
		}
	}
	tries := 0
	for once := range edits(faulty, pieces) {
		for twice := range edits(once, pieces) {
			if tries++; tries > maxRepairs || ctx.Err() != nil {
				return nil
			}
			if good(twice) {
				return twice
			}
		}
	}
	return nil
}

// edits yields a label with a piece inserted, then with a piece in place of a
// code point, then with one left out. Insertion comes first because it keeps the
// code point under test, which a registry might refuse in any context.
func edits(label []rune, pieces [][]rune) iter.Seq[[]rune] {
	return func(yield func([]rune) bool) {
		for _, edit := range []struct {
			removed int
			pieces  [][]rune
		}{{0, pieces}, {1, pieces}, {1, [][]rune{nil}}} {
			for _, piece := range edit.pieces {
				for i := 0; i+edit.removed <= len(label); i++ {
					if edit.removed > 0 && label[i] == witness.Gap {
						continue
					}
					if !yield(slices.Concat(label[:i], piece, label[i+edit.removed:])) {
						return
					}
				}
			}
		}
	}
}

// anyIDN returns the shortest valid IDN, or nil.
func (b *Builder) anyIDN(ctx context.Context) []rune {
	if b.shortestIDN == nil {
		b.shortestIDN, _ = b.find(ctx, b.validGoal())
	}
	return b.shortestIDN
}
