package idna2008

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/idna"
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
// fails only on bad UTF-8 and on a label of over 256 code points.
func ToALabel(label string) (string, error) {
	if IsASCII(label) {
		return label, nil
	}
	if !utf8.ValidString(label) {
		return "", fmt.Errorf("the label %q is not UTF-8", label)
	}
	masked, basic := maskASCII(label)
	encoded, err := idna.Punycode.ToASCII(masked)
	if err != nil {
		return "", fmt.Errorf("a label of %d code points cannot be encoded in Punycode", utf8.RuneCountInString(label))
	}
	return ACEPrefix + basic + encoded[len(ACEPrefix)+len(basic):], nil
}

// ToULabel decodes one A-label, after putting it in lower case, and returns a
// label with no ACE prefix as it is. It does not validate the result, which may
// be all ASCII or empty: "xn--idn-" gives "idn".
func ToULabel(label string) (string, error) {
	if !HasACEPrefix(label) {
		return label, nil
	}
	if IsASCII(label) {
		if decoded, ok := DecodePunycode(strings.ToLower(label[len(ACEPrefix):])); ok {
			return decoded, nil
		}
	}
	return "", fmt.Errorf("the label %q is not valid Punycode", label)
}

// DecodePunycode decodes ASCII text by RFC 3492, keeping the letter case of its
// basic code points. It reports false if the text is not the Punycode of any
// string of Unicode scalar values.
func DecodePunycode(text string) (string, bool) {
	basic := text[:max(strings.LastIndexByte(text, '-'), 0)]
	deltas := strings.ToLower(text[len(basic):])
	if text == "" || basic != "" && deltas == "-" {
		return basic, true
	}
	encoded := ACEPrefix + strings.Repeat(string(mask), len(basic)) + deltas
	masked, err := idna.Punycode.ToUnicode(encoded)
	if err != nil || strings.Contains(deltas, ".") {
		return "", false
	}
	// The decoder puts U+FFFD in place of a surrogate; the way back shows that.
	if again, err := ToALabel(masked); err != nil || again != encoded {
		return "", false
	}
	return unmaskASCII(masked, basic), true
}

// mask stands in for ASCII characters. Package idna converts whole names, and
// acts on dots and on the ACE prefix. Punycode copies ASCII characters and
// depends only on where they stand, so they can be hidden from that package.
const mask = 'a'

// maskASCII returns label with its ASCII characters masked, and those characters.
func maskASCII(label string) (masked, basic string) {
	text := []byte(label)
	var hidden []byte
	for i, b := range text {
		if b < utf8.RuneSelf {
			hidden, text[i] = append(hidden, b), mask
		}
	}
	return string(text), string(hidden)
}

func unmaskASCII(masked, basic string) string {
	text := []byte(masked)
	for i, b := range text {
		if b < utf8.RuneSelf {
			text[i], basic = basic[0], basic[1:]
		}
	}
	return string(text)
}
