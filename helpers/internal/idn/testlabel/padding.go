package testlabel

import (
	"cmp"
	"context"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

const (
	// paddingSlots is the number of fillers between the two fixed ends of a padding.
	paddingSlots = 10
	// fillersWanted different ones give about 16 million paddings, and fillersEnough 800,000.
	fillersWanted, fillersEnough = 6, 4
	// fillersPerScript is the number that they are chosen from.
	fillersPerScript = 12
	// maxLetters is the number of a script's letters that are looked at for those.
	maxLetters = 100
	// maxDraws is the number of random paddings that are looked at to find a fit one.
	maxDraws = 40
)

// A padding makes a label unique. It holds each of its fillers at least once,
// and the first at both ends. So a label has the same code points in every run,
// and its core the same neighbours: only the order of fillers is left to chance.
type padding struct {
	fillers [][]rune
	slots   int
}

// fixed returns the one text of the padding by which all choices are made.
func (p padding) fixed() []rune {
	if len(p.fillers) == 0 {
		return nil
	}
	text := slices.Clone(p.fillers[0])
	for i := range p.slots {
		text = append(text, p.fillers[(i+1)%len(p.fillers)]...)
	}
	return append(text, p.fillers[0]...)
}

func (b *Builder) shuffled(p padding) []rune {
	if len(p.fillers) == 0 {
		return nil
	}
	slots := p.slots
	if len(p.fillers) == 1 {
		slots = b.random.IntN(3 * slots) // Only the length can differ.
	}
	middle := slices.Clone(p.fillers)
	for len(middle) < slots {
		middle = append(middle, p.fillers[b.random.IntN(len(p.fillers))])
	}
	b.random.Shuffle(len(middle), func(i, j int) { middle[i], middle[j] = middle[j], middle[i] })
	return slices.Concat(p.fillers[0], slices.Concat(middle...), p.fillers[0])
}

// A frame is a label with [witness.Gap] where its padding goes.
type frame []rune

func (f frame) with(text []rune) []rune { return witness.Fill(f, text) }

// framesOf returns a core with the gap at its end, at its start, and at each place inside.
func framesOf(core []rune) []frame {
	frames := []frame{slices.Concat(core, []rune{witness.Gap})}
	for i := range core {
		frames = append(frames, slices.Insert(slices.Clone(core), i, witness.Gap))
	}
	return frames
}

// choosePadding returns the richest padding that fits at one of some places, or
// else an empty one. It prefers the earlier places, and the scripts of the core.
func (b *Builder) choosePadding(ctx context.Context, core []rune, places int, fits func(place int, text []rune) bool) (place int, best padding) {
	for _, script := range b.paddingScripts(core) {
		for at := range places {
			p := grow(b.fillersOf(ctx, script), func(text []rune) bool { return fits(at, text) })
			if len(p.fillers) > len(best.fillers) {
				place, best = at, p
			}
			if len(best.fillers) >= fillersEnough {
				return place, best
			}
		}
		if len(best.fillers) > 1 {
			break
		}
	}
	return place, best
}

func grow(fillers [][]rune, fits func([]rune) bool) (p padding) {
	for _, filler := range fillers {
		longer := padding{append(slices.Clip(p.fillers), filler), p.slots + 1}
		if len(p.fillers) < fillersWanted && fits(longer.fixed()) {
			p = longer
		}
	}
	for slots := paddingSlots; slots > p.slots && p.fillers != nil; slots -= 2 {
		if full := (padding{p.fillers, slots}); fits(full.fixed()) {
			return full
		}
	}
	return p
}

// paddingScripts returns the table's scripts that a core has, and then its commonest.
func (b *Builder) paddingScripts(core []rune) []ucd.Script {
	const others = 3
	var scripts []ucd.Script
	for _, point := range core {
		for _, script := range ucd.ScriptExtensions(point) {
			if slices.Contains(b.scripts, script) && !slices.Contains(scripts, script) {
				scripts = append(scripts, script)
			}
		}
	}
	for _, script := range b.scripts[:min(others, len(b.scripts))] {
		if !slices.Contains(scripts, script) {
			scripts = append(scripts, script)
		}
	}
	return scripts
}

// fillersOf returns a script's plainest letters, which may stand in any order and
// are no variants of each other. A letter that cannot stand alone, as in Thaana, comes as a syllable.
func (b *Builder) fillersOf(ctx context.Context, script ucd.Script) [][]rune {
	if fillers, known := b.fillers[script]; known {
		return fillers
	}
	var letters []rune
	oddity := map[rune]int{}
	for letter := range b.letters.Intersect(ucd.KnownSet("sc", string(script))).All() {
		letters, oddity[letter] = append(letters, letter), b.oddity(letter)
	}
	slices.SortStableFunc(letters, func(x, y rune) int { return cmp.Compare(oddity[x], oddity[y]) })
	var fillers [][]rune
	for _, letter := range letters[:min(len(letters), maxLetters)] {
		if len(fillers) == fillersPerScript {
			break
		}
		filler := []rune{letter}
		if !b.accepts(filler) || idna2008.Check(filler, ucd.Latest) != nil {
			filler, _ = b.find(ctx, b.goal(b.sound, b.unblocked, witness.Matches(witness.Start, witness.Text(letter))))
		}
		clashes := func(other []rune) bool {
			return b.related(other, filler) || !b.accepts(slices.Concat(other, filler)) || !b.accepts(slices.Concat(filler, other))
		}
		if filler != nil && !slices.ContainsFunc(fillers, clashes) {
			fillers = append(fillers, filler)
		}
	}
	b.fillers[script] = fillers
	return fillers
}

// oddity counts the grounds on which a registry might treat a letter specially.
func (b *Builder) oddity(letter rune) (n int) {
	entry := b.table.Lookup(letter)
	for _, odd := range []bool{
		entry == nil, entry == nil || entry.Context.Rule != nil, entry == nil || hasOtherForms(entry),
		b.inSequences.Contains(letter), b.bans.byKey[string(letter)] != nil, ucd.Age(letter) > ucd.V(1, 1),
		!asciiPoints.Contains(letter), !asciiPoints.Contains(letter) && !isPlainLetter(letter),
	} {
		if odd {
			n++
		}
	}
	return n
}

// draw returns a new padding for which texts gives labels, and notes those as
// used. No earlier label is one of them or, as far as can be helped, their variant.
func (b *Builder) draw(p padding, texts func(padding []rune) [][]rune) ([][]rune, bool) {
	for try := range maxDraws + 1 {
		text := p.fixed()
		if try < maxDraws {
			text = b.shuffled(p)
		}
		repeated := len(text) == 0 || b.paddings[string(text)]
		if repeated && try < maxDraws/2 {
			continue
		}
		labels := texts(text)
		if labels == nil || slices.ContainsFunc(labels, func(label []rune) bool { return b.used[string(label)] || repeated && b.meetsEarlier(label) }) {
			continue
		}
		b.paddings[string(text)] = true
		for _, label := range labels {
			b.used[string(label)] = true
		}
		return labels, true
	}
	return nil, false
}

// meetsEarlier reports whether a label is a variant of one that has been handed out.
func (b *Builder) meetsEarlier(label []rune) bool {
	if b.hasVariants {
		for earlier := range b.used {
			if b.related([]rune(earlier), label) {
				return true
			}
		}
	}
	return false
}

func (b *Builder) related(one, other []rune) bool {
	_, forth := b.base.VariantOf(one, other)
	_, back := b.base.VariantOf(other, one)
	return forth || back
}
