package idn

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

var (
	codeVariantsUnexplained = finding.Declare(finding.Entry{
		Name:    "IDN_VARIANTS_UNEXPLAINED",
		Meaning: "The table has variants, and the policy has no text that explains them.",
		Source:  "IDN test area specification, section 13.8, step 2a",
		Remedy:  "Write idn.policy.variants.",
	})
	codePolicyBeyondExhibitA = finding.Declare(finding.Entry{
		Name:    "IDN_POLICY_BEYOND_EXHIBIT_A",
		Meaning: "The policy manages variants more freely than Exhibit A allows.",
		Source:  "IDN test area specification, section 13.8, step 2b, and 14.8",
		Remedy:  "Tighten variant_handling or activation in idn.policy, or have Exhibit A amended.",
	})
	codeActivationUnstated = finding.Declare(finding.Entry{
		Name:    "IDN_ACTIVATION_UNSTATED",
		Meaning: "The policy activates variants, but does not say for whom.",
		Source:  "IDN test area specification, section 13.8, step 2b",
		Remedy:  "Set idn.policy.activation to same-registrant or same-registrar.",
	})
	codeAllocatableVariantsBlocked = finding.Declare(finding.Entry{
		Name:    "IDN_ALLOCATABLE_VARIANTS_BLOCKED",
		Meaning: "The table offers variants for registration that the policy blocks.",
		Source:  "IDN test area specification, section 2.4",
		Remedy:  "Nothing, if that is meant. Otherwise give those mappings the type blocked, or let the policy activate.",
	})
)

// VariantPolicyFindings checks that the policy covers the table's variants
// (IDNvalid07 step 2a).
func (t *Table) VariantPolicyFindings(context.Context) (found []finding.Finding) {
	entry, variant := t.firstVariant(func(*lgr.Variant) bool { return true })
	if variant == nil {
		return nil
	}
	policy := t.Case().IDN.Policy
	if policy.VariantHandling == casedir.VariantsNone {
		found = append(found, t.aboutVariant(idncase.CodeVariantsUnmanaged.Failf(
			"The table has variants, such as %s for %s, but idn.policy.variant_handling is none. The policy must block or activate them.",
			lgr.Notation(variant.Points), lgr.Notation(entry.Points)), entry, variant))
	}
	if strings.TrimSpace(policy.Variants) == "" {
		found = append(found, codeVariantsUnexplained.Failf(
			"The table has variants, but idn.policy.variants does not explain them.").At(caseFile, 0))
	}
	return found
}

// ActivationFindings checks that the policy says how variants are activated,
// and warns where that differs from Exhibit A (IDNvalid07 step 2b).
func (t *Table) ActivationFindings(context.Context) (found []finding.Finding) {
	section := t.Case().IDN
	switch excess := beyondExhibitA(section); {
	case excess != "":
		found = append(found, codePolicyBeyondExhibitA.Warnf("%s", excess).At(caseFile, 0))
	case section.Policy.VariantHandling == casedir.VariantsActivate && section.Policy.Activation == "":
		found = append(found, codeActivationUnstated.Warnf(
			"The policy activates variants, but does not say for whom. Set idn.policy.activation.").At(caseFile, 0))
	}
	if section.Policy.VariantHandling != casedir.VariantsBlock {
		return found
	}
	if entry, variant := t.firstVariant(offered); variant != nil {
		found = append(found, t.aboutVariant(codeAllocatableVariantsBlocked.Infof(
			"The table marks some variants as %s, such as %s for %s, but the policy blocks all variants.",
			variant.Type, lgr.Notation(variant.Points), lgr.Notation(entry.Points)), entry, variant))
	}
	return found
}

// offered reports whether a variant's type asks for it to be registered.
func offered(v *lgr.Variant) bool {
	return v.Type == lgr.Allocatable || v.Type == lgr.Activated || v.Type == lgr.TypePreferred
}

// ExhibitAFindings checks that the policy manages variants only as far as
// Exhibit A allows (IDNvalid09 steps 2 to 7).
func (t *Table) ExhibitAFindings(context.Context) []finding.Finding {
	if excess := beyondExhibitA(t.Case().IDN); excess != "" {
		return []finding.Finding{codePolicyBeyondExhibitA.Failf("%s", excess).At(caseFile, 0)}
	}
	return nil
}

// From the strictest to the freest. An activation that is not stated limits nothing.
var (
	handlings   = []casedir.VariantHandling{casedir.VariantsNone, casedir.VariantsBlock, casedir.VariantsActivate}
	activations = []casedir.Activation{casedir.SameRegistrant, casedir.SameRegistrar, ""}
)

// beyondExhibitA says how the policy goes beyond Exhibit A, or returns "".
func beyondExhibitA(section *casedir.IDN) string {
	policy, exhibit := section.Policy, section.ExhibitA
	switch {
	case slices.Index(handlings, policy.VariantHandling) > slices.Index(handlings, exhibit.VariantHandling):
		return fmt.Sprintf("The policy's variant_handling is %s, which goes beyond Exhibit A's %s.", policy.VariantHandling, exhibit.VariantHandling)
	case policy.VariantHandling != casedir.VariantsActivate,
		slices.Index(activations, policy.Activation) <= slices.Index(activations, exhibit.Activation):
		return ""
	case policy.Activation == "":
		return fmt.Sprintf("Exhibit A limits activation to %s, but the policy sets no limit: idn.policy.activation is missing.", exhibit.Activation)
	}
	return fmt.Sprintf("The policy's activation is %s, which goes beyond Exhibit A's %s.", policy.Activation, exhibit.Activation)
}

// firstVariant returns the first wanted mapping that is not reflexive, or nil.
func (t *Table) firstVariant(wanted func(*lgr.Variant) bool) (*lgr.Entry, *lgr.Variant) {
	entries := t.model().Entries
	for i := range entries {
		entry := &entries[i]
		for j := range entry.Variants {
			if variant := &entry.Variants[j]; !entry.Reflexive(variant) && wanted(variant) {
				return entry, variant
			}
		}
	}
	return nil, nil
}

func (t *Table) aboutVariant(f finding.Finding, entry *lgr.Entry, variant *lgr.Variant) finding.Finding {
	return f.At(t.File(), variant.Line).About(slices.Concat(entry.Points, variant.Points)...)
}
