// Package idna2008 states what IDNA2008 asks of code points (RFC 5892) and of
// whole labels (RFC 5891 and 5893).
//
// Each requirement is a check of its own that names the broken rule and its
// place, so that a caller can look for a label that breaks one rule alone.
// Conversion to and from A-labels validates nothing, so that bad labels can be
// sent to a registry.
package idna2008

import (
	"sync"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// OldestVersion is Unicode 5.2, for which IDNA2008 was written.
const OldestVersion ucd.Version = 5<<8 | 2

// A Property is the derived property of a code point.
type Property uint8

// The values of RFC 5892 section 3.
const (
	Unassigned Property = iota
	Disallowed
	PValid
	ContextJ
	ContextO
)

// String returns the value as the RFC writes it.
func (p Property) String() string {
	return [...]string{"UNASSIGNED", "DISALLOWED", "PVALID", "CONTEXTJ", "CONTEXTO"}[p]
}

// Permitted reports whether a label may hold such a code point, if only in some contexts.
func (p Property) Permitted() bool { return p >= PValid }

// PropertyOf computes the property of r in a version of Unicode from
// [OldestVersion] to [ucd.Latest], by the algorithm of RFC 5892 section 3.
func PropertyOf(r rune, v ucd.Version) Property {
	if p, ok := exception(r); ok {
		return p
	}
	if !ucd.Assigned(r, v) {
		return Unassigned
	}
	if p, ok := formerProperty(r, v); ok {
		return p
	}
	switch {
	case r == '-' || '0' <= r && r <= '9' || 'a' <= r && r <= 'z':
		return PValid
	case r == zwnj || r == zwj:
		return ContextJ
	case candidates().Contains(r) && isStable(r):
		return PValid
	}
	return Disallowed
}

// exception returns the value that section 2.6 fixes for r.
func exception(r rune) (Property, bool) {
	switch r {
	case 0x00DF, 0x03C2, 0x06FD, 0x06FE, 0x0F0B, 0x3007:
		return PValid, true
	case 0x0640, 0x07FA, 0x302E, 0x302F, 0x3031, 0x3032, 0x3033, 0x3034, 0x3035, 0x303B:
		return Disallowed, true
	}
	rule, ok := ContextRule(r)
	return ContextO, ok && !rule.isJoinerRule()
}

// formerProperty returns the value that r had in v, if a later version changed
// its general category. RFC 6452 and RFC 9233 record these changes.
func formerProperty(r rune, v ucd.Version) (Property, bool) {
	switch r {
	case 0x0CF1, 0x0CF2:
		return Disallowed, v < ucd.V(6, 0)
	case 0x19DA:
		return PValid, v < ucd.V(6, 0)
	case 0x111C9:
		return Disallowed, v < ucd.V(11, 0)
	}
	return Unassigned, false
}

// candidates is LetterDigits, less IgnorableProperties, IgnorableBlocks and OldHangulJamo.
var candidates = sync.OnceValue(func() ucd.Set {
	set := union("gc", "Ll", "Lu", "Lo", "Nd", "Lm", "Mn", "Mc")
	for _, ignorable := range []string{"Default_Ignorable_Code_Point", "White_Space", "Noncharacter_Code_Point"} {
		set = set.Difference(ucd.KnownSet(ignorable, "Y"))
	}
	blocks := union("blk", "Combining Diacritical Marks for Symbols", "Musical Symbols", "Ancient Greek Musical Notation")
	return set.Difference(blocks).Difference(union("hst", "L", "V", "T"))
})

func union(property string, values ...string) ucd.Set {
	var set ucd.Set
	for _, value := range values {
		set = set.Union(ucd.KnownSet(property, value))
	}
	return set
}

// isStable reports whether r is outside the category Unstable of section 2.2.
func isStable(r rune) bool {
	return ucd.NFKC(ucd.FoldCase(ucd.NFKC(string(r)))) == string(r)
}
