// Package randomtable makes small IDN tables from a seed, for tests that hold a
// search against brute force.
package randomtable

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// Themes are small repertoires, each of which can break some rules of IDNA2008.
var Themes = [][]rune{
	{'a', 'l', 0x00B7, '-'},
	{'a', 0x00E1, 0x0301, 0x0323, 0x0334}, // composes, reorders, and does both across a mark
	{0x0628, '1', 0x0661, 0x06F1, 0x064B},
	{0x05D0, 0x05F3, 0x05F4, 'a', 0x02B9},
	{0x0628, 0x0627, 0x200C, 0x064B},
	{0x0915, 0x094D, 0x200D, 0x200C, 0x093C},
	{0x1100, 0x1161, 0x11A8, 0xAC00},
	{0x30A2, 0x30FB, 0x03B1, 0x0375},
}

// A Generator makes small tables that use every feature of the model.
type Generator struct {
	*rand.Rand
	points []rune
	rules  []*lgr.Rule
}

// New returns the generator of a seed, which also picks its theme.
func New(seed int) *Generator {
	return &Generator{Rand: rand.New(rand.NewPCG(uint64(seed), 7940)), points: Themes[seed%len(Themes)]}
}

func pick[T any](g *Generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g *Generator) text(length int) []rune {
	text := make([]rune, length)
	for i := range text {
		text[i] = pick(g, g.points...)
	}
	return text
}

var (
	start    = &lgr.Node{Op: lgr.OpStart}
	end      = &lgr.Node{Op: lgr.OpEnd}
	here     = &lgr.Node{Op: lgr.OpAnchor}
	anyPoint = in(ucd.Set(nil).Complement())
	anything = repeat(anyPoint, 0, lgr.Unbounded)
)

func in(set ucd.Set) *lgr.Node           { return &lgr.Node{Op: lgr.OpSet, Set: set} }
func seq(subs ...*lgr.Node) *lgr.Node    { return &lgr.Node{Op: lgr.OpSeq, Subs: subs} }
func choice(subs ...*lgr.Node) *lgr.Node { return &lgr.Node{Op: lgr.OpChoice, Subs: subs} }

func repeat(n *lgr.Node, least, most int) *lgr.Node {
	return &lgr.Node{Op: lgr.OpRepeat, Subs: []*lgr.Node{n}, Min: least, Max: most}
}

func (g *Generator) expr(depth int) *lgr.Node {
	switch n := g.IntN(10); {
	case n < 4 || depth == 0:
		return in(ucd.SetOf(g.text(1 + g.IntN(2))...))
	case n == 4:
		return pick(g, anyPoint, anything, start, end)
	case n == 5:
		least := g.IntN(3)
		return repeat(g.expr(depth-1), least, pick(g, least+1, least+2, lgr.Unbounded))
	case n == 6 && len(g.rules) > 0:
		return &lgr.Node{Op: lgr.OpRef, Rule: pick(g, g.rules...)}
	case n < 8:
		return choice(g.expr(depth-1), g.expr(depth-1))
	default:
		return seq(g.expr(depth-1), repeat(anyPoint, 0, g.IntN(3)), g.expr(depth-1))
	}
}

// Context returns a condition with a new rule.
func (g *Generator) Context(mayAnchor bool) lgr.Context {
	side := func(edge *lgr.Node) *lgr.Node { return pick(g, seq(), edge, g.expr(2), g.expr(1)) }
	rule := &lgr.Rule{Name: fmt.Sprint("r", g.Int()), Anchored: mayAnchor && g.IntN(4) > 0}
	if rule.Anchored {
		around := seq(side(start), here, side(end))
		rule.Body = pick(g, around, around, choice(around, seq(side(start), here, side(end))), choice(around, g.expr(1)))
	} else {
		rule.Body = seq(pick(g, seq(), start), g.expr(2), pick(g, seq(), end))
		g.rules = append(g.rules, rule)
	}
	return lgr.Context{Rule: rule, Negated: g.IntN(2) == 0}
}

func (g *Generator) variantType() string { return pick(g, "", "x", "x", "y", "y", lgr.Invalid) }

// Table returns a table whose mappings are all reflexive.
func (g *Generator) Table() *lgr.Table {
	var def lgr.Definition
	contexts := []lgr.Context{{}, {}, {}, g.Context(true), g.Context(true), g.Context(true)}
	add := func(points []rune) {
		entry := lgr.Entry{Points: points, Context: pick(g, contexts...)}
		for g.IntN(4) == 0 {
			entry.Variants = append(entry.Variants, lgr.Variant{Points: points, Type: g.variantType(), Context: pick(g, contexts...)})
		}
		if !slices.ContainsFunc(def.Entries, func(e lgr.Entry) bool { return slices.Equal(e.Points, points) }) {
			def.Entries = append(def.Entries, entry)
		}
	}
	for i, point := range g.points {
		if i == 0 || g.IntN(6) > 0 {
			add([]rune{point})
		}
	}
	for range g.IntN(5) {
		add(g.text(2 + g.IntN(2)))
	}
	for range g.IntN(4) {
		action := lgr.Action{Disposition: pick(g, lgr.Invalid, lgr.Invalid, lgr.Blocked), Match: g.Context(false)}
		if g.IntN(2) == 0 {
			action.Match = pick(g, action.Match, lgr.Context{})
			action.Trigger = pick(g, lgr.AnyVariant, lgr.AllVariants, lgr.OnlyVariants)
			action.Types = pick(g, []string{"x"}, []string{"y"}, []string{"x", "y"})
		}
		def.Actions = append(def.Actions, action)
	}
	if g.IntN(4) == 0 {
		def.Enforces = lgr.Enforces(g.IntN(int(lgr.EnforceIDNA2008) + 1))
	}
	return lgr.New(def)
}

// Labels yields every label of the code points up to a length, shortest first.
func Labels(points []rune, longest int) iter.Seq[[]rune] {
	return func(yield func([]rune) bool) {
		for queue := [][]rune{nil}; len(queue[0]) < longest; queue = queue[1:] {
			for _, point := range points {
				label := append(slices.Clone(queue[0]), point)
				if !yield(label) {
					return
				}
				queue = append(queue, label)
			}
		}
	}
}
