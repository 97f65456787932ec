package epp

import (
	"context"
	"crypto/rand"
	"crypto/tls"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/beevik/etree"
	"golang.org/x/time/rate"

	"github.com/rstsuite/rstsuite/helpers/internal/base/runlog"
)

// MaxReconnects is how often one [Client] connects again after losing its connection.
const MaxReconnects = 3

// The environment variables that hold the passwords of the two registrars.
const (
	PasswordVariable       = "RST_EPP_PASSWORD"
	SecondPasswordVariable = "RST_EPP_PASSWORD_2"
)

// Password returns the password in one of those variables, or nothing.
func Password(variable string) string { return strings.TrimSpace(os.Getenv(variable)) }

// A Config says how to reach a server and log in.
type Config struct {
	Host string
	Port int
	// TLS holds the roots and the client's certificate. The server's
	// certificate must be valid for Host.
	TLS *tls.Config

	ClientID, Password string
	// AuthInfo is given to every object that the client creates.
	AuthInfo string
	// Secrets are masked as Password and AuthInfo are.
	Secrets []string
	// Extensions are asked for at login, if the server offers them.
	Extensions []string

	// Timeout bounds connecting, and the wait for each reply.
	Timeout time.Duration
	// Limiter paces the commands. It may be nil.
	Limiter *rate.Limiter
}

// A Client is a registrar's session. Its errors are of type [*Error]; a
// command that the server turns down is no error. It is not safe for
// concurrent use.
type Client struct {
	config     Config
	masker     masker
	conn       *conn // nil when the connection is lost
	greeting   *Greeting
	reconnects int
	session    string
	commands   int
}

// NewAuthInfo returns a random secret with the mix of characters that registries ask for.
func NewAuthInfo() string { return "Aa1-" + rand.Text()[:12] }

// Dial connects and logs in.
func Dial(ctx context.Context, config Config) (*Client, error) {
	c := &Client{
		config:  config,
		masker:  newMasker(append([]string{config.Password, config.AuthInfo}, config.Secrets...)...),
		session: "rst-" + rand.Text()[:12],
	}
	if err := c.connect(ctx); err != nil {
		return nil, err
	}
	return c, nil
}

// Greeting returns what the server offers.
func (c *Client) Greeting() *Greeting { return c.greeting }

// SetTimeout replaces [Config.Timeout] for the commands to come.
func (c *Client) SetTimeout(timeout time.Duration) { c.config.Timeout = timeout }

// Connected reports whether the connection was sound after the last command.
func (c *Client) Connected() bool { return c.conn != nil }

// Reconnects returns how often the client has had to connect again.
func (c *Client) Reconnects() int { return c.reconnects }

// CheckDomain asks whether a name is free.
func (c *Client) CheckDomain(ctx context.Context, name string) (Response, error) {
	return c.do(ctx, domainCommand("check", name))
}

// InfoDomain asks for the data of a domain.
func (c *Client) InfoDomain(ctx context.Context, name string) (Response, error) {
	return c.do(ctx, domainCommand("info", name))
}

// CreateDomain registers a domain for the server's default period.
func (c *Client) CreateDomain(ctx context.Context, d Domain) (Response, error) {
	return c.do(ctx, createDomainCommand(d, c.greeting.Offers(NamespaceHost), c.config.AuthInfo))
}

// DeleteDomain deletes a domain.
func (c *Client) DeleteDomain(ctx context.Context, name string) (Response, error) {
	return c.do(ctx, domainCommand("delete", name))
}

// CreateContact creates a contact with made-up data.
func (c *Client) CreateContact(ctx context.Context, id string) (Response, error) {
	return c.do(ctx, createContactCommand(id, c.config.AuthInfo))
}

// DeleteContact deletes a contact.
func (c *Client) DeleteContact(ctx context.Context, id string) (Response, error) {
	return c.do(ctx, deleteContactCommand(id))
}

// Close logs out, if the connection still stands, and closes it.
func (c *Client) Close(ctx context.Context) {
	if c.conn == nil {
		return
	}
	if _, err := c.send(ctx, command{verb: etree.NewElement("logout")}); err != nil {
		runlog.Printf(ctx, "EPP %s: logout failed: %v", c.config.ClientID, err)
	}
	c.disconnect()
}

func (c *Client) connect(ctx context.Context) (err error) {
	if c.conn, err = dial(ctx, &c.config, c.masker); err != nil {
		return err
	}
	if err := c.login(ctx); err != nil {
		c.disconnect()
		failure := AsError(err)
		failure.Sent = false // The caller's own command has not left.
		return failure
	}
	return nil
}

func (c *Client) login(ctx context.Context) error {
	document, err := c.conn.exchange(ctx, nil, "greeting", interruptGrace)
	if err != nil {
		return err
	}
	greeting, err := parseGreeting(document, c.masker)
	if err != nil {
		return err
	}
	if !slices.Contains(greeting.Versions, "1.0") || !greeting.Offers(NamespaceDomain) {
		return Errorf(LoginRefused, "The server's greeting does not offer EPP 1.0 with the service %s.", NamespaceDomain)
	}
	c.greeting = greeting
	response, err := c.send(ctx, loginCommand(c.config.ClientID, c.config.Password, greeting, c.config.Extensions))
	if err != nil {
		return err
	}
	if response.Code != CodeOK {
		refusal := Errorf(LoginRefused, "The server refused the login of %s: %s.", c.config.ClientID, response)
		refusal.BadCredentials = response.Code == CodeAuthentication || response.Code == CodeAuthenticationClosing
		return refusal
	}
	return nil
}

func (c *Client) disconnect() {
	if c.conn != nil {
		c.conn.tls.Close()
		c.conn = nil
	}
}

// do sends a command, connecting again if need be. A command whose connection
// drops is sent again only if that can do no harm.
func (c *Client) do(ctx context.Context, cmd command) (Response, error) {
	for {
		if c.conn == nil {
			if c.reconnects == MaxReconnects {
				return Response{}, Errorf(Dropped, "The server at %s has ended the session %d times.", c.config.address(), MaxReconnects+1)
			}
			c.reconnects++
			if err := c.connect(ctx); err != nil {
				return Response{}, err
			}
		}
		response, err := c.send(ctx, cmd)
		if err == nil || !cmd.repeatable || AsError(err).Kind != Dropped {
			return response, err
		}
	}
}

func (c *Client) send(ctx context.Context, cmd command) (Response, error) {
	if ctx.Err() != nil || c.config.Limiter != nil && c.config.Limiter.Wait(ctx) != nil {
		return Response{}, interruption()
	}
	c.commands++
	transaction := fmt.Sprintf("%s-%d", c.session, c.commands)
	document, err := cmd.document(transaction)
	if err != nil {
		return Response{}, AsError(err)
	}
	response, err := c.roundTrip(ctx, document, cmd.verb.Tag, transaction)
	if err != nil {
		c.disconnect() // What comes next on it could not be matched to a command.
		failure := AsError(err)
		failure.Sent = true
		return Response{}, failure
	}
	if response.Code.Closes() {
		c.disconnect()
	}
	return response, nil
}

func (c *Client) roundTrip(ctx context.Context, document []byte, verb, transaction string) (Response, error) {
	grace := interruptGrace
	if verb == "create" {
		grace = createGrace
	}
	reply, err := c.conn.exchange(ctx, document, "reply to <"+verb+">", grace)
	if err != nil {
		return Response{}, err
	}
	response, answered, err := parseResponse(reply, c.masker, c.config.AuthInfo)
	if err == nil && answered != "" && answered != transaction {
		return Response{}, Errorf(Invalid, "The server's reply to transaction %s is for transaction %q (RFC 5730 section 2.6).",
			transaction, excerpt(c.masker.mask(answered)))
	}
	return response, err
}
