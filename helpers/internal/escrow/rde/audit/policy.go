package audit

import (
	"errors"
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/xpath"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

// A policy is a policy object, resolved. Policies may come last, so the reader
// counts for every path how many of its parents hold it. That shows whether a
// plain policy is broken: one that requires a child, and has no predicate. Any
// other takes a second pass.
type policy struct {
	rde.Policy
	scope, element xpath.Union
	err            error    // Why it cannot be evaluated.
	assumed        []string // Prefixes that are not declared, and were given their usual meaning.

	inScope, lacking int64 // Predicates aside. Unless the policy is plain, all may be lacking.
	// objects has the element names of the objects that may break it.
	objects map[xsd.Name]bool
	placed  bool // Some finding names an object that breaks it.
}

var (
	registrantName = xsd.Name{Space: rde.Domain.XMLURI(), Local: "registrant"}
	domainPath     = []xsd.Name{
		{Space: rde.NSDeposit, Local: "deposit"}, {Space: rde.NSDeposit, Local: "contents"}, {Space: rde.Domain.XMLURI(), Local: "domain"},
	}
)

// doubtful reports whether some object may break the policy.
func (p *policy) doubtful() bool { return p.err == nil && p.lacking > 0 }

func (p *policy) covers(names []xsd.Name) bool {
	return slices.ContainsFunc(p.scope, func(x xpath.Path) bool { return x.Reaches(names) })
}

// child returns the element that a plain policy requires.
func (p *policy) child() (name xsd.Name, plain bool) {
	if len(p.element) != 1 || len(p.element[0].Steps) != 1 {
		return name, false
	}
	step := p.element[0].Steps[0]
	filtered := slices.ContainsFunc(p.scope, func(x xpath.Path) bool {
		return slices.ContainsFunc(x.Steps, func(s xpath.Step) bool { return s.Filtered() })
	})
	return step.Name, step.Name != xsd.Name{} && !step.Attribute && !step.AnyDepth && !step.Filtered() && !filtered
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
		if p.err = p.resolve(a.schema); p.err == nil {
			p.err = p.survey(a.deposit.Root)
		}
	}
	return policies
}

// survey finds what the paths of a deposit show of the policy.
func (p *policy) survey(root *rde.Path) error {
	child, plain := p.child()
	p.objects = map[xsd.Name]bool{}
	for path := range root.All() {
		names := namesOf(path)
		covered := p.covers(names)
		if !plain && (covered && !path.InObject() || p.filtersAcrossObjects(path, names)) {
			return fmt.Errorf("scope %.255q looks beyond single objects, and so %w", p.Scope, xpath.ErrUnsupported)
		}
		if !covered {
			continue
		}
		lacking := path.Count
		if held := path.Child(child); plain && held != nil {
			lacking -= held.Holders
		}
		p.inScope, p.lacking = p.inScope+path.Count, p.lacking+lacking
		if lacking > 0 && path.InObject() {
			p.objects[names[objectNode-1]] = true
		}
	}
	return nil
}

// filtersAcrossObjects reports whether a predicate of the scope would test the
// elements of a path by more than one object shows.
func (p *policy) filtersAcrossObjects(path *rde.Path, names []xsd.Name) bool {
	for _, x := range p.scope {
		for i, step := range x.Steps {
			across := step.Filtered() && !path.InObject() || step.Positional() && path.InObject() && !path.Parent.InObject()
			if across && (xpath.Path{Steps: x.Steps[:i+1]}).Reaches(names) {
				return true
			}
		}
	}
	return false
}

func namesOf(path *rde.Path) (names []xsd.Name) {
	for ; path != nil; path = path.Parent {
		names = append(names, path.Name)
	}
	slices.Reverse(names)
	return names
}

func (p *policy) resolve(schema *xsd.Schema) (err error) {
	lookup := func(prefix string) (uri string, known bool) {
		if uri, known = p.Namespaces[prefix]; !known {
			if uri, known = schema.Namespace(prefix); known {
				p.Namespaces[prefix], p.assumed = uri, append(p.assumed, prefix)
			}
		}
		return uri, known
	}
	if p.scope, err = xpath.Parse(p.Scope, lookup); err != nil {
		return fmt.Errorf("scope %.255q %w", p.Scope, err)
	}
	p.element, err = xpath.Parse(p.Element, lookup)
	if slices.ContainsFunc(p.element, func(x xpath.Path) bool { return x.Absolute }) {
		err = xpath.ErrUnsupported
	}
	if err != nil {
		return fmt.Errorf("element %.255q %w", p.Element, err)
	}
	for _, path := range p.scope {
		if err := p.checkNames(schema, path); err != nil {
			return err
		}
		if !path.Absolute { // It may start at any depth.
			path.Steps[0].AnyDepth = true
		}
	}
	return nil
}

// checkNames refuses a path of the scope that no valid deposit could have, or keep.
func (p *policy) checkNames(schema *xsd.Schema, path xpath.Path) error {
	if len(path.Steps) == 0 || slices.ContainsFunc(path.Steps, func(s xpath.Step) bool { return s.Attribute }) {
		return fmt.Errorf("scope %.255q leads to no element", p.Scope)
	}
	for _, step := range path.Steps {
		if !declares(schema, step.Name, func(*xsd.Element) bool { return true }) {
			return fmt.Errorf("scope %.255q names %v, which the profile does not have", p.Scope, step.Name)
		}
	}
	for _, x := range p.element {
		if len(x.Steps) == 0 || x.Steps[0].Attribute || x.Steps[0].AnyDepth || x.Steps[0].Name == (xsd.Name{}) {
			continue
		}
		child := x.Steps[0].Name
		global := schema.Element(child) != nil // It may stand in for another.
		if !declares(schema, path.Steps[len(path.Steps)-1].Name, func(e *xsd.Element) bool { return global || e.Child(child) != nil }) {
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

// checkPolicies reports the policies that an XML object breaks.
func (a *auditor) checkPolicies(o *rde.Object) {
	tree := objectTree{o}
	for _, p := range a.policies {
		if !p.doubtful() || !p.objects[tree.Name(objectNode)] {
			continue
		}
		for _, node := range p.scope.Select(tree, documentNode) {
			if node >= objectNode && len(p.element.Select(tree, node)) == 0 {
				p.placed = true
				note(&a.unmet, finding.Fail, o, policyUnmet,
					"has no %.255s, which the policy at line %d requires in every %s.", p.Element, p.Line, tree.Name(node).Local)
			}
		}
	}
}

// requiresRegistrant reports whether a policy requires the registrant of every domain.
func (p *policy) requiresRegistrant() bool {
	child, plain := p.child()
	return p.err == nil && plain && child == registrantName && (p.inScope > 0 || p.covers(domainPath))
}

// policyFindings is rde-14.
func (a *auditor) policyFindings() (found []finding.Finding) {
	dataModel := a.kase.Escrow.DataModel
	for _, p := range a.policies {
		for _, prefix := range p.assumed {
			found = append(found, policyPrefix.Warnf("The policy uses the prefix %s, which is not declared there. It was taken to mean %s.",
				prefix, p.Namespaces[prefix]).At(a.deposit.File, p.Line))
		}
		switch _, plain := p.child(); {
		case errors.Is(p.err, xpath.ErrUnsupported):
			found = append(found, rde.CodeNotChecked.Warnf("The policy was not checked: its %v.", p.err).At(a.deposit.File, p.Line))
		case p.err != nil:
			found = append(found, a.failAt(p.Line, policyInvalid, "The policy's %v.", p.err))
		case dataModel == casedir.DataMinimum && p.requiresRegistrant():
			found = append(found, a.failAt(p.Line, policyInvalid,
				"The policy requires a registrant, which has no place with data_model: minimum."))
		case plain && p.doubtful() && !p.placed:
			found = append(found, a.failAt(p.Line, policyUnmet,
				"The policy requires %.255s, but %d of the %d elements in its scope lack it.", p.Element, p.lacking, p.inScope))
		}
	}
	switch {
	case dataModel != casedir.DataMaximum:
	case len(a.policies) == 0:
		found = append(found, a.failAt(0, policyAbsent, "The deposit has no policy object, but with data_model: maximum it must have one."))
	case !slices.ContainsFunc(a.policies, (*policy).requiresRegistrant):
		found = append(found, policyUnmet.Warnf("No policy requires the registrant of every domain, as data_model: maximum does. One would have "+
			`scope="//rde:deposit/rde:contents/rdeDomain:domain" and element="rdeDomain:registrant".`).At(a.deposit.File, a.policies[0].Line))
	}
	return append(limited(found), a.unmet.List()...)
}
