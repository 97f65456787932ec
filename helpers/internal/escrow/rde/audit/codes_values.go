package audit

import "github.com/rstsuite/rstsuite/helpers/finding"

// The codes of values that break an RFC where ICANN has no test. All are warnings.
var (
	statusConflict = finding.Declare(finding.Entry{
		Name:    "ESCROW_STATUS_CONFLICT",
		Meaning: "An object has two statuses that EPP does not allow together.",
		Source:  "RFC 5731 section 2.3; RFC 5732 section 2.3; RFC 5733 section 2.2",
		Remedy:  "Drop ok when another status is set, and refuse a command while it is prohibited or another is pending.",
	})
	contactStatusMissing = finding.Declare(finding.Entry{
		Name:    "ESCROW_CONTACT_NO_STATUS",
		Meaning: "A contact of the CSV model has no status.",
		Source:  "RFC 5733 section 2.2",
		Remedy:  "Add a row to the contactStatuses table, with ok if nothing else applies.",
	})
	dateNotUTC = finding.Declare(finding.Entry{
		Name:    "ESCROW_DATE_NOT_UTC",
		Meaning: "A date and time has an offset or no zone, where it must be in UTC and end in Z.",
		Source:  "RFC 9022 section 4.1; RFC 5731 section 2.4",
		Remedy:  "Convert it to UTC, and write it as 2026-12-01T00:00:00Z.",
	})
	roidShared = finding.Declare(finding.Entry{
		Name:    "ESCROW_ROID_SHARED",
		Meaning: "Objects of different kinds have one ROID, which must identify a single object.",
		Source:  "RFC 5730 section 2.8",
		Remedy:  "Number domains, hosts and contacts from one sequence, or give each kind a prefix.",
	})
	uNameWrong = finding.Declare(finding.Entry{
		Name:    "ESCROW_UNAME_MISMATCH",
		Meaning: "The uName of a domain or NNDN is not the Unicode form of its name.",
		Source:  "RFC 9022 sections 5.1.1.1 and 5.6.1.1",
		Remedy:  "Derive uName from the A-labels, TLD included, not from what the registrant typed.",
	})
	tableIDAbsent = finding.Declare(finding.Entry{
		Name:    "ESCROW_IDN_NO_TABLE_ID",
		Meaning: "A domain or NNDN is an IDN, but names no IDN table.",
		Source:  "RFC 9022 sections 5.1.1.1 and 5.6.1.1",
		Remedy:  "Export idnTableId with the id of the table under which the name was registered.",
	})
	originalNameInvalid = finding.Declare(finding.Entry{
		Name:    "ESCROW_ORIGINAL_NAME_INVALID",
		Meaning: "A variant's originalName is no domain name.",
		Source:  "RFC 9022 section 5.1.1.1; RFC 5731 section 2.1",
		Remedy:  "Write the whole name of the domain that it derives from, in A-labels.",
	})
	hostAttributeInvalid = finding.Declare(finding.Entry{
		Name:    "ESCROW_HOST_ATTRIBUTE_INVALID",
		Meaning: "A name server given as a host attribute has a malformed name or address.",
		Source:  "RFC 5731 section 1.1; RFC 9022 section 4.5",
		Remedy:  "Correct the domain's hostName or hostAddr, and state the version of an IPv6 address.",
	})
	dnssecInvalid = finding.Declare(finding.Entry{
		Name:    "ESCROW_DNSSEC_INVALID",
		Meaning: "A DS digest has the wrong length for its type, or a key's protocol is not 3.",
		Source:  "RFC 5910 sections 4.1 and 4.2; RFC 4034 sections 2.1.2 and 5.1.4",
		Remedy:  "Have the registrar send the record again, and check that the export does not cut or pad it.",
	})
	intNotASCII = finding.Declare(finding.Entry{
		Name:    "ESCROW_INT_NOT_ASCII",
		Meaning: "A name or address in the internationalized form has characters beyond ASCII.",
		Source:  "RFC 9022 section 4.6.3; RFC 5733 section 3.1.2",
		Remedy:  `Transliterate it, or mark it as localized with type="loc" or isLoc="true".`,
	})
	phoneInvalid = finding.Declare(finding.Entry{
		Name:    "ESCROW_PHONE_INVALID",
		Meaning: "A telephone number has a country code or a length that E.164 does not allow.",
		Source:  "RFC 9022 section 4.3; RFC 5733 section 2.5",
		Remedy:  "Put the country code alone before the dot, with no leading zero and no area code.",
	})
	discloseEmpty = finding.Declare(finding.Entry{
		Name:    "ESCROW_DISCLOSE_EMPTY",
		Meaning: "A contact's disclosure preference names no element that it applies to.",
		Source:  "RFC 5733 section 2.9",
		Remedy:  "List the elements, or leave the preference out.",
	})
	registrarValueInvalid = finding.Declare(finding.Entry{
		Name:    "ESCROW_REGISTRAR_VALUE",
		Meaning: "A registrar has a malformed country code, e-mail address or URL, or two addresses of one type.",
		Source:  "RFC 9022 sections 4.2 and 5.4.1.1",
		Remedy:  "Correct the value in the registrar's account.",
	})
	paramsValueInvalid = finding.Declare(finding.Entry{
		Name:    "ESCROW_EPP_PARAMS_VALUE",
		Meaning: "The EPP parameters have a malformed language tag, or a data collection statement with no purpose or recipient.",
		Source:  "RFC 5730 section 2.4",
		Remedy:  "Correct the server's greeting, and export the parameters from it.",
	})
)
