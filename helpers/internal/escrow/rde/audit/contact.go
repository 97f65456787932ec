package audit

import (
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/keyset"
)

// contact checks a contact or one of its child rows, for rde-09.
func (a *auditor) contact(o *rde.Object) {
	facts := a.statuses(o)
	if o.Has(rde.FieldPostalInfo) || o.Has(rde.FieldCC) {
		facts |= a.contactValues(o)
	}
	a.checkDisclosure(o)
	if o.Part != "" {
		a.join(o, facts)
		return
	}
	if id, ok := a.require(o, rde.FieldID, contactIDRepeated, "id"); ok {
		a.define(o, id, facts)
	}
	a.checkROID(o, contactROIDInvalid, contactROIDInvalid, 0)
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
			form := postalForm(v)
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

func postalForm(v *rde.Value) keyset.Flags {
	if string(v.Text) == "loc" {
		return hasPostalLoc
	}
	return hasPostalInt
}

// contactWhole checks a contact of the CSV model for its child rows.
func (a *auditor) contactWhole(o *rde.Object, facts keyset.Flags) {
	if !facts.Has(hasPostal) {
		a.warn(o, postalAbsent, "has no row in contactPostal, so it cannot be restored (RFC 5733 requires an address).")
	}
	if !facts.Has(hasStatus) {
		a.warn(o, contactStatusMissing, "has no row in contactStatuses, but RFC 5733 section 2.2 requires a status.")
	}
}

func (a *auditor) checkDisclosure(o *rde.Object) {
	var empty bool
	if o.CSV {
		empty = strings.EqualFold(o.Part, "contactDisclose") && !slices.ContainsFunc(o.Values, func(v rde.Value) bool {
			return v.Field == rde.FieldOther && v.Name != "discloseFlag" && (string(v.Text) == "1" || string(v.Text) == "true")
		})
	} else {
		empty = hasEmpty(o, "disclose")
	}
	if empty {
		a.warn(o, discloseEmpty, "has a disclosure preference for no element, but RFC 5733 section 2.9 requires one.")
	}
}
