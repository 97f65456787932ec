package xsd_test

import (
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/profile"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/syntax"
)

func FuzzValidate(f *testing.F) {
	f.Add(sampleDeposit(1))
	f.Fuzz(func(t *testing.T, document string) { checkShortCutsChangeNothing(t, profile.Builtin(), document) })
}

func FuzzSchema(f *testing.F) {
	for _, c := range constructs {
		f.Add(c.definitions, c.valid[0])
		f.Add(c.definitions, c.invalid[0])
	}
	for _, test := range wrongSchemas {
		f.Add(test[0], "<r/>")
	}
	for _, simpleType := range derivedTypes() {
		f.Add(simpleRoot(simpleType), "<r>1</r>")
	}
	f.Fuzz(func(t *testing.T, definitions, document string) {
		var schema *xsd.Schema
		source, err := syntax.Parse("s.xsd", []byte(schemaOf(definitions)))
		if err == nil {
			schema, err = xsd.Compile([]*syntax.Document{source})
		}
		switch {
		case err != nil && !strings.HasPrefix(err.Error(), "s.xsd:"):
			t.Errorf("the error has no place: %v", err)
		case err == nil && strings.ContainsAny(document, " />"):
			checkShortCutsChangeNothing(t, schema, instance(document))
		}
	})
}
