package compare

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
)

// find returns a shortest label of a side's code points with all the patterns, or nil.
func (c *comparison) find(side Side, question string, all ...witness.Pattern) []rune {
	if !c.going(question) {
		return nil
	}
	var result witness.Result
	result, c.err = c.sides[side].search.Find(c.ctx, all...)
	c.account(question, result.Work, result.Bounded, result.Depth)
	return result.Label
}

func (c *comparison) codePoints(side Side) {
	own, other := c.sides[side], c.sides[side.Other()]
	if len(own.assumed) > 0 {
		c.report.Undecided = append(c.report.Undecided,
			fmt.Sprintf("The search could not decide whether %s can use %d of its code points, such as U+%04X.", side, own.assumed.Len(), own.assumed[0].Lo))
	}
	if points := own.usable.Difference(other.usable).Difference(own.assumed); len(points) > 0 {
		question := fmt.Sprintf("%s accepts a label with a code point that %s cannot use", side, side.Other())
		c.add(Difference{Kind: CodePoints, Side: side, Points: points, Label: c.find(side, question, witness.Holds(points), own.accepted)})
	}
}

// labels looks for one label for each ground on which the other side rejects any.
func (c *comparison) labels(side Side) {
	own, other := c.sides[side], c.sides[side.Other()]
	candidates := witness.And(witness.Only(other.usable), own.accepted)
	question := fmt.Sprintf("%s accepts a label that %s rejects", side, side.Other())
	var labels [][]rune
	for _, ground := range witness.Rejections(other.Table) {
		if label := c.find(side, question, ground, candidates); label != nil {
			labels = append(labels, label)
		}
	}
	slices.SortStableFunc(labels, func(a, b []rune) int { return cmp.Compare(len(a), len(b)) })
	seen := map[string]bool{}
	for _, label := range labels {
		if !seen[string(label)] {
			seen[string(label)] = true
			c.add(Difference{Kind: Label, Side: side, Label: label})
		}
	}
}

func (c *comparison) dispositions(side Side) {
	own, other := c.sides[side], c.sides[side.Other()]
	for lax, strict := range c.laxerPairs(side) {
		question := fmt.Sprintf("a label is %s in %s and %s in %s", lax, side, strict, side.Other())
		if label := c.find(side, question, witness.Disposes(own.Table, lax), witness.Disposes(other.Table, strict)); label != nil {
			c.add(Difference{Kind: Disposition, Side: side, Label: label})
		}
	}
}

// laxerPairs yields each disposition of a side with each stricter one of the
// other side. Of two private ones, the later in the alphabet counts as laxer.
func (c *comparison) laxerPairs(side Side) iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		for _, lax := range c.sides[side].Dispositions() {
			for _, strict := range c.sides[side.Other()].Dispositions() {
				if cmp.Or(cmp.Compare(lgr.Laxity(strict), lgr.Laxity(lax)), cmp.Compare(strict, lax)) < 0 && !yield(lax, strict) {
					return
				}
			}
		}
	}
}
