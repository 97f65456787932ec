package registered

import (
	"math/rand/v2"
	"path/filepath"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr/tablefile"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
)

func keyOf(k *keyer, label []rune) uint64 {
	key, _ := k.key(label, nil)
	return key
}

// The tables have sequences, null variants, and mappings with no way back.
func TestVariantsShareTheirLabelsKey(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 0))
	letters := []rune("abcdefghéøß")
	word := func(least, most int) []rune {
		text := make([]rune, least+random.IntN(most-least+1))
		for i := range text {
			text[i] = letters[random.IntN(len(letters))]
		}
		return text
	}
	variants := 0
	for range 400 {
		var def lgr.Definition
		for range 1 + random.IntN(5) {
			def.Entries = append(def.Entries, lgr.Entry{Points: word(min(1, random.IntN(8)), 3), Variants: []lgr.Variant{{Points: word(0, 3)}}})
		}
		for _, r := range letters {
			def.Entries = append(def.Entries, lgr.Entry{Points: []rune{r}})
		}
		table := lgr.New(def)
		k := newKeyer([]*lgr.Table{table})
		for range 10 {
			label := append(word(0, 2), table.Entries[random.IntN(len(table.Entries))].Points...)
			key, varies := k.key(label, nil)
			for v, err := range table.Variants(label) {
				if err != nil {
					t.Fatal(err)
				}
				variants++
				if other, alsoVaries := k.key(v.Label, nil); other != key || !varies || !alsoVaries {
					t.Fatalf("%q and its variant %q are kept apart under %v", string(label), string(v.Label), def.Entries)
				}
			}
		}
	}
	if variants < 1000 {
		t.Errorf("only %d variants were looked at", variants)
	}
}

func TestKeyOfTextsThatDoubleStaysShort(t *testing.T) {
	var def lgr.Definition
	for r := rune(0x4E00); r < 0x4E00+200; r++ {
		def.Entries = append(def.Entries, lgr.Entry{Points: []rune{r}, Variants: []lgr.Variant{{Points: []rune{r + 1, r + 1}}}})
	}
	k := newKeyer([]*lgr.Table{lgr.New(def)})
	for _, e := range def.Entries {
		if keyOf(k, e.Points) != keyOf(k, e.Variants[0].Points) || len(k.spellings[e.Points[0]]) > maxSpelling {
			t.Fatalf("%s is spelled %v", lgr.Notation(e.Points), k.spellings[e.Points[0]])
		}
	}
}

// A key that erased letters would be right too, but would put unrelated names in one group.
func TestOneKeyServesAllReferenceLGRs(t *testing.T) {
	files, _ := filepath.Glob(filepath.Join(corpus.Path(t, "tables/reference-2024"), "und-*.xml"))
	var tables []*lgr.Table
	for _, file := range files {
		table, _ := tablefile.Read(file, corpus.Read(t, "tables/reference-2024/"+filepath.Base(file)), lgr.RFC7940)
		tables = append(tables, table)
	}
	k := newKeyer(tables)
	for _, table := range tables {
		for _, e := range table.Entries {
			for _, v := range e.Variants {
				if keyOf(k, e.Points) != keyOf(k, v.Points) {
					t.Errorf("%s: %s and %s have two keys", table.File, lgr.Notation(e.Points), lgr.Notation(v.Points))
				}
			}
		}
	}
	keys, erased := map[uint64]bool{keyOf(k, nil): true}, 0
	for _, r := range "abcdefghijklmnopqrstuvwxyz0123456789" {
		keys[keyOf(k, []rune{r})] = true
	}
	for _, spelling := range k.spellings {
		if len(spelling) == 0 {
			erased++
		}
	}
	if len(keys) < 35 || erased > 20 {
		t.Errorf("the ASCII letters and digits have %d keys, and %d code points are erased", len(keys)-1, erased)
	}
}
