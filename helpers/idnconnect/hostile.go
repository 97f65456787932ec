package idnconnect

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A hostileLabel is a vector's label, in ASCII, that no registry may accept.
type hostileLabel struct {
	vector        string // The first that has the label.
	ascii, reason string
}

func (l hostileLabel) String() string {
	if unicode, err := idna2008.ToULabel(l.ascii); err == nil && !idna2008.IsASCII(unicode) {
		return fmt.Sprintf("%s (%s, from vector %s)", l.ascii, quote(unicode), l.vector)
	}
	return fmt.Sprintf("%s (from vector %s)", l.ascii, l.vector)
}

// hostileLabels encodes each vector's label with no mapping, and keeps those
// that IDNA2008 forbids. The DNS ignores letter case, so a label is judged in
// lower case: an ASCII capital alone does not make one hostile.
func hostileLabels() []hostileLabel {
	var labels []hostileLabel
	for _, v := range vectors {
		ascii, err := idna2008.ToALabel(v.label())
		if err != nil {
			continue // A surrogate has no ASCII form.
		}
		ascii = strings.ToLower(ascii)
		repeated := slices.ContainsFunc(labels, func(l hostileLabel) bool { return l.ascii == ascii })
		if reason := forbiddenBecause(ascii); reason != "" && !repeated {
			labels = append(labels, hostileLabel{v.ID, ascii, reason})
		}
	}
	return labels
}

// forbiddenBecause says why IDNA2008 forbids a label in either form, or returns "".
func forbiddenBecause(given string) string {
	label, err := idna2008.ToULabel(given)
	if err != nil {
		return "RFC 5890 section 2.3.2.1 requires valid Punycode after the ACE prefix"
	}
	if idna2008.HasACEPrefix(given) && idna2008.IsASCII(label) {
		return "RFC 5890 section 2.3.2.1 requires an A-label to stand for at least one character beyond ASCII"
	}
	points := []rune(label)
	violations := idna2008.Check(points, ucd.Latest)
	if len(violations) == 0 {
		return ""
	}
	first := violations[0]
	if first.Rule == idna2008.RuleCodePoint {
		point := points[first.Index]
		return fmt.Sprintf("RFC 5892 makes %s %s", ucd.Describe(point), idna2008.PropertyOf(point, ucd.Latest))
	}
	return first.Rule.String()
}
