package sweep

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// maxAlphabets is the number of classes of letters from which frames are made.
const maxAlphabets = 8

// A class is entries that neither the table's rules nor IDNA2008's tell apart.
type class struct {
	entries []*lgr.Entry
	// frames have made valid labels of some of them, and misses counts those that none was found for.
	frames []frame
	misses int
}

// classify fills the classes and what follows from them.
func (b *builder) classify() {
	sets := setsOf(b.table)
	byKey := map[string]*class{}
	b.classOf = make(map[*lgr.Entry]*class, len(b.table.Entries))
	var inSequences []rune
	for i := range b.table.Entries {
		e := &b.table.Entries[i]
		if len(e.Points) == 0 || b.table.Lookup(e.Points...) != e {
			continue
		}
		if len(e.Points) > 1 {
			inSequences = append(inSequences, e.Points...)
		}
		key := classKey(e, sets)
		c := byKey[key]
		if c == nil {
			c = new(class)
			byKey[key], b.classes = c, append(b.classes, c)
		}
		c.entries, b.classOf[e] = append(c.entries, e), c
	}
	b.inSequences = ucd.SetOf(inSequences...)

	for _, c := range b.classes {
		if first := c.entries[0].Points; len(first) == 1 && ucd.IsLetter(first[0]) && admits(b.table, first) {
			b.alphabets = append(b.alphabets, c.permitted())
		}
	}
	slices.SortStableFunc(b.alphabets, func(x, y []rune) int { return cmp.Compare(len(y), len(x)) })
}

// permitted returns the code points of a class of single ones that IDNA2008 takes on their own.
func (c *class) permitted() (points []rune) {
	for _, e := range c.entries {
		if idna2008.Check(e.Points, ucd.Latest) == nil {
			points = append(points, e.Points[0])
		}
	}
	return points
}

func classKey(e *lgr.Entry, sets []ucd.Set) string {
	key := fmt.Appendf(nil, "%p %t", e.Context.Rule, e.Context.Negated)
	for i := range e.Variants {
		if v := &e.Variants[i]; e.Reflexive(v) {
			key = fmt.Appendf(key, " %q %p %t", v.Type, v.Context.Rule, v.Context.Negated)
		}
	}
	for _, r := range e.Points {
		rule, _ := idna2008.ContextRule(r)
		key = fmt.Appendf(key, "|%s %s %s %d %t %t ", ucd.Category(r), ucd.BidiClass(r), ucd.ScriptOf(r), rule,
			isASCII([]rune{r}), ucd.CombiningClass(r) == ucd.Virama)
		for i, set := range sets {
			if set.Contains(r) {
				key = fmt.Appendf(key, "%d,", i)
			}
		}
	}
	return string(key)
}

// setsOf returns the sets of code points in the rules that the table uses.
func setsOf(t *lgr.Table) (sets []ucd.Set) {
	seen := map[*lgr.Node]bool{}
	visit := func(rule *lgr.Rule) {
		walk(rule, seen, func(n *lgr.Node) {
			if n.Op == lgr.OpSet {
				sets = append(sets, n.Set)
			}
		})
	}
	for _, e := range t.Entries {
		visit(e.Context.Rule)
		for _, v := range e.Variants {
			visit(v.Context.Rule)
		}
	}
	for _, a := range t.Actions {
		visit(a.Match.Rule)
	}
	return sets
}

// walk visits each node that has not been seen of a rule, which may be nil, and of those that it refers to.
func walk(rule *lgr.Rule, seen map[*lgr.Node]bool, visit func(*lgr.Node)) {
	var descend func(*lgr.Node)
	descend = func(n *lgr.Node) {
		if seen[n] {
			return
		}
		seen[n] = true
		visit(n)
		walk(n.Rule, seen, visit)
		for _, sub := range n.Subs {
			descend(sub)
		}
	}
	if rule != nil {
		descend(rule.Body)
	}
}
