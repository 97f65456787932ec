package tablefile

import "strings"

// The codes of the findings.
const (
	CodeEmpty          = "IDN_TABLE_EMPTY"
	CodeLimit          = "IDN_TABLE_LIMIT"
	CodeFormatMismatch = "IDN_FORMAT_MISMATCH"

	CodeBlend              = "IDN_TEXT_BLEND"
	CodeSyntax             = "IDN_TEXT_SYNTAX"
	CodeLowerCase          = "IDN_TEXT_LOWER_CASE"
	CodeRepeatedEntry      = "IDN_TEXT_REPEATED_ENTRY"
	CodeBaseSequence       = "IDN_TEXT_BASE_SEQUENCE"
	CodeUnlistedReference  = "IDN_TEXT_UNLISTED_REFERENCE"
	CodeUnlistedPreference = "IDN_TEXT_UNLISTED_PREFERRED"
	CodeNoVersion          = "IDN_TEXT_NO_VERSION"

	CodeMalformed       = "IDN_LGR_MALFORMED"
	CodeGrammar         = "IDN_LGR_GRAMMAR"
	CodeMetadata        = "IDN_LGR_METADATA"
	CodeCodePoint       = "IDN_LGR_CODE_POINT"
	CodeDuplicate       = "IDN_LGR_DUPLICATE"
	CodeUndefined       = "IDN_LGR_UNDEFINED"
	CodeAttribute       = "IDN_LGR_ATTRIBUTE"
	CodeProperty        = "IDN_LGR_PROPERTY"
	CodeUnusedTag       = "IDN_LGR_UNUSED_TAG"
	CodeCount           = "IDN_LGR_COUNT"
	CodeCountOnPosition = "IDN_LGR_COUNT_ON_POSITION"
	CodePosition        = "IDN_LGR_POSITION"
)

// An Aspect is the part of a table's form that a finding is about.
type Aspect uint8

// The aspects.
const (
	WholeFile   Aspect = iota // Whether there is a table, and in which format.
	Syntax                    // A text format's rules, or XML and the grammar of RFC 7940.
	Constraints               // The other requirements of RFC 7940.
)

// AspectOf returns the aspect of a finding's code. One from elsewhere is about the whole file.
func AspectOf(code string) Aspect {
	switch {
	case code == CodeMalformed, code == CodeGrammar, strings.HasPrefix(code, "IDN_TEXT_"):
		return Syntax
	case strings.HasPrefix(code, "IDN_LGR_"):
		return Constraints
	}
	return WholeFile
}
