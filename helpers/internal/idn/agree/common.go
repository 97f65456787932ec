package agree

import (
	"context"
	"fmt"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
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
		// One code point or rule would spoil every mapping here, so one pair stands for all.
		for _, pair := range q.ask(t, question, pairs.Find, witness.Not(accepted)) {
			q.findings.AddKind("rejected", t.about(codeCommonLacks.Failf("The labels %s are variants in the table %s, "+
				"but the common table %s gives the first no variants, as it is invalid there: %s.",
				both(pair), t.Name, name, c.common.model.Evaluate(pair.Label).Reason()), pair))
		}
	}
	return q.findings.List()
}
