package idn

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/requirement"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

var codePrecomposedPairUncontrolled = finding.Declare(finding.Entry{
	Name:    "IDN_PRECOMPOSED_PAIR_UNCONTROLLED",
	Meaning: "A letter and a sequence that looks the same can be registered separately, since NFC does not unite them.",
	Source:  "IDN test area specification, section 18.2 and 18.8, step 3",
	Remedy:  "Map the two to each other, as rstsuite mend does, give them contexts that exclude each other, or remove one form.",
})

// marksBetween is the number of runs of marks that are tried between one base and its mark.
const marksBetween = 30

// HasPrecomposedPairs reports whether the table can use both a letter and a
// sequence that looks the same, though NFC does not make it so. It is also true
// if that cannot be decided.
func (t *Table) HasPrecomposedPairs(ctx context.Context) bool {
	usable, err := t.src.Usable(ctx)
	return err != nil || len(requirement.Pairs(usable))+len(requirement.Composed(usable)) > 0
}

// PrecomposedPairFindings reports each such pair whose two forms can stand in
// the same place of valid labels that are not variants of each other.
func (t *Table) PrecomposedPairFindings(ctx context.Context) []finding.Finding {
	return t.inquire(ctx, func(q *inquiry) {
		ref := t.sharer(ctx)
		var failed []requirement.Pair
		for _, pair := range q.spellable(requirement.Pairs(q.usable)) {
			if q.control(pair, ref) || q.controlWithMarks(pair, ref) {
				failed = append(failed, pair)
			}
		}
		for _, pair := range requirement.Composed(q.usable) {
			// One that holds all the code points of a failed pair adds nothing to it.
			if !slices.ContainsFunc(failed, func(plain requirement.Pair) bool {
				return within(ucd.SetOf(pair.Whole...), plain.Whole) && within(ucd.SetOf(pair.Parts...), plain.Parts)
			}) {
				q.control(pair, ref)
			}
		}
	})
}

// spellable returns the pairs whose Parts some label can hold, be it with marks
// between. One search rules out all the others, which are most in a careful table.
func (q *inquiry) spellable(pairs []requirement.Pair) []requirement.Pair {
	marks := q.usable.Intersect(witness.Property("gc", "M"))
	rest := slices.Clone(pairs)
	for len(rest) > 0 {
		var spellings []witness.Expr
		for _, pair := range rest {
			spelling := witness.Text(pair.Parts...)
			if base, mark, ok := pair.Split(); ok {
				spelling = witness.Seq(witness.Text(base), witness.Repeat(witness.In(marks), 0, lgr.Unbounded), witness.Text(mark))
			}
			spellings = append(spellings, spelling)
		}
		label := q.decide("a label can hold a sequence that looks like a letter", witness.Matches(witness.Choice(spellings...)), q.accepted)
		if label == nil {
			break
		}
		rest = slices.DeleteFunc(rest, func(pair requirement.Pair) bool { return within(ucd.SetOf(label...), pair.Parts) })
	}
	return slices.DeleteFunc(pairs, func(pair requirement.Pair) bool {
		return slices.ContainsFunc(rest, func(other requirement.Pair) bool { return slices.Equal(other.Parts, pair.Parts) })
	})
}

// control reports a pair that the table does not keep apart, and whether that fault is its own.
func (q *inquiry) control(pair requirement.Pair, ref *referenceLGR) (failed bool) {
	unrelated := func(t *lgr.Table) witness.Pattern {
		voiding := t.VoidingActions()
		return witness.Or(mayLack(t, pair.Whole, pair.Parts, voiding...), mayLack(t, pair.Parts, pair.Whole, voiding...))
	}
	c := clash{
		question: fmt.Sprintf("%s and %s are kept apart", lgr.Notation(pair.Whole), lgr.Notation(pair.Parts)),
		forms:    [][]rune{pair.Whole, pair.Parts},
		suspect:  unrelated(q.model),
		shows:    func(t *lgr.Table, l [][]rune) bool { return !isVariant(t, l[0], l[1]) || !isVariant(t, l[1], l[0]) },
	}
	labels := q.seek(c)
	if labels == nil {
		return false
	}
	if ref != nil && within(ref.repertoire, c.forms...) {
		widened := ref.widened()
		accepted := witness.Accepts(widened)
		shares := func(l [][]rune) bool { return widened.Accepts(l[0]) && widened.Accepts(l[1]) && c.shows(widened, l) }
		if shares(labels) {
			q.reportPair(pair, labels, ref, true)
			labels = q.seek(c, witness.Not(witness.And(witness.Filled(pair.Whole, accepted), witness.Filled(pair.Parts, accepted), unrelated(widened))))
		}
		if labels == nil || shares(labels) {
			return false
		}
	}
	q.reportPair(pair, labels, ref, false)
	return true
}

// controlWithMarks does the same with other marks between the pair's base and its mark.
func (q *inquiry) controlWithMarks(pair requirement.Pair, ref *referenceLGR) (failed bool) {
	base, mark, ok := pair.Split()
	if !ok {
		return false
	}
	marks := q.usable.Intersect(witness.Property("gc", "M")).Difference(ucd.SetOf(mark))
	question := fmt.Sprintf("other marks can stand between %s and %s", describe(base), describe(mark))
	run := witness.Repeat(witness.In(marks), 1, lgr.Unbounded)
	wanted := witness.And(witness.Matches(witness.Text(base), run, witness.Text(mark)), q.accepted, witness.Protocol())
	for range marksBetween {
		label := q.decide(question, wanted)
		if label == nil {
			return false
		}
		between := runBetween(label, base, mark, marks)
		if marked := pair.With(between...); within(q.usable, marked.Whole) && q.control(marked, ref) {
			return true
		}
		wanted = witness.And(wanted, witness.Not(witness.Matches(witness.Text(base), witness.Text(between...), witness.Text(mark))))
	}
	q.findings.Add(q.table.about(codeSearchBounded.Infof("Of the runs of marks that can stand between %s and %s, only the %d shortest were tried.",
		describe(base), describe(mark), marksBetween), base, mark))
	return false
}

// runBetween returns the first run of marks in a label that stands between a base and a mark.
func runBetween(label []rune, base, mark rune, marks ucd.Set) []rune {
	for i, point := range label {
		rest := label[i+1:]
		if end := slices.IndexFunc(rest, func(next rune) bool { return !marks.Contains(next) }); point == base && end > 0 && rest[end] == mark {
			return rest[:end]
		}
	}
	return nil
}

func (q *inquiry) reportPair(pair requirement.Pair, labels [][]rune, ref *referenceLGR, shared bool) {
	f := codePrecomposedPairUncontrolled.Failf("The table %s and %s, and they are not each a variant of the other. %s looks like %s, and NFC does not make them the same.",
		q.admits(labels[0]), q.admits(labels[1]), describeSequence(pair.Whole), describeSequence(pair.Parts))
	q.report(ref.excuse(f, shared), labels[0], slices.Concat(pair.Whole, pair.Parts)...)
}

func describeSequence(points []rune) string {
	names := make([]string, len(points))
	for i, point := range points {
		names[i] = describe(point)
	}
	return strings.Join(names, " with ")
}
