package idn

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A Table is one IDN table, in any of the three formats. A text table includes
// the rules that its entry in case.yaml gives it.
type Table struct {
	src *idncase.Table
}

// Name returns the table's name in reports, which is its tag. If several
// tables have that tag, the later ones have their file added.
func (t *Table) Name() string { return t.src.Name }

// Case returns the case that declares the table.
func (t *Table) Case() *casedir.Case { return t.src.Case }

// Tag returns the table's language tag, as case.yaml writes it.
func (t *Table) Tag() string { return t.src.Entry.Tag }

// File returns the name of the table's file, as case.yaml writes it.
func (t *Table) File() string { return t.src.Entry.File }

// InGeneralRegistration reports whether the table is both in Exhibit A and
// open to general registration. Only such tables are tested online.
func (t *Table) InGeneralRegistration() bool { return t.src.General() }

// Load reads the table, and returns an error if nothing can be made of its
// file. Such a table has no code points, and every label is invalid in it.
func (t *Table) Load() error {
	_, err := t.src.Model()
	return err
}

var noTable = lgr.New(lgr.Definition{})

func (t *Table) model() *lgr.Table {
	if model, err := t.src.Model(); err == nil {
		return model
	}
	return noTable
}

// HasVariants reports whether the table maps some code point or sequence to another.
func (t *Table) HasVariants() bool { return t.model().HasVariants() }

// A CodePoint is one member of a table's repertoire.
type CodePoint struct {
	Rune rune
	// Line is where the table's file lists it.
	Line int
	// Name and Script are Unicode's, such as "GREEK SMALL LETTER BETA" and "Greek".
	Name, Script string
}

// CodePoints returns the repertoire in ascending order, with the code points
// that are listed only within sequences. The table's rules may keep some of
// them out of every label.
func (t *Table) CodePoints() []CodePoint {
	model := t.model()
	points := make([]CodePoint, 0, model.Repertoire().Len())
	for point := range model.Repertoire().All() {
		points = append(points, CodePoint{Rune: point, Line: model.LineOf(point), Name: ucd.Name(point), Script: ucd.ScriptOf(point).Name()})
	}
	return points
}

// VariantDisposition returns what the table makes of one label as a variant of
// another, such as "blocked" or "allocatable", or "" if it is no variant of it.
// Each may be a U-label or an A-label.
func (t *Table) VariantDisposition(label, variant string) string {
	label, labelErr := idna2008.ToULabel(label)
	variant, variantErr := idna2008.ToULabel(variant)
	if related, ok := t.model().VariantOf([]rune(label), []rune(variant)); ok && labelErr == nil && variantErr == nil {
		return related.Disposition
	}
	return ""
}

// Disposition returns what the table's own rules make of one U-label or
// A-label: "invalid" if they reject it, else one such as "valid",
// "allocatable" or "blocked" (RFC 7940 section 8).
func (t *Table) Disposition(label string) string {
	label, err := idna2008.ToULabel(label)
	if err != nil {
		return lgr.Invalid
	}
	return t.model().Evaluate([]rune(label)).Disposition
}
