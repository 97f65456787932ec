package online

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/probe"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/labelfile"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/testlabel"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/langtag"
)

// trialCodes holds ICANN's code for a wrong reply in each role.
var trialCodes = map[probe.Role]finding.Code{
	probe.Original:        codeRejectsValid,
	probe.Unrelated:       codeRejectsValid,
	probe.Blocked:         codeV2NotBlocked,
	probe.WrongRegistrar:  codeWrongRegistrar,
	probe.WrongRegistrant: codeWrongRegistrant,
	probe.SameRegistrar:   codeSameRegistrar,
	probe.SameRegistrant:  codeSameRegistrant,
}

// judgeV2Trial is [judgeTrial] with ICANN's codes.
func judgeV2Trial(trial probe.Trial) []finding.Finding {
	found := judgeTrial(trial)
	if outcome := trial.Reply.Outcome; len(found) > 0 && (outcome == probe.Accepted || outcome == probe.Refused) {
		found[0] = found[0].WithCode(trialCodes[trial.Role])
	}
	return found
}

func (v *LabelValidation) managesVariants() bool {
	return v.session.c.IDN.Policy.VariantHandling != casedir.VariantsNone
}

// HasVariants reports whether the test label file or, without one, the table has variants.
func (v *LabelValidation) HasVariants() bool {
	if v.file == nil {
		return v.model.HasVariants()
	}
	return slices.ContainsFunc(v.file.Allocatable, func(label labelfile.Label) bool { return len(label.Variants) > 0 })
}

// VariantFindings checks that the registry blocks or activates variants as the policy says.
func (v *LabelValidation) VariantFindings(ctx context.Context) []finding.Finding {
	var all []finding.Finding
	switch {
	case !v.managesVariants():
		return []finding.Finding{idncase.CodeVariantsUnmanaged.Warnf(
			"There are variants, but idn.policy.variant_handling is none, so none was sent. Set it to block or activate.").At("case.yaml", 0)}
	case v.file == nil:
		all = v.tryBuiltVariants(ctx)
	default:
		all = v.tryListedVariants(ctx)
	}
	var found capped.Findings
	seen := map[string]bool{}
	for _, f := range all {
		if !seen[f.Message] {
			seen[f.Message] = true
			found.Add(f)
		}
	}
	return found.List()
}

func (v *LabelValidation) tryBuiltVariants(ctx context.Context) (found []finding.Finding) {
	var trials []probe.Trial
	for _, allocatable := range []bool{false, true} {
		next := func() (testlabel.Pair, bool) { return v.builder.Pair(ctx, allocatable) }
		trials = append(trials, v.session.probe.TryVariants(ctx, v.table.Name, next)...)
	}
	if trials == nil {
		return []finding.Finding{variantsUntriedf("No label was found that has a variant which the table accepts too, so none was sent.")}
	}
	for _, trial := range trials {
		found = append(found, judgeV2Trial(trial)...)
	}
	return found
}

func (v *LabelValidation) tryListedVariants(ctx context.Context) (found []finding.Finding) {
	refused := map[probe.Holder]bool{}
	for _, label := range v.file.Allocatable {
		if len(label.Variants) > 0 && !v.session.probe.Broken() {
			found = append(found, v.tryFamily(ctx, label, refused)...)
			v.session.probe.Sweep(ctx)
		}
	}
	// That a party is refused a variant proves nothing unless it can register at all.
	delete(refused, probe.Owner)
	for _, holder := range slices.Sorted(maps.Keys(refused)) {
		if s, ok := v.control(ctx); ok {
			s.ground += " It was sent for " + holderNames[holder] + ", to show that this party can register at all."
			_, findings := v.try(ctx, s, holder)
			found = append(found, findings...)
		}
	}
	return found
}

// tryFamily registers a label and asks for each of its variants. It notes the holders that are refused one.
func (v *LabelValidation) tryFamily(ctx context.Context, label labelfile.Label, refused map[probe.Holder]bool) []finding.Finding {
	original := v.listedSample(label, true)
	listed := []string{original.text}
	for _, variant := range label.Variants {
		listed = append(listed, readable(variant.Text))
	}
	texts := listed
	original.another = func() (_ string, ok bool) {
		texts, ok = v.renew(listed...)
		return texts[0], ok
	}
	reply, found := v.try(ctx, original, probe.Owner)
	if reply.Outcome != probe.Accepted {
		return found
	}
	for i, variant := range label.Variants {
		pair := testlabel.Pair{Label: texts[0], Variant: texts[i+1]}
		// Where only IDNs are allowed, an ASCII variant is for nobody.
		pair.Allocatable = v.allocatable(variant) && (v.session.c.IDN.ASCIIDomains || !isPlainASCII(pair.Variant))
		pair.Automatic = v.relation(pair.Label, pair.Variant) == lgr.Activated
		for _, trial := range v.session.probe.TryListed(ctx, v.tableFor(pair.Variant), pair) {
			if trial.Missing != "" {
				found = append(found, judgeV2Trial(trial)...)
				continue
			}
			if trial.Reply.Outcome == probe.Refused {
				refused[trial.Reply.Request.Holder] = true
			}
			found = append(found, v.at(variant.Line, judgeV2Trial(trial)...)...)
		}
	}
	return found
}

// allocatable reports whether the file lets the holder of a label have this variant of it.
func (v *LabelValidation) allocatable(variant labelfile.Label) bool {
	mayAllocate := func(policy string) bool { return strings.EqualFold(policy, "mayallocatevar") }
	return (len(v.file.Policies) == 0 || slices.ContainsFunc(v.file.Policies, mayAllocate)) &&
		langtag.Parse(cmp.Or(v.file.Tag, v.table.Entry.Tag)).In(variant.Tags)
}
