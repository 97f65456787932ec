package online

import "github.com/rstsuite/rstsuite/helpers/finding"

// ICANN's codes of idn-01 and idn-02.
var (
	codeAcceptsInvalid = finding.Declare(finding.Entry{
		Name:    "IDN_SERVER_ACCEPTS_INVALID_LABEL",
		Meaning: "The registry registered an invalid label.",
		Source:  "RST v2.0, idn-01",
		Remedy:  "Enforce the rule that the label breaks; rstsuite label names it.",
	})
	codeRejectsValid = finding.Declare(finding.Entry{
		Name:    "IDN_SERVER_REJECTS_VALID_LABEL",
		Meaning: "The registry refused a valid label.",
		Source:  "RST v2.0, idn-01",
		Remedy:  "Load the table under the tag that idn.epp_tags gives it. If every label is refused, check epp.idn_extension and epp.contacts.",
	})
	codeV2NotBlocked = finding.Declare(finding.Entry{
		Name:    "IDN_VARIANT_LABEL_NOT_BLOCKED",
		Meaning: "A blocked variant of a registered label could still be registered.",
		Source:  "RST v2.0, idn-01",
		Remedy:  "Block all of a label's variants when it is registered.",
	})
	codeWrongRegistrar = finding.Declare(finding.Entry{
		Name:    "IDN_VARIANT_SERVER_ACCEPTS_VARIANT_CREATE_FROM_INCORRECT_REGISTRAR",
		Meaning: "The registry gave a variant to another registrar than the one that sponsors the label.",
		Source:  "RST v2.0, idn-01",
		Remedy:  "Refuse a variant unless the sponsor of the first label asks for it.",
	})
	codeWrongRegistrant = finding.Declare(finding.Entry{
		Name:    "IDN_VARIANT_SERVER_ACCEPTS_VARIANT_CREATE_WITH_INCORRECT_REGISTRANT",
		Meaning: "The registry gave a variant to another registrant than the label's.",
		Source:  "RST v2.0, idn-01",
		Remedy:  "Compare the two registrants, or state activation: same-registrar.",
	})
	codeSameRegistrar = finding.Declare(finding.Entry{
		Name:    "IDN_VARIANT_SERVER_REJECTS_VARIANT_CREATE_FROM_SAME_REGISTRAR",
		Meaning: "The registry refused an allocatable variant to the label's own registrar.",
		Source:  "RST v2.0, idn-01",
		Remedy:  "Allow that registrar's create, or state variant_handling: block.",
	})
	codeSameRegistrant = finding.Declare(finding.Entry{
		Name:    "IDN_VARIANT_SERVER_REJECTS_VARIANT_CREATE_WITH_SAME_REGISTRANT",
		Meaning: "The registry refused an allocatable variant to the label's own registrant.",
		Source:  "RST v2.0, idn-01",
		Remedy:  "Allow a create that names the same registrant, or state variant_handling: block.",
	})
	codeAcceptsASCII = finding.Declare(finding.Entry{
		Name:    "IDN_IDNONLY_TLD_ACCEPTS_ASCII_DOMAIN",
		Meaning: "The registry registered an ASCII domain in a TLD that is for IDNs only.",
		Source:  "RST v2.0, idn-02",
		Remedy:  "Refuse labels that are not A-labels, or state ascii_domains: true.",
	})
)

// The suite's own codes of idn-01.
var (
	codeLabelsBuilt = finding.Declare(finding.Entry{
		Name:    "IDN_TEST_LABELS_BUILT",
		Meaning: "The table has no test label file, so idn-01 used labels built from the table.",
		Source:  "rstsuite's own check",
		Remedy:  "To send the very labels that ICANN sends, name its file in the table's test_labels.",
	})
	codeLabelsUnreadable = finding.Declare(finding.Entry{
		Name:    "IDN_TEST_LABELS_UNREADABLE",
		Meaning: "The test label file is damaged, has no label or passes a limit.",
		Source:  "rstsuite's own check",
		Remedy:  "Correct the line that the finding gives, or get the file again from icann/rst-idn-test-labels.",
	})
	codeOtherTag = finding.Declare(finding.Entry{
		Name:    "IDN_TEST_LABELS_OTHER_TAG",
		Meaning: "The test label file is for another language or script than the table.",
		Source:  "rstsuite's own check",
		Remedy:  "Name the file for the table's tag in test_labels.",
	})
	codeTableFaulty = finding.Declare(finding.Entry{
		Name:    "IDN_TABLE_FAULTY",
		Meaning: "The labels were built from a table that breaks its format, or could be read only in part.",
		Source:  "rstsuite's own check",
		Remedy:  "Run plan v1, and mend what IDNvalid01 reports.",
	})
	codeNoValidLabel = finding.Declare(finding.Entry{
		Name:    "IDN_NO_VALID_LABEL",
		Meaning: "There is no label that the registry must accept, as the table allows no IDN and the TLD no ASCII domain.",
		Source:  "rstsuite's own check",
		Remedy:  "Check that the table lists a usable code point beyond ASCII.",
	})
	codeNotSent = finding.Declare(finding.Entry{
		Name:    "IDN_TEST_LABEL_NOT_SENT",
		Meaning: "A label of idn-01 was left out, because it cannot be built or is an ASCII name that would prove nothing.",
		Source:  "rstsuite's own check",
		Remedy:  "Nothing needs mending, as long as idn.ascii_domains is right for the TLD.",
	})
)
