package rde

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/rfc4180"
)

// rows checks the records of one CSV file against its table.
type rows struct {
	*reader
	*csvFile
	records *rfc4180.Reader
	// converted says that the text comes from a decoder, which puts U+FFFD in
	// place of bytes that it cannot read.
	converted bool
	fields    [][]byte // Of the current record, if it could be split.
	origin    *Origin
}

func (r *reader) readRows(f *csvFile, text io.Reader, converted bool) {
	if !rfc4180.ValidSeparator(f.table.separator) {
		return
	}
	w := rows{reader: r, csvFile: f, records: rfc4180.NewReader(text, f.table.separator), converted: converted}
	w.origin = &Origin{Type: f.table.Type, File: f.name}
	if f.table.Child {
		w.origin.Part = f.table.Name
	}
	for w.next() {
		f.table.Rows++
	}
	if line := w.records.FirstLF; line > 0 {
		r.faults.Add(CodeCSVLineEnds.Infof("Records of %s end with LF alone. That is accepted here, but RFC 4180 asks for CRLF.",
			f.name).At(f.name, line))
	}
}

// next checks one record, and reports whether there was one.
func (w *rows) next() bool {
	fields, err := w.records.Read()
	if w.fields = fields; err != nil {
		return w.survives(err)
	}
	if len(fields) == len(w.table.Columns) {
		w.checkRow(fields)
	} else if !w.counted(CodeCSVFieldCount, w.name) {
		what := fmt.Sprintf("The record has %d fields", len(fields))
		if len(fields) == 1 && len(fields[0]) == 0 {
			what = "The line is empty"
		} else if len(fields) == 1 {
			what = "The record has 1 field"
		}
		w.fault(CodeCSVFieldCount, w.name, "%s, but the CSV definition %.80q has %d fields, separated by %q.",
			what, w.table.Name, len(w.table.Columns), w.table.separator)
	}
	return true
}

// survives reports an error of the CSV reader, and whether reading can go on.
func (w *rows) survives(err error) bool {
	syntax, isSyntax := errors.AsType[*rfc4180.SyntaxError](err)
	switch {
	case isSyntax && !w.counted(CodeCSVSyntax, w.name):
		w.fault(CodeCSVSyntax, w.name, "The record breaks RFC 4180: %v.", syntax)
	case errors.Is(err, rfc4180.ErrTooLong):
		w.fault(CodeLimit, w.name, "The file cannot be read on: %v. A quote that is never closed has this effect.", err)
	}
	return isSyntax
}

func (w *rows) checkRow(fields [][]byte) {
	t, records, columns, plain := w.table, w.records, w.table.Columns[:len(fields)], w.records.Plain()
	for i, field := range fields {
		if c := &columns[i]; len(field) == 0 || !records.IsWord(i) || c.valueType == nil || !c.valueType.AcceptsWord(field) {
			if fields[i] = w.checkField(i+1, c, field); len(fields[i]) != len(field) {
				plain = nil
			}
		}
	}
	switch {
	case t.Deletes && w.deleted != nil:
		w.deleted(w.row(fields, plain))
	case !t.Deletes && w.visit != nil:
		w.visit(w.deposit, w.row(fields, plain))
	}
}

// row puts the object together. Unless plain is nil, it holds the fields with one
// byte after each, and so they are copied at once.
func (w *rows) row(fields [][]byte, plain []byte) *Object {
	o, columns := w.object, w.table.Columns[:len(fields)]
	o.reset(w.origin, w.records.Line)
	if plain == nil {
		for _, field := range fields {
			o.text = append(append(o.text, field...), 0)
		}
	}
	o.text = append(o.text, plain...)
	text := o.text
	for i, field := range fields {
		if len(field) > 0 {
			o.add(&columns[i].Property, text[:len(field)])
		}
		text = text[len(field)+1:]
	}
	return o
}

// checkField returns the field's value, normalised.
func (w *rows) checkField(number int, column *Column, value []byte) []byte {
	if !printableASCII(value) && !w.checkCharacters(number, column, value) {
		return value
	}
	if len(value) > 0 && column.valueType != nil {
		var err error
		if value, err = column.valueType.Check(value); err != nil {
			if !w.counted(CodeCSVValue, column.element) {
				w.fault(CodeCSVValue, column.element, "Field %d (%s) is not a valid %v: %.80q %v.", number, column.element, column.valueType, value, err)
			}
			return value
		}
	}
	if len(value) == 0 && column.Required && !w.counted(CodeCSVRequired, column.element) {
		w.fault(CodeCSVRequired, column.element, "Field %d (%s) is empty, but isRequired is true for it at line %d of the XML.",
			number, column.element, column.Line)
	}
	return value
}

func printableASCII(value []byte) bool {
	for _, b := range value {
		if b < ' ' || b > '~' {
			return false
		}
	}
	return true
}

// checkCharacters reports whether a value is text that an XML type can hold.
func (w *rows) checkCharacters(number int, column *Column, value []byte) bool {
	if !utf8.Valid(value) || w.converted && bytes.ContainsRune(value, utf8.RuneError) {
		if !w.counted(CodeCSVEncoding, w.name) {
			w.fault(CodeCSVEncoding, w.name, "Field %d (%s) is not in the file's stated encoding, %s: %.80q.", number, column.element, w.encoding, value)
		}
		return false
	}
	at := bytes.IndexFunc(value, func(r rune) bool {
		return r < ' ' && r != '\t' && r != '\r' && r != '\n' || r == 0xFFFE || r == 0xFFFF
	})
	if at >= 0 && !w.counted(CodeCSVValue, column.element) {
		character, _ := utf8.DecodeRune(value[at:])
		w.fault(CodeCSVValue, column.element, "Field %d (%s) holds %U, which no XML Schema type allows.", number, column.element, character)
	}
	return at < 0
}

// counted counts a fault of which enough are listed, and reports whether it did.
func (w *rows) counted(code finding.Code, detail string) bool {
	return w.faults.Counted(finding.Fail, code.String(), detail)
}

func (w *rows) fault(code finding.Code, detail, format string, args ...any) {
	f := code.Failf(format, args...).At(w.name, w.records.Line)
	f.Object = w.objectName()
	w.faults.AddKind(detail, f)
}

// objectName names what the current record is or belongs to, as far as it says.
func (w *rows) objectName() string {
	o := Object{Origin: w.origin}
	for i, field := range w.fields[:min(len(w.fields), len(w.table.Columns))] {
		o.add(&w.table.Columns[i].Property, bytes.TrimSpace(field))
	}
	if o.Key() == nil {
		return ""
	}
	return fmt.Sprintf("%.300s", &o)
}
