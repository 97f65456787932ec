package audit

import (
	"bytes"
	"unicode/utf8"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/keyset"
)

// maxRegistrarName is the length of RFC 9022's rdeRegistrar:nameType.
const maxRegistrarName = 255

// registrar checks a registrar, for rde-10.
func (a *auditor) registrar(o *rde.Object) {
	if o.Part != "" {
		return
	}
	if id, ok := a.require(o, rde.FieldID, registrarIDMissing, "id"); ok {
		a.conforms(o, a.types.id, id, registrarIDInvalid, "id")
		a.define(o, id, 0)
	}
	name, ok := a.require(o, rde.FieldName, registrarNameMissing, "name")
	if ok && (len(bytes.TrimSpace(name)) == 0 || utf8.RuneCount(name) > maxRegistrarName) {
		a.fail(o, registrarNameInvalid, "has the name %.80q, which is blank or longer than %d characters.", name, maxRegistrarName)
	}
	if gurid, ok := a.require(o, rde.FieldGURID, guridMissing, "IANA registrar id (gurid)"); ok {
		a.marks.add(a.index.key(registrarGURIDs, gurid), model(o), toRefer, o)
		a.checkGURID(o, gurid)
	}
	a.registrarValues(o)
}

func (a *auditor) checkGURID(o *rde.Object, gurid []byte) {
	switch number, list := canonicalNumber(gurid), &a.lists.registrars; {
	case !isDigits(number):
		a.fail(o, guridInvalid, "has the gurid %.80q, which is no positive integer.", gurid)
	case list.entries != nil && !list.entries[string(number)]:
		a.fail(o, guridInvalid, "has the gurid %.80s, which is not in IANA's list %s.", gurid, list.file)
	}
}

// registrarValues warns of what ICANN tests in contacts alone.
func (a *auditor) registrarValues(o *rde.Object) {
	var forms keyset.Flags
	for i := range o.Values {
		switch v := &o.Values[i]; {
		case v.Field == rde.FieldPostalInfo && forms.Has(postalForm(v)):
			a.warn(o, registrarValueInvalid, "has two postal addresses of type %.80q.", v.Text)
		case v.Field == rde.FieldPostalInfo:
			forms |= postalForm(v)
		case v.Field == rde.FieldCC && !isCountry(v.Text):
			a.warn(o, registrarValueInvalid, "has the country code %.80q, which is not one of ISO 3166-1's alpha-2 codes (in capitals).", v.Text)
		case v.Field == rde.FieldEmail && !isAddrSpec(v.Text):
			a.warn(o, registrarValueInvalid, "has the e-mail address %.255q, which breaks RFC 5322 section 3.4.1.", v.Text)
		case v.Field == rde.FieldURL && len(v.Text) > 0 && !isURL(string(v.Text)):
			a.warn(o, registrarValueInvalid, "has the url %.255q, which is no URL with a scheme and a host.", v.Text)
		}
	}
}
