// Package idna2003 converts domain names by IDNA2003: the operations ToASCII
// and ToUnicode of RFC 3490, on Nameprep (RFC 3491) and Unicode 3.2.
//
// Registries use IDNA2008, which maps nothing and forbids more. This package
// is the reference for the IDNConnect vectors, which are older.
package idna2003

import (
	"fmt"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

// A Converter holds the two flags of RFC 3490 section 4.
type Converter struct {
	// AllowUnassigned is set for queries, and clear for stored strings.
	AllowUnassigned bool
	// UseSTD3ASCIIRules holds labels to the rules for host names.
	UseSTD3ASCIIRules bool
}

// An Error says at which step of RFC 3490 a label failed, and why.
type Error struct {
	Operation string // "ToASCII" or "ToUnicode".
	Step      string // Such as "2" or "3a".
	Reason    string
}

func (e *Error) Error() string {
	return fmt.Sprintf("RFC 3490 %s step %s: %s", e.Operation, e.Step, e.Reason)
}

// separators turns the other three dots of section 3.1 into U+002E.
var separators = strings.NewReplacer("\u3002", ".", "\uFF0E", ".", "\uFF61", ".")

// Labels splits a name at any of the four label separators.
func Labels(name string) []string { return strings.Split(separators.Replace(name), ".") }

// ToASCII converts each label of a name, which may end in the root's dot. An
// error is an [*Error].
func (c Converter) ToASCII(name string) (string, error) {
	name, rooted := strings.CutSuffix(separators.Replace(name), ".")
	if rooted && name == "" {
		return ".", nil
	}
	labels := Labels(name)
	for i, label := range labels {
		var err error
		if labels[i], err = c.labelToASCII(label); err != nil {
			return "", err
		}
	}
	if rooted {
		labels = append(labels, "")
	}
	return strings.Join(labels, "."), nil
}

// ToUnicode converts each label of a name, and joins them with U+002E. It never
// fails: a label that [Converter.DecodeLabel] refuses stays as it is.
func (c Converter) ToUnicode(name string) string {
	labels := Labels(name)
	for i, label := range labels {
		if decoded, err := c.DecodeLabel(label); err == nil {
			labels[i] = decoded
		}
	}
	return strings.Join(labels, ".")
}

// labelToASCII is section 4.1.
func (c Converter) labelToASCII(label string) (string, error) {
	fail := func(step, reason string) (string, error) { return "", &Error{"ToASCII", step, reason} }

	label, err := c.prepare(label)
	if err != nil {
		return fail("2", err.Error())
	}
	if c.UseSTD3ASCIIRules {
		if i := strings.IndexFunc(label, isNonLDH); i >= 0 {
			return fail("3a", fmt.Sprintf("%U is ASCII but is not a letter, a digit or a hyphen", label[i]))
		}
		if strings.HasPrefix(label, "-") || strings.HasSuffix(label, "-") {
			return fail("3b", "the label starts or ends with a hyphen")
		}
	}
	if !idna2008.IsASCII(label) && idna2008.HasACEPrefix(label) {
		return fail("5", "the label is not ASCII, yet starts with the ACE prefix")
	}
	label, err = idna2008.ToALabel(label)
	if err != nil { // Only a label far too long cannot be encoded.
		return fail("8", "the result is longer than 63 characters")
	}
	if label == "" || len(label) > idna2008.MaxLabelLength {
		return fail("8", fmt.Sprintf("the result has %d characters, not 1 to 63", len(label)))
	}
	return label, nil
}

// DecodeLabel is section 4.2, but returns an [*Error] where ToUnicode returns
// its input.
func (c Converter) DecodeLabel(label string) (string, error) {
	fail := func(step, reason string) (string, error) { return "", &Error{"ToUnicode", step, reason} }

	label, err := c.prepare(label)
	if err != nil {
		return fail("2", err.Error())
	}
	if !idna2008.HasACEPrefix(label) {
		return fail("3", "the label does not start with the ACE prefix")
	}
	decoded, ok := idna2008.DecodePunycode(label[len(idna2008.ACEPrefix):])
	if !ok {
		return fail("5", "what follows the ACE prefix is not Punycode")
	}
	again, err := c.labelToASCII(decoded)
	if err != nil {
		return fail("6", fmt.Sprintf("the decoded label fails (%v)", err))
	}
	if !strings.EqualFold(again, label) {
		return fail("7", fmt.Sprintf("ToASCII turns the decoded label into %q, not back into the input", again))
	}
	return decoded, nil
}

// prepare is steps 1 and 2 of both operations.
func (c Converter) prepare(label string) (string, error) {
	if idna2008.IsASCII(label) {
		return label, nil
	}
	return Nameprep(label, c.AllowUnassigned)
}

// isNonLDH reports whether r is an ASCII character that no host name may hold.
func isNonLDH(r rune) bool {
	isLDH := 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' || r == '-'
	return r <= 0x7F && !isLDH
}
