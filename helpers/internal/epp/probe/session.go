// Package probe tries labels on a case's registry. It connects, sends each
// create, says what the reply proves, and in the end deletes all that it has
// created. Every online test case is built on it.
package probe

import (
	"context"
	"errors"
	"slices"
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
	// pending counts the objects whose delete the registry has taken but not carried out.
	pending int
	// proven holds the ways in which a create has been accepted.
	proven map[way]bool
	broken bool
	// failure is why the session is broken. It is also in unreported until a reply has carried it.
	failure, unreported *epp.Error
	// tagWithheld says that the greeting offers no extension for a table's tag.
	tagWithheld bool
	// oneRegistrant says that the registry refused the contact of [OtherRegistrant].
	oneRegistrant bool
}

// A way is all that a create has beside its label.
type way struct {
	holder Holder
	table  string
}

// New returns a session for a case that has an epp section. It connects when
// the first label is sent.
func New(c *casedir.Case) *Session {
	return &Session{c: c, contacts: map[Holder]map[string]string{}, proven: map[way]bool{}}
}

// Broken reports whether the session has failed, so that every further create is [Skipped].
func (s *Session) Broken() bool { return s.broken }

// Create tries to register a label.
func (s *Session) Create(ctx context.Context, request Request) Reply {
	reply := Reply{Request: request, failure: s.failure}
	if s.unreported != nil {
		reply.Outcome, s.unreported = Failed, nil
	}
	if s.broken {
		return reply
	}
	if err := s.create(ctx, &reply); errors.Is(err, errOneRegistrant) {
		s.oneRegistrant = true
	} else if err != nil {
		reply.Outcome, reply.failure = Failed, s.fail(err)
	}
	return reply
}

func (s *Session) fail(err error) *epp.Error {
	s.broken, s.failure = true, epp.AsError(err)
	if s.failure.Stalled {
		s.endpoint.history.stalled.Store(true)
	}
	return s.failure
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
	request, r := reply.Request, reply.Request.Holder.registrar()
	if reply.ALabel, err = idna2008.ToALabel(request.Label); err != nil {
		return err
	}
	client, err := s.client(ctx, r)
	if err == nil {
		err = client.Use(ctx, request.Extension.Namespaces())
	}
	if err != nil {
		return err
	}
	domain, err := s.domain(ctx, client, request, reply.ALabel)
	if err != nil {
		return err
	}
	asked, err := survey(ctx, client, r, domain.Name)
	if err != nil {
		return err
	}
	var replacement *object
	if request.Replacement != "" {
		if replacement, err = survey(ctx, client, r, s.nameOf(request.Replacement)); err != nil {
			return err
		}
	}

	before := len(s.created)
	response, err := client.CreateDomain(ctx, domain)
	if !s.rememberOtherName(asked, response, err) && replacement != nil && replacement.wasFree {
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
	reply.WasFree, reply.Text, reply.created = asked.wasFree, response.Text, slices.Clone(s.created[before:])
	way := way{request.Holder, request.Table}
	reply.hint, s.proven[way] = hint(response, s.proven[way]), s.proven[way] || reply.Outcome == Accepted
	return nil
}

// nameOf returns the domain name of a label in ASCII form or, if it has none, as it is.
func (s *Session) nameOf(label string) string {
	if ascii, err := idna2008.ToALabel(label); err == nil {
		label = ascii
	}
	return label + "." + s.c.TLD
}

// IsFree reports whether a check finds a label available. After a failure it
// does not, and the next create, or else [Session.Close], reports that failure.
func (s *Session) IsFree(ctx context.Context, label string) bool {
	if s.broken {
		return false
	}
	client, err := s.client(ctx, first)
	if err == nil {
		var o *object
		if o, err = survey(ctx, client, first, s.nameOf(label)); err == nil {
			return o.wasFree
		}
	}
	s.unreported = s.fail(err)
	return false
}

// survey asks whether a name is free, which tells the clean-up whether a domain
// of that name can only be ours.
func survey(ctx context.Context, client *epp.Client, r registrar, name string) (*object, error) {
	response, err := client.CheckDomain(ctx, name)
	if err != nil {
		epp.AsError(err).Sent = false // The create has not left.
	}
	return &object{kind: epp.DomainObject, name: name, registrar: r, wasFree: response.Available}, err
}

// rememberOtherName notes a domain that a response reports as created in place
// of the one that was asked for, and reports whether there is one.
func (s *Session) rememberOtherName(asked *object, response epp.Response, err error) bool {
	name := s.createdName(response)
	if asked.kind != epp.DomainObject || name == "" || strings.EqualFold(name, asked.name) {
		return false
	}
	s.remember(&object{kind: epp.DomainObject, name: name, registrar: asked.registrar}, response, err)
	return true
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
	settings := s.c.EPP
	d = epp.Domain{Name: aLabel + "." + s.c.TLD, Nameservers: settings.Nameservers, PeriodYears: settings.PeriodYears}
	if request.Raw {
		d.Name = request.Label + "." + s.c.TLD
	}
	// RFC 5731 section 1.1: a server that offers host objects takes no attributes.
	d.HostObjects = settings.HostModel == casedir.HostObjects || settings.HostModel == "" && client.Greeting().Offers(epp.NamespaceHost)
	if table := idncase.Of(s.c).Named(request.Table); table != nil {
		if d.Extension, err = s.endpoint.extension.For(client.Greeting(), table.EPPTag(), unicodeName(aLabel, s.c.TLD)); err != nil {
			return d, err
		}
		s.tagWithheld = s.tagWithheld || !slices.ContainsFunc(s.endpoint.extension.Namespaces(), client.Greeting().Offers)
	}
	d.Extension = append(d.Extension, request.Extension...)
	d.Contacts, err = s.contactsOf(ctx, client, request.Holder)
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
