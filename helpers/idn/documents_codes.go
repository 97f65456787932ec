package idn

import "github.com/rstsuite/rstsuite/helpers/finding"

// The codes of IDNvalid00.
var (
	codeTableNotSubmitted = finding.Declare(finding.Entry{
		Name:    "IDN_TABLE_NOT_SUBMITTED",
		Meaning: "Exhibit A lists a tag for which no table is submitted.",
		Source:  "IDN test area specification, section 6.8, step 2",
		Remedy:  "Add an entry for the table to idn.tables, or correct the tag in idn.exhibit_a.",
	})
	codeTagMalformed = finding.Declare(finding.Entry{
		Name:    "IDN_TAG_MALFORMED",
		Meaning: "A table's tag names neither a language nor a script.",
		Source:  "RFC 5646, section 2.1",
		Remedy:  "Use a tag such as de, sr-Latn or und-Cyrl.",
	})
	codeTableNotInExhibitA = finding.Declare(finding.Entry{
		Name:    "IDN_TABLE_NOT_IN_EXHIBIT_A",
		Meaning: "A table is submitted for a tag that Exhibit A does not list.",
		Source:  "IDN test area specification, section 6.8, step 2",
		Remedy:  "Withdraw the table, or have Exhibit A amended.",
	})
	codeTagRepeated = finding.Declare(finding.Entry{
		Name:    "IDN_TAG_REPEATED",
		Meaning: "Two tables are submitted for one item of Exhibit A.",
		Source:  "IDN test area specification, section 6.8, step 2",
		Remedy:  "Keep one of them, or tell their tags apart by script or region.",
	})
	codeTableFileMissing = finding.Declare(finding.Entry{
		Name:    "IDN_TABLE_FILE_MISSING",
		Meaning: "The file that an entry of idn.tables names is absent or cannot be read.",
		Source:  "IDN test area specification, section 6.8, step 2",
		Remedy:  "Correct the entry's file, which is relative to the case directory.",
	})
	codeFolderUnreadable = finding.Declare(finding.Entry{
		Name:    "IDN_FOLDER_UNREADABLE",
		Meaning: "The folder of submitted tables cannot be listed, so undeclared ones cannot be found.",
		Source:  "IDN test area specification, section 6.8, step 2",
		Remedy:  "Correct idn.dir, or the folder's permissions.",
	})
	codeTableUndeclared = finding.Declare(finding.Entry{
		Name:    "IDN_TABLE_UNDECLARED",
		Meaning: "A file in the folder of tables has no entry in idn.tables.",
		Source:  "IDN test area specification, section 6.8, step 2",
		Remedy:  "Declare the file, or move it out of the folder.",
	})
	codePolicyMissing = finding.Declare(finding.Entry{
		Name:    "IDN_POLICY_MISSING",
		Meaning: "One of the four policy statements is absent or blank.",
		Source:  "IDN test area specification, section 6.8, step 3",
		Remedy:  "Copy the statement from section 4 of the Self-Certification to idn.policy.",
	})
	codeGeneralRegistrationOrphan = finding.Declare(finding.Entry{
		Name:    "IDN_GENERAL_REGISTRATION_ORPHAN",
		Meaning: "A tag that is open to general registration has no table.",
		Source:  "IDN test area specification, section 6.8, step 4",
		Remedy:  "Remove the tag from idn.general_registration, or correct it.",
	})
	codeEPPTagMissing = finding.Declare(finding.Entry{
		Name:    "IDN_EPP_TAG_MISSING",
		Meaning: "The registry uses EPP tags, but a table in general registration has none.",
		Source:  "IDN test area specification, section 6.8, step 4",
		Remedy:  "Add the table's tag to idn.epp_tags.",
	})
	codeEPPTagOrphan = finding.Declare(finding.Entry{
		Name:    "IDN_EPP_TAG_ORPHAN",
		Meaning: "An EPP tag is given for a table that is not submitted.",
		Source:  "IDN test area specification, section 6.8, step 4",
		Remedy:  "Remove the key from idn.epp_tags, or correct it.",
	})
	codeEPPTagAmbiguous = finding.Declare(finding.Entry{
		Name:    "IDN_EPP_TAG_AMBIGUOUS",
		Meaning: "Two tables share an EPP tag, or one table has two.",
		Source:  "IDN test area specification, section 6.8, step 4",
		Remedy:  "Give each table one EPP tag of its own.",
	})
	codeTableFileType = finding.Declare(finding.Entry{
		Name:    "IDN_TABLE_FILE_TYPE",
		Meaning: "The name of a table's file ends in neither .txt nor .xml.",
		Source:  "IDN test area specification, section 6.8, step 5",
		Remedy:  "Rename the file: .xml for an LGR, .txt for a text table.",
	})
	codeTableNotUTF8 = finding.Declare(finding.Entry{
		Name:    "IDN_TABLE_NOT_UTF8",
		Meaning: "A table's file is in another encoding than UTF-8.",
		Source:  "IDN test area specification, section 6.8, step 5",
		Remedy:  "Convert the file from the encoding that the finding names, with iconv or an editor. What rstsuite mend writes is in UTF-8.",
	})
	codeLanguageNotCompared = finding.Declare(finding.Entry{
		Name:    "IDN_LANGUAGE_NOT_COMPARED",
		Meaning: "No language element of an LGR could be read, so its tag was compared with nothing.",
		Source:  "IDN test area specification, section 6.8, step 6",
		Remedy:  "Mend what IDNvalid01 reports for the table.",
	})
	codeLanguageMismatch = finding.Declare(finding.Entry{
		Name:    "IDN_LANGUAGE_MISMATCH",
		Meaning: "No language element of an LGR matches the tag that it is submitted for.",
		Source:  "IDN test area specification, section 6.8, step 6",
		Remedy:  "Correct whichever is wrong: the language element, or the tag in idn.tables.",
	})
)
