package audit

import (
	"math/bits"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/keyset"
)

// statusRules gives the rule for each kind's statuses, and ICANN's code for an unknown one.
var statusRules = [rde.Kinds]struct {
	source  string
	invalid finding.Code
}{
	rde.Domain:  {"RFC 5731 section 2.3", domainStatusInvalid},
	rde.Host:    {"RFC 5732 section 2.3", hostStatusInvalid},
	rde.Contact: {source: "RFC 5733 section 2.2"},
}

// statusFacts returns what a status says, and whether a kind of object can have it.
func statusFacts(kind rde.Kind, status []byte) (facts keyset.Flags, known bool) {
	switch domain := kind == rde.Domain; string(status) {
	case "ok":
		return statusOK, true
	case "linked":
		return 0, !domain
	case "inactive", "clientHold", "serverHold":
		return besidesOK, domain
	case "pendingCreate":
		return besidesOK | pendingCreate, true
	case "pendingDelete":
		return besidesOK | pendingDelete, true
	case "pendingRenew":
		return besidesOK | pendingRenew, domain
	case "pendingTransfer":
		return besidesOK | pendingTransfer, true
	case "pendingUpdate":
		return besidesOK | pendingUpdate, true
	case "clientDeleteProhibited", "serverDeleteProhibited":
		return besidesOK | noDelete, true
	case "clientRenewProhibited", "serverRenewProhibited":
		return besidesOK | noRenew, domain
	case "clientTransferProhibited", "serverTransferProhibited":
		return besidesOK | noTransfer, kind != rde.Host
	case "clientUpdateProhibited", "serverUpdateProhibited":
		if domain && status[0] == 'c' { // See statusFault.
			return noUpdate, true
		}
		return besidesOK | noUpdate, true
	}
	return 0, false
}

// statuses checks those of an object or a row, and returns what they say.
func (a *auditor) statuses(o *rde.Object) (facts keyset.Flags) {
	if !o.Has(rde.FieldStatus) {
		return 0
	}
	for i := range o.Values {
		v := &o.Values[i]
		if v.Field != rde.FieldStatus {
			continue
		}
		facts |= hasStatus
		if said, known := statusFacts(o.Kind, v.Text); known {
			facts |= said
		} else if rule := &statusRules[o.Kind]; o.Kind != rde.Contact { // A contact's is left to the schema.
			a.fail(o, rule.invalid, "has the status %.100q, which is not one of %s.", v.Text, rule.source)
		}
	}
	a.checkStatuses(o, 0, facts)
	return facts
}

// checkStatuses reports statuses that exclude each other, unless those known before did.
func (a *auditor) checkStatuses(o *rde.Object, before, now keyset.Flags) {
	if !now.Has(besidesOK | noUpdate) { // No status that could exclude another.
		return
	}
	severity, pair := statusFault(now)
	if pair == "" {
		return
	}
	if _, earlier := statusFault(before); pair != earlier {
		note(&a.faults[o.Kind], severity, o, statusConflict, "has %s, which %s forbids.%s", pair, statusRules[o.Kind].source, statusExcuse[severity])
	}
}

var statusExcuse = map[finding.Severity]string{finding.Info: " The example deposit of RFC 9022 has the same pair."}

func statusFault(facts keyset.Flags) (severity finding.Severity, pair string) {
	has := func(both keyset.Flags) bool { return facts&both == both }
	switch {
	case has(statusOK | besidesOK):
		return finding.Warn, "the status ok beside another"
	case bits.OnesCount32(uint32(facts&(pendingCreate|pendingDelete|pendingRenew|pendingTransfer|pendingUpdate))) > 1:
		return finding.Warn, "two pending statuses at once"
	case has(pendingDelete | noDelete):
		return finding.Warn, "pendingDelete beside clientDeleteProhibited or serverDeleteProhibited"
	case has(pendingRenew | noRenew):
		return finding.Warn, "pendingRenew beside clientRenewProhibited or serverRenewProhibited"
	case has(pendingTransfer | noTransfer):
		return finding.Warn, "pendingTransfer beside clientTransferProhibited or serverTransferProhibited"
	case has(pendingUpdate | noUpdate):
		return finding.Warn, "pendingUpdate beside clientUpdateProhibited or serverUpdateProhibited"
	case has(statusOK | noUpdate): // The RFCs disagree, and exporters copy the example.
		return finding.Info, "ok beside clientUpdateProhibited"
	}
	return "", ""
}
