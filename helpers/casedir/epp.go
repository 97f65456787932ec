package casedir

import (
	"maps"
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
	// SecondCert and SecondKey are the second registrar's, or empty if it uses Cert and Key.
	SecondCert, SecondKey string
	// ServerName is the name in the server's certificate, or empty if that is Host.
	ServerName string
	// LegacyTLS also offers TLS 1.0 and 1.1, RSA key exchange and CBC.
	LegacyTLS bool

	ClientID, SecondClientID string
	// IDNExtension is [ExtensionIDN], [ExtensionIDNLang], an XML template or empty.
	IDNExtension string
	// LoginExtension, CommandExtension and CreateExtension are <extension>
	// elements for the login, for every object command and for every create of
	// a domain, or are empty.
	LoginExtension, CommandExtension, CreateExtension string

	Contacts Contacts
	// SecondContacts are the second registrar's, where the case names any.
	SecondContacts Contacts
	// OtherRegistrant is a further contact of the first registrar, or empty.
	OtherRegistrant string
	// ContactRoles are the roles that a create names. Nil means all that have a contact.
	ContactRoles []string
	// ContactFields are the optional elements of a throwaway contact. Nil means
	// street, sp, pc and voice.
	ContactFields []string
	// PostalType is that of a throwaway contact. Empty means [PostalInternational].
	PostalType PostalType
	// DataModel and SecondDataModel are empty where the case states none.
	DataModel, SecondDataModel DataModel

	Nameservers []string
	// HostModel and AuthInfo are empty where the greeting decides.
	HostModel HostModel
	AuthInfo  AuthInfo
	// PeriodYears is 0 for the server's default period.
	PeriodYears int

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

// AuthInfo says what a new object gets as its authInfo.
type AuthInfo string

// The kinds of authInfo.
const (
	AuthInfoRandom AuthInfo = "random"
	AuthInfoEmpty  AuthInfo = "empty"
)

// PostalType says which forms of its address a contact has (RFC 5733 section 2.3).
type PostalType string

// The postal types.
const (
	PostalInternational PostalType = "int"
	PostalLocal         PostalType = "loc"
	PostalBoth          PostalType = "both"
)

// Contacts says which contacts a new domain gets. The zero value means none.
type Contacts struct {
	// Create asks for throwaway contacts in place of existing ones.
	Create                           bool
	Registrant, Admin, Tech, Billing string
}

// ByRole returns the ids that are given, under "registrant", "admin", "tech" and "billing".
func (c Contacts) ByRole() map[string]string {
	ids := map[string]string{"registrant": c.Registrant, "admin": c.Admin, "tech": c.Tech, "billing": c.Billing}
	maps.DeleteFunc(ids, func(_, id string) bool { return id == "" })
	return ids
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
		optional("second_cert", &e.SecondCert, d.file),
		optional("second_key", &e.SecondKey, d.file),
		optional("server_name", &e.ServerName, d.host),
		optional("legacy_tls", &e.LegacyTLS, d.boolean),
		optional("client_id", &e.ClientID, d.word),
		optional("second_client_id", &e.SecondClientID, d.word),
		optional("idn_extension", &e.IDNExtension, d.idnExtension),
		optional("login_extension", &e.LoginExtension, d.extension),
		optional("command_extension", &e.CommandExtension, d.extension),
		optional("create_extension", &e.CreateExtension, d.extension),
		optional("contacts", &e.Contacts, d.contacts),
		optional("second_contacts", &e.SecondContacts, d.contacts),
		optional("other_registrant", &e.OtherRegistrant, d.word),
		optional("contact_roles", &e.ContactRoles, listOf(oneOf(d, "registrant", "admin", "tech", "billing"))),
		optional("contact_fields", &e.ContactFields, listOf(oneOf(d, "org", "street", "sp", "pc", "voice", "voice:ext", "fax", "fax:ext"))),
		optional("postal_type", &e.PostalType, oneOf(d, PostalInternational, PostalLocal, PostalBoth)),
		optional("data_model", &e.DataModel, oneOf(d, DataMinimum, DataMaximum)),
		optional("second_data_model", &e.SecondDataModel, oneOf(d, DataMinimum, DataMaximum)),
		optional("nameservers", &e.Nameservers, listOf(d.word)),
		optional("host_model", &e.HostModel, oneOf(d, HostObjects, HostAttributes)),
		optional("auth_info", &e.AuthInfo, oneOf(d, AuthInfoRandom, AuthInfoEmpty)),
		optional("period_years", &e.PeriodYears, d.whole(1, 99)),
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
	case (e.SecondCert == "") != (e.SecondKey == ""):
		d.fail(v, `needs both "second_cert" and "second_key" for the second registrar's certificate`)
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

func (d *decoder) extension(v value) string {
	text := d.text(v)
	if !strings.HasPrefix(text, "<") {
		d.fail(v, "must be an <extension> element, in XML")
	}
	return text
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
