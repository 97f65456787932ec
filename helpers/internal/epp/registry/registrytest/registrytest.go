// Package registrytest points a test's case directory at a built-in registry
// with faults, as a user would point it at a real one.
package registrytest

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry"
)

// The passwords of the two registrars.
const (
	Password       = "first<&>secret"
	SecondPassword = "second-secret"
)

// Serve starts a registry for the case in dir, which must have no epp section
// yet. It adds one with two registrars and throwaway contacts, and sets their
// passwords for the length of the test.
func Serve(t *testing.T, dir string, faults ...registry.Fault) *registry.Server {
	t.Helper()
	server := Start(t, dir, registry.Options{Faults: faults})
	Point(t, dir, server, "second_client_id: "+registry.SecondRegistrar, "contacts: create")
	return server
}

// Start starts a registry for the case in dir, until the test ends.
func Start(t *testing.T, dir string, options registry.Options) *registry.Server {
	t.Helper()
	c, err := casedir.Load(dir)
	if err != nil {
		t.Fatal(err)
	}
	policy, _ := registry.PolicyOf(c) // The test cases report a table that cannot be loaded.
	options.Accounts = map[string]string{registry.FirstRegistrar: Password, registry.SecondRegistrar: SecondPassword}
	server, err := registry.Start(policy, options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(server.Close)
	return server
}

// Point adds an epp section for the first registrar, with further lines, to
// the case in dir, and sets the passwords for the length of the test.
func Point(t *testing.T, dir string, server *registry.Server, lines ...string) {
	t.Helper()
	t.Setenv(epp.PasswordVariable, Password)
	t.Setenv(epp.SecondPasswordVariable, SecondPassword)
	file := filepath.Join(dir, "case.yaml")
	text, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	text = fmt.Appendf(text, "\nepp:\n  host: %q\n  port: %d\n  ca: registry.pem\n  client_id: %s\n",
		server.Address().Addr(), server.Address().Port(), registry.FirstRegistrar)
	for _, line := range lines {
		text = fmt.Appendf(text, "  %s\n", line)
	}
	for name, content := range map[string][]byte{file: text, filepath.Join(dir, "registry.pem"): server.Certificate()} {
		if err := os.WriteFile(name, content, 0o600); err != nil {
			t.Fatal(err)
		}
	}
}
