package probe

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/epp"
)

// Send sends a user's own command in a session that has asked for the services.
// A domain, contact or host that it creates is deleted with the others.
func (s *Session) Send(ctx context.Context, holder Holder, custom epp.Custom, services []string) (epp.Response, error) {
	if s.broken {
		return epp.Response{}, s.failure
	}
	response, err := s.send(ctx, holder.registrar(), custom, services)
	if err != nil {
		return response, s.fail(err)
	}
	return response, nil
}

func (s *Session) send(ctx context.Context, r registrar, custom epp.Custom, services []string) (epp.Response, error) {
	client, err := s.client(ctx, r)
	if err == nil {
		err = client.Use(ctx, append(custom.Uses(), services...))
	}
	if err != nil {
		return epp.Response{}, err
	}
	kind, known := epp.ObjectOf(custom.Namespace)
	subject := &object{kind: kind, name: custom.Name, registrar: r}
	creates := known && custom.Verb == "create" && custom.Name != ""
	if creates && kind == epp.DomainObject {
		if subject, err = survey(ctx, client, r, custom.Name); err != nil {
			return epp.Response{}, err
		}
	}
	named := func(o *object) bool { return o.kind == kind && strings.EqualFold(o.name, custom.Name) }
	response, err := client.Send(ctx, custom)
	switch {
	case creates:
		if kind == epp.ContactObject {
			subject.name = cmp.Or(response.CreatedID, subject.name)
		}
		s.rememberOtherName(subject, response, err)
		s.remember(subject, response, err)
	case custom.Verb == "delete" && response.Code.Done():
		s.created = slices.DeleteFunc(s.created, named)
	case custom.NewName != "" && response.Code.Done():
		if i := slices.IndexFunc(s.created, named); i >= 0 {
			s.created[i].name = custom.NewName
		}
	}
	return response, err
}
