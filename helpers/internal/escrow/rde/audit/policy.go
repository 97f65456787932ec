package audit

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

// A policy is a policy object, resolved. Policies may come last, so the reader
// counts for every path how many of its parents hold it, and that shows whether
// one is broken.
type policy struct {
	rde.Policy
	scope   []xpath
	element xsd.Name
	err     error    // Why it cannot be evaluated.
	assumed []string // Prefixes that are not declared, and were given their usual meaning.

	inScope, lacking int64
	placed           bool // Some finding names an object that breaks it.
}

var (
	registrantName = xsd.Name{Space: rde.Domain.XMLURI(), Local: "registrant"}
	domainPath     = []xsd.Name{
		{Space: rde.NSDeposit, Local: "deposit"}, {Space: rde.NSDeposit, Local: "contents"}, {Space: rde.Domain.XMLURI(), Local: "domain"},
	}
)

func (p *policy) broken() bool { return p.lacking > 0 }

func (p *policy) covers(names []xsd.Name) bool {
	return slices.ContainsFunc(p.scope, func(x xpath) bool { return x.selects(names) })
}

func (a *auditor) readPolicies() (policies []*policy) {
	seen := map[string]bool{}
	for _, stated := range a.deposit.Policies {
		// An export may repeat a policy with every object.
		key := fmt.Sprintf("%q %q %q", stated.Scope, stated.Element, stated.Namespaces)
		if seen[key] {
			continue
		}
		seen[key] = true
		p := &policy{Policy: stated}
		policies = append(policies, p)
		if p.err = p.resolve(a.schema); p.err != nil {
			continue
		}
		for path := range a.deposit.Root.All() {
			if p.covers(namesOf(path)) {
				p.inScope, p.lacking = p.inScope+path.Count, p.lacking+path.Count
				if child := path.Child(p.element); child != nil {
					p.lacking -= child.Holders
				}
			}
		}
	}
	return policies
}

func (p *policy) resolve(schema *xsd.Schema) (err error) {
	for _, prefix := range p.Undeclared {
		if uri, usual := schema.Namespace(prefix); usual {
			p.Namespaces[prefix], p.assumed = uri, append(p.assumed, prefix)
		}
	}
	if p.scope, err = parseScope(p.Scope, p.Namespaces); err != nil {
		return fmt.Errorf("scope %.255q %w", p.Scope, err)
	}
	if strings.HasPrefix(p.Element, "@") {
		return fmt.Errorf("element %.255q %w", p.Element, errUnsupported)
	}
	if p.element, err = resolveName(p.Element, p.Namespaces); err != nil {
		return fmt.Errorf("element %.255q %w", p.Element, err)
	}
	for _, path := range p.scope {
		for _, step := range path {
			if !declares(schema, step.name, func(*xsd.Element) bool { return true }) {
				return fmt.Errorf("scope %.255q names %v, which the profile does not have", p.Scope, step.name)
			}
		}
		global := schema.Element(p.element) != nil // It may stand in for another.
		if !declares(schema, path[len(path)-1].name, func(e *xsd.Element) bool { return global || e.Child(p.element) != nil }) {
			return fmt.Errorf("element %.255q cannot occur in its scope %.255q", p.Element, p.Scope)
		}
	}
	return nil
}

// declares reports whether an element with a name, or with any for the zero name, passes a test.
func declares(schema *xsd.Schema, name xsd.Name, test func(*xsd.Element) bool) bool {
	return slices.ContainsFunc(schema.Elements(), func(e *xsd.Element) bool {
		return (name == e.Name || name == xsd.Name{}) && test(e)
	})
}

// checkPolicies reports the broken policies that an XML object breaks.
func (a *auditor) checkPolicies(o *rde.Object) {
	if !slices.ContainsFunc(a.policies, (*policy).broken) {
		return
	}
	for i, v := range o.Values {
		for _, p := range a.breachesAt(v.Path) {
			if !holds(o.Values[i:], p.element) {
				p.placed = true
				note(&a.unmet, finding.Fail, o, policyUnmet,
					"has no %.255s, which the policy at line %d requires in every %s.", p.Element, p.Line, v.Path.Name.Local)
			}
		}
	}
}

func (a *auditor) breachesAt(path *rde.Path) []*policy {
	policies, known := a.breaches[path]
	if !known && path != nil {
		for _, p := range a.policies {
			if p.broken() && p.covers(namesOf(path)) {
				policies = append(policies, p)
			}
		}
		a.breaches[path] = policies
	}
	return policies
}

// holds reports whether the first of the values has a child element.
func holds(values []rde.Value, child xsd.Name) bool {
	parent := values[0].Path
	for _, v := range values[1:] {
		switch {
		case v.Path == nil:
		case v.Path.Depth <= parent.Depth:
			return false
		case v.Path.Parent == parent && v.Path.Name == child:
			return true
		}
	}
	return false
}

// requiresRegistrant reports whether a policy requires the registrant of domains.
func (a *auditor) requiresRegistrant(p *policy) bool {
	return p.err == nil && p.element == registrantName && (p.inScope > 0 || p.covers(domainPath))
}

// policyFindings is rde-14.
func (a *auditor) policyFindings() (found []finding.Finding) {
	dataModel := a.kase.Escrow.DataModel
	for _, p := range a.policies {
		for _, prefix := range p.assumed {
			found = append(found, policyPrefix.Warnf("The policy uses the prefix %s, which is not declared there. It was taken to mean %s.",
				prefix, p.Namespaces[prefix]).At(a.deposit.File, p.Line))
		}
		switch {
		case errors.Is(p.err, errUnsupported):
			found = append(found, rde.CodeNotChecked.Warnf("The policy was not checked: its %v.", p.err).At(a.deposit.File, p.Line))
		case p.err != nil:
			found = append(found, a.failAt(p.Line, policyInvalid, "The policy's %v.", p.err))
		case dataModel == casedir.DataMinimum && a.requiresRegistrant(p):
			found = append(found, a.failAt(p.Line, policyInvalid,
				"The policy requires a registrant, which has no place with data_model: minimum."))
		case p.broken() && !p.placed:
			found = append(found, a.failAt(p.Line, policyUnmet,
				"The policy requires %.255s, but %d of the %d elements in its scope lack it.", p.Element, p.lacking, p.inScope))
		}
	}
	const remedy = `With data_model: maximum it needs one with scope="//rde:deposit/rde:contents/rdeDomain:domain" and element="rdeDomain:registrant".`
	switch {
	case dataModel != casedir.DataMaximum:
	case len(a.policies) == 0:
		found = append(found, a.failAt(0, policyAbsent, "The deposit has no policy object. "+remedy))
	case !slices.ContainsFunc(a.policies, a.requiresRegistrant):
		found = append(found, a.failAt(a.policies[0].Line, policyUnmet,
			"The deposit has no policy that requires the registrant of every domain. "+remedy))
	}
	return append(limited(found), a.unmet.List()...)
}
