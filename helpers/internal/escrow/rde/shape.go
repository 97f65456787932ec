package rde

import (
	"context"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
)

// A Shape is what a deposit declares of its registry's data.
type Shape struct {
	// Full says that it is a full deposit, whose menu must list every kind of object.
	Full bool
	// Kinds are those that its menu or its header lists.
	Kinds []Kind
	// RegistrantRequired says that a CSV definition requires a registrant.
	RegistrantRequired bool
}

// PeekShape reads a file that may be gzipped up to the first domain of the XML
// model, and validates nothing. It returns what came before any fault.
func PeekShape(ctx context.Context, path string) (shape Shape) {
	file := ryde.OpenPlain(ctx, path)
	defer file.Close()
	scanner := xmlscan.New(file, xmlscan.Options{})
	attribute := func(name string) string {
		for _, attr := range scanner.Attrs() {
			if attr.Raw == name {
				return strings.TrimSpace(string(attr.Value))
			}
		}
		return ""
	}
	list := func(uri string) {
		if kind := KindOf(uri); !slices.Contains(shape.Kinds, kind) {
			shape.Kinds = append(shape.Kinds, kind)
		}
	}
	for nextStart(scanner) && scanner.Name().Space != Domain.XMLURI() {
		switch name := scanner.Name(); {
		case name.Local == "deposit":
			shape.Full = attribute("type") == "FULL"
		case name.Local == "objURI":
			list(ryde.TextOf(scanner))
		case name == xmlscan.Name{Space: NSHeader, Local: "count"}:
			list(attribute("uri"))
		case name.Local == "fRegistrant":
			shape.RegistrantRequired = shape.RegistrantRequired || isTrue(attribute("isRequired"))
		}
	}
	return shape
}
