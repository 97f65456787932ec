package casedir

import (
	"net/netip"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"
)

// EPP is the epp section. Passwords come from the environment alone.
type EPP struct {
	// Embedded selects the built-in registry; Host is then empty.
	Embedded bool
	// Host is a name or an IP address, with no brackets.
	Host string
	Port int
	// CA, Cert and Key name PEM files, or are empty.
	CA, Cert, Key string

	ClientID, SecondClientID string
	// IDNExtension is [ExtensionIDN], [ExtensionIDNLang], an XML template or empty.
	IDNExtension string
	Contacts     Contacts
	Nameservers  []string
	// CommandsPerSecond is 0 when there is no limit.
	CommandsPerSecond float64
	// Timeout bounds the wait for a connection, and for each reply.
	Timeout time.Duration
	// SweepCreates is the most creates that IDNsweep sends for one table.
	SweepCreates int
}

// The IDN extensions that need no template.
const (
	ExtensionIDN     = "idn-1.0"
	ExtensionIDNLang = "idnLang-1.0"
)

// Contacts says which contacts a new domain gets. The zero value means none.
type Contacts struct {
	// Create asks for throwaway contacts in place of existing ones.
	Create                           bool
	Registrant, Admin, Tech, Billing string
}

func (d *decoder) epp(v value) *EPP {
	e := &EPP{Port: 700, Timeout: 30 * time.Second, SweepCreates: 5000}
	ok := d.mapping(v,
		optional("embedded", &e.Embedded, d.boolean),
		optional("host", &e.Host, d.host),
		optional("port", &e.Port, d.whole(1, 65535)),
		optional("ca", &e.CA, d.file),
		optional("cert", &e.Cert, d.file),
		optional("key", &e.Key, d.file),
		optional("client_id", &e.ClientID, d.word),
		optional("second_client_id", &e.SecondClientID, d.word),
		optional("idn_extension", &e.IDNExtension, d.idnExtension),
		optional("contacts", &e.Contacts, d.contacts),
		optional("nameservers", &e.Nameservers, listOf(d.word)),
		optional("commands_per_second", &e.CommandsPerSecond, d.number(0.01, 1e6)),
		optional("sweep_creates", &e.SweepCreates, d.whole(1, 1e7)),
		optional("timeout_seconds", &e.Timeout, func(v value) time.Duration {
			return time.Duration(d.number(0.01, 3600)(v) * float64(time.Second))
		}),
	)
	switch {
	case !ok:
	case e.Embedded && e.Host != "":
		d.fail(v, `has both "host" and "embedded: true"; keep one of them`)
	case !e.Embedded && e.Host == "":
		d.fail(v, `needs the key "host", or "embedded: true" for the built-in registry`)
	case !e.Embedded && e.ClientID == "":
		d.fail(v, `needs the key "client_id"`)
	case (e.Cert == "") != (e.Key == ""):
		d.fail(v, `needs both "cert" and "key" for a client certificate`)
	}
	return e
}

func (d *decoder) host(v value) string {
	host := d.word(v)
	if address, err := netip.ParseAddr(strings.Trim(host, "[]")); err == nil {
		return address.String()
	}
	if strings.ContainsAny(host, ":/@ ") {
		d.fail(v, `is %q, but must be a host name or an IP address alone; the port goes in "port"`, host)
	}
	return host
}

func (d *decoder) idnExtension(v value) string {
	if text := d.text(v); strings.HasPrefix(text, "<") {
		return text
	}
	return oneOf(d, ExtensionIDN, ExtensionIDNLang)(v)
}

func (d *decoder) contacts(v value) Contacts {
	if v.node.Kind == yaml.ScalarNode {
		return Contacts{Create: oneOf(d, "create", "none")(v) == "create"}
	}
	var c Contacts
	d.mapping(v,
		optional("registrant", &c.Registrant, d.word),
		optional("admin", &c.Admin, d.word),
		optional("tech", &c.Tech, d.word),
		optional("billing", &c.Billing, d.word),
	)
	return c
}
