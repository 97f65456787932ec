package rde

import "github.com/rstsuite/rstsuite/helpers/finding"

// The codes of this package's findings, and two that the packages above it share.
var (
	CodeNotChecked = finding.Declare(finding.Entry{
		Name:    "ESCROW_NOT_CHECKED",
		Meaning: "A check of a deposit was left out, for want of an input or because an earlier fault hid what it looks at.",
		Source:  "rstsuite's own check",
		Remedy:  "Give the setting that the finding names, or mend the deposit's other faults and run again.",
	})
	CodeMissingFiles = finding.Declare(finding.Entry{
		Name:    "RDE_MISSING_FILES",
		Meaning: "The deposit lacks its XML file, or a CSV file that the XML names.",
		Source:  "RST v2.0 test case rde-04",
		Remedy:  "Put the XML file, named as the deposit, at the top of the tar archive, and add each CSV file under the name that its definition gives.",
	})
	CodeLimit = finding.Declare(finding.Entry{
		Name:    "ESCROW_CONTENT_LIMIT",
		Meaning: "The deposit passes a limit on the size of its outline, of an object or of a CSV record, on its element paths, or on the uses or expansion of a file.",
		Source:  "rstsuite's own limit",
		Remedy:  "Look at the place that the finding names for a fault of the exporter, such as a quote that is never closed. docs/limits.md gives each limit.",
	})
	CodeCSVDefinition = finding.Declare(finding.Entry{
		Name:    "ESCROW_CSV_DEFINITION",
		Meaning: "A CSV definition has an unusable separator, an unknown type, a file with no name, or cksumAlg without cksum.",
		Source:  "RFC 9022 section 4.6.2.1",
		Remedy:  "Mend the rdeCsv:csv element at the line given. A type of your own needs its schema in the folder of extensions.",
	})
	CodeCSVMissing = finding.Declare(finding.Entry{
		Name:    "ESCROW_CSV_MISSING",
		Meaning: "The XML names a CSV file that the deposit does not have.",
		Source:  "RFC 9022 section 4.6.2.1",
		Remedy:  "Add the file to the tar archive, or put it beside a plain deposit's XML. Letter case and folder must match.",
	})
	CodeCSVRepeated = finding.Declare(finding.Entry{
		Name:    "ESCROW_CSV_REPEATED",
		Meaning: "The archive has several CSV files of one name, so that unpacking it loses data.",
		Source:  "rstsuite's own check",
		Remedy:  "Give each file a name of its own, and list each in its definition.",
	})
	CodeCSVChecksum = finding.Declare(finding.Entry{
		Name:    "ESCROW_CSV_CHECKSUM",
		Meaning: "A CSV file does not have the checksum that the XML states, or the algorithm is neither CRC32 nor SHA256.",
		Source:  "RFC 9022 sections 4.4 and 4.6.2.1",
		Remedy:  "Compute cksum, in hexadecimal, after the last change to the file, a change of line ends included.",
	})
	CodeCSVCompression = finding.Declare(finding.Entry{
		Name:    "ESCROW_CSV_COMPRESSION",
		Meaning: "A CSV file is not compressed as the XML says, is damaged, or has another compression than gzip.",
		Source:  "RFC 9022 section 4.6.2.1",
		Remedy:  "Say compression=\"gzip\" for exactly those files that are gzipped, and close the compressor before packing.",
	})
	CodeCSVEncoding = finding.Declare(finding.Entry{
		Name:    "ESCROW_CSV_ENCODING",
		Meaning: "A CSV file is not in the encoding that the XML states, or that encoding is unknown.",
		Source:  "RFC 9022 section 4.6.2.1",
		Remedy:  "Write the file in UTF-8, or name its encoding in the attribute encoding, as IANA spells it.",
	})
	CodeCSVSyntax = finding.Declare(finding.Entry{
		Name:    "ESCROW_CSV_SYNTAX",
		Meaning: "A CSV record has a stray quote or carriage return.",
		Source:  "RFC 4180 section 2",
		Remedy:  "Put a field that holds a quote, the separator or a line break in quotes, and double each quote within it.",
	})
	CodeCSVLineEnds = finding.Declare(finding.Entry{
		Name:    "ESCROW_CSV_LINE_ENDS",
		Meaning: "Records of a CSV file end with LF alone.",
		Source:  "RFC 4180 section 2",
		Remedy:  "End each record with CRLF, in case the escrow agent's reader is strict.",
	})
	CodeCSVFieldCount = finding.Declare(finding.Entry{
		Name:    "ESCROW_CSV_FIELD_COUNT",
		Meaning: "A CSV record has more or fewer fields than its definition.",
		Source:  "RFC 9022 section 4.6.2.1; RFC 4180 section 2",
		Remedy:  "Write every field, also the empty ones, quote a value that holds the separator, and leave no empty line.",
	})
	CodeCSVRequired = finding.Declare(finding.Entry{
		Name:    "ESCROW_CSV_REQUIRED",
		Meaning: "A CSV field is empty, although isRequired is true for it.",
		Source:  "RFC 9022 section 4.6.2.1",
		Remedy:  "Export the value. If the field is optional in the registry, say isRequired=\"false\" in its definition.",
	})
	CodeCSVValue = finding.Declare(finding.Entry{
		Name:    "ESCROW_CSV_VALUE",
		Meaning: "A CSV value does not fit the type of its field, or holds a character that XML forbids.",
		Source:  "RFC 9022 section 4.6.2.1",
		Remedy:  "Mend the value, see that the columns are in the order of the definition, and leave out any row of headings.",
	})
	CodeFileUnnamed = finding.Declare(finding.Entry{
		Name:    "ESCROW_FILE_UNNAMED",
		Meaning: "The archive holds a file that the XML does not name, and which was therefore not checked.",
		Source:  "rstsuite's own check",
		Remedy:  "Name the file in a CSV definition if it holds escrowed data, and otherwise leave it out.",
	})
)
