package agree

import (
	"context"
	"fmt"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

var codeCommonLacks = finding.Declare(finding.Entry{
	Name:    "IDN_COMMON_VARIANT_MISSING",
	Meaning: "Two labels that are variants in one of the TLD's tables are not so in common_table, by which the registry blocks variants.",
	Source:  "rstsuite's own check",
	Remedy:  "Merge the table into the common one again: all its code points, its mappings as blocked, and no rule that rejects its labels.",
})

// A Common compares the tables of a TLD with the one by which the registry blocks variants across them.
type Common struct {
	common table
	tables []table
}

// NewCommon takes a set that has a common table. It fails if that or another cannot be loaded.
func NewCommon(set *idncase.Set) (*Common, error) {
	common, err := load(set.Common())
	if err != nil {
		return nil, err
	}
	c := &Common{common: common}
	for _, src := range set.Tables {
		t, err := load(src)
		if err != nil {
			return nil, err
		}
		c.tables = append(c.tables, t)
	}
	return c, nil
}

// Variants reports each mapping of a table that the common table lacks.
func (c *Common) Variants(ctx context.Context) []finding.Finding {
	q, name := newInquiry(ctx), c.common.Entry.File
	accepted, unrelated := witness.Original(witness.Accepts(c.common.model)), witness.Not(witness.Relates(c.common.model))
	for _, t := range c.tables {
		if !t.model.HasVariants() || t.model == c.common.model {
			continue
		}
		pairs, question := witness.NewPairs(t.model), fmt.Sprintf("%s has each variant of %s", name, t.Name)
		for _, pair := range q.ask(t, question, surveyOf(t.model, pairs), accepted, unrelated) {
			if q.isNew(pair) {
				q.findings.Add(t.about(codeCommonLacks.Failf("Of the labels %s, the table %s makes the second a variant of the first, "+
					"and the common table %s does not.%s", both(pair), t.Name, name, c.common.despite(pair)), pair))
			}
		}
		c.rejections(q, t, pairs, question, witness.Not(accepted))
	}
	return q.findings.List()
}

// rejections reports the labels with variants that the common table finds invalid. One
// cause spoils every mapping, so there is a pair for each code point at fault. The last
// pair may stand for further causes: it names no code point, lest a waiver hide them.
func (c *Common) rejections(q *inquiry, t table, pairs *witness.Pairs, question string, rejected witness.Pattern) {
	var shown []rune
	for {
		found := q.ask(t, question, pairs.Find, rejected, witness.Original(witness.Not(witness.Holds(ucd.SetOf(shown...)))))
		if len(found) == 0 {
			return
		}
		result := c.common.model.Evaluate(found[0].Label)
		f := t.about(codeCommonLacks.Failf("The labels %s are variants in the table %s, "+
			"but the common table %s gives the first no variants, as it is invalid there: %s.",
			both(found[0]), t.Name, c.common.Entry.File, result.Reason()), found[0])
		if result.Point == 0 || len(shown) == capped.PerKind-1 {
			q.findings.AddKind("rejected", f.About())
			return
		}
		q.findings.AddKind("rejected", f.At(t.Entry.File, t.model.LineOf(result.Point)).About(result.Point))
		shown = append(shown, result.Point)
	}
}
