package idna2008

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// Check applies every rule for registration. Like each of the checks that it
// is made of, it returns nil for a good label, and otherwise each broken rule
// once, at its first place.
func Check(label []rune, v ucd.Version) []Violation {
	all := CheckCodePoints(label, v)
	for _, check := range []func([]rune) []Violation{
		CheckNFC, CheckHyphens, CheckLeadingMark, CheckContextJ, CheckContextO, CheckBidi, CheckLength,
	} {
		all = append(all, check(label)...)
	}
	return all
}

// BrokenBy reports whether [Check] would name the rule in the newest version of
// Unicode. It makes only the check that can.
func (r Rule) BrokenBy(label []rune) bool {
	var found []Violation
	switch {
	case r == RuleCodePoint:
		found = CheckCodePoints(label, ucd.Latest)
	case r == RuleNFC:
		found = CheckNFC(label)
	case r <= RuleHyphen34:
		found = CheckHyphens(label)
	case r == RuleLeadingMark:
		found = CheckLeadingMark(label)
	case r.isJoinerRule():
		found = CheckContextJ(label)
	case r <= RuleExtendedArabicIndicDigits:
		found = CheckContextO(label)
	case r <= RuleBidi6:
		found = CheckBidi(label)
	default:
		found = CheckLength(label)
	}
	return slices.ContainsFunc(found, func(v Violation) bool { return v.Rule == r })
}

// CheckCodePoints finds a code point that is DISALLOWED or UNASSIGNED in version v.
func CheckCodePoints(label []rune, v ucd.Version) []Violation {
	if i := slices.IndexFunc(label, func(r rune) bool { return !PropertyOf(r, v).Permitted() }); i >= 0 {
		return []Violation{{RuleCodePoint, i}}
	}
	return nil
}

// CheckNFC finds the first code point that normalization would change.
func CheckNFC(label []rune) []Violation {
	if ucd.IsNFC(label) {
		return nil
	}
	normal, i := []rune(ucd.NFC(string(label))), 0
	for i < min(len(normal), len(label)-1) && normal[i] == label[i] {
		i++
	}
	return []Violation{{RuleNFC, i}}
}

// CheckHyphens finds hyphens at either end, and in the third and fourth positions.
func CheckHyphens(label []rune) []Violation {
	var found violations
	if len(label) > 0 && label[0] == '-' {
		found.note(RuleHyphenStart, 0)
	}
	if last := len(label) - 1; last >= 0 && label[last] == '-' {
		found.note(RuleHyphenEnd, last)
	}
	if len(label) >= 4 && label[2] == '-' && label[3] == '-' {
		found.note(RuleHyphen34, 2)
	}
	return found
}

// CheckLeadingMark finds a combining mark at the start.
func CheckLeadingMark(label []rune) []Violation {
	if len(label) > 0 && ucd.IsMark(label[0]) {
		return []Violation{{RuleLeadingMark, 0}}
	}
	return nil
}

// CheckLength finds a label that is empty or too long as an A-label. The
// violation's index is 0.
func CheckLength(label []rune) []Violation {
	if 0 < len(label) && len(label) <= MaxLabelLength {
		if ascii, err := ToALabel(string(label)); err == nil && len(ascii) <= MaxLabelLength {
			return nil
		}
	}
	return []Violation{{RuleLength, 0}}
}
