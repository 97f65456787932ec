package audit

import (
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/keyset"
)

// This file notes the keys of objects and rows, and judges what was known of them before.

// A purpose says why a key is marked.
type purpose uint8

const (
	toRefer   purpose = iota // Nothing that was known of the key matters.
	toName                   // It is the object's name or id.
	toROID                   // It is the object's ROID.
	toJoin                   // It is that of a child row's parent.
	toExclude                // It is a domain's name among NNDNs, or the reverse.
)

func model(o *rde.Object) keyset.Flags {
	if o.CSV {
		return inCSV
	}
	return inXML
}

// define notes the name or id of an object, with facts about it.
func (a *auditor) define(o *rde.Object, key []byte, facts keyset.Flags) {
	a.marks.add(a.index.key(namings[o.Kind].space, key), model(o)|facts|a.lasting&(claimed|kept), toName, o)
}

// join adds the facts of a child row to its parent, which may come later.
func (a *auditor) join(row *rde.Object, facts keyset.Flags) {
	if s, key := parentOf(row); len(key) > 0 {
		a.marks.add(a.index.key(s, key), wanted|facts, toJoin, row)
	} else {
		a.index.keyless = true
	}
}

// heard judges a mark of a key that was known.
func (a *auditor) heard(m *mark, before keyset.Flags) {
	noteRepeat(m, before)
	switch o := m.object; {
	case m.purpose == toName && before.Has(model(o)):
		a.fail(o, namings[o.Kind].repeated, "has the same %s as an earlier %v.", namings[o.Kind].what, o.Kind)
	case m.purpose == toName && before.Has(defined), m.purpose == toJoin && before&defined == inXML: // The XML has been read to its end.
		note(&a.mixed, finding.Fail, o, mixedModels, "is both in the XML and in a CSV file. RFC 9022 section 2 allows an object only one model.")
	case m.purpose == toJoin:
		a.checkStatuses(o, before, before|m.flags)
		if o.Kind == rde.Contact && (before & m.flags).Has(hasPostal) {
			a.failPostal(o, o.Get(rde.FieldPostalInfo))
		}
	case m.purpose == toROID && before.Has(roidOwners[o.Kind]):
		a.fail(o, namings[o.Kind].roidRepeated, "has the ROID %.100q, as has an earlier %v.", o.Get(rde.FieldROID), o.Kind)
	case m.purpose == toROID:
		for kind, owner := range roidOwners {
			if before.Has(owner) {
				a.warn(o, roidShared, "has the ROID %.100q, as has a %v. RFC 5730 section 2.8 gives each object its own.", o.Get(rde.FieldROID), rde.Kind(kind))
			}
		}
	case m.purpose == toExclude && before.Has(defined):
		other := "a domain"
		if o.Kind == rde.Domain {
			other = "an NNDN"
		}
		note(&a.faults[rde.NNDN], finding.Fail, o, nndnConflict, "is also %s. A name must be one or the other.", other)
	}
}

// roidOwners has the flags which say that an object of a kind has a ROID.
var roidOwners = [rde.Kinds]keyset.Flags{rde.Domain: ofDomain, rde.Host: defined, rde.Contact: ofContact}

// parentOf returns the key by which a child row names its parent.
func parentOf(row *rde.Object) (space, []byte) {
	switch roid := row.Get(rde.FieldROID); {
	case row.Kind == rde.Domain:
		return domainNames, row.Get(rde.FieldName)
	case row.Kind == rde.Contact:
		return contactIDs, row.Get(rde.FieldID)
	case len(roid) > 0:
		return roids, roid
	}
	return hostNames, row.Get(rde.FieldName)
}

// checkJoin checks a CSV row against all others.
func (a *auditor) checkJoin(o *rde.Object) {
	if !hasROID(o.Kind) {
		return
	}
	facts := a.index.flags(parentOf(o))
	switch {
	case o.Part != "":
		if !facts.Has(defined) {
			a.warn(o, orphanRow, "has a row in %.80q, but none in the parent table.", o.Part)
		}
	case o.Kind == rde.Domain:
		a.domainWhole(o, facts)
	case o.Kind == rde.Host:
		a.hostWhole(o, facts|a.index.flags(hostNames, o.Get(rde.FieldName)))
	default:
		a.contactWhole(o, facts)
	}
}
