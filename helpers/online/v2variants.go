package online

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/labelfile"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/testlabel"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/langtag"
)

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
	switch {
	case !v.managesVariants():
		return []finding.Finding{idncase.CodeVariantsUnmanaged.Warnf(
			"There are variants, but idn.policy.variant_handling is none, so none was sent. Set it to block or activate.").At("case.yaml", 0)}
	case v.file == nil:
		return v.session.tryPairs(ctx, v.builder, v.table.Name, v2)
	}
	var found stepFindings
	for _, label := range v.file.Allocatable {
		if len(label.Variants) == 0 || v.session.probe.Broken() {
			continue
		}
		listed := []string{readable(label.Text)}
		for _, variant := range label.Variants {
			listed = append(listed, readable(variant.Text))
		}
		found.add("", v.session.tryFamily(ctx, v.listedFamily(label, listed, listed), v2)...)
	}
	return found.List()
}

// listedFamily returns a label of the file and its variants under some texts:
// those that are listed, or renewed ones.
func (v *LabelValidation) listedFamily(label labelfile.Label, listed, texts []string) family {
	f := family{original: v.listedSample(label, true)}
	f.original.text = texts[0]
	f.renew = func() (family, bool) {
		renewed, ok := v.renew(listed...)
		return v.listedFamily(label, listed, renewed), ok
	}
	for i, entry := range label.Variants {
		text := texts[i+1]
		// Where only IDNs are allowed, an ASCII variant is for nobody.
		open := v.session.c.IDN.ASCIIDomains || !isPlainASCII(text)
		s := v.listedSample(labelfile.Label{Text: text, Line: entry.Line}, open && v.standingOf(text).sound())
		f.variants = append(f.variants, variant{sample: s, pair: testlabel.Pair{
			Label: texts[0], Variant: text, Allocatable: open && v.allocatable(entry), Automatic: v.relation(texts[0], text) == lgr.Activated,
		}})
	}
	return f
}

// allocatable reports whether the file lets the holder of a label have this variant of it.
func (v *LabelValidation) allocatable(variant labelfile.Label) bool {
	mayAllocate := func(policy string) bool { return strings.EqualFold(policy, "mayallocatevar") }
	return (len(v.file.Policies) == 0 || slices.ContainsFunc(v.file.Policies, mayAllocate)) &&
		langtag.Parse(cmp.Or(v.file.Tag, v.table.Entry.Tag)).In(variant.Tags)
}
