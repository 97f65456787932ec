package registered

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

// maxSpelling is the longest text that a code point is rewritten to.
const maxSpelling = 64

// A keyer gives a label the same key as each of its variants, under any of some
// tables. Labels with one key need not be variants.
//
// It rewrites each code point to a text, possibly empty, such that the two
// sides of every mapping come out the same, whatever its context or type. A
// variant differs from its label only by mappings, so the two come out the same
// too. That needs neither symmetry nor transitivity.
type keyer struct {
	// spellings has an entry for each code point of a mapping.
	spellings map[rune][]rune
	// ascii holds the same for the code points that most labels consist of.
	ascii [128]struct {
		spelling []rune
		mapped   bool
	}
	// inserts says that a mapping from nothing gives any label variants.
	inserts bool
}

func newKeyer(tables []*lgr.Table) *keyer {
	k, rules := &keyer{spellings: map[rune][]rune{}}, rewriting{}
	for _, t := range tables {
		for i := range t.Entries {
			e := &t.Entries[i]
			for j := range e.Variants {
				if v := &e.Variants[j]; !e.Reflexive(v) {
					rules.equate(e.Points, v.Points)
					k.inserts = k.inserts || len(e.Points) == 0 || len(v.Points) == 0
					for _, r := range slices.Concat(e.Points, v.Points) {
						k.spellings[r] = nil
					}
				}
			}
		}
	}
	// Spelling out a long text erases code points, which shortens those before it.
	for settled := false; !settled; {
		settled = true
		for r, before := range k.spellings {
			k.spellings[r] = rules.spell([]rune{r})
			settled = settled && slices.Equal(before, k.spellings[r])
		}
	}
	for r := range k.ascii {
		k.ascii[r].spelling, k.ascii[r].mapped = k.spellings[rune(r)]
	}
	return k
}

// key returns the key of a label in a zone, and whether the label can have a variant.
func (k *keyer) key(label []rune, zone []byte) (key uint64, varies bool) {
	const offset, prime = 14695981039346656037, 1099511628211 // FNV-1a
	key = offset
	for _, b := range zone {
		key = (key ^ uint64(b)) * prime
	}
	for i, r := range label {
		var spelling []rune
		var mapped bool
		if int(r) < len(k.ascii) {
			spelling, mapped = k.ascii[r].spelling, k.ascii[r].mapped
		} else {
			spelling, mapped = k.spellings[r]
		}
		if varies = varies || mapped; !mapped {
			spelling = label[i : i+1]
		}
		for _, point := range spelling {
			key = (key ^ uint64(point)) * prime
		}
	}
	return key, varies || k.inserts
}

// A rewriting replaces code points by texts, in which further ones may be replaced.
type rewriting map[rune][]rune

// spell rewrites a text as far as it goes.
func (w rewriting) spell(text []rune) (spelled []rune) {
	for _, r := range text {
		replacement, replaced := w[r]
		if !replaced {
			spelled = append(spelled, r)
			continue
		}
		if replacement = w.spell(replacement); len(replacement) > maxSpelling {
			w.erase(replacement)
			replacement = nil
		}
		w[r] = replacement
		spelled = append(spelled, replacement...)
	}
	return spelled
}

func (w rewriting) erase(spelled []rune) {
	for _, r := range spelled {
		w[r] = nil
	}
}

// settle spells two texts until neither holds a code point that is replaced.
func (w rewriting) settle(a, b []rune) ([]rune, []rune) {
	for known := -1; known != len(w); {
		known = len(w)
		a, b = w.spell(a), w.spell(b)
	}
	return a, b
}

// equate adds replacements until two texts are spelled alike. Each round
// replaces a code point, and texts that were spelled alike stay so.
func (w rewriting) equate(a, b []rune) {
	for {
		a, b = w.settle(a, b)
		for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
			a, b = a[1:], b[1:]
		}
		for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
			a, b = a[:len(a)-1], b[:len(b)-1]
		}
		if len(a) > len(b) {
			a, b = b, a
		}
		switch {
		case len(b) == 0:
			return
		case len(a) == 0:
			w.erase(b)
		case len(a) > 1:
			w[a[0]] = b[:1]
		case slices.Contains(b, a[0]):
			w.erase(b[:1])
		default:
			w[a[0]] = b
		}
	}
}
