package idna2008

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

const (
	// MaxLabelLength is the most octets that the DNS allows in a label.
	MaxLabelLength = 63
	// ACEPrefix starts every A-label.
	ACEPrefix = "xn--"
)

// IsASCII reports whether label has only ASCII characters.
func IsASCII(label string) bool {
	return !strings.ContainsFunc(label, func(r rune) bool { return r >= utf8.RuneSelf })
}

// HasACEPrefix reports whether label starts with "xn--", in any letter case.
func HasACEPrefix(label string) bool {
	return len(label) >= len(ACEPrefix) && strings.EqualFold(label[:len(ACEPrefix)], ACEPrefix)
}

// ToALabel encodes one label in Punycode, and returns an ASCII label as it is.
// It does not validate or map, and treats a dot like any other character. It
// fails only on bad UTF-8 and past [MaxPunycodeLength].
func ToALabel(label string) (string, error) {
	if IsASCII(label) {
		return label, nil
	}
	if !utf8.ValidString(label) {
		return "", fmt.Errorf("the label %q is not UTF-8", label)
	}
	points := []rune(label)
	if len(points) > MaxPunycodeLength {
		return "", fmt.Errorf("the label has %d code points, and at most %d are encoded", len(points), MaxPunycodeLength)
	}
	return ACEPrefix + encodePunycode(points), nil
}

// ToULabel decodes one A-label, after putting it in lower case, and returns a
// label with no ACE prefix as it is. It does not validate the result, which may
// be all ASCII or empty: "xn--idn-" gives "idn".
func ToULabel(label string) (string, error) {
	if !HasACEPrefix(label) {
		return label, nil
	}
	// Lower case would turn U+212A KELVIN SIGN into ASCII.
	if decoded, ok := DecodePunycode(strings.ToLower(label[len(ACEPrefix):])); ok && IsASCII(label) {
		return decoded, nil
	}
	return "", fmt.Errorf("the label %q is not valid Punycode", label)
}
