package probe

import (
	"context"
	"crypto/rand"
	"errors"
	"maps"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/epp"
)

// A Holder is the party for whom a domain is created.
type Holder int

// The holders.
const (
	Owner           Holder = iota // The first registrar, for the usual registrant.
	OtherRegistrant               // The first registrar, for a throwaway registrant.
	OtherRegistrar                // The second registrar, with contacts of its own.
)

func (h Holder) registrar() registrar {
	if h == OtherRegistrar {
		return second
	}
	return first
}

// errOneRegistrant is no failure of the session: a case names contacts because
// the registry takes no throwaway ones.
var errOneRegistrant = errors.New("the registry takes no throwaway contact, and epp.contacts names only one registrant")

// missing says why nothing can be sent for a holder, or returns nothing.
func (s *Session) missing(h Holder) string {
	switch settings := s.c.EPP; {
	case settings.Embedded:
	case h == OtherRegistrar && settings.SecondClientID == "":
		return "epp.second_client_id is not set"
	case h == OtherRegistrant && !settings.Contacts.Create && settings.Contacts.Registrant == "":
		return "epp.contacts is not set"
	case h == OtherRegistrant && s.oneRegistrant:
		return errOneRegistrant.Error()
	}
	return ""
}

// contactsOf returns the contacts of a holder's domains, by role.
func (s *Session) contactsOf(ctx context.Context, client *epp.Client, h Holder) (map[string]string, error) {
	if contacts, known := s.contacts[h]; known {
		return contacts, nil
	}
	settings := s.c.EPP.Contacts
	if s.c.EPP.Embedded {
		settings = casedir.Contacts{Create: true}
	}
	contacts := map[string]string{epp.Registrant: settings.Registrant, "admin": settings.Admin, "tech": settings.Tech, "billing": settings.Billing}
	maps.DeleteFunc(contacts, func(_, id string) bool { return id == "" })
	if settings.Create {
		contacts = map[string]string{epp.Registrant: "", "admin": "", "tech": "", "billing": ""}
	}
	// The contacts that a case names are the first registrar's, and one registrant's.
	if len(contacts) > 0 && (settings.Create || h != Owner) {
		switch id, err := s.createContact(ctx, client, h.registrar()); {
		case err == nil:
			for role := range contacts {
				contacts[role] = id
			}
		case settings.Create || epp.AsError(err).Kind != epp.ContactRefused:
			return nil, err
		case h == OtherRegistrant:
			return nil, errOneRegistrant
		}
	}
	s.contacts[h] = contacts
	return contacts, nil
}

func (s *Session) createContact(ctx context.Context, client *epp.Client, r registrar) (string, error) {
	if !client.Greeting().Offers(epp.NamespaceContact) {
		return "", epp.Errorf(epp.ContactRefused, "A throwaway contact is needed, but the server does not offer %s. For a thin registry, leave out epp.contacts.",
			epp.NamespaceContact)
	}
	// The id has 65 random bits, so no contact has it yet.
	contact := &object{kind: contactObject, name: "rst" + strings.ToLower(rand.Text()[:13]), registrar: r, wasFree: true}
	response, err := client.CreateContact(ctx, contact.name)
	s.remember(contact, response, err)
	if err == nil && !response.Code.Done() {
		err = epp.Errorf(epp.ContactRefused, "The registry refused a throwaway contact with %s. Name existing ones in epp.contacts.", response)
	}
	return contact.name, err
}
