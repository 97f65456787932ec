package probe

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/time/rate"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/base/percase"
	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry"
)

// maxPEM is the size of the largest certificate or key file, in bytes.
const maxPEM = 16 << 20

type registrar int

const (
	first registrar = iota
	second
	registrars // their number
)

// Where each registrar's credentials come from.
var (
	passwordVariables = [registrars]string{epp.PasswordVariable, epp.SecondPasswordVariable}
	idKeys            = [registrars]string{"epp.client_id", "epp.second_client_id"}
	certificateKeys   = [registrars]string{"epp.cert and epp.key", "epp.second_cert and epp.second_key"}
)

// An endpoint is a server, and how each registrar logs in to it.
type endpoint struct {
	config         epp.Config // with no client id, password, certificate or time-out
	ids, passwords [registrars]string
	certificates   [registrars]*tls.Certificate
	extension      epp.IDNExtension
	history        *history
	builtIn        *registry.Server // nil for the user's own server
}

// A history is what all the sessions of one case share in a process.
type history struct {
	limiter *rate.Limiter
	// stalled is set from a time-out until the next create that is answered.
	stalled atomic.Bool

	mu sync.Mutex
	// refusals keeps a refused login from being tried again, which could lock the account.
	refusals [registrars]error
}

var histories = percase.New(func(c *casedir.Case) *history {
	h := new(history)
	if perSecond := c.EPP.CommandsPerSecond; perSecond > 0 {
		h.limiter = rate.NewLimiter(rate.Limit(perSecond), 1)
	}
	return h
})

func newEndpoint(c *casedir.Case) (_ *endpoint, err error) {
	e := &endpoint{history: histories.Of(c)}
	setting := c.EPP.IDNExtension
	if c.EPP.Embedded && setting != casedir.ExtensionIDNLang {
		setting = casedir.ExtensionIDN // The built-in registry knows no template.
	}
	if e.extension, err = epp.ParseIDNExtension(setting); err != nil {
		return nil, err
	}
	e.config = epp.Config{
		Services: e.extension.Namespaces(), Limiter: e.history.limiter, AlwaysAuthInfo: c.EPP.AuthInfo == casedir.AuthInfoRandom,
	}
	if c.EPP.AuthInfo != casedir.AuthInfoEmpty {
		e.config.AuthInfo = epp.NewAuthInfo()
	}
	if c.EPP.Embedded {
		err = e.startBuiltIn(c)
	} else {
		err = e.readSettings(c)
	}
	if err != nil {
		return nil, err
	}
	e.config.Secrets = e.passwords[:]
	return e, nil
}

func (e *endpoint) startBuiltIn(c *casedir.Case) (err error) {
	e.ids = [registrars]string{registry.FirstRegistrar, registry.SecondRegistrar}
	e.passwords = [registrars]string{epp.NewAuthInfo(), epp.NewAuthInfo()}
	policy, _ := registry.PolicyOf(c) // The offline test cases report a table that cannot be loaded.
	accounts := map[string]string{e.ids[first]: e.passwords[first], e.ids[second]: e.passwords[second]}
	if e.builtIn, err = registry.Start(policy, registry.Options{Accounts: accounts}); err != nil {
		return epp.Errorf(epp.BadSetup, "The built-in registry did not start: %v.", err)
	}
	address := e.builtIn.Address()
	e.config.Host, e.config.Port = address.Addr().String(), int(address.Port())
	e.config.TLS = &tls.Config{RootCAs: x509.NewCertPool()}
	e.config.TLS.RootCAs.AppendCertsFromPEM(e.builtIn.Certificate())
	return nil
}

func (e *endpoint) readSettings(c *casedir.Case) (err error) {
	e.ids = [registrars]string{c.EPP.ClientID, c.EPP.SecondClientID}
	for r, variable := range passwordVariables {
		e.passwords[r] = epp.Password(variable)
	}
	e.config.Host, e.config.Port, e.config.TLS = c.EPP.Host, c.EPP.Port, new(tls.Config)
	e.config.ServerName, e.config.LegacyTLS = c.EPP.ServerName, c.EPP.LegacyTLS
	if c.EPP.CA != "" {
		if e.config.TLS.RootCAs, err = readRoots(c); err != nil {
			return err
		}
	}
	for r, files := range [registrars][2]string{{c.EPP.Cert, c.EPP.Key}, {c.EPP.SecondCert, c.EPP.SecondKey}} {
		if files[0] == "" {
			e.certificates[r] = e.certificates[first]
			continue
		}
		pair, err := readKeyPair(c, files[0], files[1])
		if err != nil {
			return epp.Errorf(epp.BadSetup, "%s (%s, %s) are not a certificate and its unencrypted key, in PEM: %v.",
				certificateKeys[r], files[0], files[1], err)
		}
		e.certificates[r] = &pair
	}
	if e.config.LoginExtension, err = epp.ParseExtension("epp.login_extension", c.EPP.LoginExtension); err != nil {
		return err
	}
	if e.config.CommandExtension, err = epp.ParseExtension("epp.command_extension", c.EPP.CommandExtension); err != nil {
		return err
	}
	e.config.CreateExtension, err = epp.ParseExtension("epp.create_extension", c.EPP.CreateExtension)
	return err
}

func readRoots(c *casedir.Case) (*x509.CertPool, error) {
	text, err := c.ReadFile(c.EPP.CA, maxPEM)
	if err != nil {
		return nil, epp.Errorf(epp.BadSetup, "epp.ca: %v.", err)
	}
	roots := x509.NewCertPool()
	if !roots.AppendCertsFromPEM(withoutBOM(text)) {
		return nil, epp.Errorf(epp.BadSetup, "epp.ca: %s holds no certificate in PEM.", c.EPP.CA)
	}
	return roots, nil
}

func readKeyPair(c *casedir.Case, certificateFile, keyFile string) (tls.Certificate, error) {
	certificate, err := c.ReadFile(certificateFile, maxPEM)
	if err != nil {
		return tls.Certificate{}, err
	}
	key, err := c.ReadFile(keyFile, maxPEM)
	if err != nil {
		return tls.Certificate{}, err
	}
	return tls.X509KeyPair(withoutBOM(certificate), withoutBOM(key))
}

func withoutBOM(text []byte) []byte { return []byte(strings.TrimPrefix(string(text), "\uFEFF")) }

// A server that has stalled, or whose session has failed, gets this share of
// the time-out, but no less than the floor. Otherwise a dead one would cost the
// whole time-out for each table, and again in each clean-up.
const (
	impatientShare = 6
	impatientFloor = 5 * time.Second
)

func impatient(timeout time.Duration) time.Duration {
	return max(timeout/impatientShare, min(timeout, impatientFloor))
}

func (e *endpoint) dial(ctx context.Context, r registrar, timeout time.Duration) (*epp.Client, error) {
	config := e.config
	config.Timeout = timeout
	config.ClientID, config.Password = e.ids[r], e.passwords[r]
	config.Settings.Credentials, config.Settings.Certificate = idKeys[r]+" and "+passwordVariables[r], certificateKeys[r]
	if pair := e.certificates[r]; pair != nil {
		config.TLS = config.TLS.Clone()
		// Go would hold back a certificate whose issuer the server does not list.
		config.TLS.GetClientCertificate = func(*tls.CertificateRequestInfo) (*tls.Certificate, error) { return pair, nil }
	}
	if config.Password == "" {
		return nil, epp.Errorf(epp.BadSetup, "The environment variable %s is not set; it must hold the password of %s.",
			passwordVariables[r], config.ClientID)
	}
	e.history.mu.Lock()
	defer e.history.mu.Unlock()
	if refusal := e.history.refusals[r]; refusal != nil {
		return nil, refusal
	}
	client, err := epp.Dial(ctx, config)
	if err != nil && epp.AsError(err).BadCredentials {
		e.history.refusals[r] = err
	}
	return client, err
}
