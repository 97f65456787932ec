package audit

import (
	"errors"
	"slices"

	"golang.org/x/text/language"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
)

// eppObjects are EPP's object mappings, by the kind that each one manages.
var eppObjects = [...]struct {
	kind rde.Kind
	uri  string
}{
	{rde.Domain, rde.IETFPrefix + "domain-1.0"},
	{rde.Host, rde.IETFPrefix + "host-1.0"},
	{rde.Contact, rde.IETFPrefix + "contact-1.0"},
}

var requiredExtensions = []string{rde.IETFPrefix + "secDNS-1.1", rde.IETFPrefix + "rgp-1.0"}

// eppParams checks an EPP parameters object, for rde-13.
func (a *auditor) eppParams(o *rde.Object) {
	if a.seen[rde.EPPParams] > 1 {
		a.fail(o, paramsRepeated, "come a second time. A deposit must have exactly one such object.")
	}
	objects, extensions := texts(o, rde.FieldObjURI), texts(o, rde.FieldExtURI)
	for _, mapping := range eppObjects {
		switch need, why := a.need(mapping.kind); {
		case need == required && !slices.Contains(objects, mapping.uri):
			a.fail(o, objURIMissing, "lack the objURI %s, which is required %s.", mapping.uri, why)
		case need == forbidden && slices.Contains(objects, mapping.uri):
			// Unlike rde-05, rde-13 does not forbid it, and a server may have it for other TLDs.
			a.warn(o, objURIUnexpected, "have the objURI %s, which is not needed %s. ICANN may not find it appropriate.", mapping.uri, why)
		}
		objects = slices.DeleteFunc(objects, func(uri string) bool { return uri == mapping.uri })
	}
	for _, required := range requiredExtensions {
		if !slices.Contains(extensions, required) {
			a.fail(o, extURIMissing, "lack the extURI %s, which is required of every registry.", required)
		}
		extensions = slices.DeleteFunc(extensions, func(uri string) bool { return uri == required })
	}
	a.checkRegistered(o, objects, objURIUnexpected, "objURI")
	a.checkRegistered(o, extensions, extURIUnexpected, "extURI")
	a.checkGreeting(o)
}

// checkGreeting warns of what RFC 5730 asks of a greeting beyond its schema.
func (a *auditor) checkGreeting(o *rde.Object) {
	for _, v := range o.Values {
		if v.Name != "lang" {
			continue
		}
		// A subtag that is only unknown may be newer than the library.
		if _, err := language.Parse(string(v.Text)); err != nil && !errors.As(err, new(language.ValueError)) {
			a.warn(o, paramsValueInvalid, "have the language %.80q, which is not structured as RFC 4646 says.", v.Text)
		}
	}
	for _, name := range []string{"purpose", "recipient"} {
		if hasEmpty(o, name) {
			a.warn(o, paramsValueInvalid, "have a data collection statement whose %s is empty. RFC 5730 section 2.4 requires one or more.", name)
		}
	}
}

func (a *auditor) checkRegistered(o *rde.Object, uris []string, code finding.Code, what string) {
	list := &a.lists.extensions
	for _, uri := range uris {
		if list.entries != nil && !list.entries[uri] {
			a.fail(o, code, "have the %s %.255q, which is not in the list of registered EPP extensions, %s.", what, uri, list.file)
		}
	}
}

func texts(o *rde.Object, field rde.Field) (values []string) {
	for _, v := range o.Values {
		if v.Field == field {
			values = append(values, string(v.Text))
		}
	}
	return values
}
