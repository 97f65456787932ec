package compare

import (
	"fmt"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
)

func (c *comparison) variants(side Side) {
	other := c.sides[side.Other()]
	question := fmt.Sprintf("a label has a variant in %s that it lacks in %s", side, side.Other())
	c.survey(Difference{Kind: Variant, Side: side}, side, question, witness.Original(other.accepted), witness.Not(witness.Relates(other.Table)))
}

// variantDispositions searches among the variants of the stricter side. If the
// other lines up such a pair in a different way, the search for variants that
// it lacks has met that pair too, and so cannot have ended in a proof.
func (c *comparison) variantDispositions(side Side) {
	own, other := c.sides[side], c.sides[side.Other()]
	for lax, strict := range c.laxerPairs(side) {
		question := fmt.Sprintf("a variant is %s in %s and %s in %s", lax, side, strict, side.Other())
		c.survey(Difference{Kind: VariantDisposition, Side: side}, side.Other(), question,
			witness.RelatesAs(other.Table, strict), witness.RelatesAs(own.Table, lax))
	}
}

// survey reports the difference if some pair that one side relates has all the patterns.
func (c *comparison) survey(d Difference, among Side, question string, all ...witness.Pattern) {
	if !c.sides[among].HasVariants() || !c.going(question) {
		return
	}
	var result witness.PairResult
	result, c.err = c.sides[among].pairs.Survey(c.ctx, all...)
	if c.account(question, result.Work, result.Bounded, result.Depth); !result.Found() {
		return
	}
	d.Label, d.Variant, d.More = result.Pairs[0].Label, result.Pairs[0].Variant, result.More
	for _, pair := range result.Pairs {
		d.Mappings = append(d.Mappings, pair.Mapping())
	}
	c.add(d)
}
