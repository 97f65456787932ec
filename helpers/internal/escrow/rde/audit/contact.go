package audit

import (
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/keyset"
)

var contactROID = roidRules{contactROIDs, contactROIDInvalid, contactROIDInvalid, contactROIDRepeated}

// contact checks a contact or one of its child rows, for rde-09.
func (a *auditor) contact(o *rde.Object) {
	facts := a.contactValues(o)
	if o.Part != "" {
		if (a.join(o, facts) & facts).Has(hasPostal) {
			a.failPostal(o, o.Get(rde.FieldPostalInfo))
		}
		return
	}
	if id, ok := a.require(o, rde.FieldID, contactIDRepeated, "id"); ok {
		a.define(o, contactIDs, id, facts, contactIDRepeated, "id")
	}
	a.checkROID(o, &contactROID, 0)
	a.requireSponsor(o, contactSponsorUnknown)
	if email, ok := a.require(o, rde.FieldEmail, emailInvalid, "e-mail address"); ok && !isAddrSpec(email) {
		a.fail(o, emailInvalid, "has the e-mail address %.255q, which breaks RFC 5322 section 3.4.1.", email)
	}
}

// contactValues checks what a contact may have several of.
func (a *auditor) contactValues(o *rde.Object) (facts keyset.Flags) {
	for i := range o.Values {
		switch v := &o.Values[i]; v.Field {
		case rde.FieldPostalInfo:
			form := hasPostalInt
			if string(v.Text) == "loc" {
				form = hasPostalLoc
			}
			if facts.Has(form) {
				a.failPostal(o, v.Text)
			}
			facts |= form
		case rde.FieldCC:
			if !isCountry(v.Text) {
				a.fail(o, countryInvalid, "has the country code %.80q, which is not one of ISO 3166-1's alpha-2 codes (in capitals).", v.Text)
			}
		}
	}
	return facts
}

func (a *auditor) failPostal(o *rde.Object, form []byte) {
	a.fail(o, postalRepeated, "has two postal addresses of type %.80q.", form)
}
