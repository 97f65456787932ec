package rde

import (
	"cmp"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

// A Deposit is the outline of a deposit, with the faults found in reading it.
type Deposit struct {
	// File is the name of the XML file, to which all lines refer.
	File string
	// Type, ID and PreviousID are attributes of the root element.
	Type, ID, PreviousID Text
	Watermark            Text
	// These are 0 if there is no such element.
	DeletesLine, HeaderLine, SecondHeaderLine int

	Menu     []Text
	TLD      Text
	Counts   []Count
	Policies []Policy
	Tables   []*Table
	// Root is the path of the root element, or nil if it is not declared.
	Root *Path

	// XML is the outcome of validation.
	XML xsd.Result
	// CSV holds the faults of the CSV files and of their definitions.
	CSV []finding.Finding
	// Limit is set if the outline is incomplete, and ObjectLimit if a visitor
	// did not see all of some object.
	Limit, ObjectLimit *finding.Finding
}

var gapCodes = []finding.Code{
	xsd.UnknownNamespace, xsd.UnexpectedElement, CodeLimit, CodeCSVDefinition, CodeCSVMissing, CodeCSVRepeated,
	CodeCSVCompression, CodeCSVEncoding, CodeCSVSyntax, CodeCSVFieldCount,
}

// Gap returns a fault that may have kept an object from a visitor, or nil.
func (d *Deposit) Gap() *finding.Finding {
	if f := cmp.Or(d.XML.Malformed, d.XML.Limit, d.Limit, d.ObjectLimit); f != nil {
		return f
	}
	for _, f := range slices.Concat(d.XML.Invalid, d.CSV) {
		if slices.ContainsFunc(gapCodes, f.Is) {
			return &f
		}
	}
	return nil
}

// A Text is a value of the XML with its line, which is 0 if its element is absent.
type Text struct {
	Value string
	Line  int
}

// A Count is the header's statement of how many objects have a namespace URI.
type Count struct {
	URI string
	// Zone (the rcdn attribute) and RegistrarID narrow it, unless they are empty.
	Zone, RegistrarID string
	Number            int64
	Line              int
}

// A Policy makes an optional element required wherever an XPath leads.
type Policy struct {
	Scope, Element string
	// Namespaces binds those prefixes of the two that are declared in scope.
	Namespaces map[string]string
	Line       int
}

// A Table is the definition of CSV files that have the same columns.
type Table struct {
	Type
	Name string
	Line int
	// Deletes says that it lists deleted objects, and Child that its rows add
	// to the objects of a parent table.
	Deletes, Child bool
	Columns        []Column
	// Rows counts the records of its files.
	Rows int64

	separator rune
}

// HoldsObjects reports whether each row is an object of the contents.
func (t *Table) HoldsObjects() bool { return !t.Deletes && !t.Child }

// A Column is one field of a table.
type Column struct {
	Property
	Line int
	// Required is its isRequired, and Stated says that this is no default.
	Required, Stated bool

	element   string // As the XML has it: "fRoid".
	prefixed  string // As the RFC has it: "rdeCsv:fRoid".
	valueType *xsd.SimpleType
}

// A Tally is the number of objects of one type in the contents.
type Tally struct {
	Type
	Number int64
	// Line is that of the first object, or of the definition of their table.
	Line int
}

// Tallies counts the objects of the contents, in the order of their types'
// first appearance. The header and the policies are not objects.
func (d *Deposit) Tallies() []Tally {
	var tallies []Tally
	add := func(t Type, number int64, line int) {
		i := slices.IndexFunc(tallies, func(known Tally) bool { return known.Type == t })
		if i < 0 {
			i, tallies = len(tallies), append(tallies, Tally{Type: t, Line: line})
		}
		tallies[i].Number += number
	}
	for path := range d.Root.All() {
		if path.role == roleObject {
			add(path.objectType, path.Count, path.firstLine)
		}
	}
	for _, table := range d.Tables {
		if table.HoldsObjects() {
			add(table.Type, table.Rows, table.Line)
		}
	}
	return tallies
}
