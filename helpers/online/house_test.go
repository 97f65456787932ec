package online_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry"
	"github.com/rstsuite/rstsuite/helpers/online"
)

func sessionOf(t *testing.T, dir string) (*online.Session, *casedir.Case) {
	t.Helper()
	c, err := casedir.Load(dir)
	if err != nil {
		t.Fatal(err)
	}
	session := online.NewSession(c)
	t.Cleanup(func() { session.Close(context.Background()) })
	return session, c
}

func onDomain(verb, name, rest string) string {
	return `<` + verb + `><d:` + verb + ` xmlns:d="` + epp.NamespaceDomain + `"><d:name>` + name + `</d:name>` + rest + `</d:` + verb + `></` + verb + `>`
}

func TestAHouseRuleCreatesAndReads(t *testing.T) {
	dir, server := pointed(t, faulty(), "contacts: create", "second_client_id: registrar-2")
	session, _ := sessionOf(t, dir)
	created, err := session.Create(t.Context(), online.Domain{Label: "cafè", Table: "ca"})
	if err != nil || !created.Accepted() || created.Refused() || created.Name != "xn--caf-8la.example" {
		t.Fatalf("got %+v, %v", created, err)
	}
	variant, err := session.Create(t.Context(), online.Domain{Label: "café", Table: "ca", SecondRegistrar: true})
	if err != nil || !variant.Refused() || !strings.Contains(variant.String(), "blocked variant") {
		t.Errorf("got %+v, %v", variant, err)
	}
	info, err := session.Send(t.Context(), online.Command{XML: onDomain("info", created.Name, "")})
	got := slices.Concat(info.Values("infData/clID"), info.Values("status/@s"), info.Values("authInfo/pw"), info.Values("exDate"), info.Values("["))
	if want := []string{"registrar-1", "ok", "********"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
	if found := session.Close(t.Context()); found != nil {
		t.Errorf("got %v", found)
	}
	wantNothingLeft(t, server)
}

func TestAHouseRulesOwnCommands(t *testing.T) {
	var commands []string
	dir, server := pointed(t, registry.Options{Extensions: []string{route, "urn:example:other"}, Objection: func(_, command string) (epp.Code, string) {
		if commands = append(commands, command); strings.Contains(command, "echo.example") {
			return epp.CodeValuePolicy, "own-secret is weak"
		}
		return 0, ""
	}})
	session, _ := sessionOf(t, dir)
	send := func(c online.Command) online.Reply {
		t.Helper()
		reply, err := session.Send(t.Context(), c)
		if err != nil {
			t.Fatal(err)
		}
		return reply
	}
	const authInfo = "<d:authInfo><d:pw>own-secret</d:pw></d:authInfo>"
	if reply := send(online.Command{XML: onDomain("create", "echo.example", authInfo)}); strings.Contains(reply.Message+reply.XML, "own-secret") {
		t.Errorf("got %+v", reply)
	}
	own := online.Command{
		XML: onDomain("create", online.UniqueLabel()+".example", authInfo), Extension: `<extension><x xmlns="` + route + `"/></extension>`,
		Services: []string{"urn:example:other"},
	}
	contact := online.Command{XML: `<create><create xmlns="` + epp.NamespaceContact + `"><id>mine</id></create></create>`}
	if !send(own).Accepted() || !send(contact).Accepted() || len(server.Domains()) != 1 {
		t.Errorf("the registry has %q", server.Domains())
	}
	if found := session.Close(t.Context()); found != nil || !strings.Contains(strings.Join(commands, ""), "<extURI>urn:example:other") {
		t.Errorf("got %v after %q", found, commands)
	}
	wantNothingLeft(t, server)
}

func TestAHouseRulesMistakesAreErrors(t *testing.T) {
	dir, server := pointed(t, faulty())
	session, _ := sessionOf(t, dir)
	for want, command := range map[string]online.Command{
		"well-formed": {XML: "<info>"}, "one child": {XML: "<epp/>"}, "by itself": {XML: "<logout/>"},
		"usable <extension>": {XML: "<poll/>", Extension: "<x/>"}, "second_client_id": {XML: "<poll/>", SecondRegistrar: true},
	} {
		if _, err := session.Send(t.Context(), command); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v", command, err)
		}
	}
	if _, err := session.Create(t.Context(), online.Domain{Label: "a", Table: "de"}); err == nil {
		t.Error("an unknown table is no error")
	}
	server.Close()
	for range 2 {
		if _, err := session.Create(t.Context(), online.Domain{Label: "a"}); err == nil {
			t.Error("a dead server is no error")
		}
	}
	offline, _ := sessionOf(t, sampleCase{}.write(t))
	if _, err := offline.Create(t.Context(), online.Domain{Label: "a"}); err == nil {
		t.Error("a case with no epp section is no error")
	}
}

func TestTryWithANameThatIsNoLabels(t *testing.T) {
	dir, _ := pointed(t, faulty())
	session, c := sessionOf(t, dir)
	labels := online.BasicLabels(t.Context(), c, nil)
	for _, names := range [][]string{nil, {"tl91"}, {"TL91", "TL4"}} {
		found := session.Try(labels, names...)(t.Context())
		if len(found) != 1 || found[0].Code != "IDN_TEST_LABEL_UNKNOWN" || found[0].Severity != finding.Fail {
			t.Errorf("%q: got %v", names, found)
		}
	}
	if found := session.Try(labels, "TL93")(t.Context()); len(found) != 1 || found[0].Code != "IDN_TEST_LABEL_NOT_BUILT" {
		t.Errorf("got %v", found)
	}
}
