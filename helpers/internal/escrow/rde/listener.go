package rde

import (
	"regexp"
	"strconv"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

// A listener follows the validator through the XML. It fills in the outline
// and, for a visitor, puts each object together.
type listener struct {
	*reader
	open    []openElement
	paths   int
	outline int // Bytes, towards MaxOutline.
	skipped int // Bytes of the object's attributes that are not kept, towards MaxObject.

	count Count    // The one whose element is open.
	table *Table   // Likewise.
	file  *csvFile // Likewise.
}

type openElement struct {
	path  *Path // Nil if the element is ignored.
	value int   // Its index in the object's values, if its text is wanted, or else 0.
}

// Start implements [xsd.Listener].
func (l *listener) Start(n *xsd.Node) {
	element := openElement{path: l.pathOf(n)}
	switch path := element.path; {
	case path == nil, path.role == roleDeleted && l.deleted == nil, path.role == roleDeletedKey, path.role == roleObject && l.visit == nil:
		n.Mute()
	case path.role == roleDeleted:
	case path.role == roleValue:
		element.value = l.startValue(n, path)
	case path.role == roleObject:
		l.object.reset(path.origin, n.Line())
		l.skipped = 0
		l.startValue(n, path)
	case l.fitsOutline(n, attributesSize(n)+entryCost):
		l.startOutline(n, path)
	}
	l.open = append(l.open, element)
}

// End implements [xsd.Listener].
func (l *listener) End(n *xsd.Node) {
	element := l.open[len(l.open)-1]
	l.open = l.open[:len(l.open)-1]
	switch path := element.path; {
	case element.value > 0:
		l.object.Values[element.value].Text = l.object.keep(n.Value)
	case path == nil, path.role == roleValue, path.role == roleDeleted:
	case path.role == roleDeletedKey:
		l.object.reset(path.origin, n.Line())
		l.object.add(path.property, n.Value)
		l.deleted(l.object)
	case path.role == roleObject:
		if l.visit != nil {
			l.visit(l.deposit, l.object)
		}
	case l.fitsOutline(n, len(n.Value)):
		l.endOutline(n, path)
	}
}

// pathOf finds and counts the path of an element. It returns nil for one that
// the profile does not declare.
func (l *listener) pathOf(n *xsd.Node) *Path {
	if n.Decl == nil {
		return nil
	}
	if len(l.open) == 0 {
		if n.Decl.Name.Local == "deposit" {
			l.deposit.Root = &Path{Name: n.Decl.Name, Depth: 1, Count: 1, role: roleDeposit}
		}
		return l.deposit.Root
	}
	parent := l.open[len(l.open)-1].path
	path := l.childPath(parent, n)
	if path != nil {
		path.countIn(parent)
	}
	return path
}

func (l *listener) childPath(parent *Path, n *xsd.Node) *Path {
	if i := parent.nextChild; i < len(parent.links) && parent.links[i].decl == n.Decl {
		parent.nextChild++
		return parent.links[i].path
	}
	if i := parent.linkOf(n.Decl); i >= 0 {
		parent.nextChild = i + 1
		return parent.links[i].path
	}
	if path := parent.Child(n.Decl.Name); path != nil {
		return path
	}
	if l.paths == MaxPaths {
		limit := &l.deposit.Limit
		if parent.role == roleObject || parent.role == roleValue {
			limit = &l.deposit.ObjectLimit
		}
		l.refuse(limit, n.Line(), "The XML has more than the limit of %d different element paths.", MaxPaths)
		return nil
	}
	l.paths++
	path := parent.extend(l.schema, n.Decl, n.Line())
	path.origin = &Origin{Type: path.objectType, File: l.deposit.File}
	return path
}

func (l *listener) objectTooLarge() bool { return l.object.size()+l.skipped > MaxObject }

// startValue adds an element to the object, and returns where its text belongs.
func (l *listener) startValue(n *xsd.Node, path *Path) int {
	o := l.object
	if l.objectTooLarge() {
		l.refuse(&l.deposit.ObjectLimit, o.Line, "An object is larger than the limit of %d bytes.", MaxObject)
		return 0
	}
	at := len(o.Values)
	o.add(path.property, nil)
	for i := range n.Attrs {
		if attr := &n.Attrs[i]; l.skipAttrs {
			l.skipped += entryCost + len(attr.Value)
		} else {
			o.Attrs = append(o.Attrs, Attr{at, attr.Name, o.keep(attr.Value)})
		}
	}
	rule := &path.attribute
	if rule.attribute == "" {
		return at
	}
	text, present := n.Attr(rule.attribute)
	switch {
	case !present:
	case rule.further == nil:
		o.Values[at].Text = o.keep(text)
		return 0
	default:
		o.add(rule.further, o.keep(text))
	}
	return at
}

func (l *listener) startOutline(n *xsd.Node, path *Path) {
	d := l.deposit
	switch path.role {
	case roleDeposit:
		d.Type, d.PreviousID = Text{attribute(n, "type"), n.Line()}, Text{attribute(n, "prevId"), n.Line()}
		d.ID = Text{attribute(n, "id"), n.Line()}
	case roleDeletes:
		d.DeletesLine = n.Line()
	case roleHeader:
		if d.HeaderLine == 0 {
			d.HeaderLine = n.Line()
		} else if d.SecondHeaderLine == 0 {
			d.SecondHeaderLine = n.Line()
		}
	case roleCount:
		l.count = Count{URI: attribute(n, "uri"), Zone: attribute(n, "rcdn"), RegistrarID: attribute(n, "registrarId"), Line: n.Line()}
	case rolePolicy:
		d.Policies = append(d.Policies, readPolicy(n))
	case roleTable:
		l.startTable(n, path)
	case roleColumn:
		l.addColumn(n)
	case roleFile:
		l.file = newCSVFile(n, l.table)
	}
}

func (l *listener) endOutline(n *xsd.Node, path *Path) {
	d := l.deposit
	switch path.role {
	case roleWatermark:
		d.Watermark = Text{string(n.Value), n.Line()}
	case roleMenuURI:
		d.Menu = append(d.Menu, Text{string(n.Value), n.Line()})
	case roleTLD:
		d.TLD = Text{string(n.Value), n.Line()}
	case roleCount:
		// The validator reports a count that is no number.
		if number, err := strconv.ParseInt(string(n.Value), 10, 64); err == nil {
			l.count.Number = number
			d.Counts = append(d.Counts, l.count)
		}
	case roleFile:
		l.addFile(string(n.Value))
	case roleTable:
		l.checkDefinition(l.table)
	}
}

// fitsOutline counts bytes towards MaxOutline.
func (l *listener) fitsOutline(n *xsd.Node, size int) bool {
	if l.outline > MaxOutline {
		return false
	}
	if l.outline += size; l.outline > MaxOutline {
		l.refuse(&l.deposit.Limit, n.Line(),
			"The menu, header, policies and CSV definitions are together larger than the limit of %d bytes.", MaxOutline)
	}
	return l.outline <= MaxOutline
}

// refuse records the first limit that is passed.
func (l *listener) refuse(first **finding.Finding, line int, format string, limit int) {
	if *first == nil {
		*first = new(CodeLimit.Failf(format, limit).At(l.deposit.File, line))
	}
}

func attributesSize(n *xsd.Node) (size int) {
	for _, attr := range n.Attrs {
		size += len(attr.Value)
	}
	return size
}

func attribute(n *xsd.Node, name string) string {
	value, _ := n.Attr(name)
	return string(value)
}

// stated reports whether the document itself gives an attribute.
func stated(n *xsd.Node, name string) bool {
	for _, attr := range n.Attrs {
		if attr.Name == (xsd.Name{Local: name}) {
			return !attr.Defaulted
		}
	}
	return false
}

var prefixPattern = regexp.MustCompile(`([\pL_][\pL\pM\pN._-]*):`)

func readPolicy(n *xsd.Node) Policy {
	p := Policy{Scope: attribute(n, "scope"), Element: attribute(n, "element"), Namespaces: map[string]string{}, Line: n.Line()}
	p.Namespaces[""], _ = n.LookupPrefix("")
	for _, match := range prefixPattern.FindAllStringSubmatch(p.Scope+" "+p.Element, -1) {
		if uri, declared := n.LookupPrefix(match[1]); declared {
			p.Namespaces[match[1]] = uri
		}
	}
	return p
}
