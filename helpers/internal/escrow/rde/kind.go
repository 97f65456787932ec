package rde

import "github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"

// IETFPrefix starts the namespace URI of each of the RFCs' schemas.
const IETFPrefix = "urn:ietf:params:xml:ns:"

// The namespaces of the deposit, and of its header and policies, which are not objects.
const (
	NSDeposit = IETFPrefix + "rde-1.0"
	NSHeader  = IETFPrefix + "rdeHeader-1.0"
	NSPolicy  = IETFPrefix + "rdePolicy-1.0"
)

const nsCSV = IETFPrefix + "rdeCsv-1.0"

// A Kind is what an object is, in either model.
type Kind uint8

// The kinds.
const (
	Extension Kind = iota // An object that RFC 9022 does not define.
	Domain
	Host
	Contact
	Registrar
	IDNTable
	NNDN
	EPPParams
	// Kinds is the number of kinds.
	Kinds
)

var kinds = [Kinds]struct {
	name          string
	xmlURI        string
	element, head string // head is what the elements of extensions substitute for.
	csvURI        string
	key           Field
}{
	Extension: {name: "extension object"},
	Domain: {
		"domain", IETFPrefix + "rdeDomain-1.0", "domain", "abstractDomain", IETFPrefix + "csvDomain-1.0", FieldName,
	},
	Host: {
		"host", IETFPrefix + "rdeHost-1.0", "host", "abstractHost", IETFPrefix + "csvHost-1.0", FieldName,
	},
	Contact: {
		"contact", IETFPrefix + "rdeContact-1.0", "contact", "abstractContact", IETFPrefix + "csvContact-1.0", FieldID,
	},
	Registrar: {
		"registrar", IETFPrefix + "rdeRegistrar-1.0", "registrar", "abstractRegistrar", IETFPrefix + "csvRegistrar-1.0", FieldID,
	},
	IDNTable:  {"IDN table", IETFPrefix + "rdeIDN-1.0", "idnTableRef", "", IETFPrefix + "csvIDN-1.0", FieldID},
	NNDN:      {"NNDN", IETFPrefix + "rdeNNDN-1.0", "NNDN", "abstractNNDN", IETFPrefix + "csvNNDN-1.0", FieldAName},
	EPPParams: {name: "EPP parameters", xmlURI: IETFPrefix + "rdeEppParams-1.0", element: "eppParams", head: "abstractEppParams"},
}

func (k Kind) String() string { return kinds[k].name }

// XMLURI returns the kind's namespace in the XML model.
func (k Kind) XMLURI() string { return kinds[k].xmlURI }

// CSVURI returns the kind's namespace in the CSV model, or "" if it has none.
func (k Kind) CSVURI() string { return kinds[k].csvURI }

// KindOf returns the kind that has a namespace URI in either model.
func KindOf(uri string) Kind {
	for k := Domain; k < Kinds; k++ {
		if uri != "" && (uri == k.XMLURI() || uri == k.CSVURI()) {
			return k
		}
	}
	return Extension
}

func kindOfElement(schema *xsd.Schema, element *xsd.Element) Kind {
	for k := Domain; k < Kinds; k++ {
		for _, local := range []string{kinds[k].element, kinds[k].head} {
			if element.Substitutes(schema.Element(xsd.Name{Space: k.XMLURI(), Local: local})) {
				return k
			}
		}
	}
	return Extension
}

// A Type is a kind of object in one model and namespace. An extension of a
// kind has a namespace of its own.
type Type struct {
	Kind Kind
	CSV  bool
	URI  string
}

// HoldsObjects reports whether a profile declares objects in a namespace.
func HoldsObjects(schema *xsd.Schema, uri string) bool {
	content := schema.Element(xsd.Name{Space: NSDeposit, Local: "content"})
	for _, element := range schema.Elements() {
		if element.Name.Space == uri && element != content && element.Substitutes(content) {
			return true
		}
	}
	return false
}

// objectNames has the validator name the object in which a fault lies.
func objectNames(schema *xsd.Schema) xsd.Objects {
	known := map[*xsd.Element]xsd.Naming{}
	return xsd.Objects{Depth: 3, Naming: func(element *xsd.Element) xsd.Naming {
		naming, ok := known[element]
		if !ok {
			naming = namingOf(schema, element)
			known[element] = naming
		}
		return naming
	}}
}

func namingOf(schema *xsd.Schema, element *xsd.Element) xsd.Naming {
	kind, uri := kindOfElement(schema, element), element.Name.Space
	isContent := element.Substitutes(schema.Element(xsd.Name{Space: NSDeposit, Local: "content"}))
	if kind == Extension && (!isContent || uri == NSHeader || uri == NSPolicy || definesTables(element)) {
		return xsd.Naming{}
	}
	naming := xsd.Naming{Kind: kind.String()}
	for name, field := range fieldsByName {
		if field == kinds[kind].key {
			naming.Keys = []string{name, "roid", "gurid"} // As [Object.Key] has them.
		}
	}
	return naming
}

func definesTables(element *xsd.Element) bool {
	return element.Child(xsd.Name{Space: nsCSV, Local: "csv"}) != nil
}
