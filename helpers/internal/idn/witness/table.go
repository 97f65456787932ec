package witness

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// Accepts holds if the table gives the label any disposition but invalid.
func Accepts(t *lgr.Table) Pattern {
	return Pattern{&pattern{
		compile: func(e *engine) *formula { return e.table(t) },
		check:   func(_ *engine, label []rune) bool { return t.Accepts(label) },
	}}
}

// Disposes holds if the table accepts the label and gives it the disposition.
func Disposes(t *lgr.Table, disposition string) Pattern {
	return And(Accepts(t), Pattern{&pattern{
		compile: func(e *engine) *formula {
			r, actions := e.reading(t), t.AllActions()
			if !r.compileTriggers(actions) {
				return constant(true)
			}
			return firstIsWanted(r.triggered, func(i int) bool { return actions[i].Disposition == disposition })
		},
		check: func(_ *engine, label []rune) bool { return t.Evaluate(label).Disposition == disposition },
	}})
}

// Rejections returns one pattern for each ground on which the table can reject
// a label: an unlisted code point, a context, an enforced rule, an action.
// The table rejects a label exactly when one of them holds.
func Rejections(t *lgr.Table) []Pattern {
	return convert(groundsOf(t), func(g ground) Pattern {
		p := Pattern{&pattern{compile: func(e *engine) *formula { return g(e.reading(t)).not() }}}
		return And(p, Pattern{&pattern{
			compile: func(*engine) *formula { return constant(true) },
			check:   func(_ *engine, label []rune) bool { return !t.Accepts(label) },
		}})
	})
}

func (e *engine) table(t *lgr.Table) *formula {
	r := e.reading(t)
	if r.accepts == nil {
		r.accepts = allOf(convert(groundsOf(t), func(g ground) *formula { return g(r) })...)
	}
	return r.accepts
}

// A ground gives the formula "the table does not reject the label for this reason".
type ground func(*reading) *formula

func groundsOf(t *lgr.Table) []ground {
	grounds, actions := admissionOf(t), t.AllActions()
	for i, action := range actions {
		if action.Disposition == lgr.Invalid {
			grounds = append(grounds, func(r *reading) *formula { return r.escapes(actions[:i+1]) })
		}
	}
	return grounds
}

// admissionOf returns the grounds that come before any action.
func admissionOf(t *lgr.Table) []ground {
	grounds := []ground{(*reading).listed}
	var contexts numbering[lgr.Context]
	for i := range t.Entries {
		if entry := &t.Entries[i]; len(entry.Points) == 1 && entry.Context.Rule != nil {
			if _, isNew := contexts.of(entry.Context); isNew {
				grounds = append(grounds, func(r *reading) *formula { return r.inContext(entry.Context) })
			}
		}
	}
	for _, rule := range protocolRules() {
		if t.Enforces&rule.flag != 0 {
			grounds = append(grounds, func(r *reading) *formula { return r.engine.compile(rule.pattern) })
		}
	}
	return grounds
}

// A reading is a table's entries, arranged for one engine.
type reading struct {
	engine    *engine
	singles   ucd.Set
	byContext map[lgr.Context][]rune
	sequences []*lgr.Entry
	alike     []alikeEntries
	accepts   *formula
	admits    *formula   // what it accepts before any action
	triggered []*formula // by action, for the first few
}

// alikeEntries are code points with the same reflexive variants as the entry.
type alikeEntries struct {
	entry  *lgr.Entry
	points ucd.Set
}

func (e *engine) reading(t *lgr.Table) *reading {
	if r, known := e.readings[t]; known {
		return r
	}
	r := &reading{engine: e, byContext: map[lgr.Context][]rune{}}
	var singles []*lgr.Entry
	for i := range t.Entries {
		entry := &t.Entries[i]
		switch {
		case len(entry.Points) == 0 || !r.covers(entry.Points) || t.Lookup(entry.Points...) != entry:
		case len(entry.Points) > 1:
			r.sequences = append(r.sequences, entry)
		default:
			singles = append(singles, entry)
			r.byContext[entry.Context] = append(r.byContext[entry.Context], entry.Points[0])
		}
	}
	r.singles, r.alike = pointsOf(singles), groupByReflexives(singles)
	e.readings[t] = r
	e.memory.spend(1 + len(t.Entries))
	return r
}

func (r *reading) covers(points []rune) bool {
	return !slices.ContainsFunc(points, func(point rune) bool { return !r.engine.alphabet.repertoire.Contains(point) })
}

func pointsOf(singles []*lgr.Entry) ucd.Set {
	return ucd.SetOf(convert(singles, func(entry *lgr.Entry) rune { return entry.Points[0] })...)
}

func groupByReflexives(singles []*lgr.Entry) []alikeEntries {
	type link struct {
		earlier int32
		kind    string
		context lgr.Context
	}
	var lists numbering[link]
	var kinds numbering[int32]
	var groups [][]*lgr.Entry
	for _, entry := range singles {
		list := int32(-1)
		for i := range entry.Variants {
			if v := &entry.Variants[i]; entry.Reflexive(v) {
				list, _ = lists.of(link{list, v.Type, v.Context})
			}
		}
		kind, isNew := kinds.of(list)
		if isNew {
			groups = append(groups, nil)
		}
		groups[kind] = append(groups[kind], entry)
	}
	return convert(groups, func(group []*lgr.Entry) alikeEntries { return alikeEntries{group[0], pointsOf(group)} })
}

func (r *reading) everySegment(singles []single, ofSequence func(*lgr.Entry) demand) *formula {
	return r.engine.everySegment(singles, convert(r.sequences, func(entry *lgr.Entry) sequence {
		s := sequence{entry.Points, r.engine.condition(entry.Context), noDemand}
		if ofSequence != nil {
			s.demand = ofSequence(entry)
		}
		return s
	}))
}

// listed holds if the label is not empty and each segment is an entry.
func (r *reading) listed() *formula {
	ts := r.engine.terms
	return allOf(r.engine.matching(ts.pair(ts.anyPoint, everything)), r.everySegment([]single{{points: r.singles.Complement()}}, nil))
}

// inContext holds if the context does for each segment of one code point that
// has it. That of a sequence is no demand: it only decides how the label is split.
func (r *reading) inContext(context lgr.Context) *formula {
	meets := demand{conditions: []condition{r.engine.condition(context)}}
	return r.everySegment([]single{{ucd.SetOf(r.byContext[context]...), meets}}, nil)
}

// escapes takes the table's actions up to an invalidating one. It holds if that
// one is not triggered, or an earlier one of another kind is.
func (r *reading) escapes(actions []lgr.Action) *formula {
	last := len(actions) - 1
	if !r.compileTriggers(actions) {
		return constant(true)
	}
	ways := []*formula{r.triggered[last].not()}
	for i, other := range actions[:last] {
		if other.Disposition != lgr.Invalid {
			ways = append(ways, r.triggered[i])
		}
	}
	r.engine.memory.spend(1 + len(ways)/8)
	return anyOf(ways...)
}

// compileTriggers extends r.triggered to the first actions of the table, and reports whether memory sufficed.
func (r *reading) compileTriggers(actions []lgr.Action) bool {
	for len(r.triggered) < len(actions) && !r.engine.memory.exhausted() {
		r.triggered = append(r.triggered, r.triggers(actions[len(r.triggered)]))
	}
	return !r.engine.memory.exhausted()
}

func (r *reading) triggers(action lgr.Action) *formula {
	parts := []*formula{r.engine.whole(action.Match)}
	named := func(kind string) bool { return kind != "" && slices.Contains(action.Types, kind) }
	if action.Trigger != lgr.NoTrigger {
		parts = append(parts, r.reflexives(true, named).not())
	}
	if action.Trigger == lgr.AllVariants || action.Trigger == lgr.OnlyVariants {
		parts = append(parts, r.reflexives(true, func(kind string) bool { return kind != "" && !named(kind) }))
	}
	if action.Trigger == lgr.OnlyVariants {
		parts = append(parts, r.reflexives(false, func(string) bool { return true }))
	}
	return allOf(parts...)
}

// reflexives holds if each segment has a reflexive variant of a chosen type in
// force or, with none set, if no segment has.
func (r *reading) reflexives(none bool, chosen func(kind string) bool) *formula {
	demandOf := func(entry *lgr.Entry) demand {
		d := demand{none: none}
		for i := range entry.Variants {
			if v := &entry.Variants[i]; entry.Reflexive(v) && chosen(v.Type) {
				d.conditions = append(d.conditions, r.engine.condition(v.Context))
			}
		}
		return d
	}
	return r.everySegment(convert(r.alike, func(a alikeEntries) single { return single{a.points, demandOf(a.entry)} }), demandOf)
}
