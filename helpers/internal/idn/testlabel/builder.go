package testlabel

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// maxDraws is the number of random labels that are looked at to find a fit one.
const maxDraws = 40

var (
	errNone    = errors.New("the table allows no such label")
	errNoFresh = errors.New("every such label that was drawn is in use, blocked, or valid under another table with the same EPP tag")

	asciiPoints = ucd.NewSet(ucd.Range{Lo: 0, Hi: 0x7F})
	hyphen      = ucd.SetOf('-')
)

// A Builder makes labels for one table, never the same one twice. It is not
// safe for concurrent use.
type Builder struct {
	table  *lgr.Table
	search *witness.Search
	usable ucd.Set
	// rivals are other tables under which the registry may take the same create.
	rivals []*lgr.Table
	// elsewhere holds the code points of the tables with another EPP tag.
	elsewhere ucd.Set
	random    *rand.Rand

	// valid holds for the IDNs that the table and IDNA2008 accept.
	valid witness.Pattern
	// unblocked keeps out the code points whose own form the table blocks.
	unblocked witness.Pattern
	used      [][]rune
	seeds     map[pairKind]*seed
}

// ForTable returns a builder, with a random seed, for the case's table of that name.
func ForTable(ctx context.Context, c *casedir.Case, name string) (*Builder, error) {
	set := idncase.Of(c)
	table := set.Named(name)
	if table == nil {
		return nil, fmt.Errorf("the case has no table %s", name)
	}
	model, err := table.Model()
	if err != nil {
		return nil, err
	}
	search, err := table.Search()
	if err != nil {
		return nil, err
	}
	b, err := newBuilder(ctx, model, search, rand.Uint64())
	if err != nil {
		return nil, err
	}
	for _, other := range set.Tables {
		switch model, err := other.Model(); {
		case err != nil || other == table:
		case strings.EqualFold(other.EPPTag(), table.EPPTag()):
			b.rivals = append(b.rivals, model)
		default:
			b.elsewhere = b.elsewhere.Union(model.Repertoire())
		}
	}
	return b, nil
}

func newBuilder(ctx context.Context, table *lgr.Table, search *witness.Search, randomSeed uint64) (*Builder, error) {
	usable, err := search.Usable(ctx)
	if err != nil {
		return nil, err
	}
	var blocked []rune
	for i := range table.Entries {
		if entry := &table.Entries[i]; len(entry.Points) == 1 && len(entry.Variants) > 0 && isBlocked(table, entry.Points) {
			blocked = append(blocked, entry.Points[0])
		}
	}
	return &Builder{
		table: table, search: search, usable: usable,
		random:    rand.New(rand.NewPCG(randomSeed, 0)),
		valid:     witness.And(witness.Accepts(table), witness.Protocol(), witness.NonASCII),
		unblocked: witness.Not(witness.Holds(ucd.SetOf(blocked...))),
		seeds:     map[pairKind]*seed{},
	}, nil
}

// All returns TL1 to TL10.
func (b *Builder) All(ctx context.Context) []Label {
	return slices.Concat(b.Contextual(ctx), b.Repertoire(ctx), b.MixedDigits(ctx), b.LeadingDigits(ctx))
}

func isBlocked(table *lgr.Table, label []rune) bool {
	return table.Evaluate(label).Disposition == lgr.Blocked
}

// A recipe describes a kind of label that is known to exist.
type recipe struct {
	search  *witness.Search
	pattern witness.Pattern
}

// shortest returns a shortest label with the patterns, or why there is none.
func shortest(ctx context.Context, search *witness.Search, patterns ...witness.Pattern) ([]rune, error) {
	switch result, err := search.Find(ctx, patterns...); {
	case err != nil:
		return nil, err
	case result.Bounded:
		return nil, fmt.Errorf("the search found none of up to %d code points, and gave up on longer ones", result.Depth)
	case !result.Found():
		return nil, errNone
	default:
		return result.Label, nil
	}
}

// accepted builds a valid label with a pattern.
func (b *Builder) accepted(ctx context.Context, name, purpose string, pattern witness.Pattern) Label {
	label := Label{Name: name, Purpose: purpose, Accept: true}
	r := recipe{b.search, witness.And(b.valid, b.unblocked, pattern)}
	_, err := shortest(ctx, r.search, r.pattern)
	return b.build(ctx, label, r, err)
}

// refused builds a label with the first of the patterns that any IDN has. It
// keeps every rule of IDNA2008 that the pattern leaves room for.
func (b *Builder) refused(ctx context.Context, name, purpose string, search *witness.Search, patterns ...witness.Pattern) Label {
	label, err := Label{Name: name, Purpose: purpose}, errNone
	for _, pattern := range patterns {
		var r recipe
		if r, err = b.isolate(ctx, search, witness.And(pattern, witness.NonASCII, b.unblocked)); err == nil {
			return b.build(ctx, label, r, nil)
		}
	}
	return b.build(ctx, label, recipe{}, err)
}

// isolate narrows a pattern to labels that break a minimal set of IDNA2008's rules.
func (b *Builder) isolate(ctx context.Context, search *witness.Search, pattern witness.Pattern) (recipe, error) {
	example, err := shortest(ctx, search, pattern)
	if err != nil {
		return recipe{}, err
	}
	broken := brokenRules(example)
	if len(broken) > 0 {
		if _, err := shortest(ctx, search, pattern, witness.Protocol()); err == nil {
			broken = nil
		}
	}
	for _, rule := range slices.Backward(slices.Clone(broken)) {
		fewer := slices.DeleteFunc(slices.Clone(broken), func(r idna2008.Rule) bool { return r == rule })
		if len(fewer) == 0 {
			break
		}
		if _, err := shortest(ctx, search, pattern, witness.Protocol(fewer...)); err == nil {
			broken = fewer
		}
	}
	return recipe{search, witness.And(pattern, witness.Protocol(broken...))}, nil
}

func brokenRules(label []rune) (rules []idna2008.Rule) {
	for _, violation := range idna2008.Check(label, ucd.Latest) {
		rules = append(rules, violation.Rule)
	}
	return rules
}

// build gives a label its text from a recipe, unless err says that there is none.
func (b *Builder) build(ctx context.Context, label Label, r recipe, err error) Label {
	if err == nil {
		label.Text, err = b.draw(ctx, r, label.Accept)
	}
	if err != nil {
		label.Missing = err.Error()
		return label
	}
	label.another = func() (string, bool) {
		text, err := b.draw(ctx, r, label.Accept)
		return text, err == nil
	}
	return label
}

func (b *Builder) draw(ctx context.Context, r recipe, accept bool) (string, error) {
	for range maxDraws {
		result, err := r.search.Sample(ctx, b.random, r.pattern)
		if err != nil {
			return "", err
		}
		if !result.Found() {
			return "", errNone
		}
		label := result.Label
		if (accept && b.registrable(label) || !accept && !b.rivalAccepts(label)) && b.isFresh(label) {
			b.used = append(b.used, label)
			return string(label), nil
		}
	}
	return "", errNoFresh
}

// registrable reports whether a registry must take the label, if it is free.
func (b *Builder) registrable(label []rune) bool {
	return b.table.Accepts(label) && !isBlocked(b.table, label) && isIDN(label)
}

func isIDN(label []rune) bool {
	return !idna2008.IsASCII(string(label)) && idna2008.Check(label, ucd.Latest) == nil
}

func (b *Builder) rivalAccepts(label []rune) bool {
	return isIDN(label) && slices.ContainsFunc(b.rivals, func(rival *lgr.Table) bool { return rival.Accepts(label) })
}

// isFresh reports whether no earlier label can get in the way of this one.
func (b *Builder) isFresh(label []rune) bool {
	return !slices.ContainsFunc(b.used, func(earlier []rune) bool {
		_, isVariant := b.table.VariantOf(earlier, label)
		return isVariant || slices.Equal(earlier, label)
	})
}

// loosened returns patterns for a label that keeps the rules of the table, or
// those that do not concern the points, or none: the strictest comes first.
func loosened(table *lgr.Table, allowed, points ucd.Set, shape witness.Pattern) []witness.Pattern {
	relaxed := withoutEnforces(table)
	freed := relaxed
	for {
		rules := witness.Rules(freed)
		i := slices.IndexFunc(rules, func(r witness.Rule) bool { return focusOf(r, allowed).touches(points) })
		if i < 0 {
			break
		}
		freed = rules[i].Dropped()
	}
	shape = witness.And(shape, witness.Only(allowed))
	return []witness.Pattern{witness.And(shape, witness.Accepts(relaxed)), witness.And(shape, witness.Accepts(freed)), shape}
}

func withoutEnforces(table *lgr.Table) *lgr.Table {
	if table.Enforces == 0 {
		return table
	}
	return witness.Relax(table, lgr.EnforceIDNA2008)
}

// filter returns the code points of a set that have a property.
func filter(set ucd.Set, keep func(rune) bool) ucd.Set {
	return ucd.SetOf(slices.DeleteFunc(slices.Collect(set.All()), func(r rune) bool { return !keep(r) })...)
}
