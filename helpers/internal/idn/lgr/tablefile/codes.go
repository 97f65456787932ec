package tablefile

import (
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
)

// The codes of the findings.
var (
	codeEmpty = finding.Declare(finding.Entry{
		Name:    "IDN_TABLE_EMPTY",
		Meaning: "The table's file lists no code point.",
		Source:  "IDN test area specification, section 7.8",
		Remedy:  "Submit the file that holds the table.",
	})
	codeLimit = finding.Declare(finding.Entry{
		Name:    "IDN_TABLE_LIMIT",
		Meaning: "The table passes one of the suite's limits on size, depth or Unicode properties, and was not loaded.",
		Source:  "rstsuite's own limit",
		Remedy:  "Reduce or replace what the finding names; docs/limits.md has the figures.",
	})
	codeFormatMismatch = finding.Declare(finding.Entry{
		Name:    "IDN_FORMAT_MISMATCH",
		Meaning: "The table is in another format than the declared one.",
		Source:  "IDN test area specification, section 7.8, step 1",
		Remedy:  "Correct format in the table's entry.",
	})
	codeBlend = finding.Declare(finding.Entry{
		Name:    "IDN_TEXT_BLEND",
		Meaning: "Each entry is right in one of the two text formats, but not all in the same one, or only some have the prefix U+.",
		Source:  "IDN test area specification, section 2.4",
		Remedy:  "Write every entry in the declared format, and in one style.",
	})
	codeSyntax = finding.Declare(finding.Entry{
		Name:    "IDN_TEXT_SYNTAX",
		Meaning: "A line of a text table is neither an entry nor a comment.",
		Source:  "IDN test area specification, section 7.8, steps 3 and 4",
		Remedy:  "Correct the line's separators, or put # before a remark.",
	})
	codeLowerCase = finding.Declare(finding.Entry{
		Name:    "IDN_TEXT_LOWER_CASE",
		Meaning: "A text table writes a code point with lower-case letters.",
		Source:  "IDN test area specification, section 7.8, steps 3a and 4a",
		Remedy:  "Write U+00E4, not u+00e4.",
	})
	codeRepeatedEntry = finding.Declare(finding.Entry{
		Name:    "IDN_TEXT_REPEATED_ENTRY",
		Meaning: "A code point has two lines in a text table.",
		Source:  "rstsuite's own check",
		Remedy:  "Join the lines, with the variants of both.",
	})
	codeBaseSequence = finding.Declare(finding.Entry{
		Name:    "IDN_TEXT_BASE_SEQUENCE",
		Meaning: "An entry of an RFC 4290 table begins with a sequence, where the format has one character.",
		Source:  "RFC 4290, section 5",
		Remedy:  "Convert the table to an LGR, which provides for sequences.",
	})
	CodeUnlistedReference = finding.Declare(finding.Entry{
		Name:    "IDN_TEXT_UNLISTED_REFERENCE",
		Meaning: "An entry of an RFC 3743 table cites a reference that the header does not list.",
		Source:  "IDN test area specification, section 7.8, step 4e; RFC 3743, section 5.2",
		Remedy:  "Add a Reference line with that number before the first entry.",
	})
	codeUnlistedPreference = finding.Declare(finding.Entry{
		Name:    "IDN_TEXT_UNLISTED_PREFERRED",
		Meaning: "A preferred variant is not in the first column, and so cannot be registered.",
		Source:  "RFC 3743, section 5.2",
		Remedy:  "Give the preferred variant an entry of its own, or prefer another.",
	})
	CodeNoVersion = finding.Declare(finding.Entry{
		Name:    "IDN_TEXT_NO_VERSION",
		Meaning: "An RFC 3743 table does not give its own version number and release date.",
		Source:  "IDN test area specification, section 7.8, step 4g; RFC 3743, section 5.2",
		Remedy:  "Add a line like Version 1 20260101 before the first entry.",
	})
	codeMalformed = finding.Declare(finding.Entry{
		Name:    "IDN_LGR_MALFORMED",
		Meaning: "An LGR is not well-formed XML, has a DOCTYPE, or declares an encoding that it is not in.",
		Source:  "IDN test area specification, section 7.8, step 5a",
		Remedy:  "Correct the XML at the line and column given.",
	})
	codeGrammar = finding.Declare(finding.Entry{
		Name:    "IDN_LGR_GRAMMAR",
		Meaning: "An element, attribute or value of an LGR is missing, misplaced or misspelled.",
		Source:  "RFC 7940, appendix D",
		Remedy:  "Put there what the finding says may stand there.",
	})
	codeMetadata = finding.Declare(finding.Entry{
		Name:    "IDN_LGR_METADATA",
		Meaning: "A date, language tag or scope in an LGR's meta element is not valid.",
		Source:  "RFC 7940, section 4.3",
		Remedy:  "Write dates as YYYY-MM-DD, languages as BCP 47 tags, and a scope as a domain name with no dot at its ends.",
	})
	codeCodePoint = finding.Declare(finding.Entry{
		Name:    "IDN_LGR_CODE_POINT",
		Meaning: "An LGR has a code point past 10FFFF, or a range that runs backwards.",
		Source:  "RFC 7940, section 5",
		Remedy:  "Correct the number, or swap the ends of the range.",
	})
	codeDuplicate = finding.Declare(finding.Entry{
		Name:    "IDN_LGR_DUPLICATE",
		Meaning: "An LGR gives a code point, sequence, mapping, name, tag or reference twice.",
		Source:  "RFC 7940, sections 4.3.8, 5, 5.3.1, 5.5 and 6.3.4",
		Remedy:  "Remove or rename one of the two.",
	})
	codeUndefined = finding.Declare(finding.Entry{
		Name:    "IDN_LGR_UNDEFINED",
		Meaning: "An LGR uses a rule, class or reference that it does not define, or defines too late.",
		Source:  "RFC 7940, sections 5.2, 5.4.1, 6.2.1, 6.3.4 and 7.1",
		Remedy:  "Define it, or correct the name. A by-ref and an action need the definition above them.",
	})
	codeAttribute = finding.Declare(finding.Entry{
		Name:    "IDN_LGR_ATTRIBUTE",
		Meaning: "Attributes of an LGR's element exclude each other, as when and not-when do, or do not suit their place.",
		Source:  "RFC 7940, sections 5.2, 5.3, 5.5, 6.2.1 and 7",
		Remedy:  "Remove or change the attribute that the finding names.",
	})
	codeProperty = finding.Declare(finding.Entry{
		Name:    "IDN_LGR_PROPERTY",
		Meaning: "A class names a Unicode property or value that does not exist or is loosely spelled, or the LGR gives no unicode-version for it.",
		Source:  "RFC 7940, section 6.2.3",
		Remedy:  "Spell both as the Unicode Character Database does, as in gc:Mn, and state unicode-version.",
	})
	codePropertyVersion = finding.Declare(finding.Entry{
		Name:    "IDN_LGR_PROPERTY_VERSION",
		Meaning: "A class uses a property whose values in the LGR's version of Unicode the suite does not have.",
		Source:  "rstsuite's own limit; RFC 7940, section 4.3.7",
		Remedy:  "Check the class against that version's data, or list its code points.",
	})
	codeRuleNotInVersion = finding.Declare(finding.Entry{
		Name:    "IDN_LGR_RULE_NOT_IN_VERSION",
		Meaning: "A class or rule names a code point that the LGR's version of Unicode lacks.",
		Source:  "IDN test area specification, section 7.6.1",
		Remedy:  "Take the code point out of the class or rule, or state a later unicode-version.",
	})
	codeUnusedTag = finding.Declare(finding.Entry{
		Name:    "IDN_LGR_UNUSED_TAG",
		Meaning: "A class is made from a tag that no code point has, and so is empty.",
		Source:  "RFC 7940, section 6.2.2",
		Remedy:  "Check the tag's spelling, in the class and in the data.",
	})
	codeCount = finding.Declare(finding.Entry{
		Name:    "IDN_LGR_COUNT",
		Meaning: "A count is 0, runs backwards, or stands where none may.",
		Source:  "RFC 7940, section 6.3.3",
		Remedy:  "Correct the count, or move it to the place in a rule where the class is matched.",
	})
	codeCountOnPosition = finding.Declare(finding.Entry{
		Name:    "IDN_LGR_COUNT_ON_POSITION",
		Meaning: "A count stands on an operator that holds start or end; the suite applies the rule, but other software may refuse it.",
		Source:  "RFC 7940, section 6.3.3",
		Remedy:  "Move the start or end out of the counted operator.",
	})
	codePosition = finding.Declare(finding.Entry{
		Name:    "IDN_LGR_POSITION",
		Meaning: "A rule has start, end or anchor where it cannot match, or an action uses a rule with an anchor.",
		Source:  "RFC 7940, sections 6.3.8, 6.4.1 and 6.4.2",
		Remedy:  "Put start first and end last, keep to one anchor, and use anchored rules only in when and not-when.",
	})
)

// An Aspect is the part of a table's form that a finding is about.
type Aspect uint8

// The aspects.
const (
	WholeFile   Aspect = iota // Whether there is a table, and in which format.
	Syntax                    // A text format's rules, or XML and the grammar of RFC 7940.
	Constraints               // The other requirements of RFC 7940.
)

// AspectOf returns the aspect of a finding. One from elsewhere is about the whole file.
func AspectOf(f finding.Finding) Aspect {
	switch {
	case f.Is(codeMalformed), f.Is(codeGrammar), strings.HasPrefix(f.Code, "IDN_TEXT_"):
		return Syntax
	case strings.HasPrefix(f.Code, "IDN_LGR_"):
		return Constraints
	}
	return WholeFile
}
