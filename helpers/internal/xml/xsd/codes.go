package xsd

import "github.com/rstsuite/rstsuite/helpers/finding"

// The codes of the findings that end a validation.
var (
	notWellFormed = finding.Declare(finding.Entry{
		Name:    "XML_MALFORMED",
		Meaning: "The XML has broken markup, a forbidden character or an undeclared prefix, or is cut short, so nothing after that place was read.",
		Source:  "XML 1.0 (fifth edition), section 2.1; Namespaces in XML 1.0, section 7",
		Remedy:  "Write & as &amp; and < as &lt;, and drop control characters from the data. If the document is cut short, check that the export finished.",
	})
	notUTF8 = finding.Declare(finding.Entry{
		Name:    "XML_ENCODING",
		Meaning: "The XML is in an encoding other than UTF-8, or declares one.",
		Source:  "RST Data Escrow test area specification, requirement RS3.1c",
		Remedy:  "Export as UTF-8. A single bad byte usually comes from a Latin-1 database column.",
	})
	hasDoctype = finding.Declare(finding.Entry{
		Name:    "XML_DOCTYPE",
		Meaning: "The XML has a DOCTYPE, whose entities could change what a reader sees.",
		Source:  "rstsuite's own check",
		Remedy:  "Remove the DOCTYPE, and write its entities out as characters.",
	})
	pastLimit = finding.Declare(finding.Entry{
		Name:    "XML_LIMIT",
		Meaning: "The XML's depth, a name, a value, a tag, its namespaces or its IDs and keys pass a limit, so nothing after that place was read.",
		Source:  "rstsuite's own limit",
		Remedy:  "Look for a missing end tag or a runaway value at that place.",
	})
)

// The codes that say that an element has no place in the profile.
var (
	UnknownNamespace = finding.Declare(finding.Entry{
		Name:    "XSD_NAMESPACE_UNKNOWN",
		Meaning: "An element is of a namespace that no schema of the profile defines.",
		Source:  "XML Schema 1.0, part 1, section 3.3.4",
		Remedy:  "Correct the URI, or put the approved extension's schema in the folder escrow.extensions. For the namespace of a draft, set escrow.profile.",
	})
	UnexpectedElement = finding.Declare(finding.Entry{
		Name:    "XSD_ELEMENT_UNEXPECTED",
		Meaning: "An element is undeclared, abstract, out of order or repeated too often.",
		Source:  "XML Schema 1.0, part 1, sections 3.3.4 and 3.9.4",
		Remedy:  "Remove or move it, or write one of the elements that the message expects.",
	})
)

// The codes of the other validity errors.
var (
	missingElement = finding.Declare(finding.Entry{
		Name:    "XSD_ELEMENT_MISSING",
		Meaning: "A required element is absent, or comes later than the schema's order allows.",
		Source:  "XML Schema 1.0, part 1, section 3.9.4",
		Remedy:  "Add the element that the message names, or move it up to that place.",
	})
	strayText = finding.Declare(finding.Entry{
		Name:    "XSD_TEXT_UNEXPECTED",
		Meaning: "Text stands among elements, or in an element that must be empty.",
		Source:  "XML Schema 1.0, part 1, section 3.4.4",
		Remedy:  "Remove the text. An element that must be empty may not even hold white space.",
	})
	invalidValue = finding.Declare(finding.Entry{
		Name:    "XSD_VALUE_INVALID",
		Meaning: "An element's value does not fit its type, or is not the value that the schema fixes.",
		Source:  "XML Schema 1.0, part 2, section 4.1.4",
		Remedy:  "Follow the rule in the message. Leave an optional element out instead of writing it empty.",
	})
	unexpectedAttribute = finding.Declare(finding.Entry{
		Name:    "XSD_ATTRIBUTE_UNEXPECTED",
		Meaning: "An element has an attribute that its type does not allow.",
		Source:  "XML Schema 1.0, part 1, section 3.4.4",
		Remedy:  "Remove the attribute, or correct its name. The attributes of the RFCs take no prefix.",
	})
	missingAttribute = finding.Declare(finding.Entry{
		Name:    "XSD_ATTRIBUTE_MISSING",
		Meaning: "An element lacks an attribute that its type requires.",
		Source:  "XML Schema 1.0, part 1, section 3.4.4",
		Remedy:  "Add the attribute that the message names.",
	})
	invalidAttribute = finding.Declare(finding.Entry{
		Name:    "XSD_ATTRIBUTE_INVALID",
		Meaning: "An attribute's value does not fit its type, or is not the value that the schema fixes.",
		Source:  "XML Schema 1.0, part 1, section 3.2.4",
		Remedy:  "Give the attribute a value that meets the rule in the message. Values of an enumeration are case-sensitive.",
	})
	invalidType = finding.Declare(finding.Entry{
		Name:    "XSD_TYPE_INVALID",
		Meaning: "An xsi:type is unknown, blocked or not derived from the declared type, or an element of an abstract type has none.",
		Source:  "XML Schema 1.0, part 1, section 3.3.4",
		Remedy:  "Name a type that is derived from the element's own, or remove an xsi:type that the exporter added needlessly.",
	})
	invalidNil = finding.Declare(finding.Entry{
		Name:    "XSD_NIL_INVALID",
		Meaning: "xsi:nil is on an element that is not nillable, or that has content.",
		Source:  "XML Schema 1.0, part 1, section 3.3.4",
		Remedy:  "Leave the element out where the database has a null. No element of the RFCs is nillable.",
	})
	brokenIdentity = finding.Declare(finding.Entry{
		Name:    "XSD_IDENTITY_INVALID",
		Meaning: "A unique, key or keyref constraint of a schema is broken: a value is repeated, a key lacks a field, or a reference matches no key.",
		Source:  "XML Schema 1.0, part 1, section 3.11.4",
		Remedy:  "Drop the repeated element, or supply the field or key that the message names. Values are compared by their type, so the integers 1 and 01 are the same.",
	})
	invalidID = finding.Declare(finding.Entry{
		Name:    "XSD_ID_INVALID",
		Meaning: "A value of the type ID is repeated, an element has two attributes of that type, or an IDREF matches no ID.",
		Source:  "XML Schema 1.0, part 1, sections 3.3.4, 3.4.4 and 3.15.5",
		Remedy:  "Make each ID unique in the whole document, and point each IDREF at one. Only your own schemas have these types.",
	})
)
