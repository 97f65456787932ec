// Package agree checks that a table agrees on variants and code points with
// its reference LGR (IDNreference), and with the TLD's other tables (IDNharmony).
package agree

import (
	"context"
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/compare"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

var codeBounded = finding.Declare(finding.Entry{
	Name:    "IDN_COMPARISON_BOUNDED",
	Meaning: "A search among the variants of two tables was cut short, so they may disagree in ways that are not reported.",
	Source:  "rstsuite's own limit",
	Remedy:  "Mend what is reported and run again. If nothing is, look for a context or action with a long count, or for a sequence that the two tables map in different pieces.",
})

// A table is one whose model could be loaded.
type table struct {
	*idncase.Table
	model *lgr.Table
}

func load(t *idncase.Table) (table, error) {
	model, err := t.Model()
	return table{t, model}, err
}

// about places a finding at the table's mapping between two labels or, if it
// has none, at the first code point that differs.
func (t table) about(f finding.Finding, pair witness.Pair) finding.Finding {
	mapping := pair.Mapping()
	points := slices.Concat(mapping.Label, mapping.Variant)
	line := t.model.LineOf(points[0])
	if entry := t.model.Lookup(mapping.Label...); entry != nil && entry.MappingTo(mapping.Variant) != nil {
		line = entry.MappingTo(mapping.Variant).Line
	}
	f = f.At(t.Entry.File, line).About(slices.Compact(slices.Sorted(slices.Values(points)))...).WithLabel(string(pair.Label))
	if ascii, err := idna2008.ToALabel(f.Label); err == nil && ascii != f.Label {
		f.ALabel = ascii
	}
	return f
}

// despite says, as a further sentence, why the table does not relate a pair whose mapping it lists.
func (t table) despite(pair witness.Pair) string {
	mapping := pair.Mapping()
	entry := t.model.Lookup(mapping.Label...)
	if entry == nil || entry.MappingTo(mapping.Variant) == nil {
		return ""
	}
	v := entry.MappingTo(mapping.Variant)
	listed := fmt.Sprintf(" The mapping on line %d of %s", v.Line, t.Entry.File)
	if t.model.Void(v.Type) {
		return fmt.Sprintf("%s has the type %s, whose variant labels are invalid and so block nothing.", listed, v.Type)
	}
	for _, action := range t.model.VoidingActions() {
		if slices.Contains(action.Types, v.Type) {
			return fmt.Sprintf("%s blocks nothing where the action on line %d makes its variant label invalid.", listed, action.Line)
		}
	}
	if v.Context.Rule != nil {
		return fmt.Sprintf("%s holds only with %s.", listed, v.Context)
	}
	return ""
}

// An inquiry is one step's run of searches, within the bounds of a comparison.
type inquiry struct {
	ctx      context.Context
	findings capped.Findings
	// lawful holds for the pairs of which IDNA2008 allows both labels.
	lawful          witness.Pattern
	seen            map[[2]string]bool
	work, undecided int
	stopped         bool
}

func newInquiry(ctx context.Context) *inquiry {
	return &inquiry{ctx: ctx, lawful: witness.And(witness.Original(witness.Protocol()), witness.Variant(witness.Protocol())), seen: map[[2]string]bool{}}
}

// A search is the method Find or Survey of a [witness.Pairs].
type search func(context.Context, ...witness.Pattern) (witness.PairResult, error)

// ask returns lawful pairs with all the patterns. If there may be more than it
// finds, it warns that the question about the table, a clause after "whether", is left open.
func (q *inquiry) ask(t table, question string, s search, all ...witness.Pattern) []witness.Pair {
	if q.stopped {
		return nil
	}
	if q.work > compare.MaxWork || q.undecided >= compare.MaxUndecided {
		q.stopped = true
		q.leaveOpen(t, "The step reached its bound before it came to whether %s. The rest of it was not checked.", question)
		return nil
	}
	result, err := s(q.ctx, append(all, q.lawful)...)
	switch q.work += result.Work; {
	case err != nil:
		q.stopped = true
		q.leaveOpen(t, "The step ended before it had decided whether %s: %v.", question, err)
	case result.Bounded:
		q.leaveOpen(t, "The search could not decide whether %s. It was complete for labels of up to %d code points.", question, result.Depth)
	case result.More:
		q.leaveOpen(t, "The search for whether %s ended after %s, and there may be more.", question, compare.Count(len(result.Pairs), "mapping"))
	}
	return result.Pairs
}

// rulesOut reports whether no lawful pair has all the patterns, by proof. It only
// spares later searches, so one that is cut short leaves no question open.
func (q *inquiry) rulesOut(pairs *witness.Pairs, all ...witness.Pattern) bool {
	if q.stopped || q.work > compare.MaxWork {
		return false
	}
	result, err := pairs.Find(q.ctx, append(all, q.lawful)...)
	q.work += result.Work
	return err == nil && !result.Bounded && !result.Found()
}

func (q *inquiry) leaveOpen(t table, format string, args ...any) {
	q.undecided++
	q.findings.Add(codeBounded.Warnf(format, args...).At(t.Entry.File, 0))
}

// isNew reports whether no earlier pair had the same mapping, in either direction.
func (q *inquiry) isNew(pair witness.Pair) bool {
	mapping := pair.Mapping()
	from, to := string(mapping.Label), string(mapping.Variant)
	key := [2]string{min(from, to), max(from, to)}
	isNew := !q.seen[key]
	q.seen[key] = true
	return isNew
}

// both names the two labels of a pair.
func both(pair witness.Pair) string {
	return fmt.Sprintf("%s and %s", compare.Spelt(pair.Label), compare.Spelt(pair.Variant))
}
