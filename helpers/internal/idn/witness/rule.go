package witness

import (
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

// A Rule is one of a table's own restrictions: a when or not-when with the
// entries that carry it, or an action that makes labels invalid by a rule.
type Rule struct {
	Context lgr.Context
	Action  *lgr.Action  // nil for a when or not-when
	Entries []*lgr.Entry // nil for an action
	table   *lgr.Table
}

// Rules returns the table's restrictions, those that only switch code points off included.
func Rules(t *lgr.Table) []Rule {
	var rules []Rule
	var contexts numbering[lgr.Context]
	for i := range t.Entries {
		if entry := &t.Entries[i]; entry.Context.Rule != nil && len(entry.Points) > 0 {
			n, isNew := contexts.of(entry.Context)
			if isNew {
				rules = append(rules, Rule{Context: entry.Context, table: t})
			}
			rules[n].Entries = append(rules[n].Entries, entry)
		}
	}
	for i := range t.Actions {
		if action := &t.Actions[i]; action.Disposition == lgr.Invalid && action.Match.Rule != nil {
			rules = append(rules, Rule{Context: action.Match, Action: action, table: t})
		}
	}
	return rules
}

// For returns the same rule on some of its entries.
func (r Rule) For(entries ...*lgr.Entry) Rule {
	r.Entries = entries
	return r
}

// Dropped returns the table without the rule.
func (r Rule) Dropped() *lgr.Table {
	def := r.table.Definition
	def.Entries, def.Actions = slices.Clone(def.Entries), nil
	freed := r.entrySet()
	for i := range def.Entries {
		if freed[&r.table.Entries[i]] {
			def.Entries[i].Context = lgr.Context{}
		}
	}
	for i, action := range r.table.Actions {
		if &r.table.Actions[i] != r.Action {
			def.Actions = append(def.Actions, action)
		}
	}
	return lgr.New(def)
}

// Lifted holds if the table would accept the label without the rule, and
// without enforcing the given ones. Unlike [Rule.Dropped], it copies nothing.
func (r Rule) Lifted(relaxed lgr.Enforces) Pattern {
	w := lgr.Waiver{Entries: r.entrySet(), Action: r.Action, Enforces: relaxed}
	return Pattern{&pattern{
		compile: func(e *engine) *formula { return e.despite(r.table, w) },
		check: func(_ *engine, label []rune) bool {
			return r.table.EvaluateDespite(label, w).Disposition != lgr.Invalid
		},
	}}
}

func (r Rule) entrySet() map[*lgr.Entry]bool {
	set := map[*lgr.Entry]bool{}
	for _, entry := range r.Entries {
		set[entry] = true
	}
	return set
}

// Breaks holds if the table rejects the label, and would accept it without the rule.
func (r Rule) Breaks() Pattern { return And(Not(Accepts(r.table)), r.Lifted(0)) }

// Keeps holds if one of the entries stands where the context holds. For an action it always holds.
func (r Rule) Keeps() Pattern { return r.Occurs(true) }

// Occurs holds if the label has occurrences of the entries, in this order, each
// of which keeps (true) or breaks (false) the context. For an action it always holds.
func (r Rule) Occurs(kept ...bool) Pattern {
	if r.Action != nil {
		return And()
	}
	kept = slices.Clone(kept)
	return Pattern{&pattern{compile: func(e *engine) *formula {
		m := &orderMachine{trackers: trackers{engine: e}, entries: e.byLength(r.Entries), kept: kept}
		m.probe = m.trackers.follow(e.condition(r.Context))
		return e.literal(fmt.Sprint("order", m.trackers.terms, m.probe, m.entries, kept), m)
	}}}
}

// byLength returns, for each length from 1, the term "one of the entries of that length, then everything".
func (e *engine) byLength(entries []*lgr.Entry) []term {
	var singles []*lgr.Entry
	texts := [][]term{nil}
	for _, entry := range entries {
		n := len(entry.Points)
		if n == 1 {
			singles = append(singles, entry)
			continue
		}
		for len(texts) < n {
			texts = append(texts, nil)
		}
		texts[n-1] = append(texts[n-1], e.terms.text(entry.Points))
	}
	texts[0] = []term{e.terms.oneOf(pointsOf(singles))}
	return convert(texts, func(choices []term) term { return e.terms.pair(e.terms.either(choices...), everything) })
}

// Widen returns the table with further code points listed, free of conditions.
func Widen(t *lgr.Table, points ...rune) *lgr.Table {
	def := t.Definition
	def.Entries = slices.DeleteFunc(slices.Clone(def.Entries), func(entry lgr.Entry) bool {
		return len(entry.Points) == 1 && slices.Contains(points, entry.Points[0])
	})
	for _, point := range points {
		def.Entries = append(def.Entries, lgr.Entry{Points: []rune{point}})
	}
	return lgr.New(def)
}

// Relax returns a text table that no longer enforces the given rules.
func Relax(t *lgr.Table, flags lgr.Enforces) *lgr.Table {
	def := t.Definition
	def.Enforces &^= flags
	return lgr.New(def)
}
