package witness

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/randomtable"
)

func TestAlignKeepsBothTextsAndTheirCommonEnds(t *testing.T) {
	for _, test := range [][3]string{
		{"a", "b", "b"}, {"a", "", ""}, {"", "ab", "ab"}, {"ß", "ss", "ss"}, {"ss", "ß", "ß|"}, {"ssx", "ßx", "ß||x"},
		{"xßy", "xssy", "x|ss|y"}, {"ab", "cd", "c|d"}, {"xa", "a", "|a"}, {"aa", "aaa", "a|aa"},
	} {
		var from, to string
		for i, piece := range align([]rune(test[0]), []rune(test[1])) {
			if i > 0 {
				to += "|"
			}
			from, to = from+string(piece[original]), to+string(piece[variant])
		}
		if from != test[0] || to != test[2] {
			t.Errorf("%q to %q: the tiles spell %q and %q, want %q", test[0], test[1], from, to, test[2])
		}
	}
}

// Every short word of tiles is tried, so this holds the automata to the evaluator in both directions.
func TestPairAutomataRelateWhatTheEvaluatorRelates(t *testing.T) {
	related := 0
	for seed := range seeds() / 3 {
		g := randomtable.New(seed)
		table := g.WithVariants(g.Table())
		e := newPairEngine(newTiling(table))
		forward, back := e.compile(Relates(table)), e.compile(RelatesBack(table))
		seen := map[[2]string]bool{}
		for tiles := range randomtable.Labels(e.alphabet.points[1:], 3) {
			word, _ := e.alphabet.spell(tiles)
			pair := e.pairs.tiling.pair(tiles)
			if slices.Equal(pair.Label, pair.Variant) {
				continue
			}
			_, want := table.VariantOf(pair.Label, pair.Variant)
			_, wantBack := table.VariantOf(pair.Variant, pair.Label)
			if forward.holds(word) && !want || back.holds(word) && !wantBack {
				t.Fatalf("seed %d: the automata relate %U and %U", seed, pair.Label, pair.Variant)
			}
			key := [2]string{string(pair.Label), string(pair.Variant)}
			seen[key] = seen[key] || forward.holds(word)
		}
		for label := range randomtable.Labels(e.pairs.tiling.labels.points[1:], 3) {
			for v, err := range table.Variants(label) {
				if err != nil {
					t.Fatal(err)
				}
				if related++; !e.pairs.tiling.inserts && !seen[[2]string{string(label), string(v.Label)}] {
					t.Fatalf("seed %d: the automata miss the variant %U of %U", seed, v.Label, label)
				}
			}
		}
	}
	if related == 0 {
		t.Error("the tables have no variants")
	}
}

func mapped(pairs ...string) *lgr.Table {
	var def lgr.Definition
	for point := 'a'; point <= 'f'; point++ {
		def.Entries = append(def.Entries, lgr.Entry{Points: []rune{point}})
	}
	for pair := range slices.Chunk(pairs, 2) {
		at := slices.IndexFunc(def.Entries, func(e lgr.Entry) bool { return string(e.Points) == pair[0] })
		if at < 0 {
			at, def.Entries = len(def.Entries), append(def.Entries, lgr.Entry{Points: []rune(pair[0])})
		}
		def.Entries[at].Variants = append(def.Entries[at].Variants, lgr.Variant{Points: []rune(pair[1]), Type: lgr.Blocked})
	}
	return lgr.New(def)
}

func TestSurvey(t *testing.T) {
	tests := []struct {
		name     string
		table    *lgr.Table
		unlike   Pattern
		mappings []string
		bounded  bool
	}{
		{"each mapping that is lacking", mapped("a", "b", "c", "d", "e", "ff", "ff", "e"), Relates(mapped("a", "b")), []string{"c>d", "e>ff", "ff>e"}, false},
		{"a sequence mapped by its parts", mapped("ab", "cd"), Relates(mapped("a", "c", "b", "d")), nil, false},
		{"the way back", mapped("a", "bb", "c", "d"), RelatesBack(mapped("bb", "a", "c", "d")), []string{"c>d"}, false},
		{"an insertion", mapped("", "a"), Relates(mapped()), []string{">a"}, false},
		{"the same insertion", mapped("", "a"), Relates(mapped("", "a")), nil, false},
		{"lined up otherwise", mapped("ab", "cde"), Relates(mapped("a", "cd", "b", "e")), nil, true},
	}
	for _, test := range tests {
		result, err := NewPairs(test.table).Survey(t.Context(), Not(test.unlike))
		got := convert(result.Pairs, func(p Pair) string { return string(p.Mapping().Label) + ">" + string(p.Mapping().Variant) })
		if slices.Sort(got); err != nil || !slices.Equal(got, test.mappings) || result.Bounded != test.bounded || result.More {
			t.Errorf("%s: got %q, %+v and %v", test.name, got, result, err)
		}
	}
}

func TestPairSearchHeedsAnInterrupt(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := NewPairs(mapped("a", "b")).Find(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
