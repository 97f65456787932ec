package audit

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/keyset"
)

// domain checks a domain or one of its child rows, for rde-07.
func (a *auditor) domain(o *rde.Object) {
	facts := a.statuses(o)
	a.checkHostModel(o)
	if o.Part != "" {
		a.join(o, facts)
		return
	}
	facts |= a.domainDates(o)
	if name, ok := a.require(o, rde.FieldName, domainNameInvalid, "name"); ok {
		a.checkRegisteredName(o, name, domainNameInvalid)
		a.define(o, name, facts)
		a.checkIDN(o, name)
		if a.seen[rde.NNDN] > 0 {
			a.marks.add(a.index.key(nndnNames, name), 0, toExclude, o)
		}
	}
	a.checkROID(o, domainROIDMissing, domainROIDInvalid, 0)
	a.requireSponsor(o, domainSponsorMissing)
	if a.kase.Escrow.DataModel == casedir.DataMaximum {
		a.require(o, rde.FieldRegistrant, registrantMissing, "registrant, which data_model: maximum requires")
	}
	if !o.CSV {
		a.domainWhole(o, facts)
	}
}

func (a *auditor) checkHostModel(o *rde.Object) {
	if a.kase.Escrow.HostModel == casedir.HostObjects {
		if len(o.Get(rde.FieldHostName)) > 0 {
			a.fail(o, hostAttributeUnexpected, "has a name server as a host attribute, but host_model is objects.")
		}
	} else if len(o.Get(rde.FieldHostObj))+len(o.Get(rde.FieldHostROID)) > 0 {
		a.fail(o, hostObjectUnexpected, "has a name server as a host object, but host_model is attributes.")
	}
}

// domainDates returns the fact that the domain has expired.
func (a *auditor) domainDates(o *rde.Object) keyset.Flags {
	if text, ok := a.require(o, rde.FieldCrDate, createdMissing, "creation date (crDate)"); ok {
		if created, ok := parseInstant(text); !ok {
			a.fail(o, createdInvalid, "has the creation date %.80q, which is no date and time.", text)
		} else if created.notBefore(a.watermark) {
			a.fail(o, createdInvalid, "was created at %.80s, which is not before the watermark, %.80s.", text, a.watermarkText)
		}
	}
	if text, ok := a.require(o, rde.FieldExDate, expiryMissing, "expiry date (exDate)"); ok {
		if expires, ok := parseInstant(text); !ok {
			a.fail(o, expiryInvalid, "has the expiry date %.80q, which is no date and time.", text)
		} else if a.watermark.notBefore(expires) {
			return due
		}
	}
	return 0
}

// domainWhole checks what in the CSV model takes the domain's child rows.
func (a *auditor) domainWhole(o *rde.Object, facts keyset.Flags) {
	if !facts.Has(hasStatus) {
		a.fail(o, domainStatusMissing, "has no status.")
	}
	if !facts.Has(due) || facts.Has(pendingDelete) {
		return
	}
	// The facts may be those of another row with the same name.
	text := o.Get(rde.FieldExDate)
	if expires, _ := parseInstant(text); a.watermark.notBefore(expires) {
		a.fail(o, expiryInvalid, "expires at %.80s, which is not after the watermark, %.80s, and it lacks the status pendingDelete.",
			text, a.watermarkText)
	}
}

// nndn checks an NNDN, for rde-12.
func (a *auditor) nndn(o *rde.Object) {
	if o.Part != "" {
		return
	}
	if name, ok := a.require(o, rde.FieldAName, nndnInvalid, "name (aName)"); ok {
		a.checkRegisteredName(o, name, nndnInvalid)
		a.define(o, name, 0)
		a.checkIDN(o, name)
		a.marks.add(a.index.key(domainNames, name), 0, toExclude, o)
	}
	if state, ok := a.require(o, rde.FieldNameState, nndnInvalid, "nameState"); ok {
		a.conforms(o, a.types.nameState, state, nndnInvalid, "nameState")
	}
}

// registrantColumn is rde-15.
func (a *auditor) registrantColumn() (found []finding.Finding) {
	dataModel := a.kase.Escrow.DataModel
	for _, table := range a.deposit.Tables {
		if table.Kind != rde.Domain || !table.HoldsObjects() {
			continue
		}
		column := rde.Column{Line: table.Line}
		for _, c := range table.Columns {
			if c.Field == rde.FieldRegistrant {
				column = c
			}
		}
		switch maximum := dataModel == casedir.DataMaximum; {
		case maximum && !column.Stated:
			found = append(found, a.failAt(column.Line, isRequiredAbsent,
				`The CSV definition of domains has no fRegistrant with an isRequired attribute. With data_model: maximum it needs <rdeCsv:fRegistrant isRequired="true"/>.`))
		case maximum && !column.Required:
			found = append(found, a.failAt(column.Line, isRequiredFalse,
				"isRequired is false for fRegistrant. With data_model: maximum it must be true."))
		case !maximum && column.Required:
			found = append(found, a.failAt(column.Line, isRequiredTrue,
				"isRequired is true for fRegistrant. With data_model: %s it must be false or absent.", dataModel))
		}
	}
	return limited(found)
}
