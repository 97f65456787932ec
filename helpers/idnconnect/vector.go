// Package idnconnect tests an IDNA2003 converter, and a registry, with the 116
// IDNConnect test vectors.
//
// The vectors are for RFC 3490 and 3491 with Unicode 3.2, under the flag
// UseSTD3ASCIIRules. A [Converter] must give each one's result. Registries use
// IDNA2008, so a [Session] only asks one to refuse the vectors' labels that
// IDNA2008 forbids.
package idnconnect

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/casedir"
)

// A Vector is one name and the result of converting it.
type Vector struct {
	// ID is the vector's number in the document, such as "2-3-1-1".
	ID    string
	Title string
	// Group is the number and heading of its section.
	Group string

	operation         operation
	step, input, want string
}

// Vectors returns all the vectors, in the document's order.
func Vectors() []Vector { return slices.Clone(vectors) }

type operation string

const (
	toASCII   operation = "ToASCII"
	toUnicode operation = "ToUnicode"
)

// A row is a vector as the table states it.
type row struct{ id, title, step, input, want string }

// Results and steps with a meaning of their own.
const (
	refused    = "(an error)\n" // No converter can print this: a result loses its line end.
	unchanged  = "(the input)"
	separators = "(the label separators)"
)

var vectors = slices.Concat(
	section("1 Simple conversions", toASCII, simpleConversions),
	section("2 ToASCII failures", toASCII, toASCIIFailures),
	section("3 ToUnicode failures", toUnicode, toUnicodeFailures),
	section("4 Nameprep", toASCII, nameprepVectors),
	section("5 Unassigned code points", toASCII, unassignedVectors),
)

func section(group string, op operation, rows []row) []Vector {
	all := make([]Vector, len(rows))
	for i, r := range rows {
		if r.want == unchanged {
			r.want = r.input
		}
		all[i] = Vector{ID: r.id, Title: r.title, Group: group, operation: op, step: r.step, input: r.input, want: r.want}
	}
	return all
}

// expected returns the right result in a mode, which may be refused.
func (v Vector) expected(mode casedir.ConverterMode) string {
	if result, ok := queryResults[v.ID]; ok && mode == casedir.ModeQuery {
		return result
	}
	return v.want
}

// source returns the part of RFC 3490 that the vector tests.
func (v Vector) source() string {
	if v.step == separators {
		return "RFC 3490 section 3.1, on label separators"
	}
	return "RFC 3490 " + string(v.operation) + " step " + v.step
}
