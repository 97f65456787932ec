package lgr_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A generator makes small tables and labels over a, b and c.
type generator struct {
	*rand.Rand
	rules []*lgr.Rule
}

func newGenerator(seed int) *generator {
	return &generator{Rand: rand.New(rand.NewPCG(7940, uint64(seed)))}
}

func pick[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g *generator) points(least, most int) []rune {
	points := make([]rune, least+g.IntN(most-least+1))
	for i := range points {
		points[i] = pick(g, 'a', 'b', 'c')
	}
	return points
}

// node makes any tree at all, also ones that RFC 7940 forbids.
func (g *generator) node(depth int) *lgr.Node {
	op := pick(g, lgr.OpSet, lgr.OpSet, lgr.OpSet, lgr.OpSet, lgr.OpStart, lgr.OpEnd, lgr.OpAnchor)
	if depth > 0 {
		op = pick(g, op, lgr.OpSeq, lgr.OpSeq, lgr.OpChoice, lgr.OpRepeat, lgr.OpRepeat, lgr.OpRef)
	}
	n := &lgr.Node{Op: op}
	switch op {
	case lgr.OpSet:
		n.Set = ucd.SetOf(g.points(1, 2)...)
	case lgr.OpSeq, lgr.OpChoice:
		for range 2 + g.IntN(2) {
			n.Subs = append(n.Subs, g.node(depth-1))
		}
	case lgr.OpRepeat:
		n.Subs, n.Min = []*lgr.Node{g.node(depth - 1)}, g.IntN(3)
		n.Max = pick(g, lgr.Unbounded, max(n.Min, 1), n.Min+2)
	case lgr.OpRef:
		if len(g.rules) == 0 {
			return g.node(depth)
		}
		n.Rule = pick(g, g.rules...)
	}
	return n
}

func (g *generator) addRules(count, depth int) {
	for range count {
		g.rules = append(g.rules, &lgr.Rule{Body: g.node(depth)})
	}
}

func (g *generator) context() lgr.Context {
	if g.IntN(3) > 0 {
		return lgr.Context{}
	}
	return lgr.Context{Rule: pick(g, g.rules...), Negated: g.IntN(2) == 0}
}

func (g *generator) definition() lgr.Definition {
	g.addRules(3, 2)
	types := []string{lgr.Blocked, lgr.Allocatable, lgr.Activated, "own"}
	def := lgr.Definition{Rules: g.rules}
	for _, source := range []string{"a", "b", "c", "ab", "aa", "bc", "abc"} {
		if g.IntN(6) < 2*len(source)-1 {
			continue
		}
		e := lgr.Entry{Points: []rune(source), Context: g.context()}
		for range g.IntN(3) {
			e.Variants = append(e.Variants, lgr.Variant{Points: pick(g, e.Points, g.points(1, 1), g.points(0, 2)), Type: pick(g, "", pick(g, types...)), Context: g.context()})
		}
		def.Entries = append(def.Entries, e)
	}
	for range g.IntN(3) {
		def.Actions = append(def.Actions, lgr.Action{
			Disposition: pick(g, lgr.StandardDispositions...), Match: g.context(),
			Trigger: lgr.Trigger(g.IntN(4)), Types: []string{pick(g, types...), pick(g, types...)},
		})
	}
	return def
}

func TestMatchingAgreesWithBacktracking(t *testing.T) {
	outcomes := map[bool]int{}
	for seed := range 2000 {
		g := newGenerator(seed)
		g.addRules(2, 3)
		table := lgr.New(lgr.Definition{Rules: g.rules})
		for range 20 {
			label, c := g.points(1, 6), lgr.Context{Rule: pick(g, g.rules...)}
			start := g.IntN(len(label))
			end := start + g.IntN(len(label)-start+1)
			want := plainlyHolds(c, label, start, end)
			if table.Holds(c, label, start, end) != want {
				t.Fatalf("seed %d: %q with the anchor at [%d:%d] should give %v", seed, string(label), start, end, want)
			}
			outcomes[want]++
		}
	}
	if min(outcomes[true], outcomes[false]) < 5000 {
		t.Errorf("the outcomes are too one-sided to show much: %v", outcomes)
	}
}

func TestDispositionsAndVariantsAgreeWithBruteForce(t *testing.T) {
	compared := 0
	for seed := range 1500 {
		g := newGenerator(seed)
		def := g.definition()
		table := lgr.New(def)
		for range 10 {
			label := g.points(1, 4)
			if got, want := table.Evaluate(label).Disposition, plainlyEvaluate(def, label); got != want {
				t.Fatalf("seed %d: %q is %s, want %s", seed, string(label), got, want)
			}
			got, want := map[string]string{}, plainVariants(def, label)
			for variant, err := range table.Variants(label) {
				if err != nil || got[string(variant.Label)] != "" {
					t.Fatalf("seed %d: %q gives %q again, or the error %v", seed, string(label), string(variant.Label), err)
				}
				got[string(variant.Label)] = variant.Disposition
			}
			if !maps.Equal(got, want) {
				t.Fatalf("seed %d: the variants of %q are %v, want %v", seed, string(label), got, want)
			}
			for _, other := range append(slices.Collect(maps.Keys(want)), string(g.points(1, 4))) {
				if variant, ok := table.VariantOf(label, []rune(other)); variant.Disposition != want[other] || ok != (want[other] != "") {
					t.Fatalf("seed %d: %q as a variant of %q is %q, want %q", seed, other, string(label), variant.Disposition, want[other])
				}
			}
			compared += len(want)
		}
	}
	if compared < 5000 {
		t.Errorf("only %d variant labels were compared", compared)
	}
}
