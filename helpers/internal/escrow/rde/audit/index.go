package audit

import (
	"bytes"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/keyset"
)

// What is known of a key.
const (
	inXML        keyset.Flags = 1 << iota // An object of the XML model has it.
	inCSV                                 // A row of a parent table has it.
	wanted                                // Something refers to it.
	hasStatus                             // Its object has a status.
	due                                   // A domain has expired, or a host is under the TLD.
	met                                   // That domain is being deleted, or that host has an address.
	hasPostalInt                          // A contact has an address of type int.
	hasPostalLoc                          // Likewise of type loc.

	defined   = inXML | inCSV
	hasPostal = hasPostalInt | hasPostalLoc
)

// A space is a set of keys that must differ from each other.
type space uint8

const (
	domainNames space = iota
	domainROIDs
	hostNames
	hostROIDs
	contactIDs
	contactROIDs
	registrarIDs
	registrarGURIDs
	tableIDs
	nndnNames
	spaces
)

type index struct {
	sets [spaces]*keyset.Set
	// keyless says that some row has no key by which the sets could show its faults.
	keyless bool
}

func newIndex() (x index) {
	for i := range x.sets {
		x.sets[i] = keyset.New()
	}
	return x
}

// unsettled reports whether a key lacks its object, or an object a child row.
func (x *index) unsettled() bool {
	for s, set := range x.sets {
		for flags := range set.All() {
			if !flags.Has(defined) || flags.Has(inCSV) && lacksRow(space(s), flags) {
				return true
			}
		}
	}
	return x.keyless
}

func lacksRow(s space, flags keyset.Flags) bool {
	switch s {
	case domainNames, hostROIDs:
		return !flags.Has(hasStatus) || flags.Has(due) && !flags.Has(met)
	case contactIDs:
		return !flags.Has(hasPostal)
	}
	return false
}

// canonical returns the form in which the keys of a space are compared.
func (a *auditor) canonical(s space, key []byte) []byte {
	switch s {
	case domainNames, hostNames, nndnNames:
		return a.fold(key)
	case registrarGURIDs:
		return canonicalNumber(key)
	}
	return key
}

func canonicalNumber(number []byte) []byte { return bytes.TrimLeft(number, "+0") }

// mark adds flags to a key, and returns those that it had.
func (a *auditor) mark(s space, key []byte, flags keyset.Flags) keyset.Flags {
	return a.index.sets[s].Mark(a.canonical(s, key), flags)
}

func (a *auditor) flags(s space, key []byte) keyset.Flags {
	if len(key) == 0 {
		return 0
	}
	return a.index.sets[s].Get(a.canonical(s, key))
}

func model(o *rde.Object) keyset.Flags {
	if o.CSV {
		return inCSV
	}
	return inXML
}

// define notes the name or id of an object, with facts about it, and reports
// a key that an earlier object has.
func (a *auditor) define(o *rde.Object, s space, key []byte, facts keyset.Flags, code finding.Code, what string) {
	switch before := a.mark(s, key, model(o)|facts); {
	case before.Has(model(o)):
		a.fail(o, code, "has the same %s as an earlier %v.", what, o.Kind)
	case before.Has(defined):
		a.failMixed(o)
	}
}

func (a *auditor) failMixed(o *rde.Object) {
	note(&a.mixed, finding.Fail, o, mixedModels,
		"is both in the XML and in a CSV file. RFC 9022 section 2 allows an object only one model.")
}

// join adds the facts of a child row to its parent, which may come later. It
// returns what was known of the parent.
func (a *auditor) join(row *rde.Object, facts keyset.Flags) keyset.Flags {
	s, key := parentOf(row)
	if len(key) == 0 {
		a.index.keyless = true
		return 0
	}
	before := a.mark(s, key, wanted|facts)
	if before&defined == inXML { // The XML has been read to its end.
		a.failMixed(row)
	}
	return before
}

// parentOf returns the key by which a child row names its parent.
func parentOf(row *rde.Object) (space, []byte) {
	switch roid := row.Get(rde.FieldROID); {
	case row.Kind == rde.Domain:
		return domainNames, row.Get(rde.FieldName)
	case row.Kind == rde.Contact:
		return contactIDs, row.Get(rde.FieldID)
	case len(roid) > 0:
		return hostROIDs, roid
	}
	return hostNames, row.Get(rde.FieldName)
}

// checkJoin checks a CSV row against all others.
func (a *auditor) checkJoin(o *rde.Object) {
	if o.Kind != rde.Domain && o.Kind != rde.Host && o.Kind != rde.Contact {
		return
	}
	facts := a.flags(parentOf(o))
	switch {
	case o.Part != "":
		if !facts.Has(defined) {
			a.warn(o, orphanRow, "has a row in %.80q, but none in the parent table.", o.Part)
		}
	case o.Kind == rde.Domain:
		a.domainWhole(o, facts)
	case o.Kind == rde.Host:
		a.hostWhole(o, facts|a.flags(hostNames, o.Get(rde.FieldName)))
	case !facts.Has(hasPostal):
		a.warn(o, postalAbsent, "has no row in contactPostal, so it cannot be restored (RFC 5733 requires an address).")
	}
}

// A reference is a field that holds the key of another object.
type reference struct {
	space space
	code  finding.Code
	what  string
}

var references = [rde.Kinds][rde.Fields]reference{
	rde.Domain: {
		rde.FieldRegistrant: {contactIDs, registrantUnknown, "registrant"},
		rde.FieldContact:    {contactIDs, domainContactUnknown, "contact"},
		rde.FieldHostObj:    {hostNames, nameServerUnknown, "name server"},
		rde.FieldHostROID:   {hostROIDs, nameServerUnknown, "name server ROID"},
		rde.FieldClID:       {registrarIDs, domainSponsorUnknown, "sponsoring registrar (clID)"},
		rde.FieldGURID:      {registrarGURIDs, domainSponsorUnknown, "sponsoring registrar (GURID)"},
		rde.FieldCrRr:       {registrarIDs, domainCreatorUnknown, "creating registrar (crRr)"},
		rde.FieldUpRr:       {registrarIDs, domainUpdaterUnknown, "updating registrar (upRr)"},
		rde.FieldReRr:       {registrarIDs, domainRequesterUnknown, "requesting registrar (reRr)"},
		rde.FieldAcRr:       {registrarIDs, domainActorUnknown, "acting registrar (acRr)"},
		rde.FieldIDNTableID: {tableIDs, tableMissing, "IDN table"},
	},
	rde.Host: { // ICANN has one code for all of a host's registrars.
		rde.FieldClID:  {registrarIDs, hostRegistrarUnknown, "sponsoring registrar (clID)"},
		rde.FieldGURID: {registrarGURIDs, hostRegistrarUnknown, "sponsoring registrar (GURID)"},
		rde.FieldCrRr:  {registrarIDs, hostRegistrarUnknown, "creating registrar (crRr)"},
		rde.FieldUpRr:  {registrarIDs, hostRegistrarUnknown, "updating registrar (upRr)"},
	},
	rde.Contact: {
		rde.FieldClID:  {registrarIDs, contactSponsorUnknown, "sponsoring registrar (clID)"},
		rde.FieldGURID: {registrarGURIDs, contactSponsorUnknown, "sponsoring registrar (GURID)"},
		rde.FieldCrRr:  {registrarIDs, contactCreatorUnknown, "creating registrar (crRr)"},
		rde.FieldUpRr:  {registrarIDs, contactUpdaterUnknown, "updating registrar (upRr)"},
		rde.FieldReRr:  {registrarIDs, contactRequesterUnknown, "requesting registrar (reRr)"},
		rde.FieldAcRr:  {registrarIDs, contactActorUnknown, "acting registrar (acRr)"},
	},
	rde.NNDN: {
		rde.FieldIDNTableID: {tableIDs, tableMissing, "IDN table"},
	},
}

// referenceOf returns nil for a value that need not name an object.
func (a *auditor) referenceOf(o *rde.Object, v *rde.Value) *reference {
	ref := &references[o.Kind][v.Field]
	if ref.what == "" || len(v.Text) == 0 {
		return nil
	}
	if (ref.space == hostNames || ref.space == hostROIDs) && a.kase.Escrow.HostModel == casedir.HostAttributes {
		return nil // That is a fault whether or not the host is there.
	}
	return ref
}

func (a *auditor) noteReferences(o *rde.Object) {
	for i := range o.Values {
		v := &o.Values[i]
		if ref := a.referenceOf(o, v); ref != nil {
			a.mark(ref.space, v.Text, wanted)
		}
	}
}

func (a *auditor) checkReferences(o *rde.Object) {
	for i := range o.Values {
		v := &o.Values[i]
		if ref := a.referenceOf(o, v); ref != nil && !a.flags(ref.space, v.Text).Has(defined) {
			a.fail(o, ref.code, "has the %s %.255q, which is not in the deposit.", ref.what, v.Text)
		}
	}
}
