package mend

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/mend/markup"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// maxAlternatives bounds a restated rule, which a person must be able to read.
const maxAlternatives = 32

// restatements returns the edit, if there is one, that states a rule of the
// reference as a whole-label rule that faulty labels match. That form needs no
// attribute of an entry, so it can stand beside a context of the table's own,
// and it can be confined to common labels.
func (m *mender) restatements(result lgr.Result, r reach) []edit {
	var rule *lgr.Rule
	var points ucd.Set
	forbids := false
	switch {
	case result.Cause == lgr.ByAction && result.Action.Trigger == lgr.NoTrigger:
		rule, forbids = result.Action.Match.Rule, !result.Action.Match.Negated
	case result.Cause == lgr.ContextFailed && len(result.Entry.Points) == 1:
		rule, forbids, points = result.Entry.Context.Rule, result.Entry.Context.Negated, m.alike(result.Point)
	}
	if rule == nil || points == nil && !forbids {
		return nil
	}
	return []edit{func() (string, bool) {
		original := m.ref.named(rule.Name)
		var alternatives []sequence
		if forbids {
			alternatives = m.matches(original, rule.Anchored, points)
		} else {
			alternatives = m.misses(rule, points)
		}
		if len(alternatives) == 0 || len(alternatives) > maxAlternatives {
			return "", false
		}
		name, where := rule.Name, ""
		if points != nil {
			where = " for " + describe(points)
		}
		if !forbids {
			name = "not-" + name
		}
		if r == commonLabels {
			for i, alternative := range alternatives {
				alternatives[i] = m.confine(alternative)
			}
		}
		name = m.defineRule(name, m.ref.cite(original), either(alternatives...))
		m.forbid(name, false)
		return m.added(name, where, r), true
	}}
}

// matches returns the alternatives of a rule of the reference, with the code
// points in the place of its anchor. If it has none, they may stand anywhere.
func (m *mender) matches(original *markup.Element, anchored bool, points ucd.Set) (alternatives []sequence) {
	for _, flat := range flatten(m.inline(original).Children) {
		var alternative sequence
		for _, e := range flat {
			if e.Name == "anchor" {
				alternative = append(alternative, m.commonClass(points))
			} else {
				alternative = append(alternative, m.translate(e))
			}
		}
		if anchored || points == nil {
			alternatives = append(alternatives, alternative)
			continue
		}
		alternatives = append(alternatives,
			append(sequence{m.commonClass(points), anything()}, alternative...), append(slices.Clip(alternative), anything(), m.commonClass(points)))
	}
	return alternatives
}

func (m *mender) commonClass(points ucd.Set) operator {
	class := oneOf(points, m.ref.common.Union(m.ref.beyond))
	m.pinProperties(ucd.Latest.String(), class)
	return class
}

// inline returns a copy of a rule of the reference with the rules that it refers to written out.
func (m *mender) inline(original *markup.Element) *markup.Element {
	copied := original.Copy()
	copied.Walk(func(e *markup.Element) {
		if e.Name == "rule" && e.Has("by-ref") {
			e.With(m.ref.named(e.Get("by-ref")).Copy().Children...)
			e.Unset("by-ref")
		}
	})
	return copied
}

// flatten multiplies out the groups and choices that hold a start, an end or an anchor.
func flatten(operators sequence) []sequence {
	flat := []sequence{nil}
	for _, e := range operators {
		var options []sequence
		switch {
		case len(e.Children) == 0 || e.Has("count") || !positional(e):
			options = []sequence{{e}}
		case e.Name == "choice":
			for _, child := range e.Children {
				options = append(options, flatten(sequence{child})...)
			}
		default:
			options = flatten(e.Children)
		}
		var longer []sequence
		for _, head := range flat[:min(len(flat), maxAlternatives+1)] {
			for _, option := range options {
				longer = append(longer, slices.Concat(head, option))
			}
		}
		flat = longer
	}
	return flat
}

func positional(e operator) bool {
	return slices.Contains([]string{"start", "end", "anchor", "look-behind", "look-ahead"}, e.Name) || slices.ContainsFunc(e.Children, positional)
}

// misses returns the alternatives that match where code points do not meet a
// context. It knows contexts that ask for one class at each neighbouring place.
func (m *mender) misses(rule *lgr.Rule, points ucd.Set) (alternatives []sequence) {
	places, ok := placesOf(rule.Body)
	at := slices.IndexFunc(places, func(n *lgr.Node) bool { return n.Op == lgr.OpAnchor })
	if !ok || at < 0 {
		return nil
	}
	for i, place := range places {
		if i == at {
			continue
		}
		wrong := []operator{start()}
		if i > at {
			wrong = []operator{end()}
		}
		if others := m.ref.common.Difference(place.Set); len(others) > 0 {
			wrong = append(wrong, m.commonClass(others))
		}
		for _, e := range wrong {
			alternative := sequence{e}
			for range max(i-at, at-i) - 1 {
				alternative = append(alternative, anyPoint())
			}
			if alternative = append(alternative, m.commonClass(points)); i > at {
				slices.Reverse(alternative)
			}
			alternatives = append(alternatives, alternative)
		}
	}
	return alternatives
}

// placesOf returns a node as a row of sets and anchors, if it is one.
func placesOf(n *lgr.Node) (places []*lgr.Node, ok bool) {
	switch n.Op {
	case lgr.OpSet, lgr.OpAnchor:
		return []*lgr.Node{n}, true
	case lgr.OpRef:
		return placesOf(n.Rule.Body)
	case lgr.OpSeq, lgr.OpChoice:
		var all ucd.Set
		for _, sub := range n.Subs {
			row, ok := placesOf(sub)
			if !ok || n.Op == lgr.OpChoice && (len(row) != 1 || row[0].Op != lgr.OpSet) {
				return nil, false
			}
			if places = append(places, row...); n.Op == lgr.OpChoice {
				all = all.Union(row[0].Set)
			}
		}
		if n.Op == lgr.OpChoice {
			places = []*lgr.Node{{Op: lgr.OpSet, Set: all}}
		}
		return places, true
	}
	return nil, false
}

// confine makes an alternative match only in labels of common code points.
func (m *mender) confine(alternative sequence) sequence {
	common := func() operator {
		return m.namedClass("in-reference", "Code points that the reference LGR "+m.ref.Name+" has too", m.ref.common)
	}
	var cut func(e operator) operator
	cut = func(e operator) operator {
		var confined operator
		switch e.Name {
		case "start", "end", "char":
			return e
		case "rule", "choice":
			for i, child := range e.Children {
				e.Children[i] = cut(child)
			}
			return e
		case "any":
			confined = common()
		default:
			if e.Name == "class" && e.Text() != "" {
				return e
			}
			confined = markup.New("intersection").With(e, common())
		}
		if e.Has("count") {
			confined.Set("count", e.Get("count"))
			e.Unset("count")
		}
		return confined
	}
	var confined sequence
	if len(alternative) == 0 || alternative[0].Name != "start" {
		confined = sequence{start(), repeated(common())}
	}
	for _, e := range alternative {
		confined = append(confined, cut(e.Copy()))
	}
	if confined[len(confined)-1].Name != "end" {
		confined = append(confined, repeated(common()), end())
	}
	return confined
}
