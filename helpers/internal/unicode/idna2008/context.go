package idna2008

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

const (
	zwnj = 0x200C
	zwj  = 0x200D

	// noCodePoint stands beyond the ends of a label. It has no script and no combining class.
	noCodePoint = -1
)

// ContextRule returns the rule of a CONTEXTJ or CONTEXTO code point.
func ContextRule(r rune) (Rule, bool) {
	switch {
	case r == zwnj:
		return RuleZWNJ, true
	case r == zwj:
		return RuleZWJ, true
	case r == 0x00B7:
		return RuleMiddleDot, true
	case r == 0x0375:
		return RuleKeraia, true
	case r == 0x05F3:
		return RuleGeresh, true
	case r == 0x05F4:
		return RuleGershayim, true
	case r == 0x30FB:
		return RuleKatakanaMiddleDot, true
	case isArabicIndicDigit(r):
		return RuleArabicIndicDigits, true
	case isExtendedArabicIndicDigit(r):
		return RuleExtendedArabicIndicDigits, true
	}
	return 0, false
}

// CheckContextJ applies the rules of RFC 5892 A.1 and A.2.
func CheckContextJ(label []rune) []Violation { return checkContexts(label, true) }

// CheckContextO applies the rules of RFC 5892 A.3 to A.9.
func CheckContextO(label []rune) []Violation { return checkContexts(label, false) }

func checkContexts(label []rune, joiners bool) []Violation {
	var found violations
	for i, r := range label {
		if rule, ok := ContextRule(r); ok && rule.isJoinerRule() == joiners && !contextHolds(rule, label, i) {
			found.note(rule, i)
		}
	}
	return found
}

func contextHolds(rule Rule, label []rune, i int) bool {
	before, after := at(label, i-1), at(label, i+1)
	switch rule {
	case RuleZWNJ:
		return ucd.CombiningClass(before) == ucd.Virama || joins(label, i, -1, "L") && joins(label, i, +1, "R")
	case RuleZWJ:
		return ucd.CombiningClass(before) == ucd.Virama
	case RuleMiddleDot:
		return before == 'l' && after == 'l'
	case RuleKeraia:
		return ucd.ScriptOf(after) == ucd.Greek
	case RuleGeresh, RuleGershayim:
		return ucd.ScriptOf(before) == ucd.Hebrew
	case RuleKatakanaMiddleDot:
		return slices.ContainsFunc(label, isJapanese)
	case RuleArabicIndicDigits:
		return !slices.ContainsFunc(label, isExtendedArabicIndicDigit)
	default:
		return !slices.ContainsFunc(label, isArabicIndicDigit)
	}
}

func at(label []rune, i int) rune {
	if i < 0 || i >= len(label) {
		return noCodePoint
	}
	return label[i]
}

// joins reports whether the nearest code point from i that is not transparent,
// in the direction of step, is dual-joining or of the given joining type.
func joins(label []rune, i, step int, joiningType string) bool {
	for i += step; ; i += step {
		if found := ucd.JoiningType(at(label, i)); found != "T" {
			return found == "D" || found == joiningType
		}
	}
}

func isJapanese(r rune) bool {
	script := ucd.ScriptOf(r)
	return script == ucd.Hiragana || script == ucd.Katakana || script == ucd.Han
}

func isArabicIndicDigit(r rune) bool         { return 0x0660 <= r && r <= 0x0669 }
func isExtendedArabicIndicDigit(r rune) bool { return 0x06F0 <= r && r <= 0x06F9 }
