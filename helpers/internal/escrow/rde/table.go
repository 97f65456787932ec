package rde

import (
	"cmp"
	"maps"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/rfc4180"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

// This file reads the definitions of the CSV model (RFC 9022 section 4.6.2).

func (l *listener) startTable(n *xsd.Node, at *Path) {
	t := &Table{
		Type: at.objectType, Name: attribute(n, "name"), Line: n.Line(),
		Deletes: at.Parent.Parent.role == roleDeletes, separator: ',',
	}
	if known, own := t.definitions(); len(known) > 0 {
		t.Child = own != 0
	}
	if separator, ok := n.Attr("sep"); ok && len(separator) > 0 {
		t.separator, _ = utf8.DecodeRune(separator)
	}
	if !rfc4180.ValidSeparator(t.separator) {
		l.xmlFault(t.Line, CodeCSVDefinition, "The CSV definition %.80q has the separator %q, which RFC 4180 uses for another purpose.",
			t.Name, t.separator)
	}
	l.table, l.deposit.Tables = t, append(l.deposit.Tables, t)
}

func (l *listener) addColumn(n *xsd.Node) {
	t, element := l.table, n.Name()
	column := Column{
		Line: n.Line(), Required: isTrue(attribute(n, "isRequired")), Stated: stated(n, "isRequired"),
		element: element.Local, prefixed: prefixed(element), Property: Property{Name: t.valueName(element)},
	}
	if name := attribute(n, "name"); element.Local == "fCustom" && name != "" {
		column.Name = name
	} else if field := fieldsByName[column.Name]; strings.HasPrefix(element.Space, IETFPrefix) && t.interprets(field) {
		column.Field = field
	}
	if isLoc := attribute(n, "isLoc"); isTrue(isLoc) {
		column.IsLoc = FormLoc
	} else if isLoc != "" {
		column.IsLoc = FormInt
	}
	if t.Kind == Extension && isTrue(attribute(n, "parent")) {
		t.Child = true
	}
	if name := attribute(n, "type"); name != "" {
		if column.valueType = l.columnType(n, name); column.valueType == nil {
			l.xmlFault(column.Line, CodeCSVDefinition, "The field %s has the type %.80q, which is no simple type of the profile.",
				element.Local, name)
		}
	}
	l.checkStreet(column, attribute(n, "index"))
	t.Columns = append(t.Columns, column)
}

func isTrue(boolean string) bool { return boolean == "true" || boolean == "1" }

// columnType resolves a type attribute. RFC 9022's defaults, such as
// eppcom\:roidType, use prefixes that a deposit need not declare.
func (l *listener) columnType(n *xsd.Node, name string) *xsd.SimpleType {
	prefix, local, prefixed := strings.Cut(name, ":")
	if !prefixed {
		prefix, local = "", name
	}
	prefix = strings.TrimSuffix(prefix, `\`)
	if uri, declared := n.LookupPrefix(prefix); prefixed && declared && stated(n, "type") {
		return l.schema.SimpleType(xsd.Name{Space: uri, Local: local})
	}
	uri, known := l.schema.Namespace(prefix)
	if !prefixed || !known && (prefix == "xs" || prefix == "xsd") {
		uri = xsd.Namespace
	}
	usual := l.schema.SimpleType(xsd.Name{Space: uri, Local: local})
	if stated(n, "type") || usual != nil && (uri == xsd.Namespace || strings.HasPrefix(uri, IETFPrefix)) {
		return usual
	}
	// Several extensions may each use one prefix, such as tns, for themselves.
	return cmp.Or(l.schema.SimpleType(xsd.Name{Space: n.Name().Space, Local: local}), usual)
}

// interprets reports whether a field means in this table what RFC 9022 says.
// In a child table that the RFC does not define, only the parent's key does.
func (t *Table) interprets(field Field) bool {
	if t.Kind == Extension {
		return false
	}
	_, own := t.definitions()
	return own >= 0 || field == kinds[t.Kind].key || field == FieldROID
}

func (t *Table) is(name string) bool { return strings.EqualFold(t.Name, name) }

var renamedColumns = map[string]string{
	"fPostalType": "postalInfo", "fWhoisUrl": "whoisInfo/url", "fDsAlg": "alg", "fKeyAlg": "alg",
}

// valueName returns the XML model's name for a column: "roid" for fRoid.
func (t *Table) valueName(element xsd.Name) string {
	local, inDomain, ofHost := element.Local, t.Kind == Domain, element.Space == Host.CSVURI()
	switch {
	case inDomain && ofHost && local == "fName" && t.is("domainNameServersAddresses"):
		return "hostName"
	case inDomain && ofHost && local == "fName":
		return "hostObj"
	case inDomain && ofHost && local == "fAddr":
		return "hostAddr"
	case local == "fRoid" && t.is("domainNameServers"):
		return "hostRoid"
	case local == "fExDate" && t.is("domainTransfer"):
		return "trnData/exDate"
	case inDomain && local == "fId" && element.Space == Contact.CSVURI():
		return "contact"
	case t.Kind == IDNTable && local == "fIdnTableId":
		return "id"
	case renamedColumns[local] != "":
		return renamedColumns[local]
	case len(local) > 1 && local[0] == 'f' && 'A' <= local[1] && local[1] <= 'Z':
		return strings.ToLower(local[1:2]) + local[2:]
	}
	return local
}

// A csvFile is one use of a file by a table.
type csvFile struct {
	table                 *Table
	name                  string
	line                  int
	compression, encoding string
	checksum, algorithm   string
	algorithmStated       bool
}

func newCSVFile(n *xsd.Node, table *Table) *csvFile {
	return &csvFile{
		table: table, line: n.Line(),
		compression: attribute(n, "compression"), encoding: attribute(n, "encoding"),
		checksum: attribute(n, "cksum"), algorithm: attribute(n, "cksumAlg"), algorithmStated: stated(n, "cksumAlg"),
	}
}

func (l *listener) addFile(name string) {
	f := l.file
	if f.name = path.Clean(name); l.plain {
		f.name = path.Join(path.Dir(l.deposit.File), name)
	}
	switch {
	case name == "":
		l.xmlFault(f.line, CodeCSVDefinition, "A file of the CSV definition %.80q has no name.", f.table.Name)
		return
	case len(l.unread[f.name]) == MaxUses:
		l.xmlFault(f.line, CodeLimit, "The file %.200q is named more than the limit of %d times.", f.name, MaxUses)
		return
	case f.algorithmStated && f.checksum == "":
		l.xmlFault(f.line, CodeCSVDefinition, "The file %.200q has a cksumAlg but no cksum; RFC 9022 section 4.6.2.1 then requires one.", f.name)
	}
	if !l.named[f.name] {
		l.files = append(l.files, f.name)
	}
	l.unread[f.name], l.named[f.name] = append(l.unread[f.name], f), true
}

// matchMembers compares the files that the XML names with those of the archive.
func (r *reader) matchMembers() {
	alike := map[string]string{}
	for _, name := range slices.Sorted(maps.Keys(r.members)) {
		switch {
		case !r.named[name]:
			alike[likeness(name)] = name
			r.faults.Add(CodeFileUnnamed.Infof("The archive holds %.200q, which the XML does not name. It was not checked.", name).At(name, 0))
		case r.members[name] > 1:
			r.faults.Add(CodeCSVRepeated.Failf("The archive holds %d files named %.200q, so unpacking it loses data.",
				r.members[name], name).At(name, 0))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(r.unread)) {
		if r.members[name] > 0 {
			continue
		}
		missing := CodeCSVMissing.Failf("The XML names the file %.200q, which is not in the archive.", name)
		if r.plain {
			missing = CodeCSVMissing.Failf("The XML names the file %.200q, which does not exist in or below the XML file's folder.", name)
		} else if other := alike[likeness(name)]; other != "" {
			missing.Message += " The archive has " + other + "; letter case and folder must match."
		}
		r.faults.Add(missing.At(r.deposit.File, r.unread[name][0].line))
		delete(r.unread, name)
	}
}

func likeness(name string) string { return strings.ToLower(path.Base(name)) }
