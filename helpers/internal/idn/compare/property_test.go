package compare

import (
	"fmt"
	"slices"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/randomtable"
)

const bruteLength = 4

// A sort is what a report has one shortest label for.
type sort struct {
	kind         Kind
	side         Side
	dispositions [2]string
}

// sortOf takes what each table makes of a label or a variant; "" if it has no such thing.
func sortOf(onlyOne, both Kind, a, b string) (s sort, differs bool) {
	switch {
	case a == b:
		return s, false
	case b == "":
		return sort{kind: onlyOne, side: A}, true
	case a == "":
		return sort{kind: onlyOne, side: B}, true
	}
	return sort{kind: both, dispositions: [2]string{a, b}}, true
}

func labelSort(a, b *lgr.Table, label []rune) (sort, bool) {
	disposition := func(t *lgr.Table) string {
		if !t.Accepts(label) {
			return ""
		}
		return t.Evaluate(label).Disposition
	}
	return sortOf(Label, Disposition, disposition(a), disposition(b))
}

func variantSort(a, b *lgr.Table, label, variant []rune) (sort, bool) {
	inA, _ := a.VariantOf(label, variant)
	inB, _ := b.VariantOf(label, variant)
	s, differs := sortOf(Variant, VariantDisposition, inA.Disposition, inB.Disposition)
	return s, differs && a.Accepts(label) && b.Accepts(label)
}

// bruteForce returns the length of the shortest label of each sort.
func bruteForce(t *testing.T, a, b *lgr.Table) map[sort]int {
	shortest := map[sort]int{}
	for label := range randomtable.Labels(slices.Collect(a.Repertoire().Union(b.Repertoire()).All()), bruteLength) {
		note := func(s sort, differs bool) {
			if differs && shortest[s] == 0 {
				shortest[s] = len(label)
			}
		}
		note(labelSort(a, b, label))
		if len(label) == bruteLength && (a.Lookup() != nil || b.Lookup() != nil) {
			continue // Insertions give it too many variants.
		}
		for _, table := range []*lgr.Table{a, b} {
			for v, err := range table.Variants(label) {
				if err != nil {
					t.Fatal(err)
				}
				note(variantSort(a, b, label, v.Label))
			}
		}
	}
	return shortest
}

func TestTablesAgreesWithBruteForce(t *testing.T) {
	seeds, outcomes := 400, map[string]int{}
	if testing.Short() {
		seeds = 60
	}
	for seed := range seeds {
		g := randomtable.New(seed)
		a := g.WithVariants(g.Table())
		b := g.Edited(a)
		if seed%10 == 0 {
			b = g.WithVariants(g.Table())
		}
		report, err := Tables(t.Context(), a, b)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		found := map[sort]int{}
		for _, d := range report.Differences {
			s, differs := labelSort(a, b, d.Label)
			if d.Variant != nil {
				s, differs = variantSort(a, b, d.Label, d.Variant)
			}
			if !differs || s.kind != d.Kind && d.Kind != CodePoints || s.dispositions[A] == "" && s.side != d.Side {
				t.Fatalf("seed %d: %+v is no such difference", seed, d)
			}
			if outcomes[string(d.Kind)]++; found[s] == 0 || len(d.Label) < found[s] {
				found[s] = len(d.Label)
			}
		}
		outcomes[fmt.Sprint("equal ", report.Equal())]++
		if len(report.Undecided) > 0 {
			outcomes["undecided"]++
			continue
		}
		for s, length := range bruteForce(t, a, b) {
			// An insertion counts towards the length by which pairs are ordered.
			if inserts := a.Lookup() != nil || b.Lookup() != nil; found[s] == 0 || found[s] > length && !inserts {
				t.Fatalf("seed %d: brute force shows %+v at length %d, and the report at %d", seed, s, length, found[s])
			}
		}
	}
	t.Log(outcomes)
	if undecided := outcomes["undecided"]; undecided > seeds/10 {
		t.Errorf("%d of %d comparisons were cut short", undecided, seeds)
	}
	if delete(outcomes, "undecided"); !testing.Short() && len(outcomes) != 7 {
		t.Errorf("the tables are too tame: %v", outcomes)
	}
}
