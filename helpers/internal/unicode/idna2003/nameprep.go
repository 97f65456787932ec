package idna2003

import (
	"errors"
	"fmt"
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/rstsuite/rstsuite/generated"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

var (
	// tables has the sets of RFC 3454 by their names there.
	tables      = sync.OnceValue(func() map[string]ucd.Set { return ucd.DecodeSets(generated.NameprepSets) })
	caseMapping = sync.OnceValue(func() map[rune][]rune { return ucd.DecodeMapping(generated.NameprepMapping) })
)

// prohibited lists the tables of RFC 3491 section 5.
var prohibited = []struct{ table, kind string }{
	{"C.1.2", "a space"},
	{"C.2.2", "a control character"},
	{"C.3", "for private use"},
	{"C.4", "a noncharacter"},
	{"C.5", "a surrogate"},
	{"C.6", "unfit for plain text"},
	{"C.7", "unfit for a canonical representation"},
	{"C.8", "deprecated or changes the display"},
	{"C.9", "a tagging character"},
}

// Nameprep maps, normalizes and checks one label, by RFC 3491.
func Nameprep(label string, allowUnassigned bool) (string, error) {
	if !utf8.ValidString(label) {
		return "", errors.New("the label has a surrogate (RFC 3454 table C.5) or other bytes that are not UTF-8")
	}
	prepared := ucd.NFKC32(mapped(label))
	if err := checkCodePoints(prepared, allowUnassigned); err != nil {
		return "", err
	}
	if err := checkBidi(prepared); err != nil {
		return "", err
	}
	return string(prepared), nil
}

// mapped applies tables B.1 and B.2.
func mapped(label string) []rune {
	dropped := tables()["B.1"]
	result := make([]rune, 0, len(label))
	for _, r := range label {
		if to, ok := caseMapping()[r]; ok {
			result = append(result, to...)
		} else if !dropped.Contains(r) {
			result = append(result, r)
		}
	}
	return result
}

func checkCodePoints(label []rune, allowUnassigned bool) error {
	for _, p := range prohibited {
		if i := slices.IndexFunc(label, tables()[p.table].Contains); i >= 0 {
			return fmt.Errorf("%U is %s (RFC 3454 table %s)", label[i], p.kind, p.table)
		}
	}
	if i := slices.IndexFunc(label, tables()["A.1"].Contains); i >= 0 && !allowUnassigned {
		return fmt.Errorf("%U is unassigned in Unicode 3.2 (RFC 3454 table A.1)", label[i])
	}
	return nil
}

func checkBidi(label []rune) error {
	isRightToLeft, isLeftToRight := tables()["D.1"].Contains, tables()["D.2"].Contains
	switch {
	case !slices.ContainsFunc(label, isRightToLeft):
		return nil
	case slices.ContainsFunc(label, isLeftToRight):
		return errors.New("the label mixes right-to-left and left-to-right characters (RFC 3454 section 6)")
	case !isRightToLeft(label[0]) || !isRightToLeft(label[len(label)-1]):
		return errors.New("a label with right-to-left characters must start and end with one (RFC 3454 section 6)")
	}
	return nil
}
