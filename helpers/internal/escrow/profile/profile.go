// Package profile gives the schema that a deposit is validated against.
//
// The built-in profile states, in Go, the grammar of RFC 8909 and RFC 9022, and
// of the EPP schemas that they build on (RFC 5730 to 5733, 5910 and 3915). Every
// type has its RFC's name, so that extension schemas can refer to it.
package profile

import (
	"fmt"
	"sync"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/syntax"
)

var builtin = sync.OnceValue(func() *xsd.Schema {
	schema, err := xsd.Compile(documents())
	if err != nil {
		panic(err) // The definitions are constants, and tests compile them.
	}
	return schema
})

// Builtin returns the built-in profile.
func Builtin() *xsd.Schema { return builtin() }

// Load returns the schema of a case: the folder profileDir, or the built-in
// profile if that is "", with the schemas in extensionsDir added unless it is "".
func Load(profileDir, extensionsDir string) (*xsd.Schema, error) {
	var (
		base []*syntax.Document
		dirs []string
	)
	switch {
	case profileDir != "":
		dirs = append(dirs, profileDir)
	case extensionsDir != "":
		base = documents()
	default:
		return Builtin(), nil
	}
	if extensionsDir != "" {
		dirs = append(dirs, extensionsDir)
	}
	schema, err := xsd.Compile(base, dirs...)
	if err != nil {
		return nil, fmt.Errorf("cannot load the escrow schemas: %w", err)
	}
	return schema, nil
}

// grammars holds what defines each namespace, by its usual prefix.
var grammars = []struct {
	prefix string
	define func(document)
}{
	{"eppcom", eppcom}, {"epp", epp}, {"domain", domain}, {"host", host}, {"contact", contact}, {"secDNS", secDNS}, {"rgp", rgp},
	{"rde", rde}, {"rdeDnrdCommon", rdeDnrdCommon}, {"rdeHeader", rdeHeader}, {"rdeDomain", rdeDomain}, {"rdeHost", rdeHost},
	{"rdeContact", rdeContact}, {"rdeRegistrar", rdeRegistrar}, {"rdeIDN", rdeIDN}, {"rdeNNDN", rdeNNDN},
	{"rdeEppParams", rdeEppParams}, {"rdePolicy", rdePolicy},
	{"rdeCsv", rdeCsv}, {"csvDomain", csvDomain}, {"csvHost", csvHost}, {"csvContact", csvContact},
	{"csvRegistrar", csvRegistrar}, {"csvIDN", csvObjects}, {"csvNNDN", csvNNDN},
}

func documents() []*syntax.Document {
	var all []*syntax.Document
	for _, grammar := range grammars {
		uri := namespace(grammar.prefix)
		d := &syntax.Document{Namespace: uri, Prefixes: map[string]string{grammar.prefix: uri}}
		grammar.define(document{d})
		all = append(all, d)
	}
	return all
}

func namespace(prefix string) string {
	version := "-1.0"
	if prefix == "secDNS" {
		version = "-1.1"
	}
	return "urn:ietf:params:xml:ns:" + prefix + version
}
