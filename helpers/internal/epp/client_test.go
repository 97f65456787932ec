package epp_test

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"net"
	"net/netip"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry"
)

const (
	greeting = `<greeting><svcMenu><version>1.0</version><lang>fr</lang>
<objURI>urn:ietf:params:xml:ns:domain-1.0</objURI><objURI>urn:example:other</objURI>
<svcExtension><extURI>http://www.verisign.com/epp/idnLang-1.0</extURI></svcExtension></svcMenu></greeting>`
	hangUp = ""
)

func result(code, rest string) string {
	return `<response><result code="` + code + `"><msg>m</msg></result>` + rest + `</response>`
}

// scripted starts a server that sends first, and then answers each command. It
// returns how to reach it, and a function that gives the commands so far.
func scripted(t *testing.T, first string, answer func(command string) string) (epp.Config, func() string) {
	t.Helper()
	certificate, key, err := registry.NewCertificate(netip.MustParseAddr("127.0.0.1"))
	if err != nil {
		t.Fatal(err)
	}
	pair, err := tls.X509KeyPair(certificate, key)
	if err != nil {
		t.Fatal(err)
	}
	return scriptedOver(t, &tls.Config{Certificates: []tls.Certificate{pair}}, first, answer)
}

func scriptedOver(t *testing.T, settings *tls.Config, first string, answer func(command string) string) (epp.Config, func() string) {
	t.Helper()
	certificate, err := x509.ParseCertificate(settings.Certificates[0].Certificate[0])
	if err != nil {
		t.Fatal(err)
	}
	listener, err := tls.Listen("tcp", "127.0.0.1:0", settings)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { listener.Close() })
	var mu sync.Mutex
	var commands string
	converse := func(conn net.Conn) {
		defer conn.Close()
		if conn.(*tls.Conn).Handshake() != nil {
			return
		}
		for next := first; next != hangUp && epp.WriteFrame(conn, []byte(`<epp xmlns="`+epp.NamespaceEPP+`">`+next+"</epp>")) == nil; {
			command, err := epp.ReadFrame(conn)
			if err != nil {
				return
			}
			mu.Lock()
			commands += string(command)
			mu.Unlock()
			next = answer(string(command))
		}
	}
	go func() {
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			go converse(conn)
		}
	}()
	roots := x509.NewCertPool()
	roots.AddCert(certificate)
	config := epp.Config{
		Host: "127.0.0.1", Port: listener.Addr().(*net.TCPAddr).Port, TLS: &tls.Config{RootCAs: roots}, Timeout: time.Minute,
		ClientID: "someone", Password: "pass-word", AuthInfo: "auth-info", Services: []string{epp.NamespaceIDN, epp.NamespaceIDNLang},
	}
	return config, func() string {
		mu.Lock()
		defer mu.Unlock()
		return commands
	}
}

// loggedIn returns a client of a server that gives one reply to all but the login.
func loggedIn(t *testing.T, reply string) (*epp.Client, func() string) {
	t.Helper()
	config, commands := scripted(t, greeting, func(command string) string {
		if strings.Contains(command, "<login>") {
			return result("1000", "")
		}
		return reply
	})
	client, err := epp.Dial(t.Context(), config)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { client.Close(t.Context()) })
	return client, commands
}

func wantKind(t *testing.T, err error, kind finding.Code) {
	t.Helper()
	if err == nil || epp.AsError(err).Kind != kind {
		t.Fatalf("got %v, want %s", err, kind)
	}
}

func TestTheLoginAsksOnlyForWhatIsOffered(t *testing.T) {
	_, commands := loggedIn(t, hangUp)
	want := "<lang>fr</lang></options><svcs><objURI>" + epp.NamespaceDomain + "</objURI><svcExtension><extURI>" + epp.NamespaceIDNLang + "</extURI></svcExtension></svcs>"
	if !strings.Contains(commands(), want) {
		t.Errorf("got %s", commands())
	}
}

func TestALongPassword(t *testing.T) {
	const long = "seventeen-letters"
	secure := strings.Replace(greeting, "<svcExtension>", "<svcExtension><extURI>"+epp.NamespaceLoginSecurity+"</extURI>", 1)
	event := `<extension><loginSecData xmlns="` + epp.NamespaceLoginSecurity + `"><event type="password" level="error">` + long + ` has expired</event></loginSecData></extension>`
	for _, tt := range []struct{ greeting, password, sent, says string }{
		{secure, long, "<pw>[LOGIN-SECURITY]</pw>.*loginSec-1.0</extURI>.*<loginSec:pw>" + long + "<", "******** has expired"},
		{secure, long[1:], "<pw>" + long[1:] + "</pw>.*</login><clTRID>", "has expired"},
		{greeting, long, "<pw>" + long + "</pw>", "needs RFC 8807"},
	} {
		config, commands := scripted(t, tt.greeting, func(string) string { return result("2200", event) })
		config.Password = tt.password
		_, err := epp.Dial(t.Context(), config)
		if wantKind(t, err, epp.LoginRefused); !regexp.MustCompile(strings.ReplaceAll(tt.sent, "[", `\[`)).MatchString(commands()) || !strings.Contains(err.Error(), tt.says) {
			t.Errorf("got %v after %s", err, commands())
		}
	}
}

func TestBadGreetings(t *testing.T) {
	for first, kind := range map[string]finding.Code{
		hangUp:             epp.Dropped,
		"<greeting>":       epp.Malformed,
		"<greeting/>":      epp.Invalid,
		"<hello/>":         epp.Invalid,
		result("2502", ""): epp.LoginRefused,
		strings.Replace(greeting, "domain-1.0", "host-1.0", 1): epp.LoginRefused,
	} {
		config, commands := scripted(t, first, func(string) string { return hangUp })
		_, err := epp.Dial(t.Context(), config)
		if wantKind(t, err, kind); commands() != "" {
			t.Errorf("%s was answered with %s", first, commands())
		}
	}
}

func TestAServerThatNeverStartsTLS(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	_, err = epp.Dial(t.Context(), epp.Config{Host: "127.0.0.1", Port: listener.Addr().(*net.TCPAddr).Port, TLS: new(tls.Config), Timeout: 200 * time.Millisecond})
	if err == nil || !epp.AsError(err).Stalled {
		t.Errorf("got %v", err)
	}
}

func TestReconnectionIsBounded(t *testing.T) {
	client, commands := loggedIn(t, hangUp)
	_, err := client.CheckDomain(t.Context(), "a.example")
	if wantKind(t, err, epp.Dropped); strings.Count(commands(), "<check>") != 1+epp.MaxReconnects {
		t.Errorf("got %s", commands())
	}
}

func TestACreateIsNeverRepeated(t *testing.T) {
	client, commands := loggedIn(t, hangUp)
	_, err := client.CreateDomain(t.Context(), epp.Domain{Name: "a.example"})
	if wantKind(t, err, epp.Dropped); !epp.AsError(err).Sent || strings.Count(commands(), "<create>") != 1 {
		t.Errorf("got %s", commands())
	}
}

func TestAnInterruptedCreateWaitsForASlowServer(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	config, _ := scripted(t, greeting, func(command string) string {
		if strings.Contains(command, "<create>") {
			interrupt()
			time.Sleep(1500 * time.Millisecond)
		}
		return result("1000", "")
	})
	client, err := epp.Dial(ctx, config)
	if err != nil {
		t.Fatal(err)
	}
	defer client.Close(t.Context())
	if got, err := client.CreateDomain(ctx, epp.Domain{Name: "a.example"}); err != nil || got.Code != epp.CodeOK {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestAReplyToAnotherCommandIsNoAnswer(t *testing.T) {
	client, _ := loggedIn(t, result("2306", "<trID><clTRID>other</clTRID></trID>"))
	_, err := client.CreateDomain(t.Context(), epp.Domain{Name: "a.example"})
	wantKind(t, err, epp.Invalid)
}

func TestSecretsThatAServerEchoesAreMasked(t *testing.T) {
	client, _ := loggedIn(t, `<response><result code="2306"><msg>pass-word and auth-info</msg></result></response>`)
	if got, err := client.CreateDomain(t.Context(), epp.Domain{Name: "a.example"}); err != nil || got.Message != "******** and ********" {
		t.Errorf("got %v, %v", got, err)
	}
}
