package idnconnect

import "github.com/rstsuite/rstsuite/helpers/finding"

// The codes of a converter's results.
var (
	codeWrongResult = finding.Declare(finding.Entry{
		Name:    "IDNCONNECT_WRONG_RESULT",
		Meaning: "The converter printed another name than the vector's result.",
		Source:  "IDNConnect test vectors; RFC 3490 section 4",
		Remedy:  "Correct the step of IDNA2003 that the finding names. A converter for IDNA2008 or UTS 46 differs by design, and the finding then says so.",
	})
	codeNotRefused = finding.Declare(finding.Entry{
		Name:    "IDNCONNECT_NOT_REFUSED",
		Meaning: "The converter exited with 0 on a name that it must refuse.",
		Source:  "IDNConnect test vectors; RFC 3490 section 4.1",
		Remedy:  "Report the error by a non-zero exit status, and switch UseSTD3ASCIIRules on.",
	})
	codeRefused = finding.Declare(finding.Entry{
		Name:    "IDNCONNECT_WRONGLY_REFUSED",
		Meaning: "The converter reported an error on a name that has a result.",
		Source:  "IDNConnect test vectors; RFC 3490 sections 4.1 and 4.2",
		Remedy:  "Apply Nameprep's mappings before the checks, and let ToUnicode return what it cannot decode as it is.",
	})
	codeBuiltIn = finding.Declare(finding.Entry{
		Name:    "IDNCONNECT_BUILT_IN_CONVERTER",
		Meaning: "Only one of the two commands was given, so this vector tested the suite's own converter.",
		Source:  "rstsuite's own check",
		Remedy:  "Give both --to-ascii and --to-unicode.",
	})
)

// The codes of a converter that gives no result.
var (
	codeMissing = finding.Declare(finding.Entry{
		Name:    "IDNCONNECT_CONVERTER_MISSING",
		Meaning: "The converter cannot be started, or exits with 126 or 127.",
		Source:  "rstsuite's own check",
		Remedy:  "Check the program's path and that it may be executed. No shell reads the command line.",
	})
	codeBroken = finding.Declare(finding.Entry{
		Name:    "IDNCONNECT_CONVERTER_BROKEN",
		Meaning: "The converter reports an error even on plain.example, so its errors are no refusals.",
		Source:  "rstsuite's own check",
		Remedy:  "Pipe that name into the command yourself, and correct its options or locale.",
	})
	codeCrashed = finding.Declare(finding.Entry{
		Name:    "IDNCONNECT_CONVERTER_CRASHED",
		Meaning: "A signal or an exception ended the converter, or it exited with 129 to 192 as a shell then does.",
		Source:  "rstsuite's own check",
		Remedy:  "Debug it on the vector's input. To refuse a name, exit with a status from 1 to 125.",
	})
	codeTimeout = finding.Declare(finding.Entry{
		Name:    "IDNCONNECT_CONVERTER_TIMEOUT",
		Meaning: "The converter took too long over one name.",
		Source:  "rstsuite's own limit",
		Remedy:  "Make it read standard input, and exit when that ends.",
	})
	codeFlood = finding.Declare(finding.Entry{
		Name:    "IDNCONNECT_CONVERTER_FLOOD",
		Meaning: "The converter wrote more than the suite reads for one name.",
		Source:  "rstsuite's own limit",
		Remedy:  "Switch its debugging output off, and print the result alone.",
	})
	codeInterrupted = finding.Declare(finding.Entry{
		Name:    "IDNCONNECT_INTERRUPTED",
		Meaning: "The run was stopped while the converter was at work.",
		Source:  "rstsuite's own check",
		Remedy:  "Run the plan again to its end.",
	})
)

// The codes of IDNConnect-registry.
var (
	codeAccepted = finding.Declare(finding.Entry{
		Name:    "IDNCONNECT_LABEL_ACCEPTED",
		Meaning: "The registry registered a vector's label that IDNA2008 forbids.",
		Source:  "RFC 5891 section 4.2",
		Remedy:  "Decode each A-label, and validate the result before registering it.",
	})
	codeNoTable = finding.Declare(finding.Entry{
		Name:    "IDNCONNECT_NO_TABLE",
		Meaning: "No table is in general registration, so the vectors' labels went out with no IDN extension.",
		Source:  "rstsuite's own check",
		Remedy:  "Add an idn section with a table and its EPP tag.",
	})
	codeGoodRefused = finding.Declare(finding.Entry{
		Name:    "IDNCONNECT_GOOD_LABEL_REFUSED",
		Meaning: "The registry refused a good label too, so its refusals of the vectors' labels prove little.",
		Source:  "rstsuite's own check",
		Remedy:  "Check the settings that the finding names, until the good label is accepted.",
	})
	codeNoGoodLabel = finding.Declare(finding.Entry{
		Name:    "IDNCONNECT_GOOD_LABEL_NOT_BUILT",
		Meaning: "No good label could be built, to show that the registry's refusals were for the labels.",
		Source:  "rstsuite's own check",
		Remedy:  "Put a table in general_registration that loads and allows an IDN.",
	})
)
