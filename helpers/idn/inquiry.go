package idn

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

var codeSearchBounded = finding.Declare(finding.Entry{
	Name:    "IDN_SEARCH_BOUNDED",
	Meaning: "A search for labels reached its bound, so the question that the finding names is still open.",
	Source:  "rstsuite's own limit",
	Remedy:  "Simplify the rule concerned, above all a large count, or check that requirement by other means.",
})

// These bounds on one step make a hard table take seconds and not hours.
const (
	// maxUndecided is the number of searches that may be cut short.
	maxUndecided = 5
	// maxWork bounds the work that decides the verdict.
	maxWork = 4 * witness.MaxSteps
	// maxPolish bounds the work on better and further examples.
	maxPolish = witness.MaxSteps
)

// An inquiry is one step's run of label searches. After an error it finds
// nothing more, and the step ends with that error as a finding.
type inquiry struct {
	ctx       context.Context
	table     *Table
	model     *lgr.Table
	search    *witness.Search
	usable    ucd.Set
	assumed   ucd.Set // those of usable whose search was cut short
	accepted  witness.Pattern
	pairs     func() *witness.Pairs
	findings  capped.Findings
	undecided int
	// work and polish count towards maxWork and maxPolish.
	work, polish int
	// stopped is set once the step has reached a bound, and has said so.
	stopped bool
	err     error
}

// inquire runs a step that searches for labels, and returns what it reported.
func (t *Table) inquire(ctx context.Context, step func(*inquiry)) []finding.Finding {
	q := &inquiry{ctx: ctx, table: t, model: t.model(), accepted: witness.Accepts(t.model())}
	q.pairs = sync.OnceValue(func() *witness.Pairs { return variantSearch(q.model) })
	if q.search, q.err = t.src.Search(); q.err == nil {
		q.usable, q.err = q.search.Usable(ctx)
	}
	if q.err == nil {
		q.assumed, q.err = q.search.Assumed(ctx)
	}
	if q.err == nil {
		step(q)
	}
	if q.err != nil {
		return append(q.findings.List(), t.unchecked(q.err)...)
	}
	return q.findings.List()
}

// going reports whether further searches are to be made.
func (q *inquiry) going() bool {
	if q.err == nil {
		q.err = q.ctx.Err()
	}
	return q.err == nil && !q.stopped
}

// try looks for a label whose absence would decide nothing.
func (q *inquiry) try(random *rand.Rand, all ...witness.Pattern) (result witness.Result) {
	if !q.going() || q.polish > maxPolish {
		return witness.Result{Bounded: true}
	}
	result, q.err = q.search.Sample(q.ctx, random, all...)
	q.polish += result.Work
	return result
}

// decide returns a shortest label with all the patterns, or nil. If nil is no
// proof, it reports that the question, a clause after "whether", is left open.
func (q *inquiry) decide(question string, all ...witness.Pattern) []rune {
	if !q.going() {
		return nil
	}
	if q.work > maxWork {
		q.stop(fmt.Sprintf("The step reached its bound of %d million search steps before it came to whether %s.", maxWork/1_000_000, question))
		return nil
	}
	var result witness.Result
	result, q.err = q.search.Find(q.ctx, all...)
	q.work += result.Work
	if result.Bounded {
		q.leaveOpen(fmt.Sprintf("The search could not decide whether %s. It was complete for labels of up to %d code points, "+
			"and tried only a sample of longer ones.", question, result.Depth))
	}
	return result.Label
}

func (q *inquiry) leaveOpen(message string) {
	if q.undecided++; q.undecided == maxUndecided {
		q.stop(message)
		return
	}
	q.findings.Add(q.table.about(codeSearchBounded.Warnf("%s", message)))
}

func (q *inquiry) stop(message string) {
	q.stopped = true
	q.findings.Add(q.table.about(codeSearchBounded.Warnf("%s The rest of this step was not checked.", message)))
}

// counterexample returns a label that the table accepts though it has the
// fault, or nil. Where it can, it gives an IDN that is not blocked, and that
// breaks no other rule of IDNA2008.
func (q *inquiry) counterexample(question string, fault witness.Pattern, broken ...idna2008.Rule) []rune {
	wanted := witness.And(fault, q.accepted)
	label := q.decide(question, wanted)
	if label == nil {
		return nil
	}
	if q.model.Evaluate(label).Disposition == lgr.Blocked {
		unblocked := witness.And(wanted, witness.Not(witness.Disposes(q.model, lgr.Blocked)))
		if better := q.try(nil, unblocked); better.Found() {
			label, wanted = better.Label, unblocked
		}
	}
	if best := q.try(nil, wanted, witness.NonASCII, witness.Protocol(broken...)); best.Found() {
		return best.Label
	}
	preferences := []witness.Pattern{witness.NonASCII}
	for _, rule := range witness.ProtocolRules() {
		preferences = append(preferences, witness.Meets(rule))
	}
	for _, preference := range preferences {
		if better := q.try(nil, wanted, preference); better.Found() {
			label, wanted = better.Label, witness.And(wanted, preference)
		} else if better.Bounded {
			break
		}
	}
	return label
}

// report adds a finding with a label as its evidence.
func (q *inquiry) report(f finding.Finding, label []rune, points ...rune) {
	q.findings.Add(q.evidence(f, label, points...))
}

func (q *inquiry) evidence(f finding.Finding, label []rune, points ...rune) finding.Finding {
	f = q.table.about(f, points...).WithLabel(string(label))
	if ascii, err := idna2008.ToALabel(f.Label); err == nil && ascii != f.Label {
		f.ALabel = ascii
	}
	return f
}

// spelt returns a label with its code points, which its glyphs often do not show.
func spelt(label []rune) string {
	if !strings.ContainsFunc(string(label), func(point rune) bool { return ucd.BidiClass(point) != "L" && point > 0xFF || ucd.IsMark(point) }) {
		return string(label)
	}
	return fmt.Sprintf("%s (%s)", string(label), lgr.Notation(label))
}

// within reports whether the set has all the code points.
func within(set ucd.Set, points ...[]rune) bool {
	return !slices.ContainsFunc(slices.Concat(points...), func(point rune) bool { return !set.Contains(point) })
}
