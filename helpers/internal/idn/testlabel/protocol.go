package testlabel

import (
	"context"
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

var (
	europeanDigits = ucd.NewSet(ucd.Range{Lo: '0', Hi: '9'})
	arabicDigits   = ucd.NewSet(ucd.Range{Lo: 0x0660, Hi: 0x0669})
	extendedDigits = ucd.NewSet(ucd.Range{Lo: 0x06F0, Hi: 0x06F9})
)

// MixedDigits returns TL7, or nothing if the table lacks one of the two sets of digits.
func (b *Builder) MixedDigits(ctx context.Context) []Label {
	european, arabic := b.usable.Intersect(europeanDigits), b.usable.Intersect(arabicDigits)
	if len(european) == 0 || len(arabic) == 0 {
		return nil
	}
	shape := witness.And(witness.Holds(european), witness.Holds(arabic))
	return []Label{b.refused(ctx, "TL7", "both European and Arabic-Indic digits", b.search,
		loosened(b.table, b.usable, european.Union(arabic), shape)...)}
}

// LeadingDigits returns TL8, TL9 and TL10, or nothing if the table has no Arabic letter.
func (b *Builder) LeadingDigits(ctx context.Context) (labels []Label) {
	letters := filter(b.usable, func(r rune) bool { return ucd.ScriptOf(r) == ucd.Arabic && ucd.IsLetter(r) })
	if len(letters) == 0 {
		return nil
	}
	for i, digits := range []ucd.Set{europeanDigits, arabicDigits, extendedDigits} {
		purpose := fmt.Sprintf("a digit of U+%04X..U+%04X at the start, and then Arabic letters", digits[0].Lo, digits[0].Hi)
		table, search := b.table, b.search
		if listed := digits.Intersect(b.usable); len(listed) > 0 {
			digits = listed
		} else {
			table = witness.Widen(table, slices.Collect(digits.All())...)
			search = witness.New(table)
		}
		shape := witness.Matches(witness.Start, witness.In(digits), witness.Repeat(witness.In(letters), 1, lgr.Unbounded), witness.End)
		labels = append(labels, b.refused(ctx, fmt.Sprint("TL", 8+i), purpose, search, loosened(table, b.usable.Union(digits), digits, shape)...))
	}
	return labels
}

// HasHyphenatedIDNs reports whether the table has the hyphen and something
// beyond ASCII, as [Builder.Hyphens] needs.
func (b *Builder) HasHyphenatedIDNs() bool {
	return b.usable.Contains('-') && len(b.usable.Difference(asciiPoints)) > 0
}

// misplacedHyphens describes TL93, TL94 and TL95.
var misplacedHyphens = []struct {
	name, purpose string
	rule          idna2008.Rule
}{
	{"TL93", "hyphens in the third and fourth positions", idna2008.RuleHyphen34},
	{"TL94", "a hyphen at the start", idna2008.RuleHyphenStart},
	{"TL95", "a hyphen at the end", idna2008.RuleHyphenEnd},
}

// Hyphens returns TL93, TL94 and TL95.
func (b *Builder) Hyphens(ctx context.Context) (labels []Label) {
	allowed := loosened(b.table, b.usable, hyphen, witness.And())
	for _, h := range misplacedHyphens {
		var patterns []witness.Pattern
		for _, pattern := range allowed {
			patterns = append(patterns, witness.And(pattern, witness.Not(witness.Meets(h.rule))))
		}
		labels = append(labels, b.refused(ctx, h.name, h.purpose, b.search, patterns...))
	}
	return labels
}

// NoHyphens returns TL93, TL94 and TL95 as missing, for a reason.
func NoHyphens(reason string) (labels []Label) {
	for _, h := range misplacedHyphens {
		labels = append(labels, Label{Name: h.name, Purpose: h.purpose, Missing: reason})
	}
	return labels
}
