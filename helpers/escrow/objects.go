package escrow

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
)

// A Kind is what an object of a deposit is.
type Kind string

// The kinds of RFC 9022, and one for all that approved extensions add.
const (
	Domain    Kind = "domain"
	Host      Kind = "host"
	Contact   Kind = "contact"
	Registrar Kind = "registrar"
	IDNTable  Kind = "IDN table"
	NNDN      Kind = "NNDN"
	EPPParams Kind = "EPP parameters"
	Extension Kind = "extension object"
)

func kindOf(kind rde.Kind) Kind { return Kind(kind.String()) }

// A Model is one of RFC 9022's two ways to write objects.
type Model string

// The models.
const (
	XML Model = "XML"
	CSV Model = "CSV"
)

func modelOf(t rde.Type) Model {
	if t.CSV {
		return CSV
	}
	return XML
}

// An Object is an entry of a deposit's contents: an XML element or a CSV row.
type Object struct {
	Kind  Kind
	Model Model
	// Namespace is the URI of its element, or of its CSV definition.
	Namespace string
	// Key is its name or id, if its kind has one.
	Key string
	// Part is empty for the object itself. The CSV model puts what an object
	// may have several of in child tables, such as "domainStatuses". Each of
	// their rows comes as an Object of its own, with the table's name here. Its
	// Key is the name, id or ROID by which it refers to its parent.
	Part string
	// File is a member of the deposit's archive, or a plain deposit's file.
	File string
	Line int

	values []property
}

type property struct{ name, text string }

// Values returns the values of a property, in the deposit's order. In both
// models a property has the local name of its XML element, at any depth: "roid",
// "hostObj", "cc". A status is the value of its attribute s, and a custom CSV
// field goes by its name attribute.
func (o *Object) Values(name string) (values []string) {
	for _, p := range o.values {
		if p.name == name {
			values = append(values, p.text)
		}
	}
	return values
}

// Value returns the first of [Object.Values], or "" if there is none.
func (o *Object) Value(name string) string {
	if i := slices.IndexFunc(o.values, func(p property) bool { return p.name == name }); i >= 0 {
		return o.values[i].text
	}
	return ""
}

// String returns the kind and the key: "domain a.example".
func (o *Object) String() string {
	if o.Key == "" {
		return string(o.Kind)
	}
	return string(o.Kind) + " " + o.Key
}

// Failf returns a FAIL finding that names the object, its file and its line.
func (o *Object) Failf(code, format string, args ...any) finding.Finding {
	f := finding.Failf(code, format, args...).At(o.File, o.Line)
	f.Object = o.String()
	return f
}

// Objects yields the deposit's objects of some kinds, or of all if none is
// given: first those of the XML, then the rows of the CSV files. Each loop
// reads the deposit anew, as a stream, and the objects may be kept. If any
// object could not be read, the last pair holds an error and no object.
func (d *Deposit) Objects(ctx context.Context, kinds ...Kind) iter.Seq2[*Object, error] {
	return func(yield func(*Object, error) bool) {
		ctx, stop := context.WithCancel(ctx)
		defer stop()
		more := true
		err := d.visit(ctx, func(_ *rde.Deposit, o *rde.Object) {
			if more && (len(kinds) == 0 || slices.Contains(kinds, kindOf(o.Kind))) {
				if more = yield(copyOf(o), nil); !more {
					stop()
				}
			}
		})
		if more && err != nil {
			yield(nil, fmt.Errorf("cannot read all objects of %s: %w", d.Name(), err))
		}
	}
}

// visit fails unless the visitor has seen every object whole.
func (d *Deposit) visit(ctx context.Context, visitor rde.Visitor) error {
	if !d.Exists() {
		return errNoDeposit
	}
	schema, err := d.schema()
	if err != nil {
		return err
	}
	if !d.IsPlain() {
		d.read(ctx) // It shows whether the XML file is misnamed.
	}
	outline, err := rde.Read(ctx, d.walk(ctx), schema, visitor)
	if err != nil {
		return err
	}
	if gap := outline.Gap(); gap != nil {
		return errors.New(gap.String())
	}
	return nil
}

func copyOf(o *rde.Object) *Object {
	values := make([]property, len(o.Values))
	for i, v := range o.Values {
		values[i] = property{v.Name, string(v.Text)}
	}
	return &Object{
		Kind: kindOf(o.Kind), Model: modelOf(o.Type), Namespace: o.URI, Key: string(o.Key()),
		Part: o.Part, File: o.File, Line: o.Line, values: values,
	}
}

// Count returns the number of objects of a kind in some models, or in both if
// none is given. It needs no pass of its own.
func (d *Deposit) Count(ctx context.Context, kind Kind, models ...Model) (n int) {
	o := d.outline(ctx)
	if o == nil {
		return 0
	}
	for _, tally := range o.Tallies() {
		if kindOf(tally.Kind) == kind && (len(models) == 0 || slices.Contains(models, modelOf(tally.Type))) {
			n += int(tally.Number)
		}
	}
	return n
}
