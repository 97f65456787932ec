package idn

import (
	"context"
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

var (
	codeVariantAsymmetric = finding.Declare(finding.Entry{
		Name:    "IDN_VARIANT_ASYMMETRIC",
		Meaning: "A variant mapping has no way back.",
		Source:  "IDN test area specification, section 7.8, criteria for WARN; RFC 7940, section 5.3.1",
		Remedy:  "Add the reverse mapping, as rstsuite mend does. IDNvalid12 says whether the gap does harm.",
	})
	codeVariantIntransitive = finding.Declare(finding.Entry{
		Name:    "IDN_VARIANT_INTRANSITIVE",
		Meaning: "Two variant mappings form a chain whose ends are not mapped to each other.",
		Source:  "IDN test area specification, section 7.8, criteria for WARN; RFC 7940, section 5.3.1",
		Remedy:  "Map every member of the variant set to every other, as rstsuite mend does. IDNvalid12 says whether the gap does harm.",
	})
)

// VariantRelationFindings warns of each mapping that symmetry or transitivity
// calls for and that the table lacks (IDNvalid01's criteria for WARN), and of
// variant labels that it makes with two dispositions.
func (t *Table) VariantRelationFindings(ctx context.Context) []finding.Finding {
	model, err := t.src.Model()
	if err != nil {
		return t.notLoaded()
	}
	var found capped.Findings
	for gap := range gapsOf(model) {
		if err := ctx.Err(); err != nil {
			return append(found.List(), t.unchecked(err)...)
		}
		code, explain := codeVariantAsymmetric, explainAsymmetry
		if gap.Kind == lgr.Intransitive {
			code, explain = codeVariantIntransitive, explainIntransitivity
		}
		if !found.Counted(finding.Warn, code.String(), "") {
			f := code.Warnf("%s (RFC 7940 section 5.3.1).", explain(model, gap))
			found.Add(f.At(t.File(), gap.First.Line).About(slices.Concat(gap.A, gap.B, gap.C)...))
		}
	}
	for range model.Ambiguities() {
		return append(found.List(), t.inquire(ctx, (*inquiry).conflictingVariants)...)
	}
	return found.List()
}

func explainAsymmetry(t *lgr.Table, gap gap) string {
	return fmt.Sprintf("The variants are asymmetric: %s maps to %s, but %s", lgr.Notation(gap.A), mappingTarget(gap.First), gap.lacking(t, gap.B, gap.A))
}

func explainIntransitivity(t *lgr.Table, gap gap) string {
	return fmt.Sprintf("The variants are intransitive: %s maps to %s, which maps to %s on line %d, but %s",
		lgr.Notation(gap.A), mappingTarget(gap.First), mappingTarget(gap.Second), gap.Second.Line, gap.lacking(t, gap.A, gap.C))
}

func mappingTarget(v *lgr.Variant) string {
	if v.Context.Rule == nil {
		return lgr.Notation(v.Points)
	}
	return fmt.Sprintf("%s (%s)", lgr.Notation(v.Points), v.Context)
}

func (g gap) lacking(t *lgr.Table, from, to []rune) string {
	if g.voidedBy != nil {
		return fmt.Sprintf("the action on line %d can make the variant label from %s to %s invalid", g.voidedBy.Line, lgr.Notation(from), lgr.Notation(to))
	}
	if g.Partial {
		return fmt.Sprintf("the mapping from %s to %s has another context", lgr.Notation(from), lgr.Notation(to))
	}
	if entry := t.Lookup(from...); entry != nil && slices.ContainsFunc(entry.Variants, func(v lgr.Variant) bool { return slices.Equal(v.Points, to) }) {
		return fmt.Sprintf("the mapping from %s to %s makes only invalid labels", lgr.Notation(from), lgr.Notation(to))
	}
	return fmt.Sprintf("there is no mapping from %s to %s", lgr.Notation(from), lgr.Notation(to))
}
