package audit

import "github.com/rstsuite/rstsuite/helpers/finding"

// The codes of rde-04, and those that several test cases share.
var (
	xmlUnparsable = finding.Declare(finding.Entry{
		Name:    "RDE_XML_PARSE_ERROR",
		Meaning: "The XML cannot be read: it is ill-formed, is not UTF-8, has a DOCTYPE or passes a limit.",
		Source:  "RST v2.0, rde-04",
		Remedy:  "Look at the stated place; an unescaped & or <, or an export that was cut short, is the usual cause.",
	})
	schemaBroken = finding.Declare(finding.Entry{
		Name:    "RDE_SCHEMA_VALIDATION_ERROR",
		Meaning: "An element or attribute is not what the schemas of the profile allow.",
		Source:  "RST v2.0, rde-04",
		Remedy:  "Correct what the finding names. For an approved extension, put its schema in escrow.extensions.",
	})
	csvUnsound = finding.Declare(finding.Entry{
		Name:    "RDE_INVALID_CSV",
		Meaning: "A CSV file or its definition is faulty in syntax, checksum, compression, encoding, fields or values.",
		Source:  "RST v2.0, rde-04",
		Remedy:  "Make the file agree with RFC 4180 and with its definition in the XML, then compute its checksum anew.",
	})
	mixedModels = finding.Declare(finding.Entry{
		Name:    "RDE_OBJECT_HAS_MIXED_TYPES",
		Meaning: "One object is escrowed both as XML and in a CSV file.",
		Source:  "RST v2.0, rde-04; RFC 9022 section 2",
		Remedy:  "Export the object, with all of its child rows, in one model only.",
	})
	listUnusable = finding.Declare(finding.Entry{
		Name:    "ESCROW_IANA_LIST",
		Meaning: "A list of IANA's that case.yaml names cannot be read, so values were not checked against it.",
		Source:  "rstsuite's own check",
		Remedy:  "Download the list again as CSV (or ICANN's epp-extensions.yaml), and keep its row of headings.",
	})
	orphanRow = finding.Declare(finding.Entry{
		Name:    "ESCROW_CSV_ORPHAN_ROW",
		Meaning: "A row of a child table names an object that the parent table does not have.",
		Source:  "RFC 9022 section 4.6.1",
		Remedy:  "Export parent and child tables from one snapshot of the database, or drop the stray row.",
	})
	repositoryCase = finding.Declare(finding.Entry{
		Name:    "ESCROW_REPOSITORY_ID_CASE",
		Meaning: "A ROID's repository id is registered with IANA only in another letter case.",
		Source:  "RFC 5730 section 2.8",
		Remedy:  "Spell the part after the ROID's hyphen as IANA's list does.",
	})
)
