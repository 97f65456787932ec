package audit

import "github.com/rstsuite/rstsuite/helpers/finding"

// The codes of rde-05 and rde-06.
var (
	uriMissing = finding.Declare(finding.Entry{
		Name:    "RDE_MISSING_OBJECT_URI",
		Meaning: "The header counts no object of a kind that this registry must escrow.",
		Source:  "RST v2.0, rde-05",
		Remedy:  "Export those objects and count them, or correct data_model, host_model or idn.tables in case.yaml.",
	})
	uriUnexpected = finding.Declare(finding.Entry{
		Name:    "RDE_UNEXPECTED_OBJECT_URI",
		Meaning: "The menu or header lists a namespace that is unknown, or that the registry's models rule out.",
		Source:  "RST v2.0, rde-05",
		Remedy:  "Take the URI out of both, or correct data_model, host_model or idn.tables in case.yaml.",
	})
	urisDiffer = finding.Declare(finding.Entry{
		Name:    "RDE_MENU_AND_HEADER_URIS_DIFFER",
		Meaning: "A namespace URI is in only one of the menu and the header.",
		Source:  "RST v2.0, rde-05",
		Remedy:  "Write the menu's objURI elements and the header's count elements from one list.",
	})
	extensionURI = finding.Declare(finding.Entry{
		Name:    "ESCROW_EXTENSION_URI",
		Meaning: "The deposit lists the objects of an approved extension, which RST v2.0 does not provide for.",
		Source:  "RST v2.0, rde-05",
		Remedy:  "Ask ICANN before its test whether the deposit may hold this extension.",
	})
	countWrong = finding.Declare(finding.Entry{
		Name:    "RDE_OBJECT_COUNT_MISMATCH",
		Meaning: "A count in the header is not the number of such objects in the registry at the watermark.",
		Source:  "RST v2.0, rde-06; RFC 9022 section 5.9",
		Remedy:  "Count in the same database snapshot that is exported. A differential deposit counts the whole registry, not its own contents.",
	})
	objectUncounted = finding.Declare(finding.Entry{
		Name:    "RDE_UNEXPECTED_OBJECT",
		Meaning: "There are objects of a namespace for which the header has no count.",
		Source:  "RST v2.0, rde-06",
		Remedy:  "Add a count and a menu entry for the namespace, or stop exporting its objects.",
	})
	futureWatermark = finding.Declare(finding.Entry{
		Name:    "ESCROW_WATERMARK_IN_FUTURE",
		Meaning: "The watermark lies after the day of the test.",
		Source:  "RFC 9022 section 8",
		Remedy:  "Check the exporter's clock and time zone, and the date in case.yaml.",
	})
	headerTLD = finding.Declare(finding.Entry{
		Name:    "ESCROW_HEADER_TLD",
		Meaning: "The header does not name the TLD that the case is for.",
		Source:  "RFC 9022 section 5.9.1",
		Remedy:  "Write the TLD's A-label, with no dot, in rdeHeader:tld, or test the deposit in its own TLD's case.",
	})
	headerRepeated = finding.Declare(finding.Entry{
		Name:    "ESCROW_HEADER_REPEATED",
		Meaning: "The deposit has a second header.",
		Source:  "RFC 9022 section 5.9",
		Remedy:  "Write one header that holds all counts.",
	})
	deletesIgnored = finding.Declare(finding.Entry{
		Name:    "ESCROW_DELETES_IGNORED",
		Meaning: "A full deposit has a deletes element, which nobody who rebuilds the registry may apply.",
		Source:  "RFC 8909 sections 5.1.3 and 5.2",
		Remedy:  "Leave the element out of full deposits, even when it is empty.",
	})
)
