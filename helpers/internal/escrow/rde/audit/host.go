package audit

import (
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/keyset"
)

// host checks a host or one of its child rows, for rde-08.
func (a *auditor) host(o *rde.Object) {
	facts := a.statuses(o)
	if o.Has(rde.FieldAddr) {
		facts |= a.addresses(o)
	}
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
		a.define(o, name, facts)
	}
	a.checkROID(o, hostROIDMissing, hostROIDInvalid, facts)
	a.requireSponsor(o, hostSponsorMissing)
	if !o.CSV {
		a.hostWhole(o, facts)
	} else if len(o.Get(rde.FieldROID)) == 0 {
		a.index.keyless = true
	}
}

func (a *auditor) addresses(o *rde.Object) (facts keyset.Flags) {
	for i := range o.Values {
		if v := &o.Values[i]; v.Field == rde.FieldAddr {
			facts |= hasAddress
			a.checkAddress(o, i, finding.Fail, addressInvalid)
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

func (a *auditor) checkAddress(o *rde.Object, i int, severity finding.Severity, code finding.Code) {
	address, stated := o.Values[i].Text, addressVersion(o, i)
	switch version := ipVersion(address); {
	case version == "":
		note(&a.faults[o.Kind], severity, o, code, "has the address %.80q, which is neither IPv4 nor IPv6.", address)
	case len(stated) > 0 && string(stated) != version:
		note(&a.faults[o.Kind], severity, o, code, "has the IP%s address %s, but its version is given as %.80q (the default is v4).",
			version, address, stated)
	}
}

// hostWhole checks what in the CSV model takes the host's child rows.
func (a *auditor) hostWhole(o *rde.Object, facts keyset.Flags) {
	if !facts.Has(hasStatus) {
		a.fail(o, hostStatusMissing, "has no status.")
	}
	if !facts.Has(hasAddress) && a.underTLD(o.Get(rde.FieldName)) {
		a.fail(o, addressMissing, "is under the TLD, but has no IP address.")
	}
}
