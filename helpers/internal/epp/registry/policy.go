package registry

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A Policy says what a registry registers.
type Policy struct {
	TLD          string
	Tables       []Table
	ASCIIDomains bool
	Variants     casedir.VariantHandling
	Activation   casedir.Activation
}

// A Table is open for registration. A create selects the tables with the tag
// that its extension gives; one with no extension selects those with no tag.
type Table struct {
	EPPTag string
	Model  *lgr.Table
}

// PolicyOf returns the policy that a case states. It leaves out the tables
// that cannot be loaded, and returns the reason for each.
func PolicyOf(c *casedir.Case) (Policy, []error) {
	policy := Policy{TLD: c.TLD, ASCIIDomains: true, Variants: casedir.VariantsNone}
	if c.IDN == nil {
		return policy, nil
	}
	policy.ASCIIDomains, policy.Variants, policy.Activation = c.IDN.ASCIIDomains, c.IDN.Policy.VariantHandling, ActivationOf(c.IDN)
	var problems []error
	for _, table := range idncase.Of(c).General() {
		if model, err := table.Model(); err != nil {
			problems = append(problems, fmt.Errorf("table %s: %w", table.Name, err))
		} else {
			policy.Tables = append(policy.Tables, Table{EPPTag: table.EPPTag(), Model: model})
		}
	}
	return policy, problems
}

// ActivationOf returns who may activate a variant: whom the policy names, else
// whom Exhibit A names, else the looser of the two choices.
func ActivationOf(section *casedir.IDN) casedir.Activation {
	return cmp.Or(section.Policy.Activation, section.ExhibitA.Activation, casedir.SameRegistrar)
}

var ldh = regexp.MustCompile(`^[a-z0-9-]{1,63}$`)

// admit judges a label in ASCII form, and gives the domain its U-label and tables.
func (s *Server) admit(d *domain, label, tag string) result {
	isIDN := idna2008.HasACEPrefix(label)
	unicode, err := idna2008.ToULabel(label)
	again, _ := idna2008.ToALabel(unicode)
	d.label = []rune(unicode)
	switch {
	case isIDN && s.has(AcceptAnyALabel), !idna2008.IsASCII(label) && s.has(AcceptULabels):
		return done
	case !ldh.MatchString(label):
		return refusal(epp.CodeValueSyntax, "a label is 1 to 63 ASCII letters, digits and hyphens")
	case err != nil || again != label:
		return refusal(epp.CodeValueSyntax, "the label is not an A-label")
	case !isIDN && !s.policy.ASCIIDomains && !s.has(AcceptASCII):
		return refusal(epp.CodeValuePolicy, "this TLD has only IDNs")
	case s.has(IgnoreHyphens) && idna2008.CheckHyphens(d.label) != nil:
		return done
	}
	for _, violation := range idna2008.Check(d.label, ucd.Latest) {
		if violation.Rule == idna2008.RuleCodePoint || !isIDN || !s.has(IgnoreContexts) {
			return refusal(epp.CodeValueSyntax, "%s", violation.Rule)
		}
	}
	if isIDN {
		return s.admitIDN(d, tag)
	}
	// An ASCII label needs no table, but can be a variant of an IDN under one.
	for _, table := range s.policy.Tables {
		if table.Model.Accepts(d.label) {
			d.tables = append(d.tables, table.Model)
		}
	}
	return done
}

func (s *Server) admitIDN(d *domain, tag string) result {
	outcome := refusal(epp.CodeValuePolicy, "there is no table with the tag %q", tag)
	if tag == "" {
		outcome = refusal(epp.CodeParameterMissing, "an IDN needs the tag of a table")
	}
	for _, table := range s.policy.Tables {
		if !strings.EqualFold(table.EPPTag, tag) {
			continue
		}
		if outcome = s.admitUnder(table.Model, d); outcome == done {
			d.tables = append(d.tables, table.Model)
		}
	}
	if d.tables != nil {
		return done
	}
	return outcome
}

func (s *Server) admitUnder(table *lgr.Table, d *domain) result {
	switch r := table.Evaluate(d.label); {
	case r.Disposition == lgr.Invalid:
		listed := !slices.ContainsFunc(d.label, func(point rune) bool { return !table.Repertoire().Contains(point) })
		if listed && s.has(IgnoreContexts) || !listed && s.has(IgnoreRepertoire) {
			return done
		}
		return refusal(epp.CodeValuePolicy, "%s", r.Reason())
	case r.Disposition != lgr.Blocked, s.has(IgnoreDispositions):
		return done
	case s.has(ReplaceBlocked):
		for variant, err := range table.Variants(d.label) {
			if err == nil && variant.Disposition == lgr.Activated {
				d.label = variant.Label
				return done
			}
		}
	}
	return refusal(epp.CodeValuePolicy, "the table blocks this form of the label")
}

// checkVariants refuses a variant of a registered label, unless it may be activated.
func (s *Server) checkVariants(d *domain) result {
	if s.policy.Variants == casedir.VariantsNone || s.has(IgnoreVariants) {
		return done
	}
	for name, held := range s.domains {
		related, blocked := relation(held, d)
		switch {
		case !related:
		case blocked || s.policy.Variants == casedir.VariantsBlock || s.has(NeverActivate):
			return refusal(epp.CodeValuePolicy, "the label is a blocked variant of %s", name)
		case held.sponsor != d.sponsor:
			if !s.has(IgnoreRegistrar) {
				return refusal(epp.CodeAuthorization, "the label is a variant of %s, which another registrar sponsors", name)
			}
		case held.registrant != d.registrant && (s.policy.Activation == casedir.SameRegistrant || s.has(DemandRegistrant)) && !s.has(IgnoreRegistrant):
			return refusal(epp.CodeValuePolicy, "the label is a variant of %s, which has another registrant", name)
		}
	}
	return done
}

// relation reports whether a table of the held domain makes the wanted one its
// variant, and whether one of them blocks it.
func relation(held, wanted *domain) (related, blocked bool) {
	for _, table := range held.tables {
		if variant, ok := table.VariantOf(held.label, wanted.label); ok {
			related, blocked = true, blocked || variant.Disposition == lgr.Blocked
		}
	}
	return related, blocked
}
