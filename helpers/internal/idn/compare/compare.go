// Package compare says how two IDN tables differ in what they do: in their
// code points, the labels that they accept, the variants of those labels, and
// the dispositions of both. How a rule is written makes no difference. What it
// does not report is proven absent for all labels that fit in an A-label,
// unless the report says that a search was cut short.
package compare

import (
	"context"
	"fmt"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// These bounds on one comparison make hard tables take seconds and not hours.
const (
	// MaxUndecided is the number of searches that may be cut short.
	MaxUndecided = 5
	// MaxWork bounds the work of all searches together.
	MaxWork = 50 * witness.MaxSteps
)

// A Side is one of the two tables.
type Side int

// The sides, in the order of the arguments.
const (
	A Side = iota
	B
)

// Other returns the opposite side.
func (s Side) Other() Side { return B - s }

func (s Side) String() string { return [...]string{"A", "B"}[s] }

// A Kind is a way in which tables differ.
type Kind string

// The kinds, in the order of a report. Each says what a difference's side does.
const (
	CodePoints         Kind = "code-points"         // It alone can use some code points.
	Label              Kind = "label"               // It alone accepts a label, of code points that both can use.
	Disposition        Kind = "disposition"         // It gives a label that both accept the laxer disposition.
	Variant            Kind = "variant"             // It alone gives such a label some variant.
	VariantDisposition Kind = "variant-disposition" // It gives a variant that both have the laxer disposition.
)

// A Difference is one kind of difference in one direction, with its shortest label.
type Difference struct {
	Kind Kind
	Side Side
	// Points is set for CodePoints.
	Points ucd.Set
	// Label is nil only for CodePoints, if its search was cut short.
	Label []rune
	// Variant is the variant label, for the two kinds that have one.
	Variant []rune
	// Results are what each side makes of Variant, if it is set, and else of
	// Label. That of a side which has no such variant is the zero value.
	Results [2]lgr.Result
	// Mappings are the replacements that show a difference in variants. With
	// More, there may be others.
	Mappings []witness.Pair
	More     bool
}

// A Report is the outcome of a comparison.
type Report struct {
	Differences []Difference
	// Undecided has a sentence for each search that was cut short.
	Undecided []string
}

// Equal reports whether the tables are proven not to differ.
func (r Report) Equal() bool { return len(r.Differences) == 0 && len(r.Undecided) == 0 }

// Tables compares two tables in every respect.
func Tables(ctx context.Context, a, b *lgr.Table) (Report, error) {
	return run(ctx, a, b, (*comparison).codePoints, (*comparison).labels, (*comparison).dispositions,
		(*comparison).variants, (*comparison).variantDispositions)
}

// Labels compares only which labels two tables accept.
func Labels(ctx context.Context, a, b *lgr.Table) (Report, error) {
	return run(ctx, a, b, (*comparison).codePoints, (*comparison).labels)
}

// A comparison searches no further after an error, or once it has reached a bound.
type comparison struct {
	ctx     context.Context
	sides   [2]table
	report  Report
	work    int
	stopped bool
	err     error
}

type table struct {
	*lgr.Table
	search   *witness.Search
	pairs    *witness.Pairs
	accepted witness.Pattern
	// usable has all the code points that are, and also the assumed ones.
	usable, assumed ucd.Set
}

func run(ctx context.Context, a, b *lgr.Table, steps ...func(*comparison, Side)) (Report, error) {
	c := &comparison{ctx: ctx}
	if a == b {
		return c.report, nil
	}
	for side, t := range []*lgr.Table{a, b} {
		s := table{Table: t, search: witness.New(t), pairs: witness.NewPairs(t), accepted: witness.Accepts(t)}
		if s.usable, c.err = s.search.Usable(ctx); c.err == nil {
			s.assumed, c.err = s.search.Assumed(ctx)
		}
		if c.err != nil {
			return Report{}, c.err
		}
		c.sides[side] = s
	}
	for _, step := range steps {
		step(c, A)
		step(c, B)
	}
	if c.err != nil {
		return Report{}, c.err
	}
	return c.report, nil
}

// going reports whether a search is to be made for the question, a clause after "whether".
func (c *comparison) going(question string) bool {
	if !c.stopped && (c.work > MaxWork || len(c.report.Undecided) >= MaxUndecided) {
		c.stopped = true
		c.report.Undecided = append(c.report.Undecided, fmt.Sprintf("The comparison reached its bound before it came to whether %s, and the rest was not compared.", question))
	}
	return c.err == nil && !c.stopped
}

func (c *comparison) account(question string, work int, bounded bool, depth int) {
	if c.work += work; bounded {
		c.report.Undecided = append(c.report.Undecided,
			fmt.Sprintf("The search could not decide whether %s. It was complete for labels of up to %d code points.", question, depth))
	}
}

func (c *comparison) add(d Difference) {
	for side, t := range c.sides {
		if d.Variant != nil {
			v, _ := t.VariantOf(d.Label, d.Variant)
			d.Results[side] = v.Result
		} else if d.Label != nil {
			d.Results[side] = t.Evaluate(d.Label)
		}
	}
	c.report.Differences = append(c.report.Differences, d)
}
