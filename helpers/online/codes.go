package online

import "github.com/rstsuite/rstsuite/helpers/finding"

// The codes of plan v1, and those that both plans report.
var (
	codeLabelAccepted = finding.Declare(finding.Entry{
		Name:    "IDN_TEST_LABEL_ACCEPTED",
		Meaning: "The registry registered a test label that it must refuse.",
		Source:  "RST IDN test area, IDNvalid10 and IDNvalid11",
		Remedy:  "Make the registry enforce the rule that the finding names, on the decoded label.",
	})
	codeLabelRefused = finding.Declare(finding.Entry{
		Name:    "IDN_TEST_LABEL_REFUSED",
		Meaning: "The registry refused a test label that is valid.",
		Source:  "RST IDN test area, IDNvalid07, IDNvalid10 and IDNvalid11",
		Remedy:  "Read the server's message, and compare the registry's table with the case's. If every label is refused, check idn.epp_tags and the epp section.",
	})
	codeNotYetSupported = finding.Declare(finding.Entry{
		Name:    "IDN_NOT_YET_SUPPORTED",
		Meaning: "The registry answers 2102 or 2103 to every IDN, so it does not support them yet.",
		Source:  "RST IDN test area, IDNvalid11",
		Remedy:  "Switch IDNs on for the test registrar, or correct epp.idn_extension.",
	})
	codeNotBuilt = finding.Declare(finding.Entry{
		Name:    "IDN_TEST_LABEL_NOT_BUILT",
		Meaning: "A test label was left out, because the table or the case allows no label of its kind.",
		Source:  "RST IDN test area, IDNvalid10 and IDNvalid11",
		Remedy:  "Nothing needs mending, unless the table was meant to allow such a label.",
	})
	codeReplacementHidden = finding.Declare(finding.Entry{
		Name:    "IDN_REPLACEMENT_NOT_SHOWN",
		Meaning: "The registry accepted a form of a label that the table does not allocate, and did not name the variant that replaces it.",
		Source:  "RST IDN test area, IDNvalid07 step 4",
		Remedy:  "Refuse that form, or name the registered variant in the reply to the create.",
	})
	codeNoReplacement = finding.Declare(finding.Entry{
		Name:    "IDN_NO_REPLACEMENT",
		Meaning: "The table replaces no label by a variant on registration, so that step had nothing to send.",
		Source:  "RST IDN test area, IDNvalid07 step 4",
		Remedy:  "Nothing needs mending. If the registry does replace code points, mark the preferred variants in the table.",
	})
	codeNotBlocked = finding.Declare(finding.Entry{
		Name:    "IDN_VARIANT_NOT_BLOCKED",
		Meaning: "With a label registered, the registry also registered a variant that nobody may have.",
		Source:  "RST IDN test area, IDNvalid07 step 5",
		Remedy:  "Load the mapping that the finding names into the registry, in both directions, or correct idn.policy.variant_handling.",
	})
	codeWrongHolder = finding.Declare(finding.Entry{
		Name:    "IDN_VARIANT_WRONG_HOLDER",
		Meaning: "The registry gave a variant to a party whom the policy does not let activate it.",
		Source:  "RST IDN test area, IDNvalid07 step 5",
		Remedy:  "On activation, compare the registrar, and under same-registrant the registrant too, with those of the first label.",
	})
	codeNotActivated = finding.Declare(finding.Entry{
		Name:    "IDN_VARIANT_NOT_ACTIVATED",
		Meaning: "The registry refused an allocatable variant to a party whom the policy lets activate it.",
		Source:  "RST IDN test area, IDNvalid07 step 5",
		Remedy:  "Allow that party's create, or correct idn.policy. If variants are activated only by an extension to <update>, check that by other means.",
	})
	codeVariantsUntried = finding.Declare(finding.Entry{
		Name:    "IDN_VARIANTS_NOT_TRIED",
		Meaning: "Some or all of the variant policy was not tried on the registry.",
		Source:  "RST IDN test area, IDNvalid07 steps 3 to 5",
		Remedy:  "Add the setting that the finding names, such as epp.second_client_id or epp.contacts.",
	})
	codeVariantsCovered = finding.Declare(finding.Entry{
		Name:    "IDN_VARIANTS_COVERED",
		Meaning: "This many of the table's variant sets and mappings were tried on the registry.",
		Source:  "RST IDN test area, IDNvalid07 step 5",
		Remedy:  "To try every mapping of a large table, run plan deep.",
	})
	codeNeedsRegistrant = finding.Declare(finding.Entry{
		Name:    "IDN_VARIANT_NEEDS_SAME_REGISTRANT",
		Meaning: "The registry activates a variant only for the same registrant, although the policy asks only for the same registrar.",
		Source:  "RST IDN test area, IDNvalid07 step 5; RST v2.0, idn-01",
		Remedy:  "State activation: same-registrant, or let the registrar activate a variant for any registrant.",
	})
	codeUnknownLabel = finding.Declare(finding.Entry{
		Name:    "IDN_TEST_LABEL_UNKNOWN",
		Meaning: "A spec asked Session.Try for a label that its set of labels cannot have, so nothing was tested.",
		Source:  "rstsuite's own check",
		Remedy:  "Correct the name: TableLabels has TL1 to TL10, and BasicLabels has TL91 to TL95.",
	})
	codeUnconfirmed = finding.Declare(finding.Entry{
		Name:    "IDN_REFUSAL_UNCONFIRMED",
		Meaning: "The registry refused a label as it must, but nothing shows that the label's fault was the cause.",
		Source:  "rstsuite's own check",
		Remedy:  "Find out why the registry does not take the valid label that the finding names; the server's message often says.",
	})
)
