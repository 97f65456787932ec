package automaton

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
)

const alphabet = 3

func randomExpr(random *rand.Rand, depth int) *Expr {
	if depth == 0 {
		return Leaf(random.Int(), random.Perm(alphabet)[:1+random.IntN(2)])
	}
	subs := make([]*Expr, random.IntN(4))
	for i := range subs {
		subs[i] = randomExpr(random, random.IntN(depth))
	}
	e := Sequence(subs...)
	if random.IntN(2) == 0 {
		e = Choice(subs...)
	}
	least := random.IntN(3)
	return []*Expr{e, Repeat(e, least, least+random.IntN(3)), Repeat(e, least, Unbounded)}[random.IntN(3)]
}

// ends follows the definitions: given the offsets in a word at which e may
// start, as a set of bits, it returns those at which it may end.
func ends(e *Expr, word []int, starts uint) (result uint) {
	switch e.op {
	case leaf:
		for i, symbol := range word {
			if starts&(1<<i) != 0 && slices.Contains(e.symbols, symbol) {
				result |= 2 << i
			}
		}
	case sequence:
		result = starts
		for _, sub := range e.subs {
			result = ends(sub, word, result)
		}
	case choice:
		for _, sub := range e.subs {
			result |= ends(sub, word, starts)
		}
	default:
		for n := 0; n <= e.most || e.most == Unbounded && n <= e.least+len(word); n++ {
			if n >= e.least {
				result |= starts
			}
			starts = ends(e.subs[0], word, starts)
		}
	}
	return result
}

func accepts(states []State, word []int) bool {
	at := states[0]
	for _, symbol := range word {
		i := slices.IndexFunc(at.Edges, func(e Edge) bool { return e.Symbol == symbol })
		if i < 0 {
			return false
		}
		at = states[at.Edges[i].Next]
	}
	return at.Final
}

func TestAgreesWithANaiveMatcher(t *testing.T) {
	random, outcomes := rand.New(rand.NewPCG(1, 1)), map[bool]int{}
	for round := range 500 {
		e := randomExpr(random, 3)
		states, err := new(Compiler).Compile(e)
		if err != nil {
			t.Fatalf("round %d: %v", round, err)
		}
		for range 40 {
			word := make([]int, random.IntN(7))
			for i := range word {
				word[i] = random.IntN(alphabet)
			}
			want := ends(e, word, 1)&(1<<len(word)) != 0
			if outcomes[want]++; accepts(states, word) != want {
				t.Fatalf("round %d, %v: want %v", round, word, want)
			}
		}
	}
	if min(outcomes[true], outcomes[false]) < 1000 {
		t.Errorf("the words are one-sided: %v", outcomes)
	}
}

func TestAmbiguity(t *testing.T) {
	a, alsoA := Leaf(1, []int{0}), Leaf(2, []int{0})
	for e, want := range map[*Expr]bool{
		Sequence(Repeat(a, 0, 1), alsoA): true,
		Sequence(Repeat(a, 1, 2), alsoA): true,
		Sequence(Repeat(a, 2, 2), alsoA): false,
		Repeat(Repeat(a, 0, 2), 2, 2):    false,
	} {
		states, err := new(Compiler).Compile(e)
		got := slices.ContainsFunc(states, func(s State) bool { return slices.ContainsFunc(s.Edges, func(e Edge) bool { return e.Ambiguous }) })
		if got != want || err != nil {
			t.Errorf("%+v: got %v, %v; want %v", *e.subs[0], got, err, want)
		}
	}
}

func TestBlowUpIsRefused(t *testing.T) {
	a, either := Leaf(0, []int{0}), Leaf(1, []int{0, 1})
	for name, e := range map[string]*Expr{
		"states": Sequence(Repeat(either, 0, Unbounded), a, Repeat(either, 30, 30)),
		"nodes":  Repeat(Repeat(a, 1<<30, 1<<30), 0, 1<<30),
		"steps":  Repeat(Repeat(Sequence(), 1<<30, 1<<30), 1<<30, 1<<30),
	} {
		if _, err := new(Compiler).Compile(e); !errors.Is(err, ErrTooLarge) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
