package ucd

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A Version is a major and minor version of Unicode. Versions compare with <
// and ==, and the zero Version is none.
type Version uint16

// Latest is the version of the tables.
const Latest Version = 17 << 8

// V returns the version major.minor.
func V(major, minor int) Version { return Version(major<<8 | minor) }

// ParseVersion reads a version such as "6.3.0" or "6.3". The third number is
// dropped, since such an update adds no code points.
func ParseVersion(s string) (Version, error) {
	numbers := strings.Split(s, ".")
	if len(numbers) < 2 || len(numbers) > 3 || slices.ContainsFunc(numbers, notANumber) {
		return 0, fmt.Errorf("%q is not a Unicode version such as 6.3.0", s)
	}
	age := fmt.Sprintf("%d.%d", decodeNumber(numbers[0], 10), decodeNumber(numbers[1], 10))
	if catalog()["age"].byAlias[age] == nil {
		return 0, fmt.Errorf("%s is not one of the Unicode versions up to %s", s, Latest)
	}
	return versionOfAge(age), nil
}

func notANumber(s string) bool {
	_, err := strconv.ParseUint(s, 10, 16)
	return err != nil
}

func versionOfAge(age string) Version {
	major, minor, _ := strings.Cut(age, ".")
	return V(int(decodeNumber(major, 10)), int(decodeNumber(minor, 10)))
}

// String returns the version with three numbers, such as "6.3.0".
func (v Version) String() string { return fmt.Sprintf("%d.%d.0", uint16(v>>8), uint16(v&0xFF)) }

var ages = newLookup("age", 0, versionOfAge)

// Age returns the version that assigned r, or zero if none has. Noncharacters,
// surrogates and private-use code points count as assigned.
func Age(r rune) Version { return ages().of(r) }

// AssignedAfter returns the code points that the versions after v have added.
func AssignedAfter(v Version) (added Set) {
	for _, age := range catalog()["age"].values {
		if versionOfAge(age.aliases[0]) > v {
			added = added.Union(age.set())
		}
	}
	return added
}

// Assigned reports whether r is assigned in version v.
func Assigned(r rune, v Version) bool {
	age := Age(r)
	return age != 0 && age <= v
}
