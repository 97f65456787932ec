package witness

import (
	"fmt"
	"maps"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A reading is a table's entries, arranged for one engine.
type reading struct {
	engine    *engine
	singles   ucd.Set
	byContext map[lgr.Context][]rune
	sequences []*lgr.Entry
	alike     []alikeEntries
	// segmented holds the formulas about segments, by what they ask.
	segmented map[segmentQuestion]segmented
	// freed are entries whose contexts count as met.
	freed map[*lgr.Entry]bool

	grounds   []ground
	passed    []*formula // by ground
	accepts   *formula
	triggered []*formula // by action, for the first few
}

// A segmentQuestion is about the code points with a context, about reflexive
// variants or, if neither is set, about whether segments are listed.
type segmentQuestion struct {
	context    lgr.Context
	reflexives string
}

type segmented struct {
	formula   *formula
	sequences []sequence // those that it depends on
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
	r := &reading{engine: e, byContext: map[lgr.Context][]rune{}, segmented: map[segmentQuestion]segmented{}}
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

// freeing returns a reading in which the entries have no context. It shares
// the formulas on which they have no bearing.
func (r *reading) freeing(entries map[*lgr.Entry]bool) *reading {
	freed := &reading{engine: r.engine, singles: r.singles, sequences: r.sequences, alike: r.alike, freed: entries,
		byContext: maps.Clone(r.byContext), segmented: maps.Clone(r.segmented)}
	points := map[lgr.Context][]*lgr.Entry{}
	for entry := range entries {
		if len(entry.Points) == 1 {
			points[entry.Context] = append(points[entry.Context], entry)
		}
	}
	for context, singles := range points {
		freed.byContext[context] = slices.DeleteFunc(slices.Clone(r.byContext[context]), pointsOf(singles).Contains)
	}
	maps.DeleteFunc(freed.segmented, func(q segmentQuestion, s segmented) bool {
		return points[q.context] != nil || slices.ContainsFunc(s.sequences, func(s sequence) bool { return entries[s.entry] })
	})
	return freed
}

func (r *reading) everySegment(q segmentQuestion, singles func() []single, ofSequence func(*lgr.Entry) demand) *formula {
	s, known := r.segmented[q]
	if !known {
		s.formula, s.sequences = r.engine.everySegment(singles(), convert(r.sequences, func(entry *lgr.Entry) sequence {
			s := sequence{entry, unconditional, noDemand}
			if !r.freed[entry] {
				s.eligible = r.engine.condition(entry.Context)
			}
			if ofSequence != nil {
				s.demand = ofSequence(entry)
			}
			return s
		}))
		r.segmented[q] = s
		r.engine.memory.spend(len(s.sequences))
	}
	return s.formula
}

// listed holds if the label is not empty and each segment is an entry.
func (r *reading) listed() *formula {
	ts := r.engine.terms
	unlisted := func() []single { return []single{{points: r.singles.Complement()}} }
	return allOf(r.engine.matching(ts.pair(ts.anyPoint, everything)), r.everySegment(segmentQuestion{}, unlisted, nil))
}

// inContext holds if the context does for each segment of one code point that
// has it. That of a sequence is no demand: it only decides how the label is split.
func (r *reading) inContext(context lgr.Context) *formula {
	return r.everySegment(segmentQuestion{context: context}, func() []single {
		return []single{{ucd.SetOf(r.byContext[context]...), demand{conditions: []condition{r.engine.condition(context)}}}}
	}, nil)
}

// escapes takes the table's actions up to an invalidating one, and the indexes
// of those of another kind. It holds if the last is not triggered, or one of those is.
func (r *reading) escapes(actions []lgr.Action, lenient []int) *formula {
	if !r.compileTriggers(actions) {
		return constant(true)
	}
	ways := []*formula{r.triggered[len(actions)-1].not()}
	for _, i := range lenient {
		ways = append(ways, r.triggered[i])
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
		parts = append(parts, r.reflexives(fmt.Sprintf("none of %q", action.Types), true, named).not())
	}
	if action.Trigger == lgr.AllVariants || action.Trigger == lgr.OnlyVariants {
		parts = append(parts, r.reflexives(fmt.Sprintf("none but %q", action.Types), true, func(kind string) bool { return kind != "" && !named(kind) }))
	}
	if action.Trigger == lgr.OnlyVariants {
		parts = append(parts, r.reflexives("some", false, func(string) bool { return true }))
	}
	return allOf(parts...)
}

// reflexives holds if each segment has a reflexive variant of a chosen type in
// force or, with none set, if no segment has. The name describes the question in full.
func (r *reading) reflexives(name string, none bool, chosen func(kind string) bool) *formula {
	demandOf := func(entry *lgr.Entry) demand {
		d := demand{none: none}
		for i := range entry.Variants {
			if v := &entry.Variants[i]; entry.Reflexive(v) && chosen(v.Type) {
				d.conditions = append(d.conditions, r.engine.condition(v.Context))
			}
		}
		return d
	}
	return r.everySegment(segmentQuestion{reflexives: name}, func() []single {
		return convert(r.alike, func(a alikeEntries) single { return single{a.points, demandOf(a.entry)} })
	}, demandOf)
}
