package sweep_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// The kinds of mutant.
const (
	dropPoint          = "drop a code point"
	dropSequence       = "drop a sequence"
	addPoint           = "add a code point"
	dropMapping        = "drop a mapping"
	dropContext        = "drop a context"
	dropMappingContext = "drop a mapping's context"
	dropAction         = "drop an action"
)

var mutantKinds = []string{dropPoint, dropSequence, addPoint, dropMapping, dropContext, dropMappingContext, dropAction}

// A mutant is one change to a table.
type mutant struct {
	kind, what string
	change     func(*lgr.Definition)
	// from and to are the code points that it concerns. An action has none.
	from, to []rune
	// named reports whether a finding points at the change.
	named func(finding.Finding) bool
}

func (m mutant) String() string { return m.kind + ": " + m.what }

func (m mutant) of(t *lgr.Table) *lgr.Table {
	def := t.Definition
	def.Entries, def.Actions = slices.Clone(def.Entries), slices.Clone(def.Actions)
	m.change(&def)
	return lgr.New(def)
}

// about holds for a FAIL or WARN about the code points and at most two more.
func about(points ...rune) func(finding.Finding) bool {
	return func(f finding.Finding) bool {
		return f.Severity != finding.Info && len(f.CodePoints) <= len(points)+2 &&
			!slices.ContainsFunc(points, func(r rune) bool { return !slices.Contains(f.CodePoints, lgr.Notation([]rune{r})) })
	}
}

// mutantsOf returns every mutant of a table, by kind.
func mutantsOf(t *lgr.Table) map[string][]mutant {
	all := map[string][]mutant{}
	add := func(m mutant) { all[m.kind] = append(all[m.kind], m) }
	for i, e := range t.Entries {
		kind, what := dropPoint, lgr.Notation(e.Points)
		if len(e.Points) > 1 {
			kind = dropSequence
		}
		add(mutant{kind, what, func(d *lgr.Definition) { d.Entries = slices.Delete(d.Entries, i, i+1) }, e.Points, nil, about(e.Points...)})
		if e.Context.Rule != nil {
			add(mutant{dropContext, what, func(d *lgr.Definition) { d.Entries[i].Context = lgr.Context{} }, e.Points, nil, about(e.Points...)})
		}
		for j, v := range e.Variants {
			if e.Reflexive(&v) {
				continue
			}
			what := what + " to " + lgr.Notation(v.Points)
			named := func(f finding.Finding) bool {
				return f.Line == v.Line && strings.Contains(f.Message, what) && about(slices.Concat(e.Points, v.Points)...)(f)
			}
			add(mutant{dropMapping, what, func(d *lgr.Definition) {
				d.Entries[i].Variants = slices.Delete(slices.Clone(e.Variants), j, j+1)
			}, e.Points, v.Points, named})
			if v.Context.Rule != nil {
				add(mutant{dropMappingContext, what, func(d *lgr.Definition) {
					d.Entries[i].Variants = slices.Clone(e.Variants)
					d.Entries[i].Variants[j].Context = lgr.Context{}
				}, e.Points, v.Points, named})
			}
		}
	}
	for i, a := range t.Actions {
		what := fmt.Sprintf("the action on line %d ", a.Line)
		add(mutant{dropAction, what, func(d *lgr.Definition) { d.Actions = slices.Delete(d.Actions, i, i+1) }, nil, nil,
			func(f finding.Finding) bool { return f.Severity == finding.Fail && strings.Contains(f.Message, what) }})
	}
	var scripts ucd.Set
	for script := range scriptsOf(t) {
		scripts = scripts.Union(ucd.KnownSet("sc", string(script)))
	}
	for r := range scripts.Difference(t.Listed()).All() {
		if points := []rune{r}; idna2008.PropertyOf(r, ucd.Latest) == idna2008.PValid {
			add(mutant{addPoint, lgr.Notation(points), func(d *lgr.Definition) { d.Entries = append(d.Entries, lgr.Entry{Points: points}) }, points, nil, about(r)})
		}
	}
	return all
}

// scriptsOf returns the scripts of the letters that a table allows on their own.
func scriptsOf(t *lgr.Table) map[ucd.Script]bool {
	scripts := map[ucd.Script]bool{}
	for r := range t.Repertoire().All() {
		if script := ucd.ScriptOf(r); script.IsSpecific() && t.Accepts([]rune{r}) {
			scripts[script] = true
		}
	}
	return scripts
}

// difference returns labels that a registry treats otherwise under a mutant, or
// nothing. It shares no code with the sweep. A difference in the valid labels
// is ruled out by proof, and one in their variants by search and sampling.
func difference(tb testing.TB, m mutant, original, changed *lgr.Table) string {
	tb.Helper()
	search := witness.New(original)
	if m.kind == addPoint {
		search = witness.New(changed)
	}
	random := rand.New(rand.NewPCG(1, 2))
	draw := func(random *rand.Rand, patterns ...witness.Pattern) []rune {
		result, err := search.Sample(tb.Context(), random, patterns...)
		if err != nil || result.Bounded {
			tb.Fatalf("%s: the search for a difference was cut short: %v", m, err)
		}
		return result.Label
	}
	idn := witness.And(witness.Protocol(), witness.NonASCII)
	before, after := witness.Accepts(original), witness.Accepts(changed)
	for _, one := range []witness.Pattern{witness.And(before, witness.Not(after)), witness.And(after, witness.Not(before))} {
		if label := draw(nil, idn, one); label != nil {
			return lgr.Notation(label)
		}
	}
	valid := witness.And(idn, before)
	var labels [][]rune
	if m.to != nil {
		was, is := witness.Maps(original, m.from, m.to), witness.Maps(changed, m.from, m.to)
		differs := witness.Or(witness.And(was, witness.Not(is)), witness.And(is, witness.Not(was)))
		labels = append(labels, witness.Fill(draw(nil, witness.Filled(m.from, valid), witness.Filled(m.to, valid), differs), m.from))
	}
	focus := witness.Matches(witness.Text(m.from...))
	if m.from == nil {
		var mapped []witness.Expr
		for _, e := range original.Entries[:min(len(original.Entries), 500)] {
			if slices.ContainsFunc(e.Variants, func(v lgr.Variant) bool { return !e.Reflexive(&v) }) {
				mapped = append(mapped, witness.Text(e.Points...))
			}
		}
		focus = witness.Matches(witness.Choice(mapped...))
	}
	labels = append(labels, draw(nil, valid, focus))
	for range 40 {
		labels = append(labels, draw(random, valid, focus))
	}
	for _, label := range labels {
		if variant := treatedOtherwise(original, changed, label); variant != nil {
			return lgr.Notation(label) + " and " + lgr.Notation(variant)
		}
	}
	return ""
}

// treatedOtherwise returns a variant of a label that only one of two tables blocks or relates.
func treatedOtherwise(a, b *lgr.Table, label []rune) []rune {
	registrable := func(label []rune) bool {
		return a.Accepts(label) && a.Evaluate(label).Disposition != lgr.Blocked &&
			idna2008.Check(label, ucd.Latest) == nil && !idna2008.IsASCII(string(label))
	}
	if !registrable(label) {
		return nil
	}
	for _, tables := range [][2]*lgr.Table{{a, b}, {b, a}} {
		seen := 0
		for one, err := range tables[0].Variants(label) {
			if seen++; err != nil || seen > 50 {
				break
			}
			other, related := tables[1].VariantOf(label, one.Label)
			if registrable(one.Label) && (!related || (one.Disposition == lgr.Blocked) != (other.Disposition == lgr.Blocked)) {
				return one.Label
			}
		}
	}
	return nil
}
