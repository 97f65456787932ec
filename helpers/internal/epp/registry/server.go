// Package registry is the built-in EPP server. It listens on loopback, keeps
// its domains in memory, and registers what a case's tables, IDNA2008 and the
// variant policy allow. It lets the online test cases run with no set-up, and
// with a [Fault] switched on it shows that they can fail.
package registry

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"maps"
	"net"
	"net/netip"
	"slices"
	"sync"
	"time"

	"github.com/rstsuite/rstsuite/helpers/internal/epp"
)

// idleTimeout is how long a connection may stay silent.
const idleTimeout = 10 * time.Minute

// The client ids of the two registrars, where a case names no others.
const (
	FirstRegistrar  = "registrar-1"
	SecondRegistrar = "registrar-2"
)

// Options say how a server is reached, and what is wrong with it.
type Options struct {
	// Address must be on loopback. The zero value is a free port of 127.0.0.1.
	Address netip.AddrPort
	// Accounts maps each client id to its password. An empty one matches any.
	Accounts map[string]string
	// ClientCAs, if not nil, makes a client certificate from one of them compulsory.
	ClientCAs *x509.CertPool
	Faults    []Fault
	// Extensions, if not nil, replaces those that the greeting offers.
	Extensions []string
	// Objection, if not nil, sees each command first, and may give a code and a
	// reason to refuse it with. The client id is empty before the login.
	Objection func(client, command string) (epp.Code, string)
}

// A Server is a running registry.
type Server struct {
	policy      Policy
	options     Options
	listener    net.Listener
	certificate []byte
	stop        context.CancelFunc
	running     sync.WaitGroup

	mu           sync.Mutex
	domains      map[string]*domain
	contacts     map[string]string // id to sponsor
	transactions int
}

// Start starts a server with a new self-signed certificate.
func Start(policy Policy, options Options) (*Server, error) {
	if !options.Address.IsValid() {
		options.Address = netip.MustParseAddrPort("127.0.0.1:0")
	}
	if err := checkAddress(options.Address.Addr()); err != nil {
		return nil, err
	}
	certificate, key, err := NewCertificate(options.Address.Addr())
	if err != nil {
		return nil, err
	}
	pair, err := tls.X509KeyPair(certificate, key)
	if err != nil {
		return nil, err
	}
	settings := &tls.Config{Certificates: []tls.Certificate{pair}, ClientCAs: options.ClientCAs}
	if options.ClientCAs != nil {
		settings.ClientAuth = tls.RequireAndVerifyClientCert
	}
	listener, err := tls.Listen("tcp", options.Address.String(), settings)
	if err != nil {
		return nil, err
	}
	ctx, stop := context.WithCancel(context.Background())
	s := &Server{
		policy: policy, options: options, listener: listener, certificate: certificate, stop: stop,
		domains: map[string]*domain{}, contacts: map[string]string{},
	}
	s.running.Go(func() { s.accept(ctx) })
	return s, nil
}

func checkAddress(address netip.Addr) error {
	if !address.IsLoopback() {
		return fmt.Errorf("the built-in registry listens only on loopback, and %s is not", address)
	}
	return nil
}

// Address returns where the server listens.
func (s *Server) Address() netip.AddrPort {
	return netip.AddrPortFrom(s.options.Address.Addr(), s.listener.Addr().(*net.TCPAddr).AddrPort().Port())
}

// Certificate returns, in PEM, the certificate that a client must trust.
func (s *Server) Certificate() []byte { return s.certificate }

// Domains returns the names that are registered, in order.
func (s *Server) Domains() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Sorted(maps.Keys(s.domains))
}

// Contacts returns the ids of the contacts that exist, in order.
func (s *Server) Contacts() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Sorted(maps.Keys(s.contacts))
}

// Close ends every session and waits until the server has stopped.
func (s *Server) Close() {
	s.stop()
	s.listener.Close()
	s.running.Wait()
}

func (s *Server) accept(ctx context.Context) {
	for {
		conn, err := s.listener.Accept()
		if err != nil {
			return
		}
		s.running.Go(func() {
			defer conn.Close()
			defer context.AfterFunc(ctx, func() { conn.Close() })()
			s.converse(conn)
		})
	}
}

// converse holds one session, until either side ends it.
func (s *Server) converse(conn net.Conn) {
	session := &session{server: s}
	for next := s.greeting(); ; {
		if conn.SetDeadline(time.Now().Add(idleTimeout)) != nil || next.send(conn) != nil || next.last {
			return
		}
		document, err := epp.ReadFrame(conn)
		if err != nil {
			return
		}
		next = session.answer(document)
	}
}
