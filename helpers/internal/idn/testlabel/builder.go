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

// maxPassedOver is the number of cores that are passed over, as blocked or as
// valid under another table, before a label is given up.
const maxPassedOver = 20

var (
	errNoFresh = errors.New("every such label is in use, blocked, or valid under another table with the same EPP tag")

	asciiPoints = ucd.NewSet(ucd.Range{Lo: 0, Hi: 0x7F})
	hyphen      = ucd.SetOf('-')
)

// A Builder makes labels for one table, never the same one twice. It is not
// safe for concurrent use.
type Builder struct {
	// base is the table without its bans.
	table, base                  *lgr.Table
	bans                         *banIndex
	search                       *witness.Search
	usable, letters, inSequences ucd.Set
	// scripts are those of the usable code points, the commonest first.
	scripts     []ucd.Script
	hasVariants bool
	// rivals are other tables under which the registry may take the same create.
	rivals []*lgr.Table
	// elsewhere holds the code points of the tables with another EPP tag.
	elsewhere ucd.Set
	random    *rand.Rand

	// sound holds for the labels that the base and IDNA2008 accept, and valid for the IDNs among them.
	sound, valid witness.Pattern
	// unblocked keeps out the code points whose own form the table blocks, and invariant those with variants.
	unblocked, invariant witness.Pattern
	protocols            map[string]witness.Pattern
	fillers              map[ucd.Script][][]rune
	shortestIDN          []rune
	// used holds the labels that have been handed out, and paddings their paddings.
	used, paddings map[string]bool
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
	b := &Builder{
		table: table, search: search, usable: usable, letters: filter(usable, ucd.IsLetter), scripts: scriptsOf(usable),
		hasVariants: table.HasVariants(), random: rand.New(rand.NewPCG(randomSeed, 0)),
		protocols: map[string]witness.Pattern{}, fillers: map[ucd.Script][][]rune{}, used: map[string]bool{}, paddings: map[string]bool{},
	}
	b.bans, b.base = splitBans(table)
	var blocked, varied, inSequences []rune
	for i := range table.Entries {
		switch entry := &table.Entries[i]; {
		case len(entry.Points) != 1:
			inSequences = append(inSequences, entry.Points...)
		case len(entry.Variants) > 0 && isBlocked(b.base, entry.Points):
			blocked = append(blocked, entry.Points[0])
		case hasOtherForms(entry):
			varied = append(varied, entry.Points[0])
		}
	}
	b.inSequences = ucd.SetOf(inSequences...)
	b.sound = witness.And(witness.Accepts(b.base), witness.Only(usable), b.protocol(nil))
	b.valid = witness.And(b.sound, witness.NonASCII)
	b.unblocked = witness.Not(witness.Holds(ucd.SetOf(blocked...)))
	b.invariant = witness.And(b.unblocked, witness.Not(witness.Holds(ucd.SetOf(varied...))))
	return b, nil
}

// All returns TL1 to TL10.
func (b *Builder) All(ctx context.Context) []Label {
	return slices.Concat(b.Contextual(ctx), b.Repertoire(ctx), b.MixedDigits(ctx), b.LeadingDigits(ctx))
}

func isBlocked(table *lgr.Table, label []rune) bool {
	return table.Evaluate(label).Disposition == lgr.Blocked
}

// Valid returns one TL4: an IDN that the registry must accept.
func (b *Builder) Valid(ctx context.Context) Label {
	return b.build(ctx, aim{name: "TL4", purpose: "only listed code points"}, true, b.validGoal(), b.registrable)
}

// An aim is what a label is for.
type aim struct {
	name string
	// purpose serves for a label that is missing, or if describe is nil.
	purpose  string
	describe func(layout) string
	// hint is a valid label with the code points under test, or nil.
	hint []rune
}

// accepted builds a valid label with a pattern.
func (b *Builder) accepted(ctx context.Context, a aim, pattern witness.Pattern) Label {
	g := b.goal(b.valid, b.unblocked, pattern)
	return b.build(ctx, a, true, g, func(label []rune) bool { return b.registrable(label) && g.search.Has(ctx, label, pattern) })
}

// refused builds a label of the first of the goals that any IDN meets. It
// keeps every rule of IDNA2008 that the goal leaves room for.
func (b *Builder) refused(ctx context.Context, a aim, goals ...goal) Label {
	err := errNone
	for _, g := range goals {
		if g, err = b.isolate(ctx, g.and(witness.NonASCII, b.unblocked)); err == nil {
			return b.build(ctx, a, false, g, func(label []rune) bool { return b.meets(ctx, g, label) && !b.rivalAccepts(label) })
		}
	}
	return Label{Name: a.name, Purpose: a.purpose, Missing: err.Error(), aim: a.purpose}
}

// build pads the shortest core of a goal that makes a fit label.
func (b *Builder) build(ctx context.Context, a aim, accept bool, g goal, fit func([]rune) bool) Label {
	label := Label{Name: a.name, Purpose: a.purpose, Accept: accept, aim: a.purpose}
	for passed := range maxPassedOver {
		core, err := b.find(ctx, g)
		if err != nil && passed == 0 {
			label.Missing = err.Error()
			return label
		} else if err != nil {
			break
		}
		if built := b.padded(ctx, label, core, fit, &a); built.Text != "" {
			return built
		}
		g = g.withCore(witness.Not(witness.Matches(witness.Start, witness.Text(core...), witness.End)))
		for _, rival := range b.rivals {
			if !accept && rival.Accepts(core) {
				g = g.withCore(witness.Not(witness.And(witness.Accepts(rival), b.protocol(nil))))
			}
		}
	}
	label.Missing = errNoFresh.Error()
	return label
}

// padded gives a label its text, and a control if it must be refused. The aim may be nil for a valid one.
func (b *Builder) padded(ctx context.Context, label Label, core []rune, fit func([]rune) bool, a *aim) Label {
	frames := framesOf(core)
	place, p := b.choosePadding(ctx, core, len(frames), func(place int, text []rune) bool { return fit(frames[place].with(text)) })
	own, fixed := frames[place], p.fixed()
	if label.frame = lgr.Key(own); a != nil && a.describe != nil {
		label.Purpose = a.describe(layout{own, fixed})
	}
	var control frame
	if !label.Accept {
		control = b.repair(ctx, own, a.hint, func(mended []rune) bool { return b.registrable(frame(mended).with(fixed)) })
	}
	label.redraw = func() (Label, bool) {
		texts, ok := b.draw(p, func(text []rune) [][]rune {
			switch {
			case !fit(own.with(text)), control != nil && !b.registrable(control.with(text)):
				return nil
			case control == nil || len(text) == 0: // With no padding, labels may share a control.
				return [][]rune{own.with(text)}
			}
			return [][]rune{own.with(text), control.with(text)}
		})
		fresh := label
		if !ok {
			fresh.Missing = errNoFresh.Error()
			return fresh, false
		}
		switch fresh.Text = string(texts[0]); {
		case len(texts) > 1:
			fresh.Control = string(texts[1])
		case control != nil:
			fresh.Control = string(control.with(nil))
		case !label.Accept:
			fresh.Control = b.Valid(ctx).Text
		}
		return fresh, true
	}
	fresh, _ := label.redraw()
	return fresh
}

// accepts reports whether the table gives a label any disposition but invalid.
func (b *Builder) accepts(label []rune) bool {
	return b.base.Accepts(label) && b.bans.firstBroken(label, nil) == nil
}

// registrable reports whether a registry must take the label, if it is free.
func (b *Builder) registrable(label []rune) bool {
	disposition := b.base.Evaluate(label).Disposition
	return disposition != lgr.Invalid && disposition != lgr.Blocked && b.bans.firstBroken(label, nil) == nil && isIDN(label)
}

func isIDN(label []rune) bool {
	return !idna2008.IsASCII(string(label)) && idna2008.Check(label, ucd.Latest) == nil
}

func (b *Builder) rivalAccepts(label []rune) bool {
	return slices.ContainsFunc(b.rivals, func(rival *lgr.Table) bool { return rival.Accepts(label) }) && isIDN(label)
}

// filter returns the code points of a set that have a property.
func filter(set ucd.Set, keep func(rune) bool) ucd.Set {
	return ucd.SetOf(slices.DeleteFunc(slices.Collect(set.All()), func(r rune) bool { return !keep(r) })...)
}
