package audit

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
)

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
		rde.FieldHostROID:   {roids, nameServerUnknown, "name server ROID"},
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
func referenceOf(c *casedir.Case, o *rde.Object, v *rde.Value) *reference {
	ref := &references[o.Kind][v.Field]
	if ref.what == "" || len(v.Text) == 0 {
		return nil
	}
	if (ref.space == hostNames || ref.space == roids) && c.Escrow.HostModel == casedir.HostAttributes {
		return nil // That is a fault whether or not the host is there.
	}
	return ref
}

func (a *auditor) checkReferences(o *rde.Object) {
	for i := range o.Values {
		v := &o.Values[i]
		if ref := referenceOf(a.kase, o, v); ref != nil && !a.index.flags(ref.space, v.Text).Has(defined) {
			a.fail(o, ref.code, "has the %s %.255q, which is not in the deposit.", ref.what, v.Text)
		}
	}
}
