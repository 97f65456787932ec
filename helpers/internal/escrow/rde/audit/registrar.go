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
	if id, ok := a.require(o, rde.FieldID, "RDE_REGISTRAR_HAS_MISSING_ID", "id"); ok {
		a.conforms(o, a.types.id, id, "RDE_REGISTRAR_HAS_INVALID_ID", "id")
		a.define(o, registrarIDs, id, 0, "RDE_REGISTRAR_HAS_NON_UNIQUE_ID", "id")
	}
	name, ok := a.require(o, rde.FieldName, "RDE_REGISTRAR_HAS_MISSING_NAME", "name")
	if ok && (len(bytes.TrimSpace(name)) == 0 || utf8.RuneCount(name) > maxRegistrarName) {
		a.fail(o, "RDE_REGISTRAR_HAS_INVALID_NAME", "has the name %.80q, which is blank or longer than %d characters.", name, maxRegistrarName)
	}
	if gurid, ok := a.require(o, rde.FieldGURID, "RDE_REGISTRAR_HAS_MISSING_GURID", "IANA registrar id (gurid)"); ok {
		a.mark(registrarGURIDs, gurid, model(o))
		a.checkGURID(o, gurid)
	}
}

func (a *auditor) checkGURID(o *rde.Object, gurid []byte) {
	switch number, list := canonicalNumber(gurid), &a.lists.registrars; {
	case !isDigits(number):
		a.fail(o, "RDE_REGISTRAR_HAS_INVALID_GURID", "has the gurid %.80q, which is no positive integer.", gurid)
	case list.entries != nil && !list.entries[string(number)]:
		a.fail(o, "RDE_REGISTRAR_HAS_INVALID_GURID", "has the gurid %.80s, which is not in IANA's list %s.", gurid, list.file)
	}
}
