package epp

import (
	"maps"
	"slices"

	"github.com/beevik/etree"
)

// A Domain is what a create asks for.
type Domain struct {
	// Name is in ASCII form, and goes out as it is.
	Name string
	// Contacts maps "registrant", "admin", "tech" and "billing" to contact ids.
	Contacts    map[string]string
	Nameservers []string
	// Extension is an <extension> element, or nil.
	Extension *etree.Element
}

// Registrant is the key of [Domain.Contacts] for the holder of the domain.
const Registrant = "registrant"

// A command is the content of a <command>, less its transaction id.
type command struct {
	verb      *etree.Element
	extension *etree.Element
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
	if c.extension != nil {
		body.AddChild(c.extension.Copy())
	}
	addText(body, "clTRID", transaction)
	return document.WriteToBytes()
}

func addText(parent *etree.Element, name, text string) *etree.Element {
	child := parent.CreateElement(name)
	child.SetText(text)
	return child
}

// objectCommand returns <verb><prefix:verb> and the inner element, to be filled.
func objectCommand(verb, prefix, namespace string) (command, *etree.Element) {
	outer := etree.NewElement(verb)
	inner := outer.CreateElement(prefix + ":" + verb)
	inner.CreateAttr("xmlns:"+prefix, namespace)
	return command{verb: outer, repeatable: verb != "create"}, inner
}

func loginCommand(id, password string, offered *Greeting, extensions []string) command {
	login := etree.NewElement("login")
	addText(login, "clID", id)
	addText(login, "pw", password)
	options := login.CreateElement("options")
	addText(options, "version", "1.0")
	if slices.Contains(offered.Languages, "en") {
		addText(options, "lang", "en")
	} else {
		addText(options, "lang", offered.Languages[0])
	}
	services := login.CreateElement("svcs")
	for _, uri := range []string{NamespaceDomain, NamespaceContact, NamespaceHost} {
		if offered.Offers(uri) {
			addText(services, "objURI", uri)
		}
	}
	extensions = slices.DeleteFunc(slices.Clone(extensions), func(uri string) bool { return !offered.Offers(uri) })
	if len(extensions) > 0 {
		list := services.CreateElement("svcExtension")
		for _, uri := range extensions {
			addText(list, "extURI", uri)
		}
	}
	return command{verb: login}
}

// domainCommand returns a check, an info or a delete.
func domainCommand(verb, name string) command {
	c, body := objectCommand(verb, "domain", NamespaceDomain)
	addText(body, "domain:name", name)
	return c
}

// createDomainCommand names the name servers as host objects if the server has
// those, and as attributes if not, as RFC 5731 section 1.1 requires.
func createDomainCommand(d Domain, hostObjects bool, authInfo string) command {
	c, body := objectCommand("create", "domain", NamespaceDomain)
	c.extension = d.Extension
	addText(body, "domain:name", d.Name)
	if len(d.Nameservers) > 0 {
		servers := body.CreateElement("domain:ns")
		for _, name := range d.Nameservers {
			if hostObjects {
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

// createContactCommand describes nobody: the telephone number is of the range
// kept for fiction, and the mail domain is kept for examples. Name and mail
// address differ with the id, as a registry may compare registrants by them.
func createContactCommand(id, authInfo string) command {
	c, body := objectCommand("create", "contact", NamespaceContact)
	addText(body, "contact:id", id)
	postal := body.CreateElement("contact:postalInfo")
	postal.CreateAttr("type", "int")
	addText(postal, "contact:name", "Test contact "+id)
	address := postal.CreateElement("contact:addr")
	addText(address, "contact:street", "1 Test Street")
	addText(address, "contact:city", "Los Angeles")
	addText(address, "contact:sp", "CA")
	addText(address, "contact:pc", "90094")
	addText(address, "contact:cc", "US")
	addText(body, "contact:voice", "+1.3105550100")
	addText(body, "contact:email", id+"@example.com")
	addText(body.CreateElement("contact:authInfo"), "contact:pw", authInfo)
	return c
}

func deleteContactCommand(id string) command {
	c, body := objectCommand("delete", "contact", NamespaceContact)
	addText(body, "contact:id", id)
	return c
}
