package witness

import (
	"slices"
	"unicode"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A Pattern is an immutable property of a label. A [Search] compiles each
// value once, so keep those that are used again.
type Pattern struct{ *pattern }

type pattern struct {
	compile func(*engine) *formula
	// check decides the property without the automata, where another package can.
	check func(*engine, []rune) bool
	// fills are the texts that the label's gap stands for.
	fills [][]rune
}

func (p Pattern) confirm(e *engine, label []rune) bool {
	if p.check != nil {
		return p.check(e, label)
	}
	word, ok := e.alphabet.spell(label)
	return ok && e.compile(p).holds(word)
}

// And holds if all of the patterns do.
func And(all ...Pattern) Pattern { return junction(false, all) }

// Or holds if one of the patterns does.
func Or(some ...Pattern) Pattern { return junction(true, some) }

func junction(oneEnough bool, parts []Pattern) Pattern {
	parts = slices.Clone(parts)
	return Pattern{&pattern{
		compile: func(e *engine) *formula { return combine(oneEnough, convert(parts, e.compile)) },
		check: func(e *engine, label []rune) bool {
			return slices.ContainsFunc(parts, func(p Pattern) bool { return p.confirm(e, label) == oneEnough }) == oneEnough
		},
		fills: slices.Concat(convert(parts, func(p Pattern) [][]rune { return p.fills })...),
	}}
}

// Not holds if p does not.
func Not(p Pattern) Pattern {
	return Pattern{&pattern{
		compile: func(e *engine) *formula { return e.compile(p).not() },
		check:   func(e *engine, label []rune) bool { return !p.confirm(e, label) },
		fills:   p.fills,
	}}
}

// Matches holds if the parts, in order, match some substring of the label.
func Matches(parts ...Expr) Pattern {
	rule := Seq(parts...)
	return Pattern{&pattern{compile: func(e *engine) *formula { return e.matching(e.terms.containing(rule, nothing)) }}}
}

// Holds holds if the label has a code point of the set.
func Holds(set ucd.Set) Pattern { return Matches(In(set)) }

// Only holds if the label has no code point outside the set.
func Only(set ucd.Set) Pattern { return Not(Holds(set.Complement())) }

// NonASCII holds for the labels that need an A-label.
var NonASCII = Holds(ucd.NewSet(ucd.Range{Lo: unicode.MaxASCII + 1, Hi: unicode.MaxRune}))

// An Expr is a regular expression, in the form of a table's own rules.
type Expr = *lgr.Node

// The expressions that take no argument.
var (
	Start    Expr = &lgr.Node{Op: lgr.OpStart}    // the start of the label
	End      Expr = &lgr.Node{Op: lgr.OpEnd}      // its end
	Any           = In(ucd.Set(nil).Complement()) // one code point
	Anything      = Repeat(Any, 0, lgr.Unbounded) // any number of them
)

// In matches one code point of the set.
func In(set ucd.Set) Expr { return &lgr.Node{Op: lgr.OpSet, Set: set} }

// Text matches the code points in order.
func Text(points ...rune) Expr {
	return Seq(convert(points, func(point rune) Expr { return In(ucd.SetOf(point)) })...)
}

// Repeat matches e from least to most times; most may be [lgr.Unbounded].
func Repeat(e Expr, least, most int) Expr {
	return &lgr.Node{Op: lgr.OpRepeat, Subs: []Expr{e}, Min: least, Max: most}
}

// Seq matches the parts in order.
func Seq(parts ...Expr) Expr { return &lgr.Node{Op: lgr.OpSeq, Subs: slices.Clone(parts)} }

// Choice matches any one of the parts.
func Choice(parts ...Expr) Expr { return &lgr.Node{Op: lgr.OpChoice, Subs: slices.Clone(parts)} }
