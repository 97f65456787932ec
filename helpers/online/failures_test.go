package online_test

import (
	"context"
	"crypto/x509"
	"fmt"
	"net/netip"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry/registrytest"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

// wantOneFailure checks that each online test case fails, with one finding.
func wantOneFailure(t *testing.T, dir string, code string, mention string) *suitetest.Outcome {
	t.Helper()
	ids := []string{variantsID, basicID, tableID}
	run := runOnly(t, dir, ids...)
	for _, id := range ids {
		if found := remarkable(run.Want(id, report.Fail, code)); len(found) != 1 {
			t.Errorf("%s has the findings %v", id, found)
		}
		run.Mentions(id, mention)
	}
	return run
}

// pointed returns a case with an epp section for a new registry.
func pointed(t *testing.T, options registry.Options, settings ...string) (string, *registry.Server) {
	t.Helper()
	dir := sampleCase{}.write(t)
	server := registrytest.Start(t, dir, options)
	registrytest.Point(t, dir, server, settings...)
	return dir, server
}

func faulty(faults ...registry.Fault) registry.Options { return registry.Options{Faults: faults} }

// writeCertificate writes a new certificate and its key, and returns the former.
func writeCertificate(t *testing.T, dir, name string) []byte {
	t.Helper()
	certificate, key, err := registry.NewCertificate(netip.MustParseAddr("127.0.0.1"))
	if err != nil {
		t.Fatal(err)
	}
	for file, data := range map[string][]byte{name + ".pem": certificate, name + ".key": key} {
		if err := os.WriteFile(filepath.Join(dir, file), data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return certificate
}

func TestAFailedSessionIsOneFinding(t *testing.T) {
	for fault, code := range map[registry.Fault]string{
		registry.RefuseLogin:    "EPP_LOGIN_ERROR",
		registry.RefuseContacts: "EPP_CONTACT_REFUSED",
		registry.HangUp:         "EPP_CONNECTION_DROPPED",
		registry.LoseReply:      "EPP_CONNECTION_DROPPED",
		registry.MalformedReply: "EPP_XML_PARSE_ERROR",
		registry.InvalidReply:   "EPP_SCHEMA_VALIDATION_ERROR",
		registry.OversizedReply: "EPP_FRAME_TOO_LARGE",
	} {
		t.Run(string(fault), func(t *testing.T) {
			dir, server := pointed(t, faulty(fault), "contacts: create")
			wantOneFailure(t, dir, code, "further label was tried")
			wantNothingLeft(t, server)
		})
	}
}

func TestAStall(t *testing.T) {
	dir, server := pointed(t, faulty(registry.Stall), "timeout_seconds: 2")
	run := runOnly(t, dir, basicID)
	if found := remarkable(run.Want(basicID, report.Fail, "EPP_TIMEOUT")); len(found) != 1 {
		t.Errorf("got %v", found)
	}
	run.Mentions(basicID, "within 2s", "TL91")
	wantNothingLeft(t, server)
}

func TestAnUnreachableServer(t *testing.T) {
	dir, server := pointed(t, faulty())
	server.Close()
	wantOneFailure(t, dir, "EPP_SERVICE_PORT_UNREACHABLE", server.Address().String())
}

func TestAnUntrustedCertificate(t *testing.T) {
	dir, _ := pointed(t, faulty())
	writeCertificate(t, dir, "registry")
	wantOneFailure(t, dir, "EPP_TLS_CONNECTION_ERROR", "not trusted")
}

func TestClientCertificates(t *testing.T) {
	keys, trusted := t.TempDir(), x509.NewCertPool()
	trusted.AppendCertsFromPEM(writeCertificate(t, keys, "known"))
	writeCertificate(t, keys, "unknown")
	using := func(certificate, key string) string {
		dir, _ := pointed(t, registry.Options{ClientCAs: trusted},
			fmt.Sprintf("cert: %q", filepath.Join(keys, certificate)), fmt.Sprintf("key: %q", filepath.Join(keys, key)))
		return dir
	}
	runOnly(t, using("known.pem", "known.key"), basicID).Want(basicID, report.Pass)
	wantOneFailure(t, using("unknown.pem", "unknown.key"), "EPP_TLS_CONNECTION_ERROR", "epp.cert")
	wantOneFailure(t, using("known.pem", "unknown.key"), "EPP_SETUP_ERROR", "epp.cert and epp.key")
	dir, _ := pointed(t, registry.Options{ClientCAs: trusted})
	wantOneFailure(t, dir, "EPP_TLS_CONNECTION_ERROR", "epp.cert")
}

func TestBadSettings(t *testing.T) {
	dir, _ := pointed(t, faulty())
	t.Setenv(epp.PasswordVariable, "")
	wantOneFailure(t, dir, "EPP_SETUP_ERROR", epp.PasswordVariable)

	dir, _ = pointed(t, faulty(), "idn_extension: <extension><unclosed></extension>")
	wantOneFailure(t, dir, "EPP_INVALID_IDN_EXTENSION", "epp.idn_extension")

	dir, _ = pointed(t, faulty())
	if err := os.WriteFile(filepath.Join(dir, "registry.pem"), []byte("text"), 0o600); err != nil {
		t.Fatal(err)
	}
	wantOneFailure(t, dir, "EPP_SETUP_ERROR", "registry.pem holds no certificate")
}

func TestAWrongPasswordIsTriedOnce(t *testing.T) {
	dir, _ := pointed(t, faulty())
	t.Setenv(epp.PasswordVariable, "not-the-one")
	logins := 0
	for _, result := range wantOneFailure(t, dir, "EPP_LOGIN_ERROR", "2200").Results {
		logins += strings.Count(transcriptOf(result), "<login>")
	}
	if logins != 1 {
		t.Errorf("%d logins", logins)
	}
}

func TestIPv6(t *testing.T) {
	options := registry.Options{Address: netip.MustParseAddrPort("[::1]:0")}
	trial, err := registry.Start(registry.Policy{}, options)
	if err != nil {
		t.Skipf("no IPv6 on loopback: %v", err)
	}
	trial.Close()
	dir, _ := pointed(t, options)
	runOnly(t, dir, basicID).Want(basicID, report.Pass)
}

func TestASessionThatEndsBetweenCreatesIsResumed(t *testing.T) {
	dir, server := pointed(t, faulty(registry.HangUpAfterDelete))
	runOnly(t, dir, basicID).Want(basicID, report.Warn, "EPP_RECONNECTED")
	wantNothingLeft(t, server)
}

func TestWhatCannotBeDeletedIsListed(t *testing.T) {
	dir, server := pointed(t, faulty(registry.RefuseDeletes), "contacts: create")
	run := runOnly(t, dir, tableID)
	run.Want(tableID, report.Warn, "EPP_NOT_DELETED")
	if len(server.Domains()) == 0 || len(server.Contacts()) == 0 {
		t.Fatal("the registry kept nothing")
	}
	run.Mentions(tableID, append(server.Domains(), server.Contacts()...)...)
}

func TestAnInterruptStillCleansUp(t *testing.T) {
	dir, server := pointed(t, faulty(registry.Stall), "contacts: create")
	ctx, interrupt := context.WithCancel(t.Context())
	go func() {
		defer interrupt()
		for ctx.Err() == nil && len(server.Domains()) == 0 {
			time.Sleep(time.Millisecond)
		}
	}()
	result := suitetest.Run(t, dir, suitetest.Options{Only: []string{basicID}, Context: ctx}).Want(basicID, report.NotRun)
	if !strings.Contains(transcriptOf(result), "<domain:delete") {
		t.Error("no domain was deleted")
	}
	wantNothingLeft(t, server)
}

func TestNoSecretIsLogged(t *testing.T) {
	log := transcriptOf(sampleCase{}.against(t, variantsID).Want(variantsID, report.Pass))
	passwords := regexp.MustCompile(`pw>([^<]+)<`).FindAllStringSubmatch(log, -1)
	if len(passwords) < 4 || strings.Contains(log, "secret") {
		t.Errorf("the log has %d passwords, or one in the clear:\n%s", len(passwords), log)
	}
	for _, password := range passwords {
		if strings.Trim(password[1], "*") != "" {
			t.Errorf("the log has %q", password[0])
		}
	}
}

func TestTheRateLimit(t *testing.T) {
	dir, _ := pointed(t, faulty(), "commands_per_second: 50")
	result := runOnly(t, dir, basicID).Want(basicID, report.Pass)
	// A limit gives a lower bound on the time, which a busy machine cannot break.
	if commands := strings.Count(transcriptOf(result), "<command>"); result.Seconds < float64(commands-1)/50 {
		t.Errorf("%d commands took %.3f s", commands, result.Seconds)
	}
}
