package audit

import (
	"bytes"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/profile"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/keyset"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

// This file has the checks that several kinds of object share.

// valueTypes are types of the RFCs. They are checked apart from validation, as
// a user's profile or a CSV field's type attribute can loosen them.
type valueTypes struct {
	roid, id, nameState *xsd.SimpleType
}

func newValueTypes() valueTypes {
	find := func(schema, name string) *xsd.SimpleType {
		return profile.Builtin().SimpleType(xsd.Name{Space: rde.IETFPrefix + schema + "-1.0", Local: name})
	}
	return valueTypes{
		roid: find("eppcom", "roidType"), id: find("eppcom", "clIDType"),
		nameState: find("rdeNNDN", "nameState"),
	}
}

// require returns the first value of a field, and reports an object that has none.
func (a *auditor) require(o *rde.Object, field rde.Field, code finding.Code, what string) (value []byte, ok bool) {
	if value = o.Get(field); len(value) == 0 {
		a.fail(o, code, "has no %s.", what)
	}
	return value, len(value) > 0
}

func (a *auditor) requireSponsor(o *rde.Object, code finding.Code) {
	if len(o.Get(rde.FieldGURID)) == 0 {
		a.require(o, rde.FieldClID, code, "sponsoring registrar (clID)")
	}
}

// conforms reports a value that is not of a type.
func (a *auditor) conforms(o *rde.Object, t *xsd.SimpleType, value []byte, code finding.Code, what string) bool {
	a.folded = append(a.folded[:0], value...) // Check may write to its argument.
	_, err := t.Check(a.folded)
	if err != nil {
		a.fail(o, code, "has the %s %.100q, which %v.", what, value, err)
	}
	return err == nil
}

// checkROID notes a ROID. The facts are a host's, whose child rows join by it.
func (a *auditor) checkROID(o *rde.Object, missing, invalid finding.Code, facts keyset.Flags) {
	roid, ok := a.require(o, rde.FieldROID, missing, "ROID")
	if !ok {
		return
	}
	owner := roidOwners[o.Kind] | a.lasting&claimed
	if o.Kind == rde.Host {
		owner = model(o) | a.lasting&(claimed|kept)
	}
	a.marks.add(a.index.key(roids, roid), owner|facts, toROID, o)
	list := &a.lists.repositories
	if !isPlainROID(roid) && !a.conforms(o, a.types.roid, roid, invalid, "ROID") || list.entries == nil {
		return
	}
	repository := roid[bytes.LastIndexByte(roid, '-')+1:]
	if list.entries[string(repository)] {
		return
	}
	if listed, ok := a.lists.repositoriesFolded[string(a.fold(repository))]; ok {
		a.warn(o, repositoryCase, "has the ROID %q, but %s spells that repository id %q.", roid, list.file, listed)
	} else {
		a.fail(o, invalid, "has the ROID %q, whose repository id %q is not in IANA's list %s.", roid, repository, list.file)
	}
}

// underTLD reports whether a name is subordinate to the case's TLD.
func (a *auditor) underTLD(name []byte) bool {
	dot := len(name) - len(a.kase.TLD) - 1
	return dot > 0 && name[dot] == '.' && string(a.fold(name[dot+1:])) == a.kase.TLD
}

// checkRegisteredName checks the name of a domain or an NNDN.
func (a *auditor) checkRegisteredName(o *rde.Object, name []byte, code finding.Code) {
	if fault := hostnameFault(a.fold(name)); fault != "" {
		a.fail(o, code, "has a name that %s.", fault)
	} else if !a.underTLD(name) {
		a.fail(o, code, "is not under the TLD %s.", a.kase.TLD)
	}
}
