package idn

import "github.com/rstsuite/rstsuite/helpers/finding"

// The codes for the requirements of IDNA2008 and Unicode on whole labels.
var (
	codeHyphenUnrestricted = finding.Declare(finding.Entry{
		Name:    "IDN_HYPHEN_UNRESTRICTED",
		Meaning: "The table lets a hyphen stand first, last, or both third and fourth.",
		Source:  "RFC 5891, section 4.2.3.1",
		Remedy:  "Give U+002D a not-when for those places, as rstsuite mend does. For a text table, add hyphen to enforces if the registry applies the rule.",
	})
	codeContextJUnrestricted = finding.Declare(finding.Entry{
		Name:    "IDN_CONTEXTJ_UNRESTRICTED",
		Meaning: "The table lets a zero-width joiner or non-joiner stand outside its context.",
		Source:  "IDN test area specification, section 9.8, step 2; RFC 5892, appendix A.1 and A.2",
		Remedy:  "Give the joiner that context, as rstsuite mend does, or list it only in sequences. For a text table, enforces has contextj.",
	})
	codeContextOUnrestricted = finding.Declare(finding.Entry{
		Name:    "IDN_CONTEXTO_UNRESTRICTED",
		Meaning: "The table lets a CONTEXTO code point, such as the middle dot, stand outside its context.",
		Source:  "IDN test area specification, section 9.8, step 2; RFC 5892, appendix A.3 to A.9",
		Remedy:  "Add the rule that the finding cites, as rstsuite mend does. For a text table, enforces has contexto.",
	})
	codeBidiStart = finding.Declare(finding.Entry{
		Name:    "IDN_BIDI_START",
		Meaning: "A right-to-left label can begin with a digit or another character that has no direction of its own.",
		Source:  "IDN test area specification, section 9.8, step 3b; RFC 5893, section 2, condition 1",
		Remedy:  "Keep those code points from the start, as rstsuite mend does. For a text table, enforces has bidi.",
	})
	codeBidiDirectionsMixed = finding.Declare(finding.Entry{
		Name:    "IDN_BIDI_DIRECTIONS_MIXED",
		Meaning: "One label can hold characters of both directions.",
		Source:  "RFC 5893, section 2, conditions 2 and 5",
		Remedy:  "Remove the letters of one direction, or forbid the mix with an action, as rstsuite mend does. For a text table, enforces has bidi.",
	})
	codeBidiEnd = finding.Declare(finding.Entry{
		Name:    "IDN_BIDI_END",
		Meaning: "A label with a right-to-left character can end, marks aside, with neither a digit nor a letter of its direction.",
		Source:  "RFC 5893, section 2, conditions 3 and 6",
		Remedy:  "Keep that character from the end, also when a mark follows it, as rstsuite mend does. For a text table, enforces has bidi.",
	})
	codeBidiDigitsMixed = finding.Declare(finding.Entry{
		Name:    "IDN_BIDI_DIGITS_MIXED",
		Meaning: "A right-to-left label can mix Arabic-Indic digits with European or extended Arabic-Indic ones.",
		Source:  "IDN test area specification, section 9.8, step 3a; RFC 5893, section 2, condition 4",
		Remedy:  "Forbid the mix in both orders and at any distance, as rstsuite mend does. For a text table, enforces has bidi.",
	})
	codeLeadingMark = finding.Declare(finding.Entry{
		Name:    "IDN_LEADING_MARK",
		Meaning: "A label can begin with a combining mark.",
		Source:  "IDN test area specification, section 9.8, step 4; RFC 5891, section 4.2.3.2",
		Remedy:  "Make labels invalid that match start and then gc:M, as rstsuite mend does. For a text table, enforces has leading-mark.",
	})
	codeNotNFC = finding.Declare(finding.Entry{
		Name:    "IDN_NOT_NFC",
		Meaning: "The table allows a label that Normalization Form C would compose or reorder.",
		Source:  "IDN test area specification, section 9.8, step 8; RFC 5891, section 4.1",
		Remedy:  "Allow each mark only after what it neither composes nor reorders with, as rstsuite mend does. For a text table, enforces has nfc.",
	})
	codeLeadingVowelLast = finding.Declare(finding.Entry{
		Name:    "IDN_LEADING_VOWEL_LAST",
		Meaning: "A vowel that is stored before its consonant, such as U+0E40, can stand with no consonant of its script after it.",
		Source:  "IDN test area specification, section 9.8, step 9; Unicode's property Logical_Order_Exception",
		Remedy:  "Give the vowel a when that looks ahead for a consonant, as rstsuite mend does.",
	})
)
