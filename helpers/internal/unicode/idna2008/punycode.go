package idna2008

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"
)

// This file is RFC 3492. Package golang.org/x/net/idna cannot stand in for it:
// even its Punycode profile refuses a leading mark, a second ACE prefix and an
// all-ASCII result, and those are among the labels that a registry is tried with.

// MaxPunycodeLength is the most code points that are encoded or decoded. The
// work grows with the square of their number.
const MaxPunycodeLength = 1024

// The parameters of section 5.
const (
	digits      = "abcdefghijklmnopqrstuvwxyz0123456789"
	base        = 36
	tMin, tMax  = 1, 26
	skew, damp  = 38, 700
	initialBias = 72
	initialN    = 0x80
	delimiter   = '-'
)

// threshold returns the value below which the digit at position k ends a number.
func threshold(k, bias int64) int64 { return min(max(k-bias, tMin), tMax) }

// adapt returns the next bias, by section 6.1.
func adapt(delta int64, points int, first bool) int64 {
	if first {
		delta /= damp
	} else {
		delta /= 2
	}
	delta += delta / int64(points)
	var k int64
	for ; delta > (base-tMin)*tMax/2; k += base {
		delta /= base - tMin
	}
	return k + (base-tMin+1)*delta/(delta+skew)
}

func encodePunycode(label []rune) string {
	var text []byte
	var extended []rune
	for _, r := range label {
		if r < initialN {
			text = append(text, byte(r))
		} else {
			extended = append(extended, r)
		}
	}
	basic := len(text)
	if basic > 0 {
		text = append(text, delimiter)
	}

	slices.Sort(extended)
	n, handled := rune(initialN), basic
	var delta, bias int64 = 0, initialBias
	for _, next := range slices.Compact(extended) {
		delta += int64(next-n) * int64(handled+1)
		for _, r := range label {
			if r < next {
				delta++
			} else if r == next {
				text = appendNumber(text, delta, bias)
				delta, bias = 0, adapt(delta, handled+1, handled == basic)
				handled++
			}
		}
		delta, n = delta+1, next+1
	}
	return string(text)
}

// appendNumber writes a generalized variable-length integer.
func appendNumber(text []byte, number, bias int64) []byte {
	for k := int64(base); ; k += base {
		t := threshold(k, bias)
		if number < t {
			return append(text, digits[number])
		}
		text = append(text, digits[t+(number-t)%(base-t)])
		number = (number - t) / (base - t)
	}
}

// DecodePunycode decodes text with no ACE prefix, keeping the letter case of
// its basic code points. It reports false if the text is not the Punycode of
// any Unicode scalar values, or of more than [MaxPunycodeLength].
func DecodePunycode(text string) (string, bool) {
	if !IsASCII(text) {
		return "", false
	}
	var label []rune
	if end := strings.LastIndexByte(text, delimiter); end > 0 {
		label, text = []rune(text[:end]), text[end+1:]
	}
	text = strings.ToLower(text)

	var n, i, bias int64 = initialN, 0, initialBias
	for first := true; text != "" && len(label) < MaxPunycodeLength; first = false {
		delta, rest, ok := cutNumber(text, bias)
		places := int64(len(label) + 1)
		n, i = n+(i+delta)/places, (i+delta)%places
		if !ok || n > utf8.MaxRune || !utf8.ValidRune(rune(n)) {
			return "", false
		}
		label = slices.Insert(label, int(i), rune(n))
		text, i, bias = rest, i+1, adapt(delta, len(label), first)
	}
	if text != "" || len(label) > MaxPunycodeLength {
		return "", false
	}
	return string(label), true
}

// cutNumber reads a generalized variable-length integer from the start of text.
func cutNumber(text string, bias int64) (number int64, rest string, ok bool) {
	weight := int64(1)
	for i := 0; i < len(text) && number <= math.MaxInt32; i++ {
		digit, t := int64(strings.IndexByte(digits, text[i])), threshold(int64(i+1)*base, bias)
		if digit < 0 {
			break
		}
		number += digit * weight
		if digit < t {
			return number, text[i+1:], true
		}
		weight *= base - t
	}
	return 0, "", false
}
