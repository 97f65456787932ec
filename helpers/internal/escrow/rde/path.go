package rde

import (
	"iter"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

// A Path stands for all elements that are reached from the root by the same
// names. Paths inside objects are known only if the deposit had a visitor.
type Path struct {
	Name     xsd.Name
	Parent   *Path
	Children []*Path
	Depth    int
	// Count is the number of such elements, and Holders the number of the
	// parent's elements that hold at least one.
	Count, Holders int64

	lastHolder int64 // The parent's Count when the last one was seen.
	firstLine  int
	links      []link // One for each of Children, to search them fast.
	nextChild  int    // The index that is tried first.

	role       role
	objectType Type // Of the object or the tables that it is or lies in.
	origin     *Origin
	property   *Property
	attribute  attributeRule
}

// A link leads to a child's path, and has at hand what each of its elements needs.
type link struct {
	decl  *xsd.Element
	path  *Path
	value *Property // Set for roleValue.
}

// linkOf returns the index of a declaration's link, or -1.
func (p *Path) linkOf(decl *xsd.Element) int {
	for i := range p.links {
		if p.links[i].decl == decl {
			return i
		}
	}
	return -1
}

// All yields p and the paths below it. A nil path has none.
func (p *Path) All() iter.Seq[*Path] {
	return func(yield func(*Path) bool) { _ = p == nil || p.walk(yield) }
}

func (p *Path) walk(yield func(*Path) bool) bool {
	return yield(p) && !slices.ContainsFunc(p.Children, func(child *Path) bool { return !child.walk(yield) })
}

// Child returns the path of a child element, or nil if none was seen.
func (p *Path) Child(name xsd.Name) *Path {
	for _, child := range p.Children {
		if child.Name == name {
			return child
		}
	}
	return nil
}

// InObject reports whether the elements are objects or lie inside objects.
func (p *Path) InObject() bool { return p.role == roleObject || p.role == roleValue }

// A role says what the listener does with an element.
type role uint8

const (
	roleNone role = iota
	roleDeposit
	roleWatermark
	roleMenu
	roleMenuURI
	roleDeletes
	roleContents
	roleDeleted // A deletion in the XML model.
	roleDeletedKey
	roleHeader
	roleTLD
	roleCount
	rolePolicy
	roleObject
	roleValue  // Any element inside an object.
	roleTables // Such as csvDomain:contents.
	roleTable
	roleColumns
	roleColumn
	roleFiles
	roleFile
)

type step struct {
	parent role
	local  string
}

var outlineRoles = map[step]role{
	{roleDeposit, "watermark"}: roleWatermark,
	{roleDeposit, "rdeMenu"}:   roleMenu,
	{roleDeposit, "deletes"}:   roleDeletes,
	{roleDeposit, "contents"}:  roleContents,
	{roleMenu, "objURI"}:       roleMenuURI,
	{roleHeader, "tld"}:        roleTLD,
	{roleHeader, "count"}:      roleCount,
	{roleTables, "csv"}:        roleTable,
	{roleTable, "fields"}:      roleColumns,
	{roleTable, "files"}:       roleFiles,
	{roleFiles, "file"}:        roleFile,
}

// An attributeRule takes a value from an attribute: as the element's own value
// or as a further one.
type attributeRule struct {
	attribute string
	further   *Property
}

var attributeRules = map[string]attributeRule{
	"status":      {attribute: "s"},
	"rgpStatus":   {attribute: "s"},
	"postalInfo":  {attribute: "type"},
	"contact":     {"type", &Property{Name: "contactType"}},
	"addr":        {"ip", &Property{Name: "addrVersion", Field: FieldAddrVersion}},
	"hostAddr":    {"ip", &Property{Name: "addrVersion", Field: FieldAddrVersion}},
	"nameState":   {"mirroringNS", &Property{Name: "mirroringNS"}},
	"idnTableRef": {"id", &Property{Name: "id", Field: FieldID}},
}

// extend adds the path of a child element, and works out its role.
func (p *Path) extend(schema *xsd.Schema, decl *xsd.Element, line int) *Path {
	child := &Path{Name: decl.Name, Parent: p, Depth: p.Depth + 1, firstLine: line, objectType: p.objectType}
	child.property = &Property{Path: child, Depth: child.Depth}
	p.Children, p.links = append(p.Children, child), append(p.links, link{decl: decl, path: child})
	switch p.role {
	case roleContents, roleDeletes:
		child.classifyEntry(schema, decl)
	case roleObject, roleValue:
		child.classifyValue()
		p.links[len(p.links)-1].value = child.property
	case roleDeleted:
		child.role, child.property.Name = roleDeletedKey, decl.Name.Local
		if p.objectType.Kind != Extension {
			child.property.Field = fieldsByName[decl.Name.Local]
		}
	case roleColumns:
		child.role = roleColumn
	default:
		child.role = outlineRoles[step{p.role, decl.Name.Local}]
	}
	return child
}

// classifyEntry classifies a child of the contents or of the deletes.
func (p *Path) classifyEntry(schema *xsd.Schema, decl *xsd.Element) {
	uri := p.Name.Space
	switch {
	case definesTables(decl):
		p.role, p.objectType = roleTables, Type{Kind: KindOf(uri), CSV: true, URI: uri}
	case p.Parent.role == roleDeletes:
		p.role, p.objectType = roleDeleted, Type{Kind: KindOf(uri), URI: uri}
	case uri == NSHeader:
		p.role = roleHeader
	case uri == NSPolicy:
		p.role = rolePolicy
	default:
		p.role, p.objectType = roleObject, Type{Kind: kindOfElement(schema, decl), URI: uri}
		if p.objectType.Kind == IDNTable {
			p.attribute = attributeRules["idnTableRef"]
		}
	}
}

// classifyValue names an element inside an object. What an extension adds is
// never taken for a field of RFC 9022, whatever its name.
func (p *Path) classifyValue() {
	v := p.property
	p.role, v.Name = roleValue, p.Name.Local
	switch parent := p.Parent.Name.Local; {
	case parent == "disclose", parent == "whoisInfo", parent == "trnData" && v.Name == "exDate":
		v.Name = parent + "/" + v.Name // They would clash with the object's own.
		if p.standard() {
			v.Field = fieldsByName[v.Name]
		}
	case p.standard():
		v.Field, p.attribute = fieldsByName[v.Name], attributeRules[v.Name]
	}
}

// standard reports whether the RFCs define every element from the object to p.
func (p *Path) standard() bool {
	for ; p.Parent.role != roleObject; p = p.Parent {
		if !strings.HasPrefix(p.Name.Space, IETFPrefix) {
			return false
		}
	}
	return p.Name.Space == p.objectType.Kind.XMLURI()
}
