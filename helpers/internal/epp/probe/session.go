// Package probe tries labels on a case's registry. It connects, sends each
// create, says what the reply proves, and in the end deletes all that it has
// created. Every online test case is built on it.
package probe

import (
	"context"
	"errors"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

// MaxTries is the number of labels that [Session.CreateFresh] sends at most.
const MaxTries = 3

// A Session serves one run of a test case. Once it has failed it sends no more
// creates, so a dead server costs one finding and one time-out. It is not safe
// for concurrent use.
type Session struct {
	c        *casedir.Case
	endpoint *endpoint // nil until the first create
	clients  [registrars]*epp.Client
	contacts map[Holder]map[string]string
	created  []*object
	broken   bool
	// oneRegistrant says that the registry refused the contact of [OtherRegistrant].
	oneRegistrant bool
}

// New returns a session for a case that has an epp section. It connects when
// the first label is sent.
func New(c *casedir.Case) *Session {
	return &Session{c: c, contacts: map[Holder]map[string]string{}}
}

// Broken reports whether the session has failed, so that every further create is [Skipped].
func (s *Session) Broken() bool { return s.broken }

// Create tries to register a label.
func (s *Session) Create(ctx context.Context, request Request) Reply {
	reply := Reply{Request: request}
	if s.broken {
		return reply
	}
	if err := s.create(ctx, &reply); errors.Is(err, errOneRegistrant) {
		s.oneRegistrant = true
	} else if err != nil {
		s.broken = true
		reply.Outcome, reply.failure = Failed, epp.AsError(err)
		if reply.failure.Stalled {
			s.endpoint.history.stalled.Store(true)
		}
	}
	return reply
}

// CreateFresh is [Session.Create], with a new label from next whenever the
// last one turns out to be [Taken].
func (s *Session) CreateFresh(ctx context.Context, request Request, next func() (string, bool)) Reply {
	reply := s.Create(ctx, request)
	for tries := 1; reply.Outcome == Taken && tries < MaxTries; tries++ {
		label, ok := next()
		if !ok {
			break
		}
		request.Label = label
		reply = s.Create(ctx, request)
	}
	return reply
}

func (s *Session) create(ctx context.Context, reply *Reply) (err error) {
	request := reply.Request
	if reply.ALabel, err = idna2008.ToALabel(request.Label); err != nil {
		return err
	}
	client, err := s.client(ctx, request.Holder.registrar())
	if err != nil {
		return err
	}
	domain, err := s.domain(ctx, client, request, reply.ALabel)
	if err != nil {
		return err
	}
	asked, err := s.survey(ctx, client, request.Holder, request.Label)
	if err != nil {
		return err
	}
	var replacement *object
	if request.Replacement != "" {
		if replacement, err = s.survey(ctx, client, request.Holder, request.Replacement); err != nil {
			return err
		}
	}

	response, err := client.CreateDomain(ctx, domain)
	if name := s.createdName(response); name != "" && name != asked.name {
		s.remember(&object{kind: domainObject, name: name, registrar: asked.registrar}, response, err)
	} else if replacement != nil && replacement.wasFree {
		replacement.unsure = true
		s.remember(replacement, response, err)
	}
	s.remember(asked, response, err)
	if err != nil {
		return err
	}
	s.endpoint.history.stalled.Store(false)
	reply.Outcome, reply.Code, reply.Message = classify(response.Code, request.Variant), int(response.Code), response.Message
	reply.Replaced = reply.Outcome == Accepted && replacement != nil && mentions(response, request.Replacement)
	return nil
}

// survey asks whether a name is free. The answer judges nothing; it tells the
// clean-up whether a domain of that name can only be ours.
func (s *Session) survey(ctx context.Context, client *epp.Client, holder Holder, label string) (*object, error) {
	ascii, err := idna2008.ToALabel(label)
	if err != nil {
		return nil, err
	}
	o := &object{kind: domainObject, name: ascii + "." + s.c.TLD, registrar: holder.registrar()}
	response, err := client.CheckDomain(ctx, o.name)
	o.wasFree = response.Available
	return o, err
}

// createdName returns the domain of the TLD that a response reports as created,
// in ASCII form. A registry that maps labels creates another than was asked for.
func (s *Session) createdName(response epp.Response) string {
	label, tld, _ := strings.Cut(strings.ToLower(response.Created), ".")
	ascii, err := idna2008.ToALabel(label)
	top, topErr := idna2008.ToALabel(tld)
	if err != nil || topErr != nil || ascii == "" || top != s.c.TLD {
		return ""
	}
	return ascii + "." + top
}

func mentions(response epp.Response, label string) bool {
	ascii, err := idna2008.ToALabel(label)
	return strings.Contains(response.Text, label) || err == nil && strings.Contains(strings.ToLower(response.Text), ascii)
}

func (s *Session) domain(ctx context.Context, client *epp.Client, request Request, aLabel string) (d epp.Domain, err error) {
	d = epp.Domain{Name: aLabel + "." + s.c.TLD, Nameservers: s.c.EPP.Nameservers}
	if d.Contacts, err = s.contactsOf(ctx, client, request.Holder); err != nil {
		return d, err
	}
	if table := idncase.Of(s.c).Named(request.Table); table != nil {
		d.Extension, err = s.endpoint.extension.Element(client.Greeting(), table.EPPTag(), unicodeName(aLabel, s.c.TLD))
	}
	return d, err
}

// unicodeName returns the name in Unicode form, or nothing if it has no such
// form that XML can carry unchanged.
func unicodeName(aLabel, tld string) string {
	label, err := idna2008.ToULabel(aLabel)
	top, topErr := idna2008.ToULabel(tld)
	unfit := func(r rune) bool { return r <= ' ' || r == 0xFFFE || r == 0xFFFF }
	if err != nil || topErr != nil || idna2008.IsASCII(label) || strings.ContainsFunc(label, unfit) {
		return ""
	}
	return label + "." + top
}

// client returns a registrar's session, logging in on first use.
func (s *Session) client(ctx context.Context, r registrar) (_ *epp.Client, err error) {
	if s.endpoint == nil {
		if s.endpoint, err = newEndpoint(s.c); err != nil {
			return nil, err
		}
	}
	timeout := s.c.EPP.Timeout
	if s.broken || s.endpoint.history.stalled.Load() {
		timeout = impatient(timeout)
	}
	if s.clients[r] == nil {
		s.clients[r], err = s.endpoint.dial(ctx, r, timeout)
	} else {
		s.clients[r].SetTimeout(timeout)
	}
	return s.clients[r], err
}
