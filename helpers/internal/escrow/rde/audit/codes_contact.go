package audit

import "github.com/rstsuite/rstsuite/helpers/finding"

// The codes of rde-09.
var (
	contactsAbsent = finding.Declare(finding.Entry{
		Name:    "RDE_CONTACT_OBJECT_MISSING",
		Meaning: "The deposit holds no contact, though the data model has contacts.",
		Source:  "RST v2.0, rde-09",
		Remedy:  "Create a contact before the deposit is made, or set data_model: minimum.",
	})
	contactIDRepeated = finding.Declare(finding.Entry{
		Name:    "RDE_CONTACT_HAS_NON_UNIQUE_ID",
		Meaning: "A contact has no id, or the id of another.",
		Source:  "RST v2.0, rde-09",
		Remedy:  "Export each contact once, not once for every domain that uses it.",
	})
	contactROIDInvalid = finding.Declare(finding.Entry{
		Name:    "RDE_CONTACT_HAS_INVALID_ROID",
		Meaning: "A contact's ROID is absent, malformed, or ends in a repository id that IANA does not list.",
		Source:  "RST v2.0, rde-09; RFC 5730 section 2.8",
		Remedy:  "Give contacts ROIDs such as C1-EXAMPLE, ending in the registry's id at IANA.",
	})
	contactROIDRepeated = finding.Declare(finding.Entry{
		Name:    "RDE_CONTACT_HAS_NON_UNIQUE_ROID",
		Meaning: "Two contacts have one ROID.",
		Source:  "RST v2.0, rde-09",
		Remedy:  "Assign a new ROID when a contact is copied, as in a transfer.",
	})
	postalRepeated = finding.Declare(finding.Entry{
		Name:    "RDE_CONTACT_HAS_MULTIPLE_POSTALINFO_TYPES",
		Meaning: "A contact has two postal addresses of one type.",
		Source:  "RST v2.0, rde-09",
		Remedy:  "Keep at most one address of type int and one of type loc.",
	})
	postalAbsent = finding.Declare(finding.Entry{
		Name:    "ESCROW_CONTACT_NO_ADDRESS",
		Meaning: "A contact of the CSV model has no postal address.",
		Source:  "RFC 5733 section 3.1.2",
		Remedy:  "Add its row to the contactPostal table.",
	})
	countryInvalid = finding.Declare(finding.Entry{
		Name:    "RDE_CONTACT_HAS_INVALID_CC",
		Meaning: "A contact's country code is not an assigned alpha-2 code of ISO 3166-1.",
		Source:  "RST v2.0, rde-09",
		Remedy:  "Use the assigned code in capitals, such as GB for UK.",
	})
	emailInvalid = finding.Declare(finding.Entry{
		Name:    "RDE_CONTACT_HAS_INVALID_EMAIL",
		Meaning: "A contact's e-mail address is absent or malformed.",
		Source:  "RST v2.0, rde-09; RFC 5322 section 3.4.1",
		Remedy:  "Export one bare address in ASCII, with no display name.",
	})
	contactSponsorUnknown = finding.Declare(finding.Entry{
		Name:    "RDE_CONTACT_HAS_UNKNOWN_CLID",
		Meaning: "A contact has no sponsor, or one that is not among the escrowed registrars.",
		Source:  "RST v2.0, rde-09",
		Remedy:  "Escrow the registrar in the contact's clID, or move the contact to one that is escrowed.",
	})
	contactCreatorUnknown = finding.Declare(finding.Entry{
		Name:    "RDE_CONTACT_HAS_UNKNOWN_CRRR",
		Meaning: "The registrar that created a contact is not among the escrowed registrars.",
		Source:  "RST v2.0, rde-09",
		Remedy:  "Keep a former registrar in the deposit for as long as a contact's crRr names it.",
	})
	contactUpdaterUnknown = finding.Declare(finding.Entry{
		Name:    "RDE_CONTACT_HAS_UNKNOWN_UPRR",
		Meaning: "The registrar that last updated a contact is not among the escrowed registrars.",
		Source:  "RST v2.0, rde-09",
		Remedy:  "Put a registrar's id in the contact's upRr; a user's name belongs in its client attribute.",
	})
	contactRequesterUnknown = finding.Declare(finding.Entry{
		Name:    "RDE_CONTACT_HAS_UNKNOWN_RERR",
		Meaning: "The registrar that asked for a contact's transfer is not among the escrowed registrars.",
		Source:  "RST v2.0, rde-09",
		Remedy:  "Escrow the registrar that the reRr of the contact's transfer data names.",
	})
	contactActorUnknown = finding.Declare(finding.Entry{
		Name:    "RDE_CONTACT_HAS_UNKNOWN_ACRR",
		Meaning: "The registrar that answers a contact's transfer is not among the escrowed registrars.",
		Source:  "RST v2.0, rde-09",
		Remedy:  "Escrow the registrar that sponsored the contact when its transfer was requested.",
	})
)
