package online_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/online"
)

func onHost(verb, name, rest string) string {
	return strings.Replace(onDomain(verb, name, rest), epp.NamespaceDomain, epp.NamespaceHost, 1)
}

func TestARegistryMayChooseContactIDs(t *testing.T) {
	dir, server := pointed(t, faulty(registry.ChooseContactIDs), "contacts: create")
	runOnly(t, dir, basicID).Want(basicID, report.Pass)
	session, _ := sessionOf(t, dir)
	reply, err := session.Send(t.Context(), online.Command{XML: `<create><create xmlns="` + epp.NamespaceContact + `"><id>mine</id></create></create>`})
	if found := session.Close(t.Context()); err != nil || !strings.HasPrefix(reply.Name, "C") || found != nil {
		t.Errorf("got %+v, %v, %v", reply, err, found)
	}
	wantNothingLeft(t, server)
}

func TestARenamedHostThatServesItsOwnDomainIsDeleted(t *testing.T) {
	names := regexp.MustCompile(`ns\d\.glue\.example`)
	host, linked := "", false
	dir, server := pointed(t, registry.Options{Objection: func(_, command string) (epp.Code, string) {
		named := append([]string{""}, names.FindAllString(command, -1)...)
		last, deletes := named[len(named)-1], strings.Contains(command, "<delete>")
		switch {
		case last == "" && deletes && host != "", last != "" && deletes && linked:
			return epp.CodeAssociation, "in use"
		case last == "":
			return 0, ""
		case strings.Contains(command, epp.NamespaceHost) && !deletes:
			host = last
		case last != host:
			return epp.CodeDoesNotExist, "no such host"
		case deletes:
			host = ""
		default:
			linked = strings.Contains(command, ":add>")
		}
		return epp.CodeOK, ""
	}})
	session, _ := sessionOf(t, dir)
	for _, command := range []string{
		onDomain("create", "glue.example", "<d:authInfo><d:pw>own-secret</d:pw></d:authInfo>"),
		onHost("create", "ns1.glue.example", ""),
		onHost("update", "ns1.glue.example", "<d:chg><d:name>ns2.glue.example</d:name></d:chg>"),
		onDomain("update", "glue.example", "<d:add><d:ns><d:hostObj>ns2.glue.example</d:hostObj></d:ns></d:add>"),
	} {
		if reply, err := session.Send(t.Context(), online.Command{XML: command}); err != nil || !reply.Accepted() {
			t.Fatalf("%s: got %v, %v", command, reply, err)
		}
	}
	if found := session.Close(t.Context()); found != nil {
		t.Errorf("got %v", found)
	}
	wantNothingLeft(t, server) // The domain cannot go before the host has.
}

func TestADomainInCapitalsIsAlsoDeletedInLowerCase(t *testing.T) {
	dir, server := pointed(t, registry.Options{Objection: func(_, command string) (epp.Code, string) {
		if strings.Contains(command, "<delete>") && strings.Contains(command, "LOUD") {
			return epp.CodeDoesNotExist, "no such domain"
		}
		return 0, ""
	}})
	session, _ := sessionOf(t, dir)
	reply, err := session.Create(t.Context(), online.Domain{Label: "LOUD"})
	if found := session.Close(t.Context()); err != nil || !reply.Accepted() || found != nil {
		t.Errorf("got %v, %v, %v", reply, err, found)
	}
	wantNothingLeft(t, server)
}

func TestPendingDeletesAreCounted(t *testing.T) {
	dir, _ := pointed(t, registry.Options{Objection: func(_, command string) (epp.Code, string) {
		if strings.Contains(command, "<delete>") {
			return epp.CodePending, "later"
		}
		return 0, ""
	}})
	session, _ := sessionOf(t, dir)
	_, err := session.Create(t.Context(), online.Domain{Label: "slow"})
	found := session.Close(t.Context())
	if err != nil || len(found) != 1 || found[0].Code != "EPP_NOT_DELETED" || found[0].Severity != finding.Info {
		t.Errorf("got %v, %v", found, err)
	}
}

func TestAWeakAuthInfoDoesNotWreckReplies(t *testing.T) {
	dir, _ := pointed(t, faulty())
	session, _ := sessionOf(t, dir)
	reply, err := session.Send(t.Context(), online.Command{XML: onDomain("create", "weak.example", "<d:authInfo><d:pw>a</d:pw></d:authInfo>")})
	if got := reply.Values("creData/name"); err != nil || !slices.Equal(got, []string{"weak.example"}) {
		t.Errorf("got %q, %v", got, err)
	}
}
