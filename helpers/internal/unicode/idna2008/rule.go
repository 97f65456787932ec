package idna2008

import "slices"

// A Rule is one requirement on a whole label.
type Rule uint8

// The rules. [Rule.Requirement] says what each one asks.
const (
	RuleCodePoint Rule = iota + 1
	RuleNFC
	RuleHyphenStart
	RuleHyphenEnd
	RuleHyphen34
	RuleLeadingMark
	RuleZWNJ
	RuleZWJ
	RuleMiddleDot
	RuleKeraia
	RuleGeresh
	RuleGershayim
	RuleKatakanaMiddleDot
	RuleArabicIndicDigits
	RuleExtendedArabicIndicDigits
	RuleBidi1
	RuleBidi2
	RuleBidi3
	RuleBidi4
	RuleBidi5
	RuleBidi6
	RuleLength
)

var ruleTexts = [...]struct{ source, requirement string }{
	RuleCodePoint:   {"RFC 5891 section 4.2.2", "forbids DISALLOWED and UNASSIGNED code points"},
	RuleNFC:         {"RFC 5891 section 4.1", "requires a label to be in Normalization Form C"},
	RuleHyphenStart: {"RFC 5891 section 4.2.3.1", "forbids a hyphen at the start of a label"},
	RuleHyphenEnd:   {"RFC 5891 section 4.2.3.1", "forbids a hyphen at the end of a label"},
	RuleHyphen34:    {"RFC 5891 section 4.2.3.1", "forbids hyphens in both the third and the fourth position"},
	RuleLeadingMark: {"RFC 5891 section 4.2.3.2", "forbids a combining mark at the start of a label"},

	RuleZWNJ:      {"RFC 5892 A.1", "allows U+200C ZERO WIDTH NON-JOINER only after a virama or between letters that would join"},
	RuleZWJ:       {"RFC 5892 A.2", "allows U+200D ZERO WIDTH JOINER only after a virama"},
	RuleMiddleDot: {"RFC 5892 A.3", "allows U+00B7 MIDDLE DOT only between two l"},
	RuleKeraia:    {"RFC 5892 A.4", "allows U+0375 GREEK LOWER NUMERAL SIGN only before a Greek character"},
	RuleGeresh:    {"RFC 5892 A.5", "allows U+05F3 HEBREW PUNCTUATION GERESH only after a Hebrew character"},
	RuleGershayim: {"RFC 5892 A.6", "allows U+05F4 HEBREW PUNCTUATION GERSHAYIM only after a Hebrew character"},

	RuleKatakanaMiddleDot:         {"RFC 5892 A.7", "allows U+30FB KATAKANA MIDDLE DOT only in a label with Hiragana, Katakana or Han"},
	RuleArabicIndicDigits:         {"RFC 5892 A.8", "forbids Arabic-Indic digits in a label with extended Arabic-Indic digits"},
	RuleExtendedArabicIndicDigits: {"RFC 5892 A.9", "forbids extended Arabic-Indic digits in a label with Arabic-Indic digits"},

	RuleBidi1: {"RFC 5893 rule 1", "requires the first character to be of bidi class L, R or AL"},
	RuleBidi2: {"RFC 5893 rule 2", "allows only the bidi classes R, AL, AN, EN, ES, CS, ET, ON, BN and NSM in a right-to-left label"},
	RuleBidi3: {"RFC 5893 rule 3", "requires a right-to-left label to end in bidi class R, AL, EN or AN, apart from non-spacing marks"},
	RuleBidi4: {"RFC 5893 rule 4", "forbids digits of both the bidi classes EN and AN in a right-to-left label"},
	RuleBidi5: {"RFC 5893 rule 5", "allows only the bidi classes L, EN, ES, CS, ET, ON, BN and NSM in a left-to-right label"},
	RuleBidi6: {"RFC 5893 rule 6", "requires a left-to-right label to end in bidi class L or EN, apart from non-spacing marks"},

	RuleLength: {"RFC 5891 section 4.2.4", "requires a label to have 1 to 63 octets in its ASCII form"},
}

// Source returns where the rule is written, such as "RFC 5892 A.3".
func (r Rule) Source() string { return ruleTexts[r].source }

// Requirement returns what follows the source in a sentence, such as "allows
// U+00B7 MIDDLE DOT only between two l".
func (r Rule) Requirement() string { return ruleTexts[r].requirement }

// String returns the source and the requirement.
func (r Rule) String() string { return r.Source() + " " + r.Requirement() }

func (r Rule) isJoinerRule() bool { return r == RuleZWNJ || r == RuleZWJ }

// A Violation says which rule a label breaks, and at which of its code points.
type Violation struct {
	Rule  Rule
	Index int
}

// violations keeps each broken rule once, at the first place that was noted.
type violations []Violation

func (v *violations) note(rule Rule, index int) {
	if !slices.ContainsFunc(*v, func(seen Violation) bool { return seen.Rule == rule }) {
		*v = append(*v, Violation{rule, index})
	}
}
