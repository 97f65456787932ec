// Package ryde reads and writes the files of an escrow deposit, as section 4
// of Specification 2 of the Registry Agreement describes them.
//
// The deposit's XML and CSV files are put in a tar archive, which is
// compressed and encrypted as one OpenPGP message. That message may be split
// into parts. Each part is a .ryde file, and has its signature in a .sig file:
//
//	{gTLD}_{YYYY-MM-DD}_{type}_S{#}_R{rev}.{ext}
//
// Everything here streams, and no plaintext is ever written to disk.
package ryde

import (
	"cmp"
	"fmt"
	"maps"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/base/natural"
)

// Pattern is the form of a file's name (RS5).
const Pattern = "{gTLD}_{YYYY-MM-DD}_{type}_S{#}_R{rev}.{ext}"

// The types of deposit, and the extensions of its files.
const (
	TypeFull     = "full"
	TypeDiff     = "diff"
	ExtData      = "ryde"
	ExtSignature = "sig"
)

// A Name holds the fields of a file's name as text, whether or not they are valid.
type Name struct {
	TLD, Date, Type, Part, Revision, Ext string
}

var namePattern = regexp.MustCompile(`^(.*)_([^_]*)_([^_]*)_s([^_]*)_r([^_.]*)\.(.*)$`)

// ParseName splits a name that has the shape of [Pattern], in lower case.
func ParseName(file string) (Name, bool) {
	m := namePattern.FindStringSubmatch(Fold(file))
	if m == nil {
		return Name{}, false
	}
	return Name{m[1], m[2], m[3], m[4], m[5], m[6]}, true
}

func (n Name) String() string {
	return fmt.Sprintf("%s_%s_%s_S%s_R%s.%s", n.TLD, n.Date, n.Type, n.Part, n.Revision, n.Ext)
}

// With returns the name of another file of the same deposit.
func (n Name) With(part int, ext string) string {
	n.Part, n.Ext = strconv.Itoa(part), ext
	return n.String()
}

// Fold returns a name with its ASCII letters in lower case. Unicode's folding
// would take the Kelvin sign for a k.
func Fold(name string) string {
	folded := []byte(name)
	for i, b := range folded {
		if 'A' <= b && b <= 'Z' {
			folded[i] += 'a' - 'A'
		}
	}
	return string(folded)
}

// A File is a file in the folder of deposits.
type File struct {
	Base string // its name as it is
	Name Name   // the zero value unless Shaped
	// Shaped says that the name has the shape of [Pattern].
	Shaped bool
}

// Stem returns the file's name without its extension.
func (f File) Stem() string { return strings.TrimSuffix(f.Base, path.Ext(f.Base)) }

// IsData reports whether it has the extension of a data file.
func (f File) IsData() bool { return Fold(path.Ext(f.Base)) == "."+ExtData }

// IsSignature reports whether it has the extension of a signature file.
func (f File) IsSignature() bool { return Fold(path.Ext(f.Base)) == "."+ExtSignature }

// Part returns the number of the part, which is 1 if the name gives none.
func (f File) Part() int {
	// A number that is out of range comes back as the greatest there is.
	part, _ := strconv.ParseUint(f.Name.Part, 10, 31)
	return max(int(part), 1)
}

// IsDepositFile reports whether a name looks as if it were meant for a data
// file or a signature file. The XML, tar or CSV from which one is made does not.
func IsDepositFile(base string) bool {
	if file := (File{Base: base}); file.IsData() || file.IsSignature() {
		return true
	}
	name, shaped := ParseName(base)
	return shaped && !slices.Contains([]string{"xml", "tar", "csv"}, strings.TrimSuffix(name.Ext, ".gz"))
}

// A Group is the files of one deposit, in the order of their parts.
type Group []File

// Groups sorts file names into the deposits of the test cases for
// differential deposits, or of those for full ones. Files with the same date,
// type and revision are one deposit. Files whose names have another shape make
// one more, which comes last.
func Groups(names []string, differential bool) []Group {
	byKey := map[string]Group{}
	var misshapen Group
	for _, base := range names {
		if strings.Contains(Fold(base), "_"+TypeDiff+"_") != differential {
			continue
		}
		name, shaped := ParseName(base)
		if file := (File{base, name, shaped}); shaped {
			key := name.Date + "_" + name.Type + "_" + name.Revision
			byKey[key] = append(byKey[key], file)
		} else {
			misshapen = append(misshapen, file)
		}
	}
	var groups []Group
	for _, key := range slices.SortedFunc(slices.Values(slices.Sorted(maps.Keys(byKey))), natural.Compare) {
		groups = append(groups, byKey[key])
	}
	if misshapen != nil {
		groups = append(groups, misshapen)
	}
	for _, group := range groups {
		slices.SortFunc(group, func(a, b File) int {
			return cmp.Or(cmp.Compare(a.Part(), b.Part()), cmp.Compare(a.Base, b.Base))
		})
	}
	return groups
}

// Data returns the data files.
func (g Group) Data() []File {
	return slices.DeleteFunc(slices.Clone(g), func(f File) bool { return !f.IsData() })
}
