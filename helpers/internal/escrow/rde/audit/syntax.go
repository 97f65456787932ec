package audit

import (
	"bytes"
	"net/netip"
	"strings"
	"unicode/utf8"
	"unsafe"
)

// This file checks the syntax of values, without allocating for a valid one.

const (
	maxName  = 253
	maxLabel = 63
)

// A byteSet holds ASCII characters.
type byteSet [256]bool

func newByteSet(members string) (set byteSet) {
	for _, b := range []byte(members) {
		set[b] = true
	}
	return set
}

// prefix returns the number of members at the start of text.
func (s *byteSet) prefix(text []byte) int {
	for i, b := range text {
		if !s[b] {
			return i
		}
	}
	return len(text)
}

// spans reports whether text is not empty and has only members of the set.
func (s *byteSet) spans(text []byte) bool { return len(text) > 0 && s.prefix(text) == len(text) }

const (
	digitChars = "0123456789"
	lowerChars = "abcdefghijklmnopqrstuvwxyz"
)

var (
	digits       = newByteSet(digitChars)
	ldh          = newByteSet(lowerChars + digitChars + "-")
	alphanumeric = newByteSet(lowerChars + strings.ToUpper(lowerChars) + digitChars)
	word         = newByteSet(lowerChars + strings.ToUpper(lowerChars) + digitChars + "_")
	atext        = newByteSet(lowerChars + strings.ToUpper(lowerChars) + digitChars + "!#$%&'*+-/=?^_`{|}~")
)

func isDigits(text []byte) bool { return digits.spans(text) }

func isASCII(text []byte) bool {
	var all byte
	for _, b := range text {
		all |= b
	}
	return all < utf8.RuneSelf
}

// isPlainROID is a quick test that passes most values of RFC 5730's roidType, and no others.
func isPlainROID(text []byte) bool {
	n := word.prefix(text)
	return n >= 1 && n <= 80 && n < len(text) && text[n] == '-' && len(text)-n-1 <= 8 && alphanumeric.spans(text[n+1:])
}

// hostnameFault says how a name in lower case breaks the syntax of RFC 1123
// section 2.1, or returns "".
func hostnameFault(name []byte) string {
	if len(name) > maxName {
		return "is longer than 253 characters"
	}
	labels := 0
	for more := true; more; labels++ {
		end := ldh.prefix(name)
		label := name[:end]
		if more = end < len(name); more && name[end] != '.' {
			return "has other characters than a to z, digits and hyphens (an IDN is written as its A-label)"
		} else if more {
			name = name[end+1:]
		}
		switch {
		case len(label) == 0:
			return "has an empty label or a dot at its end"
		case len(label) > maxLabel:
			return "has a label of over 63 characters"
		case label[0] == '-' || label[len(label)-1] == '-':
			return "has a label that starts or ends with a hyphen"
		case bytes.HasPrefix(label, []byte("xn--")) && !isPunycode(label[len("xn--"):]):
			return "has a label that starts with xn-- but is not Punycode"
		case !more && isDigits(label):
			return "ends in a label of digits"
		}
	}
	if labels == 1 {
		return "has only one label"
	}
	return ""
}

// The parameters of Punycode (RFC 3492 section 5).
const (
	punyBase, punyTMin, punyTMax = 36, 1, 26
	punySkew, punyDamp           = 38, 700
	punyBias, punyFirst          = 72, 0x80
)

// isPunycode reports whether letters, digits and hyphens in lower case decode
// to Unicode scalar values. It is RFC 3492's decoder less its output, which
// would cost an allocation for each IDN.
func isPunycode(text []byte) bool {
	length := int64(max(bytes.LastIndexByte(text, '-'), 0))
	if length > 0 {
		text = text[length+1:]
	}
	point, at, bias, damp := int64(punyFirst), int64(0), int64(punyBias), int64(punyDamp)
	for len(text) > 0 {
		delta, size := punycodeNumber(text, bias)
		length++
		at += delta
		point += at / length
		if size == 0 || point > utf8.MaxRune || !utf8.ValidRune(rune(point)) {
			return false
		}
		text, at, bias, damp = text[size:], at%length+1, punycodeBias(delta/damp, length), 2
	}
	return true
}

// punycodeNumber reads one variable-length integer. Its size is 0 if there is none.
func punycodeNumber(text []byte, bias int64) (number int64, size int) {
	weight := int64(1)
	for i, b := range text {
		digit := int64(strings.IndexByte(lowerChars+digitChars, b))
		if number += digit * weight; digit < 0 || number > utf8.MaxRune*maxLabel {
			break
		}
		threshold := min(max(int64(i+1)*punyBase-bias, punyTMin), punyTMax)
		if digit < threshold {
			return number, i + 1
		}
		weight *= punyBase - threshold
	}
	return 0, 0
}

func punycodeBias(delta, length int64) (bias int64) {
	for delta += delta / length; delta > (punyBase-punyTMin)*punyTMax/2; bias += punyBase {
		delta /= punyBase - punyTMin
	}
	return bias + (punyBase-punyTMin+1)*delta/(delta+punySkew)
}

// ipVersion returns "v4", "v6", or "" for text that is no IP address.
func ipVersion(text []byte) string {
	if bytes.IndexByte(text, '%') >= 0 { // A zone has no meaning in the DNS.
		return ""
	}
	// Neither result outlives this call, so the bytes need no copy.
	switch address, err := netip.ParseAddr(unsafe.String(unsafe.SliceData(text), len(text))); {
	case err != nil:
		return ""
	case address.Is4():
		return "v4"
	}
	return "v6"
}

// isAddrSpec reports whether text is an addr-spec of RFC 5322 section 3.4.1,
// with no comment and none of the obsolete forms.
func isAddrSpec(text []byte) bool {
	var domain []byte
	var ok bool
	if quoted, isQuoted := bytes.CutPrefix(text, []byte(`"`)); isQuoted {
		domain, ok = bytes.CutPrefix(afterQuoted(quoted), []byte("@"))
	} else {
		domain, ok = bytes.CutPrefix(afterDotAtom(text), []byte("@"))
	}
	return ok && (isDotAtom(domain) || isDomainLiteral(domain))
}

// afterDotAtom returns what follows atoms joined by dots, or nil if text does not start so.
func afterDotAtom(text []byte) []byte {
	for {
		n := atext.prefix(text)
		if n == 0 {
			return nil
		} else if n == len(text) || text[n] != '.' {
			return text[n:]
		}
		text = text[n+1:]
	}
}

func isDotAtom(text []byte) bool {
	rest := afterDotAtom(text)
	return rest != nil && len(rest) == 0
}

func isVisible(b byte) bool { return ' ' <= b && b <= '~' || b == '\t' }

// afterQuoted returns what follows the closing quote of a string, or nil.
func afterQuoted(text []byte) []byte {
	escaped := false
	for i, b := range text {
		switch {
		case !isVisible(b):
			return nil
		case b == '"' && !escaped:
			return text[i+1:]
		}
		escaped = b == '\\' && !escaped
	}
	return nil
}

func isDomainLiteral(text []byte) bool {
	text, opened := bytes.CutPrefix(text, []byte("["))
	text, closed := bytes.CutSuffix(text, []byte("]"))
	for _, b := range text {
		if !isVisible(b) || b == '[' || b == ']' || b == '\\' {
			return false
		}
	}
	return opened && closed
}
