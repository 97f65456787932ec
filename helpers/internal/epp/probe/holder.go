package probe

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/epp"
)

// A Holder is the party for whom a domain is created.
type Holder int

// The holders.
const (
	Owner           Holder = iota // The first registrar, for the usual registrant.
	OtherRegistrant               // The first registrar, for another registrant.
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
var errOneRegistrant = errors.New("the registry takes no throwaway contact, and epp.other_registrant is not set")

// Missing says why nothing can be sent for a holder, or returns nothing.
func (s *Session) Missing(h Holder) string {
	_, hasRegistrant := s.roster(first)[epp.Registrant]
	switch settings := s.c.EPP; {
	case h == OtherRegistrar && !settings.Embedded && settings.SecondClientID == "":
		return "epp.second_client_id is not set"
	case h != OtherRegistrant:
	case settings.DataModel == casedir.DataMinimum:
		return "domains have no registrant under the minimum data model"
	case !hasRegistrant:
		return "epp.contacts and epp.contact_roles give domains no registrant"
	case s.oneRegistrant:
		return errOneRegistrant.Error()
	}
	return ""
}

// Stranger returns who asks for a variant that must be refused: the second registrar, where there is one.
func (s *Session) Stranger() Holder {
	if s.Missing(OtherRegistrar) != "" {
		return Owner
	}
	return OtherRegistrar
}

// roster returns the roles that a registrar's creates name, each with the
// contact that the case gives it, or with none for a throwaway one.
func (s *Session) roster(r registrar) map[string]string {
	settings := s.c.EPP
	given, model := settings.Contacts, settings.DataModel
	if r == second {
		given, model = cmp.Or(settings.SecondContacts, given), cmp.Or(settings.SecondDataModel, model)
	}
	ids := given.ByRole()
	switch {
	case model == casedir.DataMinimum:
		return nil
	case settings.Embedded, given.Create, len(ids) == 0 && (model == casedir.DataMaximum || len(settings.ContactRoles) > 0):
		ids = map[string]string{epp.Registrant: "", "admin": "", "tech": "", "billing": ""}
	}
	roles := settings.ContactRoles
	if roles == nil {
		roles = slices.Collect(maps.Keys(ids))
	}
	if model == casedir.DataMaximum {
		roles = append(slices.Clip(roles), epp.Registrant)
	}
	chosen := map[string]string{}
	for _, role := range roles {
		chosen[role] = cmp.Or(ids[role], ids[epp.Registrant], ids["admin"], ids["tech"], ids["billing"])
	}
	return chosen
}

// contactsOf returns the contacts of a holder's domains, by role.
func (s *Session) contactsOf(ctx context.Context, client *epp.Client, h Holder) (contacts map[string]string, err error) {
	if contacts, known := s.contacts[h]; known {
		return contacts, nil
	}
	if h == OtherRegistrant {
		contacts, err = s.withOtherRegistrant(ctx, client)
	} else {
		contacts, err = s.usualContacts(ctx, client, h.registrar())
	}
	if err == nil {
		s.contacts[h] = contacts
	}
	return contacts, err
}

func (s *Session) usualContacts(ctx context.Context, client *epp.Client, r registrar) (map[string]string, error) {
	contacts := s.roster(r)
	unnamed := slices.Contains(slices.Collect(maps.Values(contacts)), "")
	// The second registrar falls back on the first one's contacts only if it can have none of its own.
	borrowed := r == second && len(contacts) > 0 && s.c.EPP.SecondContacts == casedir.Contacts{}
	if !unnamed && !borrowed {
		return contacts, nil
	}
	switch id, err := s.createContact(ctx, client, r); {
	case err == nil:
		for role := range contacts {
			contacts[role] = id
		}
	case unnamed || epp.AsError(err).Kind != epp.ContactRefused:
		return nil, err
	}
	return contacts, nil
}

// withOtherRegistrant returns the owner's contacts, but for the registrant.
func (s *Session) withOtherRegistrant(ctx context.Context, client *epp.Client) (map[string]string, error) {
	usual, err := s.contactsOf(ctx, client, Owner)
	if err != nil {
		return nil, err
	}
	id := s.c.EPP.OtherRegistrant
	if id == "" {
		if id, err = s.createContact(ctx, client, first); err != nil && epp.AsError(err).Kind == epp.ContactRefused {
			return nil, errOneRegistrant
		}
	}
	contacts := map[string]string{}
	maps.Copy(contacts, usual)
	contacts[epp.Registrant] = id
	return contacts, err
}

func (s *Session) createContact(ctx context.Context, client *epp.Client, r registrar) (string, error) {
	if !client.Greeting().Offers(epp.NamespaceContact) {
		return "", epp.Errorf(epp.ContactRefused, "A throwaway contact is needed, but the server does not offer %s. For a thin registry, set epp.data_model to minimum.",
			epp.NamespaceContact)
	}
	// The id has 65 random bits, so no contact has it yet.
	contact := &object{kind: epp.ContactObject, name: "rst" + strings.ToLower(rand.Text()[:13]), registrar: r, wasFree: true}
	response, err := client.CreateContact(ctx, epp.Contact{ID: contact.name, Fields: s.c.EPP.ContactFields, PostalType: string(s.c.EPP.PostalType)})
	contact.name = cmp.Or(response.CreatedID, contact.name)
	s.remember(contact, response, err)
	if err == nil && !response.Code.Done() {
		err = epp.Errorf(epp.ContactRefused, "The registry refused a throwaway contact with %s. "+
			"Check epp.contact_fields, epp.postal_type, epp.auth_info and epp.command_extension, or name existing contacts in epp.contacts.", response)
	}
	return contact.name, err
}
