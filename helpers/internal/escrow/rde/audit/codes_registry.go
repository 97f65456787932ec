package audit

import "github.com/rstsuite/rstsuite/helpers/finding"

// The codes of rde-10, rde-11 and rde-13, whose objects describe the registry itself.
var (
	registrarsAbsent = finding.Declare(finding.Entry{
		Name:    "RDE_REGISTRAR_OBJECT_MISSING",
		Meaning: "The deposit holds no registrar.",
		Source:  "RST v2.0, rde-10",
		Remedy:  "Export the registrars' accounts as registrar objects.",
	})
	registrarIDMissing = finding.Declare(finding.Entry{
		Name:    "RDE_REGISTRAR_HAS_MISSING_ID",
		Meaning: "A registrar has no id.",
		Source:  "RST v2.0, rde-10",
		Remedy:  "Export its EPP client id; in the CSV model, add the field fId beside fGurid.",
	})
	registrarIDInvalid = finding.Declare(finding.Entry{
		Name:    "RDE_REGISTRAR_HAS_INVALID_ID",
		Meaning: "A registrar's id is no EPP client identifier.",
		Source:  "RST v2.0, rde-10",
		Remedy:  "Use an id of 3 to 16 characters, here and wherever it is referred to.",
	})
	registrarIDRepeated = finding.Declare(finding.Entry{
		Name:    "RDE_REGISTRAR_HAS_NON_UNIQUE_ID",
		Meaning: "Two registrars have one id.",
		Source:  "RST v2.0, rde-10",
		Remedy:  "Export one object for each account, whatever number of addresses or contacts it has.",
	})
	registrarNameMissing = finding.Declare(finding.Entry{
		Name:    "RDE_REGISTRAR_HAS_MISSING_NAME",
		Meaning: "A registrar has no name.",
		Source:  "RST v2.0, rde-10",
		Remedy:  "Export the name under which it is accredited.",
	})
	registrarNameInvalid = finding.Declare(finding.Entry{
		Name:    "RDE_REGISTRAR_HAS_INVALID_NAME",
		Meaning: "A registrar's name is blank or too long.",
		Source:  "RST v2.0, rde-10",
		Remedy:  "Give a name of 1 to 255 characters that is not just white space.",
	})
	guridMissing = finding.Declare(finding.Entry{
		Name:    "RDE_REGISTRAR_HAS_MISSING_GURID",
		Meaning: "A registrar has no IANA registrar id.",
		Source:  "RST v2.0, rde-10",
		Remedy:  "Export gurid for every registrar; IANA reserves ids for a registry's own accounts.",
	})
	guridInvalid = finding.Declare(finding.Entry{
		Name:    "RDE_REGISTRAR_HAS_INVALID_GURID",
		Meaning: "A registrar's gurid is no positive integer, or is not in IANA's list.",
		Source:  "RST v2.0, rde-10",
		Remedy:  "Look the registrar up in IANA's Registrar IDs, and refresh your copy of that list.",
	})
	tableInvalid = finding.Declare(finding.Entry{
		Name:    "RDE_IDN_OBJECT_INVALID",
		Meaning: "An IDN table object has no id, the id of another, or a malformed URL.",
		Source:  "RST v2.0, rde-11",
		Remedy:  "Give each table one object, with absolute URLs of the table and its policy.",
	})
	tableMissing = finding.Declare(finding.Entry{
		Name:    "RDE_IDN_OBJECT_MISSING",
		Meaning: "A table of the TLD, or one that a domain or NNDN names, has no IDN table object.",
		Source:  "RST v2.0, rde-07, rde-11 and rde-12",
		Remedy:  "Escrow an idnTableRef whose id is the table's language tag, and use that id in idnTableId.",
	})
	tableUnexpected = finding.Declare(finding.Entry{
		Name:    "RDE_IDN_OBJECT_UNEXPECTED",
		Meaning: "An IDN table object's id is not the tag of any table of the TLD.",
		Source:  "RST v2.0, rde-11",
		Remedy:  "Use the language tag as the id, and leave out the tables of other TLDs.",
	})
	paramsAbsent = finding.Declare(finding.Entry{
		Name:    "RDE_MISSING_EPP_PARAMS_OBJECT",
		Meaning: "The deposit holds no EPP parameters object.",
		Source:  "RST v2.0, rde-13",
		Remedy:  "Export rdeEppParams:eppParams from the server's greeting, as XML also in a CSV deposit.",
	})
	paramsRepeated = finding.Declare(finding.Entry{
		Name:    "RDE_MULTIPLE_EPP_PARAMS_OBJECTS",
		Meaning: "The deposit holds more than one EPP parameters object.",
		Source:  "RST v2.0, rde-13; RFC 9022 section 5.7",
		Remedy:  "Write the object once for the deposit, not for each server or batch.",
	})
	objURIMissing = finding.Declare(finding.Entry{
		Name:    "RDE_EPP_PARAMS_MISSING_OBJURI",
		Meaning: "The EPP parameters lack an object mapping that the registry's models need.",
		Source:  "RST v2.0, rde-13",
		Remedy:  "Add the objURI, as the server's greeting has it.",
	})
	objURIUnexpected = finding.Declare(finding.Entry{
		Name:    "RDE_EPP_PARAMS_UNEXPECTED_OBJURI",
		Meaning: "The EPP parameters offer an object mapping that is unregistered, or that the TLD does not use.",
		Source:  "RST v2.0, rde-13",
		Remedy:  "Drop the objURI, or have its mapping entered in IANA's EPP Extension Registry.",
	})
	extURIMissing = finding.Declare(finding.Entry{
		Name:    "RDE_EPP_PARAMS_MISSING_EXTURI",
		Meaning: "The EPP parameters lack the DNSSEC or the grace period extension.",
		Source:  "RST v2.0, rde-13",
		Remedy:  "Support secDNS-1.1 and rgp-1.0, and list both under svcExtension.",
	})
	extURIUnexpected = finding.Declare(finding.Entry{
		Name:    "RDE_EPP_PARAMS_UNEXPECTED_EXTURI",
		Meaning: "The EPP parameters offer an extension that is not registered.",
		Source:  "RST v2.0, rde-13",
		Remedy:  "Register the extension with IANA (RFC 7451), or stop offering it for this TLD.",
	})
)
