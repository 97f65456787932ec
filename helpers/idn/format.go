package idn

import (
	"context"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr/tablefile"
)

var (
	codeNotLoaded = finding.Declare(finding.Entry{
		Name:    "IDN_NOT_LOADED",
		Meaning: "A step of IDNvalid01 was skipped, because nothing could be made of the table's file.",
		Source:  "IDN test area specification, section 7.8",
		Remedy:  "Mend the FAIL of the earlier step.",
	})
	codeOutsideRulesIgnored = finding.Declare(finding.Entry{
		Name:    "IDN_OUTSIDE_RULES_IGNORED",
		Meaning: "A rule that is stated outside the table has no effect on it.",
		Source:  "IDN test area specification, section 7.8, step 2",
		Remedy:  "Move the rule into the table, or take it out of case.yaml or the rules file.",
	})
)

// Format returns the format that the table's file is in or, if the file does
// not show that, the one that case.yaml declares.
func (t *Table) Format() casedir.Format {
	if model, err := t.src.Model(); err == nil {
		return casedir.Format(model.Format)
	}
	if data, err := t.src.Data(); err == nil && tablefile.Detect(data) == lgr.RFC7940 {
		return casedir.RFC7940
	}
	return t.src.Entry.Format
}

// FormatFindings checks that the file holds a table, within the suite's limits
// and in the declared format (IDNvalid01 step 1).
func (t *Table) FormatFindings(context.Context) []finding.Finding {
	return t.loadFindings(tablefile.WholeFile)
}

// SyntaxFindings checks a text table against its RFC, and an LGR against XML
// and the schema of RFC 7940 (IDNvalid01 steps 3, 4 and 5a).
func (t *Table) SyntaxFindings(context.Context) []finding.Finding {
	return t.loadFindings(tablefile.Syntax)
}

// ConstraintFindings checks an LGR against the requirements of RFC 7940 that
// its schema does not express (IDNvalid01 step 5b).
func (t *Table) ConstraintFindings(context.Context) []finding.Finding {
	if found := t.loadFindings(tablefile.Constraints); len(found) > 0 || t.Load() == nil {
		return found
	}
	return t.notLoaded()
}

func (t *Table) loadFindings(aspect tablefile.Aspect) []finding.Finding {
	return slices.DeleteFunc(t.src.LoadFindings(), func(f finding.Finding) bool { return tablefile.AspectOf(f) != aspect })
}

// notLoaded is the result of a step of IDNvalid01 that needs a table where an
// earlier step has failed for want of one.
func (t *Table) notLoaded() []finding.Finding {
	return []finding.Finding{t.about(codeNotLoaded.Infof("The step is skipped, because the table cannot be loaded."))}
}

// OutsideRuleFindings remarks on rules outside the table that have no effect,
// and checks the file that holds a text table's rules (IDNvalid01 step 2).
func (t *Table) OutsideRuleFindings(context.Context) []finding.Finding {
	if t.Format() == casedir.RFC7940 {
		return t.ignoredSettings()
	}
	rules, found := t.src.Rules()
	if rules == nil {
		return found
	}
	return append(found, t.ignoredVariants(rules)...)
}

func (t *Table) ignoredSettings() (found []finding.Finding) {
	ignore := func(setting string) {
		f := codeOutsideRulesIgnored.Infof("The setting %q is ignored for %s: an LGR must hold all its rules in its own data and rules elements.", setting, t.File())
		found = append(found, f.At(caseFile, t.src.Entry.Line))
	}
	if len(t.src.Entry.Enforces) > 0 {
		ignore("enforces")
	}
	if t.src.Entry.Rules != "" {
		ignore("rules")
	}
	return found
}

// ignoredVariants finds the mappings that a rules file gives to a code point
// of the table and that the table lacks.
func (t *Table) ignoredVariants(rules *lgr.Table) []finding.Finding {
	var found capped.Findings
	for _, ruled := range rules.Entries {
		own := t.model().Lookup(ruled.Points...)
		for _, v := range ruled.Variants {
			if own != nil && own.MappingTo(v.Points) == nil {
				f := codeOutsideRulesIgnored.Infof("The mapping from %s to %s is ignored: %s cannot spell its target.",
					lgr.Notation(ruled.Points), lgr.Notation(v.Points), t.File())
				found.Add(f.At(rules.File, v.Line).About(slices.Concat(ruled.Points, v.Points)...))
			}
		}
	}
	return found.List()
}
