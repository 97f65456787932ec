package registry

import (
	"fmt"
	"net/netip"
	"regexp"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr/tablefile"
)

func newServer(tb testing.TB) *Server {
	tb.Helper()
	table, findings := tablefile.Read("table", []byte("U+0061\nU+006C\nU+00B7\nU+00E9\n"), "")
	if table == nil {
		tb.Fatal(findings)
	}
	return &Server{
		policy:  Policy{TLD: "example", ASCIIDomains: true, Tables: []Table{{EPPTag: "ca", Model: table}}},
		options: Options{Accounts: map[string]string{"one": "secret", "two": ""}},
		domains: map[string]*domain{}, contacts: map[string]string{},
	}
}

func commandFrame(body string) []byte { return envelope("<command>" + body + "</command>") }

func loginAs(id, password string) string {
	return fmt.Sprintf("<login><clID>%s</clID><pw>%s</pw><options><version>1.0</version></options><svcs><objURI>%s</objURI>"+
		"<svcExtension><extURI>%s</extURI></svcExtension></svcs></login>", id, password, epp.NamespaceDomain, epp.NamespaceIDN)
}

func onDomain(verb, name, tag string) string {
	body := fmt.Sprintf(`<%[1]s><%[1]s xmlns="%[2]s"><name>%[3]s</name></%[1]s></%[1]s>`, verb, epp.NamespaceDomain, name)
	if tag != "" {
		body += `<extension><data xmlns="` + epp.NamespaceIDN + `"><table>` + tag + "</table></data></extension>"
	}
	return body
}

func TestCommands(t *testing.T) {
	server := newServer(t)
	one, two := &session{server: server}, &session{server: server}
	for _, tt := range []struct {
		session    *session
		body, code string
	}{
		{one, onDomain("create", "a.example", ""), "2002"},
		{one, "<login>", "2001"},
		{one, loginAs("one", "wrong"), "2200"},
		{one, loginAs("nobody", ""), "2200"},
		{one, strings.Replace(loginAs("one", "secret"), "domain-1.0", "host-1.0", 1), "2307"},
		{one, loginAs("one", "secret"), "1000"},
		{one, loginAs("one", "secret"), "2002"},
		{two, loginAs("two", "anything"), "1000"},
		{one, `<poll op="req"/>`, "2101"},
		{one, onDomain("create", "a.example", ""), "1000"},
		{two, onDomain("create", "A.EXAMPLE", ""), "2302"},
		{one, onDomain("create", "a.other", ""), "2306"},
		{one, onDomain("create", "é.example", "ca"), "2005"},
		{one, onDomain("create", strings.Repeat("a", 64)+".example", ""), "2005"},
		{one, onDomain("create", "xn--a-.example", "ca"), "2005"},
		{one, onDomain("create", "xn--la-0ea.example", "ca"), "2005"}, // l·a, which the table alone would accept
		{one, onDomain("create", "xn--8ca.example", "ca"), "2306"},    // è
		{one, onDomain("create", "xn--9ca.example", ""), "2003"},
		{one, onDomain("create", "xn--9ca.example", "de"), "2306"},
		{one, onDomain("create", "xn--9ca.example", "ca"), "1000"},
		{two, onDomain("delete", "a.example", ""), "2201"},
		{one, onDomain("delete", "a.example", ""), "1000"},
		{one, onDomain("delete", "a.example", ""), "2303"},
		{one, "<logout/>", "1500"},
	} {
		answer := tt.session.answer(commandFrame(tt.body))
		if !strings.Contains(string(answer.document), `code="`+tt.code) || answer.last != (tt.code == "1500") {
			t.Errorf("%s: want %s, got %s", tt.body, tt.code, answer.document)
		}
	}
}

func TestOnlyLoopback(t *testing.T) {
	for address, want := range map[string]bool{"127.0.0.1": true, "::1": true, "0.0.0.0": false, "::": false, "192.0.2.1": false} {
		if err := checkAddress(netip.MustParseAddr(address)); (err == nil) != want {
			t.Errorf("%s: got %v", address, err)
		}
	}
}

func FuzzCommand(f *testing.F) {
	for _, verb := range []string{"check", "info", "create", "delete"} {
		f.Add(commandFrame(onDomain(verb, "xn--9ca.example", "ca") + "<clTRID>a&amp;b</clTRID>"))
	}
	f.Add(envelope("<hello/>"))
	template, kind := newServer(f), regexp.MustCompile(`<greeting>|<result code="[12]\d{3}">`)
	f.Fuzz(func(t *testing.T, document []byte) {
		server := &Server{policy: template.policy, domains: map[string]*domain{}, contacts: map[string]string{}}
		answer := (&session{server: server, client: "one", extensions: []string{epp.NamespaceIDN}}).answer(document).document
		if err := epp.Decode(answer, new(struct{})); err != nil || !kind.Match(answer) {
			t.Errorf("%v in %s", err, answer)
		}
	})
}
