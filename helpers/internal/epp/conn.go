package epp

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"net"
	"net/netip"
	"os"
	"strconv"
	"time"

	"github.com/rstsuite/rstsuite/helpers/internal/base/runlog"
)

const (
	// interruptGrace is how long an interrupted command still waits for its reply.
	interruptGrace = time.Second
	// createGrace is the same for a create, which the clean-up must not
	// overtake: it would find no object, and leave it behind.
	createGrace = 5 * time.Second
	// maxLogged is the number of octets of a frame that the transcript keeps.
	maxLogged = 16 << 10
)

// A conn is one TLS connection, which logs the frames that pass through it.
type conn struct {
	tls    *tls.Conn
	config *Config
	masker *masker
}

// dial connects to the configured host and no other: it heeds no proxy setting.
func dial(ctx context.Context, config *Config, m *masker) (*conn, error) {
	runlog.Printf(ctx, "EPP %s: connecting to %s", config.ClientID, config.address())
	limited, cancel := context.WithTimeout(ctx, config.Timeout)
	defer cancel()
	socket, err := new(net.Dialer).DialContext(limited, "tcp", config.address())
	if err != nil {
		return nil, unlessInterrupted(ctx, config.dialError(err))
	}
	c := &conn{tls: tls.Client(socket, config.tlsSettings()), config: config, masker: m}
	if err := c.tls.HandshakeContext(limited); err != nil {
		socket.Close()
		return nil, unlessInterrupted(ctx, config.handshakeError(err))
	}
	return c, nil
}

func (c *Config) address() string { return net.JoinHostPort(c.Host, strconv.Itoa(c.Port)) }

func stalledf(format string, args ...any) *Error {
	failure := Errorf(TimedOut, format, args...)
	failure.Stalled = true
	return failure
}

func (c *Config) dialError(err error) *Error {
	if lookup, ok := errors.AsType[*net.DNSError](err); ok {
		return Errorf(Unresolved, "The EPP server's name %s does not resolve: %s.", c.Host, lookup.Err)
	}
	if op, ok := errors.AsType[*net.OpError](err); ok {
		err = op.Err
	}
	kind := HostUnreachable
	if _, notAddress := netip.ParseAddr(c.Host); notAddress == nil {
		kind = PortUnreachable
	}
	failure := Errorf(kind, "The EPP server at %s cannot be reached: %v.", c.address(), err)
	failure.Stalled = os.IsTimeout(err)
	return failure
}

func (c *Config) handshakeError(err error) *Error {
	if errors.Is(err, context.DeadlineExceeded) {
		return stalledf("The server at %s did not finish the TLS handshake within %v.", c.address(), c.Timeout)
	}
	if bad, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		setting := "epp.ca"
		if _, wrongName := errors.AsType[x509.HostnameError](bad.Err); wrongName {
			setting = "epp.host, or give the certificate's name in epp.server_name"
		}
		return Errorf(BadTLS, "The certificate of the server at %s is not trusted: %v. Check %s.", c.address(), bad.Err, setting)
	}
	if _, ok := errors.AsType[tls.RecordHeaderError](err); ok {
		return Errorf(BadTLS, "The server at %s does not speak TLS, which RFC 5734 section 9 requires. Check epp.port.", c.address())
	}
	legacy := " If it has only old protocol versions or ciphers, set epp.legacy_tls."
	if c.LegacyTLS {
		legacy = ""
	}
	return Errorf(BadTLS, "TLS with the server at %s failed: %v. If it wants a client certificate, check %s.%s", c.address(), err, c.Settings.Certificate, legacy)
}

func unlessInterrupted(ctx context.Context, err *Error) *Error {
	if ctx.Err() != nil {
		return interruption()
	}
	return err
}

func interruption() *Error {
	return Errorf(Interrupted, "The run was interrupted before the EPP server had answered.")
}

// exchange sends a document, unless it is nil, and returns the next one from
// the server. What names that one in an error, and grace is the wait for it
// after an interrupt.
func (c *conn) exchange(ctx context.Context, document []byte, what string, grace time.Duration) ([]byte, error) {
	// Setting a deadline fails only on a closed connection, which the read reports.
	_ = c.tls.SetDeadline(time.Now().Add(c.config.Timeout))
	hastened := make(chan struct{})
	stop := context.AfterFunc(ctx, func() {
		_ = c.tls.SetDeadline(time.Now().Add(grace))
		close(hastened)
	})
	defer func() {
		if !stop() {
			<-hastened // Or it might cut short a later command, which has a live context.
		}
	}()

	if document != nil {
		c.log(ctx, ">", document)
		if err := WriteFrame(c.tls, document); err != nil {
			return nil, unlessInterrupted(ctx, c.transferError(err, what))
		}
	}
	reply, err := ReadFrame(c.tls)
	if err != nil {
		return nil, unlessInterrupted(ctx, c.transferError(err, what))
	}
	c.log(ctx, "<", reply)
	return reply, nil
}

func (c *conn) transferError(err error, what string) *Error {
	op, _ := errors.AsType[*net.OpError](err)
	switch {
	case errors.Is(err, ErrFrameTooLarge):
		return Errorf(Oversized, "As its %s, the server announced %v.", what, err)
	case errors.Is(err, ErrFrameEmpty):
		return Errorf(Malformed, "As its %s, the server announced %v (RFC 5734 section 4).", what, err)
	case errors.Is(err, os.ErrDeadlineExceeded):
		return stalledf("The server at %s sent no complete %s within %v.", c.config.address(), what, c.config.Timeout)
	case op != nil && op.Op == "remote error":
		// In TLS 1.3 the verdict on our certificate comes after the handshake.
		return c.config.handshakeError(err)
	}
	return Errorf(Dropped, "The server at %s dropped the connection before its %s was complete.", c.config.address(), what)
}

func (c *conn) log(ctx context.Context, direction string, document []byte) {
	text := c.masker.mask(decodeText(document))
	if len(text) > maxLogged {
		text = text[:maxLogged] + "..."
	}
	runlog.Printf(ctx, "EPP %s %s %s", c.config.ClientID, direction, text)
}
