package datatype

import (
	"bytes"
	"net/netip"
	"strconv"
)

var (
	isScheme       = matcher(`[A-Za-z][A-Za-z0-9+.\-]*`)
	hasGoodEscapes = matcher(`([^%]|%[0-9A-Fa-f]{2})*`)
)

// isURI reports whether text is a URI reference of RFC 2396 and RFC 2732, once
// spaces, non-ASCII characters and the like are escaped as section 3.2.17 says.
// That leaves only the scheme, "%", "#" and brackets to go wrong.
func isURI(text []byte) bool {
	rest, fragment, _ := bytes.Cut(text, []byte("#"))
	if !hasGoodEscapes(text) || bytes.IndexByte(fragment, '#') >= 0 {
		return false
	}
	if i := bytes.IndexAny(rest, ":/?"); i >= 0 && rest[i] == ':' {
		if !isScheme(rest[:i]) || i+1 == len(rest) {
			return false
		}
		if rest = rest[i+1:]; rest[0] != '/' {
			return true // An opaque part may hold anything.
		}
	}
	path, _, _ := bytes.Cut(rest, []byte("?"))
	if after, ok := bytes.CutPrefix(path, []byte("//")); ok {
		authority, below, _ := bytes.Cut(after, []byte("/"))
		if len(after) == 0 && !bytes.ContainsAny(text, "?#") {
			return false
		}
		if hasBrackets(authority) && isIPv6Authority(authority) {
			path = below
		}
	}
	return !hasBrackets(path)
}

func hasBrackets(text []byte) bool { return bytes.ContainsAny(text, "[]") }

// isIPv6Authority reports whether text has the form user@[address]:port, where
// the user and the port are optional.
func isIPv6Authority(text []byte) bool {
	if user, host, ok := bytes.Cut(text, []byte("@")); ok && !hasBrackets(user) {
		text = host
	}
	text, opened := bytes.CutPrefix(text, []byte("["))
	host, after, closed := bytes.Cut(text, []byte("]"))
	address, err := netip.ParseAddr(string(host))
	if !opened || !closed || err != nil || !address.Is6() || address.Zone() != "" {
		return false
	}
	port, hasPort := bytes.CutPrefix(after, []byte(":"))
	_, err = strconv.ParseUint(string(port), 10, 16)
	return len(port) == 0 || hasPort && err == nil
}
