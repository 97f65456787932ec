package audit

import (
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/keyset"
)

var hostROID = roidRules{hostROIDs, hostROIDMissing, hostROIDInvalid, hostROIDRepeated}

// host checks a host or one of its child rows, for rde-08.
func (a *auditor) host(o *rde.Object) {
	facts := a.hostValues(o)
	if o.Part != "" {
		a.join(o, facts)
		return
	}
	if name, ok := a.require(o, rde.FieldName, hostNameInvalid, "name"); ok {
		if fault := hostnameFault(a.fold(name)); fault != "" {
			a.fail(o, hostNameInvalid, "has a name that %s.", fault)
		}
		if a.underTLD(name) {
			facts |= due
		}
		a.define(o, hostNames, name, facts, hostNameRepeated, "name")
	}
	a.checkROID(o, &hostROID, facts)
	a.requireSponsor(o, hostSponsorMissing)
	if !o.CSV {
		a.hostWhole(o, facts)
	} else if len(o.Get(rde.FieldROID)) == 0 {
		a.index.keyless = true
	}
}

// hostValues checks what a host may have several of.
func (a *auditor) hostValues(o *rde.Object) (facts keyset.Flags) {
	for i := range o.Values {
		switch v := &o.Values[i]; v.Field {
		case rde.FieldStatus:
			facts |= hasStatus
			a.conforms(o, a.types.hostStatus, v.Text, hostStatusInvalid, "status")
		case rde.FieldAddr:
			facts |= met
			a.checkAddress(o, v.Text, addressVersion(o, i))
		}
	}
	return facts
}

// addressVersion returns the version stated for the address at an index. It
// follows an XML element directly, and may be any field of a row.
func addressVersion(o *rde.Object, i int) []byte {
	if o.CSV {
		return o.Get(rde.FieldAddrVersion)
	}
	if i+1 < len(o.Values) && o.Values[i+1].Field == rde.FieldAddrVersion {
		return o.Values[i+1].Text
	}
	return nil
}

func (a *auditor) checkAddress(o *rde.Object, address, stated []byte) {
	switch version := ipVersion(address); {
	case version == "":
		a.fail(o, addressInvalid, "has the address %.80q, which is neither IPv4 nor IPv6.", address)
	case len(stated) > 0 && string(stated) != version:
		a.fail(o, addressInvalid, "has the IP%s address %s, but its version is given as %.80q (the default is v4).",
			version, address, stated)
	}
}

// hostWhole checks what in the CSV model takes the host's child rows.
func (a *auditor) hostWhole(o *rde.Object, facts keyset.Flags) {
	if !facts.Has(hasStatus) {
		a.fail(o, hostStatusMissing, "has no status.")
	}
	if !facts.Has(met) && a.underTLD(o.Get(rde.FieldName)) {
		a.fail(o, addressMissing, "is under the TLD, but has no IP address.")
	}
}
