package datatype

import (
	"bytes"
	"cmp"
	"math"
	"strconv"
)

func isDigit(b byte) bool { return b-'0' <= 9 }

// cutDigits splits text after its leading digits.
func cutDigits(text []byte) (digits, rest []byte) {
	i := 0
	for i < len(text) && isDigit(text[i]) {
		i++
	}
	return text[:i], text[i:]
}

func cutSign(text []byte) (negative bool, rest []byte) {
	if len(text) > 0 && (text[0] == '-' || text[0] == '+') {
		return text[0] == '-', text[1:]
	}
	return false, text
}

func isInteger(text []byte) bool {
	_, text = cutSign(text)
	digits, rest := cutDigits(text)
	return len(digits) > 0 && len(rest) == 0
}

func isDecimal(text []byte) bool {
	_, text = cutSign(text)
	whole, rest := cutDigits(text)
	fraction, rest := cutDigits(bytes.TrimPrefix(rest, []byte(".")))
	return len(whole)+len(fraction) > 0 && len(rest) == 0
}

// A decimal has no leading or trailing zeros, and zero is not negative.
type decimal struct {
	negative        bool
	whole, fraction []byte
}

func splitDecimal(text []byte) decimal {
	negative, text := cutSign(text)
	for len(text) > 0 && text[0] == '0' {
		text = text[1:]
	}
	whole, fraction := cutDigits(text)
	if len(fraction) > 0 {
		fraction = bytes.TrimRight(fraction[1:], "0")
	}
	return decimal{negative && len(whole)+len(fraction) > 0, whole, fraction}
}

func compareDecimals(a, b []byte) order {
	x, y := splitDecimal(a), splitDecimal(b)
	switch {
	case x.negative && y.negative:
		x, y = y, x
	case x.negative:
		return less
	case y.negative:
		return greater
	}
	if len(x.whole) != len(y.whole) {
		return orderOf(cmp.Compare(len(x.whole), len(y.whole)))
	}
	return orderOf(cmp.Or(bytes.Compare(x.whole, y.whole), bytes.Compare(x.fraction, y.fraction)))
}

// parseFloat converts a well-formed number. One that is too large is infinite.
func parseFloat(text []byte, bits int) float64 {
	f, _ := strconv.ParseFloat(string(text), bits)
	return f
}

// compareFloats makes a comparison in which NaN equals itself and nothing else.
func compareFloats(bits int) func(a, b []byte) order {
	return func(a, b []byte) order {
		x, y := parseFloat(a, bits), parseFloat(b, bits)
		if math.IsNaN(x) != math.IsNaN(y) {
			return unordered
		}
		return orderOf(cmp.Compare(x, y))
	}
}
