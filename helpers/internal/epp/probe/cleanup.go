package probe

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

// An object is something that the session has created, or may have.
type object struct {
	kind      epp.Object
	name      string
	registrar registrar
	// wasFree says that there was no such object just before our create.
	wasFree bool
	// unsure says that no reply confirmed the create.
	unsure bool
	// trouble says why the last attempt to delete it failed.
	trouble string
}

// remember notes an object unless the outcome of its create rules it out.
func (s *Session) remember(o *object, response epp.Response, err error) {
	switch {
	case err != nil && !epp.AsError(err).Sent:
		return
	case err != nil, response.Code.Succeeded() && !response.Code.Done():
		o.unsure = true
	case !response.Code.Done():
		return
	}
	s.created = append(s.created, o)
}

// Sweep deletes the domains created so far. [Session.Close] tries again with
// any that are left, and reports them.
func (s *Session) Sweep(ctx context.Context) {
	s.deleteEarly(ctx, func(o *object) bool { return o.kind == epp.DomainObject && o.trouble == "" })
}

// Delete deletes the domain that a reply has created, if any. [Session.Close]
// tries again if that fails.
func (s *Session) Delete(ctx context.Context, reply Reply) {
	s.deleteEarly(ctx, func(o *object) bool { return slices.Contains(reply.created, o) })
}

// deleteEarly fails the session if a delete stalls, or each label would cost a time-out.
func (s *Session) deleteEarly(ctx context.Context, chosen func(*object) bool) {
	if s.broken {
		return
	}
	var failures [registrars]error
	s.deleteAll(ctx, &failures, chosen)
	for _, err := range failures {
		if err != nil && epp.AsError(err).Stalled {
			epp.AsError(err).Sent = false // No create has left.
			s.unreported = s.fail(err)
		}
	}
}

// Held returns the number of the session's domains that are not deleted.
func (s *Session) Held() (domains int) {
	for _, o := range s.created {
		if o.kind == epp.DomainObject {
			domains++
		}
	}
	return domains
}

// Close deletes all that the session has created, and logs out. It reports
// what is left behind, and what a reader must know about the session.
func (s *Session) Close(ctx context.Context) []finding.Finding {
	if s.endpoint == nil {
		return nil
	}
	findings := s.remarks()
	if s.unreported != nil {
		findings = append(findings, Reply{Outcome: Failed, failure: s.unreported}.Problem()...)
	}
	for r, client := range s.clients {
		if client != nil && !client.Connected() {
			s.clients[r] = nil // The clean-up gets reconnections of its own.
		}
	}
	var failures [registrars]error
	s.deleteAll(ctx, &failures, ofKind(epp.DomainObject))
	if slices.ContainsFunc(s.created, ofKind(epp.HostObject)) {
		// A host goes after the domains that use it, and before the one that it is under.
		s.unlinkHosts(ctx, &failures)
		s.deleteAll(ctx, &failures, ofKind(epp.HostObject))
		s.deleteAll(ctx, &failures, ofKind(epp.DomainObject))
	}
	s.deleteAll(ctx, &failures, ofKind(epp.ContactObject))
	if s.pending > 0 {
		findings = append(findings, codeNotDeleted.Infof(
			"The registry answered deletes with 1001 (objects: %d), so those stay until it has carried them out.", s.pending))
	}
	for _, client := range s.clients {
		if client != nil {
			client.Close(ctx)
		}
	}
	if s.endpoint.builtIn != nil {
		s.endpoint.builtIn.Close()
	}
	findings = append(findings, leftBehind(s.created)...)
	*s = *New(s.c)
	return findings
}

func ofKind(kind epp.Object) func(*object) bool {
	return func(o *object) bool { return o.kind == kind }
}

// unlinkHosts takes our hosts from the domains that are left. A domain that uses
// a host under it holds that host, and is held by it (RFC 5731 and 5732, section 3.2.2).
func (s *Session) unlinkHosts(ctx context.Context, failures *[registrars]error) {
	for _, domain := range s.created {
		if domain.kind != epp.DomainObject || domain.unsure && !domain.wasFree {
			continue
		}
		for _, host := range s.created {
			if client := s.clients[domain.registrar]; host.kind == epp.HostObject && failures[domain.registrar] == nil && client != nil {
				// The registry refuses this where there is no link.
				_, failures[domain.registrar] = client.RemoveNameserver(ctx, domain.name, host.name)
			}
		}
	}
}

func (s *Session) remarks() (findings []finding.Finding) {
	if s.endpoint.builtIn != nil {
		findings = append(findings, codeBuiltIn.Infof(
			"The labels went to the suite's built-in registry (epp.embedded), so this result says nothing about a real registry."))
	}
	if s.tagWithheld {
		findings = append(findings, codeNoIDNExtension.Infof(
			"The server's greeting offers neither idn-1.0 nor idnLang-1.0, so IDNs went out with no IDN extension."))
	}
	for r, client := range s.clients {
		if client != nil && client.Reconnects() > 0 && !s.broken {
			findings = append(findings, codeReconnected.Warnf(
				"The session of %s was lost, and the suite connected again (reconnections: %d). Every create was answered.",
				s.endpoint.ids[r], client.Reconnects()))
		}
	}
	return findings
}

// deleteAll deletes the chosen objects, newest first, so that a variant goes
// before its original. It gives up on a registrar at its first failure to get
// a reply, which it notes in failures.
func (s *Session) deleteAll(ctx context.Context, failures *[registrars]error, chosen func(*object) bool) {
	for i, o := range slices.Backward(slices.Clone(s.created)) {
		if !chosen(o) {
			continue
		}
		failure := &failures[o.registrar]
		if *failure == nil {
			o.trouble, *failure = s.delete(ctx, o)
		}
		if *failure != nil {
			o.trouble = (*failure).Error()
		}
		if o.trouble == "" {
			s.created = slices.Delete(s.created, i, i+1)
		}
	}
}

// delete removes an object, or says what keeps it in place.
func (s *Session) delete(ctx context.Context, o *object) (trouble string, err error) {
	client, err := s.client(ctx, o.registrar)
	if err != nil {
		return "", err
	}
	if o.unsure && !o.wasFree {
		unproven := "The reply to the create was lost, and nothing shows that this run made the " + string(o.kind) + "."
		if o.kind != epp.DomainObject {
			return unproven, nil
		}
		// It may be somebody's real domain. Only our authInfo shows that it is not.
		switch info, err := client.InfoDomain(ctx, o.name); {
		case err != nil:
			return "", err
		case info.Code == epp.CodeDoesNotExist:
			return "", nil
		case !info.Ours:
			return unproven, nil
		}
	}
	response, err := client.Delete(ctx, o.kind, o.name)
	if plain := plainName(o); plain != o.name && (response.Code == epp.CodeDoesNotExist || Refuses(response.Code)) {
		// A registry that took a U-label or capitals may know the domain only by its A-label.
		var second epp.Response
		if second, err = client.Delete(ctx, o.kind, plain); second.Code.Done() {
			response = second
		}
	}
	if response.Code == epp.CodePending {
		s.pending++
	}
	// A name that the server calls ill-formed cannot have been created.
	neverMade := o.unsure && response.Code == epp.CodeValueSyntax
	if err != nil || response.Code.Done() || response.Code == epp.CodeDoesNotExist || neverMade {
		return "", err
	}
	return fmt.Sprintf("The registry answered the delete with %s.", response), nil
}

// plainName returns the name of a domain that is surely ours in lower case and
// ASCII form, and any other as it is.
func plainName(o *object) string {
	label, tld, _ := strings.Cut(o.name, ".")
	ascii, err := idna2008.ToALabel(label)
	if o.kind != epp.DomainObject || o.unsure || err != nil {
		return o.name
	}
	return strings.ToLower(ascii + "." + tld)
}

// leftBehind lists every object in one finding, grouped by cause.
func leftBehind(objects []*object) []finding.Finding {
	if len(objects) == 0 {
		return nil
	}
	var causes []string
	names := map[string][]string{}
	for _, o := range objects {
		if names[o.trouble] == nil {
			causes = append(causes, o.trouble)
		}
		names[o.trouble] = append(names[o.trouble], string(o.kind)+" "+o.name)
	}
	var message strings.Builder
	for _, cause := range causes {
		fmt.Fprintf(&message, " Not deleted: %s. %s", strings.Join(names[cause], ", "), cause)
	}
	return []finding.Finding{codeNotDeleted.Warnf("Objects of this run may be left in the registry.%s", &message)}
}
