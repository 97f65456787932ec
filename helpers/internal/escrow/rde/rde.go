// Package rde reads the content of a registry data escrow deposit (RFC 8909
// and RFC 9022) as a stream.
//
// A deposit is a tar archive with one XML file. That file states a watermark
// and a menu of object types, then lists deleted objects and present ones. In
// the XML model an object, such as a domain, is an element of the file. In the
// CSV model the file only defines tables, and names the CSV files that hold
// their rows: a parent table with one row for each object, and child tables for
// what an object may have several of, such as statuses.
//
// [Read] validates the XML and the CSV files and returns the deposit's outline.
// It keeps no object, but can show each one to a visitor, in one form for both
// models.
package rde

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

// The limits. A deposit that passes one gets a finding with [CodeLimit].
const (
	// MaxOutline bounds the bytes kept of the menu, the header, the policies
	// and the CSV definitions together.
	MaxOutline = 32 << 20
	// MaxObject bounds the bytes kept of one object for a visitor.
	MaxObject = 16 << 20
	// MaxPaths bounds the number of different element paths.
	MaxPaths = 10_000
	// MaxUses bounds how often the XML may name one CSV file, as each use takes
	// a pass over the archive.
	MaxUses = 4
	// MaxExpansion bounds how many times its own size a gzip file may give,
	// beyond the first FreeExpansion bytes.
	MaxExpansion  = 200
	FreeExpansion = 16 << 20

	// entryCost is added to the text of each entry towards MaxOutline and MaxObject.
	entryCost = 128
)

// A Visitor sees each object of the contents: first those of the XML, then the
// rows of the CSV files. The deposit holds what has been read so far. The
// object and its bytes are overwritten after the call.
type Visitor func(*Deposit, *Object)

type reader struct {
	schema  *xsd.Schema
	visit   Visitor
	deleted func(*Object) // May be nil.
	deposit *Deposit
	object  *Object // Where the next one is put together.

	skipAttrs bool // Nothing reads an object's Attrs.

	xmlRead bool
	plain   bool                  // The files lie in a folder, and not in an archive.
	files   []string              // Those that the XML names, in its order.
	members map[string]int        // How often each name occurs in the archive.
	named   map[string]bool       // The files that the XML names.
	unread  map[string][]*csvFile // The uses of each file that are yet to be checked.
	faults  capped.Findings
}

// Read checks a deposit. It walks the archive once, and again only for CSV
// files that precede the XML. With a nil visitor, no object is put together.
// The error is that of the archive or of ctx; faults of the content are
// findings in the result.
func Read(ctx context.Context, walk ryde.Walk, schema *xsd.Schema, visit Visitor) (*Deposit, error) {
	return newReader(schema, visit).read(ctx, walk)
}

func newReader(schema *xsd.Schema, visit Visitor) *reader {
	return &reader{
		schema: schema, visit: visit, deposit: &Deposit{}, object: new(Object),
		members: map[string]int{}, named: map[string]bool{}, unread: map[string][]*csvFile{},
	}
}

func (r *reader) read(ctx context.Context, walk ryde.Walk) (*Deposit, error) {
	if err := r.pass(ctx, walk, true); err != nil {
		return nil, err
	}
	if !r.xmlRead {
		return nil, errors.New("the archive holds no XML file with the deposit's name")
	}
	if r.deposit.XML.Complete() {
		r.matchMembers()
	}
	for n := 0; len(r.unread) > 0; n++ {
		if n == MaxUses {
			return nil, errors.New("the archive changed while it was being read")
		}
		if err := r.pass(ctx, walk, false); err != nil {
			return nil, err
		}
	}
	r.deposit.CSV = r.faults.List()
	return r.deposit, nil
}

func (r *reader) pass(ctx context.Context, walk ryde.Walk, first bool) error {
	var failed error
	err := walk(func(m ryde.Member) {
		switch {
		case failed != nil:
		case !m.XML:
			if first {
				r.members[m.Name]++
			}
			failed = r.readMember(ctx, m)
		case first:
			r.plain = m.Ask != nil
			failed = r.readXML(ctx, m.Name, m)
		}
		if m.Ask != nil && failed == nil {
			m.Ask(slices.DeleteFunc(slices.Clone(r.files), func(name string) bool { return r.unread[name] == nil }))
		}
	})
	if err != nil {
		return err
	}
	return failed
}

func (r *reader) readXML(ctx context.Context, name string, in io.Reader) (err error) {
	r.xmlRead, r.deposit.File = true, name
	options := xsd.Options{File: name, Listener: &listener{reader: r}, Objects: objectNames(r.schema)}
	// A profile for another draft of RFC 8909 may have another root.
	if root := (xsd.Name{Space: NSDeposit, Local: "deposit"}); r.schema.Element(root) != nil {
		options.Root = root
	}
	r.deposit.XML, err = r.schema.Validate(ctx, in, options)
	if !r.deposit.XML.Complete() {
		clear(r.unread)
	}
	return err
}

// xmlFault records a fault of the CSV model that lies at a line of the XML.
func (r *reader) xmlFault(line int, code finding.Code, format string, args ...any) {
	r.faults.Add(code.Failf(format, args...).At(r.deposit.File, line))
}
