package online

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/beevik/etree"

	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/probe"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/testlabel"
)

// A Domain is a name for [Session.Create].
type Domain struct {
	// Label has no TLD. A U-label goes out as its A-label, and nothing is validated.
	Label string
	// Table is the tag of the case's table that the IDN extension names, or empty for no such extension.
	Table string
	// Extension is a further <extension> element, or empty.
	Extension string
	// SecondRegistrar sends the create as epp.second_client_id.
	SecondRegistrar bool
}

// A Command is any EPP command, for [Session.Send].
type Command struct {
	// XML is the one child of <command>, such as <info>...</info>. The suite adds the frame and the transaction id.
	XML string
	// Extension is an <extension> element, or empty. The case's command_extension is added to it.
	Extension string
	// Services are URIs that the login must name beside those that the command
	// uses, such as an extension that only the reply has.
	Services []string
	// SecondRegistrar sends the command as epp.second_client_id.
	SecondRegistrar bool
}

// A Reply is the server's response, with passwords and authInfo masked.
type Reply struct {
	// Name is that of the object that the command is about, with a domain's TLD.
	Name string
	// Code is the result code of RFC 5730 section 3.
	Code int
	// Message is the server's message and its reasons.
	Message string
	// XML is the whole frame.
	XML string
}

// Accepted reports whether the code is 1000 or 1001.
func (r Reply) Accepted() bool { return epp.Code(r.Code).Done() }

// Refused reports whether the code turns down a value: 2001, 2003, 2004, 2005,
// 2306 or 2308. A reply that is not accepted need not be refused: 2400 is neither.
func (r Reply) Refused() bool { return probe.Refuses(epp.Code(r.Code)) }

// Values returns the text of each element at a path of local names, such as
// "infData/exDate", or of each attribute, as in "status/@s". The path may begin at any depth.
func (r Reply) Values(path string) (values []string) {
	steps, attribute, _ := strings.Cut(path, "/@")
	document := etree.NewDocument()
	compiled, err := etree.CompilePath("//" + steps)
	if err != nil || document.ReadFromString(r.XML) != nil {
		return nil
	}
	for _, element := range document.FindElementsPath(compiled) {
		if attribute == "" {
			values = append(values, strings.TrimSpace(element.Text()))
		} else if found := element.SelectAttr(attribute); found != nil {
			values = append(values, found.Value)
		}
	}
	return values
}

// String returns the code and the message.
func (r Reply) String() string { return fmt.Sprintf("%d %q", r.Code, r.Message) }

// UniqueLabel returns a valid ASCII label that is new at each call.
func UniqueLabel() string { return testlabel.PlainASCII().Text }

// Create tries to register a domain with the case's contacts, name servers,
// period and extensions. [Session.Close] deletes it. A refusal is a reply, not an
// error; after an error of the connection, the session sends nothing more.
func (s *Session) Create(ctx context.Context, d Domain) (Reply, error) {
	holder, err := s.holder(d.SecondRegistrar)
	if err != nil {
		return Reply{}, err
	}
	if d.Table != "" && idncase.Of(s.c).Named(d.Table) == nil {
		return Reply{}, fmt.Errorf("the case has no table %q", d.Table)
	}
	extension, err := epp.ParseExtension("Domain.Extension", d.Extension)
	if err != nil {
		return Reply{}, err
	}
	reply := s.probe.Create(ctx, probe.Request{Label: d.Label, Table: d.Table, Holder: holder, Extension: extension})
	if err := reply.Err(); err != nil {
		return Reply{}, err
	}
	return Reply{Name: reply.ALabel + "." + s.c.TLD, Code: reply.Code, Message: reply.Message, XML: reply.Text}, nil
}

// Send sends a command in the suite's session, within its rate limit.
// [Session.Close] deletes a domain, contact or host that the command creates; it
// first takes such hosts from the session's domains, and undoes nothing else. Errors are as for [Session.Create].
func (s *Session) Send(ctx context.Context, c Command) (Reply, error) {
	holder, err := s.holder(c.SecondRegistrar)
	if err != nil {
		return Reply{}, err
	}
	custom, err := epp.ParseCustom(c.XML, c.Extension)
	if err != nil {
		return Reply{}, err
	}
	response, err := s.probe.Send(ctx, holder, custom, c.Services)
	if err != nil {
		return Reply{}, err
	}
	return Reply{Name: cmp.Or(response.CreatedID, custom.Name), Code: int(response.Code), Message: response.Message, XML: response.Text}, nil
}

func (s *Session) holder(second bool) (probe.Holder, error) {
	switch {
	case s.c.EPP == nil:
		return probe.Owner, errors.New("the case has no epp section")
	case !second:
		return probe.Owner, nil
	case s.probe.Missing(probe.OtherRegistrar) != "":
		return probe.Owner, errors.New(s.probe.Missing(probe.OtherRegistrar))
	}
	return probe.OtherRegistrar, nil
}
