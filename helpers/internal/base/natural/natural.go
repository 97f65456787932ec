// Package natural orders names as people do, with R9 before R10.
package natural

import (
	"cmp"
	"strings"
)

// Compare compares a and b, taking each run of digits as a number.
func Compare(a, b string) int {
	for x, y := a, b; x != "" || y != ""; {
		var p, q string
		p, x = next(x)
		q, y = next(y)
		if isDigit(p) && isDigit(q) {
			p, q = strings.TrimLeft(p, "0"), strings.TrimLeft(q, "0")
			if len(p) != len(q) {
				return cmp.Compare(len(p), len(q))
			}
		}
		if p != q {
			return cmp.Compare(p, q)
		}
	}
	return cmp.Compare(a, b)
}

// next splits off a run of digits, or one other byte.
func next(s string) (head, rest string) {
	n := len(s) - len(strings.TrimLeft(s, "0123456789"))
	n = min(max(n, 1), len(s))
	return s[:n], s[n:]
}

func isDigit(s string) bool { return s != "" && '0' <= s[0] && s[0] <= '9' }
