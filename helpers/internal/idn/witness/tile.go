package witness

import (
	"encoding/binary"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A side is one of the two labels of a pair.
type side int

const (
	original side = iota
	variant
)

func (s side) other() side { return variant - s }

// A tile is a code point of a label and the text that stands for it in a
// variant label, by side. An insertion is a tile with no code point.
type tile [2][]rune

type tileKey struct {
	point rune
	text  string
}

func (t tile) key() tileKey {
	if len(t[original]) == 0 {
		return tileKey{Gap, lgr.Key(t[variant])}
	}
	return tileKey{t[original][0], lgr.Key(t[variant])}
}

// align cuts a mapping into tiles. What both texts begin or end with is kept,
// and the rest is matched in order, so that a mapping of a sequence mostly has
// the same tiles as the mappings of its parts.
func align(from, to []rune) []tile {
	if len(from) == 0 {
		return []tile{{nil, to}}
	}
	_, tail := commonEnds(from, to)
	tail = min(tail, len(from)-1)
	tiles := make([]tile, len(from))
	for i := range from {
		end := i + 1
		if i >= len(from)-tail-1 {
			end += len(to) - len(from)
		} else {
			end = min(end, len(to)-tail)
		}
		tiles[i] = tile{from[i : i+1], to[:end]}
	}
	for i := len(tiles) - 1; i > 0; i-- {
		tiles[i][variant] = tiles[i][variant][len(tiles[i-1][variant]):]
	}
	return tiles
}

// commonEnds returns how many code points two texts share at the start, and how many of the others at the end.
func commonEnds(a, b []rune) (head, tail int) {
	shorter := min(len(a), len(b))
	for head < shorter && a[head] == b[head] {
		head++
	}
	for head+tail < shorter && a[len(a)-1-tail] == b[len(b)-1-tail] {
		tail++
	}
	return head, tail
}

// A tiling is the tiles that spell a table's labels beside their variants. Its
// alphabet's code points are not Unicode's, but the numbers of the tiles.
type tiling struct {
	alphabet *alphabet
	labels   *alphabet // that of the labels on both sides
	tiles    []tile
	words    [][2][]symbol // by tile and side, in the alphabet of the labels
	numbers  numbering[tileKey]
	changing ucd.Set // the tiles whose sides differ
	inserts  bool
}

func newTiling(t *lgr.Table) *tiling {
	g := &tiling{labels: newAlphabet(t.Repertoire())}
	for s := range g.labels.preferred {
		if point := g.labels.points[s : s+1]; s != gapSymbol {
			g.add(tile{point, point})
		}
	}
	kept := len(g.tiles)
	for i := range t.Entries {
		entry := &t.Entries[i]
		for j := range entry.Variants {
			if v := &entry.Variants[j]; replaces(entry, v) {
				for _, piece := range align(entry.Points, v.Points) {
					g.add(piece)
				}
			}
		}
	}
	last := rune(len(g.tiles) - 1)
	g.changing = ucd.NewSet(ucd.Range{Lo: rune(kept), Hi: last})
	g.alphabet = tieredAlphabet(ucd.NewSet(ucd.Range{Lo: 0, Hi: last}), func(rune) int { return letters })
	return g
}

// replaces reports whether a mapping can put another text in the entry's place.
func replaces(entry *lgr.Entry, v *lgr.Variant) bool {
	return v.Type != lgr.Invalid && !entry.Reflexive(v)
}

// add leaves out a tile with a code point that the table lacks, which is in no variant label.
func (g *tiling) add(t tile) {
	from, _ := g.labels.spell(t[original])
	to, listed := g.labels.spell(t[variant])
	if !listed {
		return
	}
	if _, isNew := g.numbers.of(t.key()); isNew {
		g.tiles, g.words = append(g.tiles, t), append(g.words, [2][]symbol{from, to})
		g.inserts = g.inserts || len(from) == 0
	}
}

// spell returns the symbols of a mapping's tiles, and whether the tiling has them all.
func (g *tiling) spell(from, to []rune) ([]symbol, bool) {
	word := make([]symbol, 0, len(from))
	for _, t := range align(from, to) {
		number, known := g.numbers.numbers[t.key()]
		if !known {
			return nil, false
		}
		word = append(word, number+1)
	}
	return word, true
}

// text returns what the tile with a symbol spells on one side.
func (g *tiling) text(s symbol, on side) []symbol {
	if s == gapSymbol {
		return nil
	}
	return g.words[s-1][on]
}

// label returns what the tiles with the given numbers spell on one side.
func (g *tiling) label(numbers []rune, on side) (label []rune) {
	for _, number := range numbers {
		label = append(label, g.tiles[number][on]...)
	}
	return label
}

func (g *tiling) pair(numbers []rune) Pair {
	return Pair{g.label(numbers, original), g.label(numbers, variant)}
}

// classes groups the tiles whose texts on one side are alike under a partition of the labels' alphabet.
func (g *tiling) classes(on side, p *partition) *partition {
	var others numbering[string]
	var key []byte
	return g.alphabet.group(len(p.first)+len(g.tiles), func(s symbol) int {
		text := g.text(s, on)
		if len(text) == 1 {
			return int(p.classOf(text[0]))
		}
		key = key[:0]
		for _, sym := range text {
			key = binary.AppendUvarint(key, uint64(p.classOf(sym)))
		}
		number, _ := others.of(string(key))
		return len(p.first) + int(number)
	})
}

// A sideMachine runs an automaton for labels on one side of a pair.
type sideMachine struct {
	tiling *tiling
	inner  *automaton
	on     side
}

func (m sideMachine) classes() *partition { return m.tiling.classes(m.on, m.inner.classes) }
func (m sideMachine) start() []int32      { return []int32{initial} }

func (m sideMachine) step(from []int32, s symbol, _ places) ([]int32, state) {
	return wrapped(m.inner.run(from[0], m.tiling.text(s, m.on)))
}

func (m sideMachine) accepts(situation []int32, _ places) bool { return m.inner.final[situation[0]] }
