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
	digits := european.Union(arabic)
	a := aim{name: "TL7", purpose: "both European and Arabic-Indic digits"}
	a.describe = func(l layout) string {
		return l.members(focus{points: digits}) + ", a European and an Arabic-Indic digit"
	}
	return []Label{b.refused(ctx, a, b.loosened(b.base, digits, shape)...)}
}

// LeadingDigits returns TL8, TL9 and TL10, or nothing if the table has no Arabic letter.
func (b *Builder) LeadingDigits(ctx context.Context) (labels []Label) {
	letters := filter(b.usable, func(r rune) bool { return ucd.ScriptOf(r) == ucd.Arabic && ucd.IsLetter(r) })
	if len(letters) == 0 {
		return nil
	}
	for i, digits := range []ucd.Set{europeanDigits, arabicDigits, extendedDigits} {
		a := aim{name: fmt.Sprint("TL", 8+i), purpose: fmt.Sprintf("a digit of U+%04X..U+%04X at the start, and then Arabic letters", digits[0].Lo, digits[0].Hi)}
		table := b.base
		if listed := digits.Intersect(b.usable); len(listed) > 0 {
			digits = listed
		} else {
			table = witness.Widen(table, slices.Collect(digits.All())...)
		}
		shape := witness.Matches(witness.Start, witness.In(digits), witness.Repeat(witness.In(letters), 1, lgr.Unbounded), witness.End)
		labels = append(labels, b.refused(ctx, a, b.loosened(table, digits, shape)...))
	}
	return labels
}

// HasIDNs reports whether the table has a usable code point beyond ASCII, as [Builder.Hyphens] needs.
func (b *Builder) HasIDNs() bool { return len(b.usable.Difference(asciiPoints)) > 0 }

// HasHyphen reports whether the hyphen is usable in the table.
func (b *Builder) HasHyphen() bool { return b.usable.Contains('-') }

// misplacedHyphens describes TL93, TL94 and TL95.
var misplacedHyphens = []struct {
	name, purpose string
	rule          idna2008.Rule
}{
	{"TL93", "hyphens in the third and fourth positions", idna2008.RuleHyphen34},
	{"TL94", "a hyphen at the start", idna2008.RuleHyphenStart},
	{"TL95", "a hyphen at the end", idna2008.RuleHyphenEnd},
}

// Hyphens returns TL93, TL94 and TL95, also for a table that lacks the hyphen.
func (b *Builder) Hyphens(ctx context.Context) (labels []Label) {
	table := b.base
	if !b.HasHyphen() {
		table = witness.Widen(table, '-')
	}
	allowed := b.loosened(table, hyphen, witness.And())
	for _, h := range misplacedHyphens {
		var goals []goal
		for _, g := range allowed {
			goals = append(goals, g.and(witness.Not(witness.Meets(h.rule))))
		}
		labels = append(labels, b.refused(ctx, aim{name: h.name, purpose: h.purpose}, goals...))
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
