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

// MaxReconnects is how often in a row one [Client] connects again with no command answered.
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
	// certificate must be valid for ServerName or, if that is empty, for Host.
	TLS        *tls.Config
	ServerName string
	// LegacyTLS also offers TLS 1.0 and 1.1, RSA key exchange and CBC.
	LegacyTLS bool

	ClientID, Password string
	// Settings names, for a message, where this registrar's credentials and certificate come from.
	Settings struct{ Credentials, Certificate string }
	// AuthInfo is given to every object that the client creates. A server that
	// offers RFC 9154 gets an empty one, unless AlwaysAuthInfo is set.
	AuthInfo       string
	AlwaysAuthInfo bool
	// Secrets are masked as Password and AuthInfo are.
	Secrets []string
	// Services are further URIs to ask for at login, if the server offers them.
	Services []string
	// These go with the login, with every object command and with every create
	// of a domain. The server must offer them.
	LoginExtension, CommandExtension, CreateExtension Extension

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
	masker     *masker
	conn       *conn // nil when the connection is lost
	greeting   *Greeting
	reconnects int
	// fruitless counts the reconnections since a command was last answered.
	fruitless int
	session   string
	commands  int
}

// NewAuthInfo returns a secret of at least 128 random bits (RFC 9154 section 4.1),
// with the mix of characters that registries ask for.
func NewAuthInfo() string { return "Aa1-" + rand.Text() }

func (c *Config) masker() masker {
	return newMasker(append([]string{c.Password, c.AuthInfo}, c.Secrets...)...)
}

// Dial connects and logs in.
func Dial(ctx context.Context, config Config) (*Client, error) {
	c := &Client{
		config:  config,
		masker:  new(config.masker()),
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
	return c.do(ctx, namedCommand("check", DomainObject, name))
}

// InfoDomain asks for the data of a domain.
func (c *Client) InfoDomain(ctx context.Context, name string) (Response, error) {
	return c.do(ctx, namedCommand("info", DomainObject, name))
}

// CreateDomain registers a domain.
func (c *Client) CreateDomain(ctx context.Context, d Domain) (Response, error) {
	d.Extension = slices.Concat(d.Extension, c.config.CreateExtension)
	return c.do(ctx, createDomainCommand(d, c.authInfo()))
}

// CreateContact creates a contact.
func (c *Client) CreateContact(ctx context.Context, contact Contact) (Response, error) {
	return c.do(ctx, createContactCommand(contact, c.authInfo()))
}

// Delete deletes an object.
func (c *Client) Delete(ctx context.Context, kind Object, name string) (Response, error) {
	return c.do(ctx, namedCommand("delete", kind, name))
}

// RemoveNameserver takes a host object from a domain's name servers.
func (c *Client) RemoveNameserver(ctx context.Context, domain, host string) (Response, error) {
	cmd, body := objectCommand("update", DomainObject)
	addText(body, "domain:name", domain)
	addText(body.CreateElement("domain:rem").CreateElement("domain:ns"), "domain:hostObj", host)
	return c.do(ctx, cmd)
}

func (c *Client) authInfo() string {
	if c.greeting.Offers(NamespaceSecureAuthInfo) && !c.config.AlwaysAuthInfo {
		return ""
	}
	return c.config.AuthInfo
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

func (c *Client) disconnect() {
	if c.conn != nil {
		c.conn.tls.Close()
		c.conn = nil
	}
}

// do sends a command, connecting again if need be. A command whose connection
// drops is sent again only if that can do no harm.
func (c *Client) do(ctx context.Context, cmd command) (Response, error) {
	if len(cmd.verb.ChildElements()) > 0 { // A poll is about no object.
		cmd.extension = slices.Concat(cmd.extension, c.config.CommandExtension)
	}
	for {
		if c.conn == nil {
			if c.fruitless == MaxReconnects {
				return Response{}, Errorf(Dropped, "The server at %s has ended the session %d times in a row.", c.config.address(), MaxReconnects+1)
			}
			c.reconnects++
			c.fruitless++
			if err := c.connect(ctx); err != nil {
				return Response{}, err
			}
		}
		response, err := c.send(ctx, cmd)
		if err == nil {
			c.fruitless = 0
		}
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
	response, answered, err := parseResponse(reply, *c.masker, c.config.AuthInfo)
	if err == nil && answered != "" && answered != transaction {
		return Response{}, Errorf(Invalid, "The server's reply to transaction %s is for transaction %q (RFC 5730 section 2.6).",
			transaction, excerpt(c.masker.mask(answered)))
	}
	return response, err
}
