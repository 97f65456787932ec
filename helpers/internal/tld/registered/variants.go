package registered

import (
	"cmp"
	"context"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

// maxGroup is the number of names with one key that are compared with each other.
const maxGroup = 200

var (
	codeBlockedVariant = finding.Declare(finding.Entry{
		Name:    "IDN_REGISTERED_VARIANT_BLOCKED",
		Meaning: "Two registered names are variants of each other, and the table or the variant policy lets only one of them exist.",
		Source:  "RFC 7940 sections 7.3 and 8.2",
		Remedy:  "Find out how the later name got past the block. If both predate the mapping, grandfather them with a waiver by object.",
	})
	codeSplitVariants = finding.Declare(finding.Entry{
		Name:    "IDN_REGISTERED_VARIANT_HOLDER",
		Meaning: "Two registered names are variants of each other, and have different holders where the policy asks for one.",
		Source:  "RFC 7940 section 7.3, with the case's idn.policy.activation",
		Remedy:  "Bring both names to one registrar or registrant, and have transfers and updates move a name's variants with it.",
	})
	codeGroupTooLarge = finding.Declare(finding.Entry{
		Name:    "IDN_REGISTERED_GROUP_TOO_LARGE",
		Meaning: "So many registered names may be variants of one name that not all pairs of them were compared.",
		Source:  "rstsuite's own limit",
		Remedy:  "Look through the names like the one in the finding by other means, such as rstsuite label --variants.",
	})
	codeUnjudged = finding.Declare(finding.Entry{
		Name:    "IDN_REGISTERED_VARIANTS_UNJUDGED",
		Meaning: "The case or the deposit lacks something that a question about registered variants needs.",
		Source:  "rstsuite's own check",
		Remedy:  "State the registry's policy in idn.policy.variant_handling. A deposit with no registrants can show only that variants have one registrar.",
	})
)

// An objection is what a table has against two registered names.
type objection int

const (
	none objection = iota
	otherRegistrant
	otherRegistrar
	blocked
)

// A comparison judges the pairs of a deposit's names.
type comparison struct {
	*Names
	activation casedir.Activation
	findings   capped.Findings
	// anonymous counts the pairs whose registrants cannot be compared.
	anonymous int
}

// VariantFindings reports the names that are variants of each other against the policy.
func (n *Names) VariantFindings(ctx context.Context) []finding.Finding {
	section := n.c.IDN
	if section.Policy.VariantHandling == casedir.VariantsNone {
		if !slices.ContainsFunc(n.book.tables, func(t *table) bool { return t.HasVariants() }) {
			return nil
		}
		return []finding.Finding{codeUnjudged.Infof("Names were not compared as variants, since idn.policy.variant_handling is none.")}
	}
	c := &comparison{Names: n, activation: cmp.Or(section.Policy.Activation, section.ExhibitA.Activation, casedir.SameRegistrar)}
	for group := range n.index.groups() {
		if ctx.Err() != nil {
			break
		}
		c.compare(group)
	}
	if c.anonymous > 0 {
		c.findings.Add(codeUnjudged.Infof("For %d pairs of variants the deposit lacks a registrant, so only their registrars were compared.", c.anonymous))
	}
	return c.findings.List()
}

// compare reports each name of a group that may not stand beside an earlier one.
func (c *comparison) compare(group []*name) {
	if len(group) > maxGroup {
		c.findings.Add(c.placed(codeGroupTooLarge.Warnf("%d names may be variants of %s, and only the first %d were compared.",
			len(group)-1, c.describe(group[0]), maxGroup), group[0]))
		group = group[:maxGroup]
	}
	for _, n := range group {
		if !n.isIDN() {
			continue
		}
		if n.tables = c.book.named(c.index.texts[n.tableID]); n.tableID == 0 || len(n.tables) == 0 {
			n.tables = slices.Clone(c.book.tables)
		}
		n.tables = slices.DeleteFunc(n.tables, func(t *table) bool { return !t.Accepts(n.label) })
	}
	for i, later := range group {
		var worst *finding.Finding
		for _, earlier := range group[:i] {
			if f, found := c.judge(earlier, later, group); found && (worst == nil || f.Severity == finding.Fail) {
				if worst = &f; f.Severity == finding.Fail {
					break
				}
			}
		}
		if worst != nil {
			c.findings.Add(*worst)
		}
	}
}

// objections holds a pair to the tables of each of its IDNs, or to the common
// table if none of those relates them. It is certain unless each name may have
// been registered under a table that has no objection.
func (c *comparison) objections(a, b *name, group []*name) (worst objection, objectors []*table, certain bool) {
	known := map[*table]objection{}
	for _, n := range []*name{a, b} {
		all := len(n.tables) > 0
		for _, t := range n.tables {
			o, asked := known[t]
			if !asked {
				if o = c.object(t, a, b, group); o != none {
					objectors = append(objectors, t)
				}
				known[t] = o
			}
			worst, all = max(worst, o), all && o != none
		}
		certain = certain || all
	}
	allows := func(t *table) bool { return known[t] == none && t.relates(a.label, b.label) }
	if common := c.book.common; common != nil && !certain && len(known) > 0 && !slices.ContainsFunc(slices.Concat(a.tables, b.tables), allows) {
		if o := c.object(common, a, b, group); o != none {
			return o, []*table{common}, true
		}
	}
	return worst, objectors, certain
}

// judge returns the finding about a pair, if there is one.
func (c *comparison) judge(earlier, later *name, group []*name) (finding.Finding, bool) {
	if earlier.zone != later.zone {
		return finding.Finding{}, false
	}
	worst, objectors, certain := c.objections(earlier, later, group)
	severity := finding.Warn
	if certain {
		severity = finding.Fail
	}
	pair := c.describe(earlier) + " and " + c.describe(later) + " are variants in the table " + namesOf(objectors)
	var f finding.Finding
	switch worst {
	case none:
		return f, false
	case blocked:
		by := "the table blocks each beside the other"
		if c.c.IDN.Policy.VariantHandling == casedir.VariantsBlock {
			by = "the policy blocks all variants"
		}
		f = codeBlockedVariant.Newf(severity, "The domains %s, and both are registered, although %s.", pair, by)
	case otherRegistrar:
		f = codeSplitVariants.Newf(severity, "The domains %s, but have the registrars %s and %s. The policy is %s.",
			pair, c.index.texts[earlier.registrar], c.index.texts[later.registrar], c.activation)
	case otherRegistrant:
		f = codeSplitVariants.Newf(severity, "The domains %s, but have different registrants. The policy is %s.", pair, c.activation)
	}
	if !certain {
		f.Message += " Another table allows them, and no idnTableId says which one applies."
	}
	return c.placed(f, later), true
}

func (c *comparison) object(t *table, a, b *name, group []*name) objection {
	if !t.relates(a.label, b.label) {
		return none
	}
	// Either may have come first, or both may be variants of a third name.
	gives := func(original, variant *name) bool {
		v, related := t.VariantOf(original.label, variant.label)
		// The text formats cannot forbid a registry to activate a variant.
		return original == variant || related && (v.Disposition != lgr.Blocked || t.Format != lgr.RFC7940)
	}
	givesBoth := func(original *name) bool { return gives(original, a) && gives(original, b) }
	switch {
	case c.c.IDN.Policy.VariantHandling == casedir.VariantsBlock, !givesBoth(a) && !givesBoth(b) && !slices.ContainsFunc(group, givesBoth):
		return blocked
	case a.registrar != b.registrar:
		return otherRegistrar
	case c.activation != casedir.SameRegistrant:
	case a.registrant == 0 || b.registrant == 0:
		c.anonymous++
	case a.registrant != b.registrant:
		return otherRegistrant
	}
	return none
}

func (c *comparison) domainName(n *name) string { return n.ascii + "." + c.index.texts[n.zone] }

func (c *comparison) describe(n *name) string {
	if !n.isIDN() {
		return c.domainName(n)
	}
	return c.domainName(n) + " (" + string(n.label) + ")"
}

func (c *comparison) placed(f finding.Finding, n *name) finding.Finding {
	f.Object = "domain " + c.domainName(n)
	return f.At(c.index.texts[n.file], int(n.line)).WithLabel(string(n.label))
}
