package registry

import (
	"fmt"
	"html"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

type domain struct {
	label  []rune
	tables []*lgr.Table // those under which it is valid
	serial int

	sponsor, registrant, authInfo string
	contacts                      []string
}

// canonical lowers ASCII letters alone, so that no other character turns into one.
func canonical(name string) string {
	return strings.Map(func(r rune) rune {
		if 'A' <= r && r <= 'Z' {
			return r - 'A' + 'a'
		}
		return r
	}, strings.TrimSpace(name))
}

func (o *object) name() string {
	if len(o.Names) == 0 {
		return ""
	}
	return canonical(o.Names[0])
}

func domainData(name, content string) result {
	return result{code: epp.CodeOK, data: objectData("domain", epp.NamespaceDomain, name, content)}
}

// checkDomains says only whether a name is registered: a check names no table.
func (s *session) checkDomains(o *object) result {
	if o.name() == "" {
		return refusal(epp.CodeParameterMissing, "the check has no name")
	}
	var rows strings.Builder
	for _, name := range o.Names {
		name, available := canonical(name), 0
		if s.server.domains[name] == nil {
			available = 1
		}
		fmt.Fprintf(&rows, `<domain:cd><domain:name avail="%d">%s</domain:name></domain:cd>`, available, html.EscapeString(name))
	}
	return domainData("chkData", rows.String())
}

func (s *session) describeDomain(o *object) result {
	d := s.server.domains[o.name()]
	if d == nil {
		return result{code: epp.CodeDoesNotExist}
	}
	content := element("domain:name", o.name()) + element("domain:roid", fmt.Sprintf("D%d-RST", d.serial)) +
		`<domain:status s="ok"/>` + element("domain:clID", d.sponsor)
	if d.sponsor == s.client {
		content += "<domain:authInfo>" + element("domain:pw", d.authInfo) + "</domain:authInfo>"
	}
	return domainData("infData", content)
}

func (s *session) createDomain(o *object, x extension) result {
	server := s.server
	label, tld, _ := strings.Cut(o.name(), ".")
	switch {
	case server.has(HangUp), server.has(FailCreates):
		return result{code: epp.CodeFailed}
	case server.has(RefuseAll), server.has(RefuseSecondRegistrar) && s.client == SecondRegistrar:
		return result{code: epp.CodeValuePolicy}
	case server.has(NoIDNs) && idna2008.HasACEPrefix(label):
		return result{code: epp.CodeUnimplementedExtension}
	case server.has(AllTaken), server.domains[o.name()] != nil:
		return result{code: epp.CodeExists}
	case tld != server.policy.TLD:
		return refusal(epp.CodeValuePolicy, "the name is not one label under .%s", server.policy.TLD)
	}
	tag, r := s.tableTag(x)
	if r != done {
		return r
	}
	d := &domain{
		serial: server.transactions, sponsor: s.client, authInfo: o.AuthInfo,
		registrant: strings.TrimSpace(o.Registrant), contacts: o.Contacts,
	}
	if r := server.admit(d, label, tag); r != done {
		return r
	}
	if r := server.checkVariants(d); r != done {
		return r
	}
	if server.has(ReplaceBlocked) {
		label, _ = idna2008.ToALabel(string(d.label))
	}
	name := label + "." + tld
	server.domains[name] = d
	return domainData("creData", element("domain:name", name)+element("domain:crDate", now()))
}

func (s *session) deleteDomain(o *object) result {
	switch d := s.server.domains[o.name()]; {
	case d == nil:
		return result{code: epp.CodeDoesNotExist}
	case d.sponsor != s.client:
		return result{code: epp.CodeAuthorization}
	case s.server.has(RefuseDeletes):
		return result{code: epp.CodeFailed}
	}
	delete(s.server.domains, o.name())
	return done
}
