package registry

import (
	"crypto/subtle"
	"slices"
	"strconv"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/epp"
)

// A session is the state of one connection.
type session struct {
	server     *Server
	client     string // empty before the login
	extensions []string
}

func (s *session) answer(document []byte) frame {
	var r request
	err := epp.Decode(document, &r)
	if err == nil && r.Hello != nil {
		return s.server.greeting()
	}
	s.server.mu.Lock()
	defer s.server.mu.Unlock()
	s.server.transactions++
	if err != nil || r.Command == nil {
		return refusal(epp.CodeSyntaxError, "the frame is not an EPP command").frame("", s.server.transactions)
	}
	c := r.Command
	if object := s.server.options.Objection; object != nil {
		if code, reason := object(s.client, string(document)); code != 0 {
			return refusal(code, "%s", reason).frame(strings.TrimSpace(c.Transaction), s.server.transactions)
		}
	}
	answer := s.execute(c).frame(strings.TrimSpace(c.Transaction), s.server.transactions)
	if c.Create.about(epp.NamespaceDomain) {
		return s.server.spoil(answer)
	}
	if c.Delete != nil && s.server.has(StallDeletes) {
		return frame{}
	}
	answer.last = answer.last || c.Delete != nil && s.server.has(HangUpAfterDelete)
	return answer
}

func (o *objects) about(namespace string) bool {
	return o != nil && o.Object.XMLName.Space == namespace
}

func (s *session) execute(c *command) result {
	switch {
	case c.Login != nil:
		return s.login(c.Login, c.Extension)
	case s.client == "":
		return refusal(epp.CodeUseError, "log in first")
	case c.Logout != nil:
		return result{code: epp.CodeEndingSession}
	case c.Check.about(epp.NamespaceDomain):
		return s.checkDomains(&c.Check.Object)
	case c.Info.about(epp.NamespaceDomain):
		return s.describeDomain(&c.Info.Object)
	case c.Create.about(epp.NamespaceDomain):
		return s.createDomain(&c.Create.Object, c.Extension)
	case c.Delete.about(epp.NamespaceDomain):
		return s.deleteDomain(&c.Delete.Object)
	case c.Create.about(epp.NamespaceContact):
		return s.createContact(strings.TrimSpace(c.Create.Object.ID))
	case c.Delete.about(epp.NamespaceContact):
		return s.deleteContact(strings.TrimSpace(c.Delete.Object.ID))
	}
	return result{code: epp.CodeUnimplementedCommand}
}

func (s *session) login(l *login, x extension) result {
	for _, e := range x.Elements {
		if e.XMLName.Space == epp.NamespaceLoginSecurity && strings.TrimSpace(l.Password) == epp.PasswordElsewhere {
			l.Password = e.Password
		}
	}
	id := strings.TrimSpace(l.ID)
	password, known := s.server.options.Accounts[id]
	matches := password == "" || subtle.ConstantTimeCompare([]byte(password), []byte(strings.TrimSpace(l.Password))) == 1
	switch {
	case s.client != "":
		return refusal(epp.CodeUseError, "the session has begun already")
	case !known || !matches || s.server.has(RefuseLogin):
		return result{code: epp.CodeAuthentication}
	case strings.TrimSpace(l.Version) != "1.0":
		return result{code: epp.CodeUnimplementedVersion}
	case !within(l.Objects, epp.NamespaceDomain, epp.NamespaceContact):
		return result{code: epp.CodeUnimplementedObject}
	case !within(l.Extensions, s.server.extensions()...):
		return result{code: epp.CodeUnimplementedExtension}
	}
	s.client = id
	for _, uri := range l.Extensions {
		s.extensions = append(s.extensions, strings.TrimSpace(uri))
	}
	return done
}

func within(asked []string, offered ...string) bool {
	return !slices.ContainsFunc(asked, func(uri string) bool { return !slices.Contains(offered, strings.TrimSpace(uri)) })
}

// tableTag returns the tag that a command's extension gives, if any.
func (s *session) tableTag(x extension) (string, result) {
	tag := ""
	for _, e := range x.Elements {
		switch {
		case !slices.Contains(s.extensions, e.XMLName.Space):
			return "", refusal(epp.CodeUnimplementedExtension, "the login did not name %s", e.XMLName.Space)
		case e.XMLName.Space == epp.NamespaceIDN:
			tag = e.Table
		case e.XMLName.Space == epp.NamespaceIDNLang:
			tag = e.Text
		}
	}
	return strings.TrimSpace(tag), done
}

func (s *session) createContact(id string) result {
	switch _, exists := s.server.contacts[id]; {
	case id == "":
		return refusal(epp.CodeParameterMissing, "the contact has no id")
	case exists:
		return result{code: epp.CodeExists}
	case s.server.has(RefuseContacts):
		return result{code: epp.CodeValuePolicy}
	}
	if s.server.has(ChooseContactIDs) {
		id = "C" + strconv.Itoa(s.server.transactions)
	}
	s.server.contacts[id] = s.client
	data := element("contact:id", id) + element("contact:crDate", now())
	return result{code: epp.CodeOK, data: objectData("contact", epp.NamespaceContact, "creData", data)}
}

func (s *session) deleteContact(id string) result {
	switch sponsor, exists := s.server.contacts[id]; {
	case !exists:
		return result{code: epp.CodeDoesNotExist}
	case sponsor != s.client:
		return result{code: epp.CodeAuthorization}
	}
	for name, d := range s.server.domains {
		if d.registrant == id || slices.Contains(d.contacts, id) {
			return refusal(epp.CodeAssociation, "%s uses the contact", name)
		}
	}
	delete(s.server.contacts, id)
	return done
}
