package testlabel

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// Repertoire returns TL4, TL5 and TL6.
func (b *Builder) Repertoire(ctx context.Context) []Label {
	own := b.scripts
	foreign, hasForeign := b.foreignLetter(own)
	unlisted, hasUnlisted := foreign, hasForeign
	for _, script := range own {
		if point, ok := b.unlisted(script); ok {
			unlisted, hasUnlisted = point, true
			break
		}
	}
	labels := b.listed(ctx)
	if hasUnlisted {
		labels = append(labels, b.intruder(ctx, "TL5", unlisted, ", which the table does not list"))
	} else {
		labels = append(labels, Label{Name: "TL5", Purpose: "a code point that the table does not list", Missing: "none is left"})
	}
	const alien = ", of a script that the table does not have"
	if hasForeign {
		labels = append(labels, b.intruder(ctx, "TL6", foreign, alien))
	} else {
		labels = append(labels, Label{Name: "TL6", Purpose: "a code point" + alien, Missing: "none is left"})
	}
	if !slices.Contains(own, ucd.Latin) {
		// Registries often let a-z into every table. A look-alike that this one lists as a variant is a last resort.
		free, ok := firstOf(ucd.NewSet(ucd.Range{Lo: 'a', Hi: 'z'}).Difference(b.table.Listed()), ucd.IsLetter)
		if !ok {
			free = 'a'
		}
		labels = append(labels, b.intruder(ctx, "TL6", free, alien))
	}
	return labels
}

// listed returns a TL4 for each kind of usable code point.
func (b *Builder) listed(ctx context.Context) (labels []Label) {
	const purpose = "only listed code points"
	for _, kind := range (focus{points: b.usable}).kinds() {
		point := kind.points[0].Lo
		a := aim{name: "TL4", purpose: purpose, describe: func(layout) string { return purpose + ", among them " + ucd.Describe(point) }}
		labels = append(labels, b.accepted(ctx, a, witness.Matches(witness.Text(point))))
	}
	if !built(labels) {
		return []Label{b.Valid(ctx)}
	}
	return distinct(labels)
}

// intruder builds a label that only one instance of an unlisted code point makes invalid.
func (b *Builder) intruder(ctx context.Context, name string, point rune, why string) Label {
	wider := witness.Widen(b.base, point)
	it := witness.Text(point)
	// Beside a letter of the table, lest the label be a good one of another script.
	letters := witness.In(b.letters)
	shape := witness.And(witness.Not(witness.Matches(it, witness.Anything, it)), witness.Matches(letters, it))
	allowed := witness.Only(b.usable.Union(ucd.SetOf(point)))
	g := b.goal(allowed)
	g.search = witness.New(wider)
	return b.refused(ctx, aim{name: name, purpose: ucd.Describe(point) + why},
		g.and(shape, witness.Accepts(withoutEnforces(wider))), g.and(shape).waiving(everyBan), g.and(witness.Matches(it)).waiving(everyBan))
}

// scriptsOf returns the scripts of some code points, the commonest first.
func scriptsOf(points ucd.Set) []ucd.Script {
	counts := map[ucd.Script]int{}
	for point := range points.All() {
		if script := ucd.ScriptOf(point); script.IsSpecific() {
			counts[script]++
		}
	}
	return slices.SortedFunc(maps.Keys(counts), func(x, y ucd.Script) int {
		return cmp.Or(cmp.Compare(counts[y], counts[x]), cmp.Compare(x, y))
	})
}

// unlisted returns a PVALID code point of a script that no table in play lists.
// It prefers a plain letter, so that the table is the only ground for refusing
// it: one of the TLD's other tables, which shows up a registry that ignores the
// EPP tag, or else one of the oldest, which every registry knows.
func (b *Builder) unlisted(script ucd.Script) (rune, bool) {
	free := ucd.KnownSet("sc", string(script)).Difference(b.table.Listed())
	for _, rival := range b.rivals {
		free = free.Difference(rival.Repertoire())
	}
	for _, choice := range []ucd.Set{free.Intersect(b.elsewhere), free.Intersect(ucd.KnownSet("age", "1.1")), free} {
		if point, ok := firstOf(choice, isPlainLetter); ok {
			return point, true
		}
	}
	return firstOf(free, func(point rune) bool { return idna2008.PropertyOf(point, ucd.Latest) == idna2008.PValid })
}

func firstOf(set ucd.Set, wanted func(rune) bool) (rune, bool) {
	for point := range set.All() {
		if wanted(point) {
			return point, true
		}
	}
	return 0, false
}

func isPlainLetter(point rune) bool {
	const sharpS, finalSigma = 'ß', 'ς' // IDNA2003 maps them away, and some registries refuse them for that.
	category := ucd.Category(point)
	return (category == "Ll" || category == "Lo") && point != sharpS && point != finalSigma && !asciiPoints.Contains(point) &&
		idna2008.PropertyOf(point, idna2008.OldestVersion) == idna2008.PValid
}

// foreignLetter returns a letter of another script that is written in the same
// direction, so that the bidi rule is no ground for refusing it. It is not Latin,
// which has a TL6 of its own.
func (b *Builder) foreignLetter(own []ucd.Script) (rune, bool) {
	rightToLeft := idna2008.IsRTL(slices.Collect(b.usable.All()))
	var lowest rune
	for _, script := range ucd.Scripts() {
		if !script.IsSpecific() || script == ucd.Latin || slices.Contains(own, script) {
			continue
		}
		if all := ucd.KnownSet("sc", string(script)); len(all) == 0 || lowest != 0 && all[0].Lo > lowest {
			continue
		}
		point, ok := b.unlisted(script)
		if ok && isPlainLetter(point) && idna2008.IsRTL([]rune{point}) == rightToLeft && (lowest == 0 || point < lowest) {
			lowest = point
		}
	}
	return lowest, lowest != 0
}
