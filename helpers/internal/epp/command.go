package epp

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/beevik/etree"
)

// A Domain is what a create asks for.
type Domain struct {
	// Name is in ASCII form, and goes out as it is.
	Name string
	// Contacts maps "registrant", "admin", "tech" and "billing" to contact ids.
	Contacts    map[string]string
	Nameservers []string
	// HostObjects names the name servers as host objects, and not as attributes.
	HostObjects bool
	// PeriodYears is 0 for the server's default period.
	PeriodYears int
	Extension   Extension
}

// A Contact is a throwaway contact, whose data are made up.
type Contact struct {
	ID string
	// Fields are its optional elements, such as "org" and "voice:ext". Nil means the usual ones.
	Fields []string
	// PostalType is "int", "loc" or "both". Empty means "int".
	PostalType string
}

// An Object is a kind of object, by the prefix of its namespace.
type Object string

// The kinds of object.
const (
	DomainObject  Object = "domain"
	ContactObject Object = "contact"
	HostObject    Object = "host"
)

var namespaces = map[Object]string{DomainObject: NamespaceDomain, ContactObject: NamespaceContact, HostObject: NamespaceHost}

// ObjectOf returns the kind of object that a namespace is for.
func ObjectOf(namespace string) (Object, bool) {
	for kind, uri := range namespaces {
		if uri == namespace {
			return kind, true
		}
	}
	return "", false
}

// Registrant is the key of [Domain.Contacts] for the holder of the domain.
const Registrant = "registrant"

// A command is the content of a <command>, less its transaction id.
type command struct {
	verb      *etree.Element
	extension Extension
	// repeatable is true if it does no harm to send the command twice.
	repeatable bool
}

func (c command) document(transaction string) ([]byte, error) {
	document := etree.NewDocument()
	document.CreateProcInst("xml", `version="1.0" encoding="UTF-8"`)
	root := document.CreateElement("epp")
	root.CreateAttr("xmlns", NamespaceEPP)
	body := root.CreateElement("command")
	body.AddChild(c.verb.Copy())
	if len(c.extension) > 0 {
		extension := body.CreateElement("extension")
		for _, child := range c.extension {
			extension.AddChild(child.Copy())
		}
	}
	addText(body, "clTRID", transaction)
	return document.WriteToBytes()
}

func addText(parent *etree.Element, name, text string) *etree.Element {
	child := parent.CreateElement(name)
	child.SetText(text)
	return child
}

// objectCommand returns <verb><kind:verb> and the inner element, to be filled.
func objectCommand(verb string, kind Object) (command, *etree.Element) {
	outer := etree.NewElement(verb)
	inner := outer.CreateElement(string(kind) + ":" + verb)
	inner.CreateAttr("xmlns:"+string(kind), namespaces[kind])
	return command{verb: outer, repeatable: verb != "create"}, inner
}

// namedCommand returns a check, an info or a delete.
func namedCommand(verb string, kind Object, name string) command {
	c, body := objectCommand(verb, kind)
	key := ":name"
	if kind == ContactObject {
		key = ":id"
	}
	addText(body, string(kind)+key, name)
	return c
}

func createDomainCommand(d Domain, authInfo string) command {
	c, body := objectCommand("create", DomainObject)
	c.extension = d.Extension
	addText(body, "domain:name", d.Name)
	if d.PeriodYears > 0 {
		addText(body, "domain:period", strconv.Itoa(d.PeriodYears)).CreateAttr("unit", "y")
	}
	if len(d.Nameservers) > 0 {
		servers := body.CreateElement("domain:ns")
		for _, name := range d.Nameservers {
			if d.HostObjects {
				addText(servers, "domain:hostObj", name)
			} else {
				addText(servers.CreateElement("domain:hostAttr"), "domain:hostName", name)
			}
		}
	}
	if id := d.Contacts[Registrant]; id != "" {
		addText(body, "domain:registrant", id)
	}
	for _, role := range slices.Sorted(maps.Keys(d.Contacts)) {
		if id := d.Contacts[role]; role != Registrant && id != "" {
			addText(body, "domain:contact", id).CreateAttr("type", role)
		}
	}
	addText(body.CreateElement("domain:authInfo"), "domain:pw", authInfo)
	return c
}

// createContactCommand describes nobody: the telephone numbers are of the range
// kept for fiction, and the mail domain is kept for examples. Name and mail
// address differ with the id, as a registry may compare registrants by them.
func createContactCommand(contact Contact, authInfo string) command {
	c, body := objectCommand("create", ContactObject)
	fields := contact.Fields
	if fields == nil {
		fields = []string{"street", "sp", "pc", "voice"}
	}
	optional := func(parent *etree.Element, field, text string) {
		if slices.Contains(fields, field+":ext") {
			addText(parent, "contact:"+field, text).CreateAttr("x", "1")
		} else if slices.Contains(fields, field) {
			addText(parent, "contact:"+field, text)
		}
	}
	addText(body, "contact:id", contact.ID)
	types := []string{cmp.Or(contact.PostalType, "int")}
	if contact.PostalType == "both" {
		types = []string{"int", "loc"}
	}
	for _, postalType := range types {
		postal := body.CreateElement("contact:postalInfo")
		postal.CreateAttr("type", postalType)
		addText(postal, "contact:name", "Test contact "+contact.ID)
		optional(postal, "org", "Test organization "+contact.ID)
		address := postal.CreateElement("contact:addr")
		optional(address, "street", "1 Test Street")
		addText(address, "contact:city", "Los Angeles")
		optional(address, "sp", "CA")
		optional(address, "pc", "90094")
		addText(address, "contact:cc", "US")
	}
	optional(body, "voice", "+1.3105550100")
	optional(body, "fax", "+1.3105550101")
	addText(body, "contact:email", contact.ID+"@example.com")
	addText(body.CreateElement("contact:authInfo"), "contact:pw", authInfo)
	return c
}
