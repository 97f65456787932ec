package witness

import (
	"slices"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/randomtable"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// bruteLength is the length up to which brute force tries every label.
const bruteLength = 5

func seeds() int {
	if testing.Short() {
		return 40
	}
	return 600
}

func labelsOf(table *lgr.Table) [][]rune {
	return slices.Collect(randomtable.Labels(slices.Collect(table.Repertoire().All()), bruteLength))
}

func breaks(label []rune, rule idna2008.Rule) bool {
	return slices.ContainsFunc(idna2008.Check(label, ucd.Latest), func(v idna2008.Violation) bool { return v.Rule == rule })
}

// agree checks a result against the first of the labels that has a property.
func agree(t *testing.T, seed int, got Result, labels [][]rune, has func([]rune) bool) {
	t.Helper()
	i := slices.IndexFunc(labels, has)
	switch {
	case got.Bounded:
		t.Fatalf("seed %d: the search was cut short at %d", seed, got.Depth)
	case got.Found() && !has(got.Label):
		t.Fatalf("seed %d: %U lacks the property", seed, got.Label)
	case i >= 0 && len(got.Label) != len(labels[i]):
		t.Fatalf("seed %d: found %U, but brute force finds %U", seed, got.Label, labels[i])
	}
}

func TestAutomataAcceptWhatTheEvaluatorAccepts(t *testing.T) {
	for seed := range seeds() {
		table := randomtable.New(seed).Table()
		e := newEngine(newAlphabet(table.Repertoire()))
		accepts, rejections := e.table(table), e.compile(Or(Rejections(table)...))
		for _, label := range labelsOf(table) {
			word, _ := e.alphabet.spell(label)
			if want := table.Accepts(label); accepts.holds(word) != want || rejections.holds(word) == want {
				t.Fatalf("seed %d: the automata differ on %U, which the evaluator accepts: %v", seed, label, want)
			}
		}
	}
}

func TestProtocolPatternsAgreeWithTheChecks(t *testing.T) {
	more := [][]rune{
		{0x09C7, 0x09BE, 0x09BC, 0x0958, 0x0915}, // two starters that compose; an excluded composite
		{'u', 0x00FC, 0x0304, 0x0308, 0x031B},    // composes twice
		{0x1611E, 0x1611F, 0x16121, 0x16129},     // composites that compose with what precedes them
	}
	for _, points := range slices.Concat(randomtable.Themes, more) {
		e := newEngine(newAlphabet(ucd.SetOf(points...)))
		for _, rule := range protocolRules() {
			for label := range randomtable.Labels(points, bruteLength) {
				word, _ := e.alphabet.spell(label)
				if got := e.compile(rule.pattern).holds(word); got != rule.pattern.check(e, label) {
					t.Fatalf("%s: the automaton says %v of %U", rule.rule, got, label)
				}
			}
		}
	}
}

func TestSearchFindsAFaultExactlyWhenBruteForceDoes(t *testing.T) {
	found, absent := map[idna2008.Rule]int{}, 0
	for seed := range seeds() {
		table := randomtable.New(seed).Table()
		search := New(table)
		firstBreaking := map[idna2008.Rule][][]rune{}
		for _, label := range slices.DeleteFunc(labelsOf(table), func(l []rune) bool { return !table.Accepts(l) }) {
			for _, v := range idna2008.Check(label, ucd.Latest) {
				firstBreaking[v.Rule] = append(firstBreaking[v.Rule], label)
			}
		}
		for _, rule := range ProtocolRules() {
			got := find(t, search, Accepts(table), Not(Meets(rule)))
			agree(t, seed, got, firstBreaking[rule], func(label []rune) bool { return table.Accepts(label) && breaks(label, rule) })
			if got.Found() {
				found[rule]++
			} else {
				absent++
			}
		}
	}
	if !testing.Short() && (len(found) != len(ProtocolRules()) || absent == 0) {
		t.Errorf("the tables are too tame: faults %v, and %d proofs of absence", found, absent)
	}
}

func TestSearchTellsTwoTablesApartExactlyWhenBruteForceDoes(t *testing.T) {
	for seed := range seeds() {
		g := randomtable.New(seed)
		table, other := g.Table(), g.Table()
		search, labels := New(table), labelsOf(table)
		agree(t, seed, find(t, search, Accepts(table), Not(Accepts(other))), labels,
			func(label []rune) bool { return table.Accepts(label) && !other.Accepts(label) })
		for _, rule := range Rules(table) {
			without := rule.Dropped()
			agree(t, seed, find(t, search, rule.Breaks()), labels,
				func(label []rune) bool { return without.Accepts(label) && !table.Accepts(label) })
		}
	}
}

func TestALiftedRuleIsAsGoodAsDropped(t *testing.T) {
	for seed := range seeds() / 4 {
		table := randomtable.New(seed).Table()
		e, relaxed := newEngine(newAlphabet(table.Repertoire())), lgr.Enforces(seed)&lgr.EnforceIDNA2008
		for _, rule := range Rules(table) {
			rule = rule.For(rule.Entries[min(seed%2, len(rule.Entries)):]...)
			lifted, dropped := rule.Lifted(relaxed), Relax(rule.Dropped(), relaxed)
			for label := range randomtable.Labels(e.alphabet.points[1:], bruteLength-1) {
				word, _ := e.alphabet.spell(label)
				if want := dropped.Accepts(label); e.compile(lifted).holds(word) != want || lifted.confirm(e, label) != want {
					t.Fatalf("seed %d: without %s, %U is accepted: %v", seed, rule.Context, label, want)
				}
			}
		}
	}
}

func TestUsableAgreesWithBruteForce(t *testing.T) {
	for seed := range seeds() {
		table := randomtable.New(seed).Table()
		search, labels := New(table), labelsOf(table)
		usable, err := search.Usable(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		for point := range table.Repertoire().All() {
			got := find(t, search, Accepts(table), Matches(Text(point)))
			agree(t, seed, got, labels, func(label []rune) bool { return slices.Contains(label, point) && table.Accepts(label) })
			if usable.Contains(point) != got.Found() {
				t.Fatalf("seed %d: %U is usable: %v, but its label is %U", seed, point, usable.Contains(point), got.Label)
			}
		}
	}
}

func TestOccursAgreesWithBruteForce(t *testing.T) {
	for seed := range seeds() {
		table := randomtable.New(seed).Table()
		search, labels := New(table), labelsOf(table)
		for _, rule := range slices.DeleteFunc(Rules(table), func(r Rule) bool { return r.Action != nil }) {
			kept := []bool{seed%2 == 0, seed%2 != 0}
			agree(t, seed, find(t, search, rule.Occurs(kept...)), labels, func(label []rune) bool {
				wanted := kept
				for at := 0; at < len(label) && len(wanted) > 0; at++ {
					if slices.ContainsFunc(rule.Entries, func(e *lgr.Entry) bool {
						end := at + len(e.Points)
						return end <= len(label) && slices.Equal(label[at:end], e.Points) && table.Holds(rule.Context, label, at, end) == wanted[0]
					}) {
						wanted = wanted[1:]
					}
				}
				return len(wanted) == 0
			})
		}
	}
}

func TestGapsAgreeWithBruteForce(t *testing.T) {
	for seed := range seeds() {
		g := randomtable.New(seed)
		def := g.Table().Definition
		entry, context := &def.Entries[g.IntN(len(def.Entries))], g.Context(true)
		from, to := entry.Points, append(slices.Clone(def.Entries[0].Points), entry.Points...)[:seed%2*(len(entry.Points)+1)]
		entry.Variants = append(entry.Variants, lgr.Variant{Points: to, Context: context})
		table := lgr.New(def)
		points := append(slices.Collect(table.Repertoire().All()), Gap)
		mapped := seed%4 < 2
		maps := Maps(table, from, to)
		if !mapped {
			maps = Not(maps)
		}
		got := find(t, New(table), Filled(from, Accepts(table)), Filled(to, Accepts(table)), maps)
		agree(t, seed, got, slices.Collect(randomtable.Labels(points, bruteLength-1)), func(label []rune) bool {
			at, source := slices.Index(label, Gap), Fill(label, from)
			if at < 0 || slices.Contains(source, Gap) || !table.Accepts(source) || !table.Accepts(Fill(label, to)) {
				return false
			}
			return mapped == (table.Holds(context, source, at, at+len(from)) && table.Holds(entry.Context, source, at, at+len(from)))
		})
	}
}
