package idna2008

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A direction holds the conditions of RFC 5893 section 2 for one kind of label.
type direction struct {
	allowed, final         []string // Bidi classes.
	allowedRule, finalRule Rule
}

var (
	rightToLeft = direction{
		allowed: []string{"R", "AL", "AN", "EN", "ES", "CS", "ET", "ON", "BN", "NSM"}, allowedRule: RuleBidi2,
		final: []string{"R", "AL", "EN", "AN"}, finalRule: RuleBidi3,
	}
	leftToRight = direction{
		allowed: []string{"L", "EN", "ES", "CS", "ET", "ON", "BN", "NSM"}, allowedRule: RuleBidi5,
		final: []string{"L", "EN"}, finalRule: RuleBidi6,
	}
)

// IsRTL reports whether label holds a character of bidi class R, AL or AN,
// which makes a Bidi domain name of any name that it is part of.
func IsRTL(label []rune) bool {
	return slices.ContainsFunc(label, func(r rune) bool {
		class := ucd.BidiClass(r)
		return class == "R" || class == "AL" || class == "AN"
	})
}

// CheckBidi applies RFC 5893 to a label that holds a right-to-left character,
// as RFC 5891 section 4.2.3.4 asks of a registry.
func CheckBidi(label []rune) []Violation {
	if !IsRTL(label) {
		return nil
	}
	return CheckBidiConditions(label)
}

// CheckBidiConditions applies the six conditions of RFC 5893 to any label, as
// in a Bidi domain name. A label that breaks the first is held to the others
// in the direction of its first strong character.
func CheckBidiConditions(label []rune) []Violation {
	if len(label) == 0 {
		return nil
	}
	classes := make([]string, len(label))
	for i, r := range label {
		classes[i] = ucd.BidiClass(r)
	}

	var found violations
	strong := slices.IndexFunc(classes, func(class string) bool { return class == "L" || class == "R" || class == "AL" })
	if strong != 0 {
		found.note(RuleBidi1, 0)
	}
	if strong >= 0 && classes[strong] == "L" || !IsRTL(label) {
		leftToRight.check(classes, &found)
		return found
	}
	rightToLeft.check(classes, &found)
	if european, arabic := slices.Index(classes, "EN"), slices.Index(classes, "AN"); european >= 0 && arabic >= 0 {
		found.note(RuleBidi4, max(european, arabic))
	}
	return found
}

func (d *direction) check(classes []string, found *violations) {
	last := 0
	for i, class := range classes {
		if !slices.Contains(d.allowed, class) {
			found.note(d.allowedRule, i)
		}
		if class != "NSM" {
			last = i
		}
	}
	if !slices.Contains(d.final, classes[last]) {
		found.note(d.finalRule, last)
	}
}
