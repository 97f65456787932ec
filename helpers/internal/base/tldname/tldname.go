// Package tldname reads the name of a TLD as people write it.
package tldname

import (
	"errors"
	"strings"

	"golang.org/x/net/idna"
)

// The profile lets hyphens stand in the third and fourth place, as they do in
// zz--main-1234: ICANN gives such names to the registries that it evaluates.
var profile = idna.New(idna.MapForLookup(), idna.CheckHyphens(false), idna.BidiRule(), idna.VerifyDNSLength(true))

// ToASCII returns a TLD in lower case, with no dot around it, and as an A-label
// if it is internationalised.
func ToASCII(text string) (string, error) {
	ascii, err := profile.ToASCII(strings.Trim(text, "."))
	if err != nil {
		return "", err
	}
	unicode, err := profile.ToUnicode(ascii)
	for label := range strings.SplitSeq(unicode, ".") {
		letters := []rune(label)
		reserved := len(letters) < len(label) && len(letters) > 3 && string(letters[2:4]) == "--"
		if reserved || strings.Trim(label, "-") != label {
			return "", errors.New("a hyphen is misplaced")
		}
	}
	return ascii, err
}
