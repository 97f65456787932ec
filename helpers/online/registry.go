// Package online holds the steps of the test cases that talk EPP to a registry.
//
// A test case opens a [Session], whose methods are its steps, and closes it in
// a clean-up. The steps create domains, and closing deletes them again.
//
// A house rule talks to the registry with [Session.Create] and [Session.Send].
package online

import (
	"context"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/probe"
)

// A Registry is the EPP server of a TLD, as the subject of a test case.
type Registry struct {
	c *casedir.Case
}

// Registries returns the case's one registry, or none if it has no epp section.
func Registries(c *casedir.Case) ([]*Registry, error) {
	if c.EPP == nil {
		return nil, nil
	}
	return []*Registry{{c}}, nil
}

// Name returns the TLD.
func (r *Registry) Name() string { return r.c.TLD }

// A Session is one test case's conversation with the registry. When that fails,
// the step at hand reports why and the later ones send nothing. It is not safe
// for concurrent use.
type Session struct {
	c     *casedir.Case
	probe *probe.Session
	*experience
}

// experience is what a session has learnt of the registry. It is behind a
// pointer so that a Session stays comparable.
type experience struct {
	// proven holds the parties that have registered a label unrelated to a variant.
	proven map[probe.Holder]bool
	// hasIDNs says that a reply has shown support for IDNs, and askedAboutIDNs that one was sought.
	hasIDNs, askedAboutIDNs bool
	// excused holds the refusals of valid IDNs that were put down to a lack of support.
	excused []finding.Finding
}

// NewSession returns a session for a case that has an epp section. It connects
// when a step first sends a label.
func NewSession(c *casedir.Case) *Session {
	return &Session{c: c, probe: probe.New(c), experience: &experience{proven: map[probe.Holder]bool{}}}
}

// Close deletes all that the session has created, and logs out. It reports what
// is left behind. Give it to the test case's Cleanup, so that it also runs
// after an interrupt.
func (s *Session) Close(ctx context.Context) []finding.Finding {
	found := append(s.overruled(), s.probe.Close(ctx)...)
	*s = *NewSession(s.c)
	return found
}
