package audit

import "github.com/rstsuite/rstsuite/helpers/finding"

// The codes of rde-14 and rde-15.
var (
	policyAbsent = finding.Declare(finding.Entry{
		Name:    "RDE_POLICY_OBJECT_MISSING",
		Meaning: "The deposit has no policy object, though the data model is maximum.",
		Source:  "RST v2.0, rde-14",
		Remedy:  "Add a rdePolicy:policy for each optional element that the registry requires, such as rdeDomain:registrant.",
	})
	policyInvalid = finding.Declare(finding.Entry{
		Name:    "RDE_POLICY_OBJECT_INVALID",
		Meaning: "A policy is malformed, names what cannot occur, or requires what the data model rules out.",
		Source:  "RST v2.0, rde-14; RFC 9022 section 5.8.1",
		Remedy:  "Make scope the XPath of the parent, and element one of its children, with declared prefixes.",
	})
	policyUnmet = finding.Declare(finding.Entry{
		Name:    "RDE_POLICY_OBJECT_MISSING_OBJECTS",
		Meaning: "An element in a policy's scope lacks what that policy requires, or no policy requires the registrant of the maximum data model.",
		Source:  "RST v2.0, rde-14; RFC 9022 section 8",
		Remedy:  "Export the required element, or make the policies state what the registry does require.",
	})
	policyPrefix = finding.Declare(finding.Entry{
		Name:    "ESCROW_POLICY_PREFIX",
		Meaning: "A policy uses a namespace prefix that is not declared, and it was given its usual meaning.",
		Source:  "RFC 9022 section 5.8.1",
		Remedy:  "Declare the prefix with xmlns on the policy or on the root element.",
	})
	isRequiredAbsent = finding.Declare(finding.Entry{
		Name:    "RDE_ISREQUIRED_ATTRIBUTE_IS_ABSENT",
		Meaning: "The CSV definition of domains does not state that the registrant is required, though the data model is maximum.",
		Source:  "RST v2.0, rde-15",
		Remedy:  `Add <rdeCsv:fRegistrant isRequired="true"/> to the definition.`,
	})
	isRequiredFalse = finding.Declare(finding.Entry{
		Name:    "RDE_ISREQUIRED_ATTRIBUTE_IS_FALSE",
		Meaning: "The CSV definition of domains makes the registrant optional, though the data model is maximum.",
		Source:  "RST v2.0, rde-15",
		Remedy:  "Change isRequired of fRegistrant to true, or correct data_model.",
	})
	isRequiredTrue = finding.Declare(finding.Entry{
		Name:    "RDE_ISREQUIRED_ATTRIBUTE_IS_TRUE",
		Meaning: "The CSV definition of domains requires a registrant, though the data model is not maximum.",
		Source:  "RST v2.0, rde-15",
		Remedy:  "Take isRequired off fRegistrant, or set data_model: maximum.",
	})
)
