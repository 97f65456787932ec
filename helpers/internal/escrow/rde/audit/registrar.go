package audit

import (
	"bytes"
	"unicode/utf8"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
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
		a.define(o, registrarIDs, id, 0, registrarIDRepeated, "id")
	}
	name, ok := a.require(o, rde.FieldName, registrarNameMissing, "name")
	if ok && (len(bytes.TrimSpace(name)) == 0 || utf8.RuneCount(name) > maxRegistrarName) {
		a.fail(o, registrarNameInvalid, "has the name %.80q, which is blank or longer than %d characters.", name, maxRegistrarName)
	}
	if gurid, ok := a.require(o, rde.FieldGURID, guridMissing, "IANA registrar id (gurid)"); ok {
		a.mark(registrarGURIDs, gurid, model(o))
		a.checkGURID(o, gurid)
	}
}

func (a *auditor) checkGURID(o *rde.Object, gurid []byte) {
	switch number, list := canonicalNumber(gurid), &a.lists.registrars; {
	case !isDigits(number):
		a.fail(o, guridInvalid, "has the gurid %.80q, which is no positive integer.", gurid)
	case list.entries != nil && !list.entries[string(number)]:
		a.fail(o, guridInvalid, "has the gurid %.80s, which is not in IANA's list %s.", gurid, list.file)
	}
}
