package idna2008_test

import (
	"fmt"
	"strings"
	"testing"
	"unicode"

	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

func TestPropertyOf(t *testing.T) {
	for _, test := range []struct {
		why     string
		point   rune
		version ucd.Version
		want    string
	}{
		{"LDH", '-', ucd.Latest, "PVALID"},
		{"a letter", 'é', ucd.Latest, "PVALID"},
		{"unstable under case folding", 'A', ucd.Latest, "DISALLOWED"},
		{"unstable under NFKC", 0xFB01, ucd.Latest, "DISALLOWED"},
		{"a symbol", 0x2603, ucd.Latest, "DISALLOWED"},
		{"an exception, though unstable", 'ß', ucd.Latest, "PVALID"},
		{"an exception, though a letter", 0x0640, ucd.Latest, "DISALLOWED"},
		{"a joiner", 0x200D, ucd.Latest, "CONTEXTJ"},
		{"a digit with a rule", 0x06F5, ucd.Latest, "CONTEXTO"},
		{"default ignorable", 0x034F, ucd.Latest, "DISALLOWED"},
		{"an ignorable block", 0x20D0, ucd.Latest, "DISALLOWED"},
		{"an old jamo", 0x1100, ucd.Latest, "DISALLOWED"},
		{"a noncharacter", 0xFFFE, ucd.Latest, "DISALLOWED"},
		{"a surrogate", 0xD800, ucd.Latest, "DISALLOWED"},
		{"never assigned", 0x0378, ucd.Latest, "UNASSIGNED"},
		{"before Unicode 17", 0x10940, ucd.V(16, 0), "UNASSIGNED"},
		{"new in Unicode 17", 0x10940, ucd.Latest, "PVALID"},
		{"a capital new in Unicode 17", 0x16EA0, ucd.Latest, "DISALLOWED"},
		{"before RFC 6452", 0x19DA, idna2008.OldestVersion, "PVALID"},
		{"after RFC 6452", 0x19DA, ucd.V(6, 0), "DISALLOWED"},
		{"before RFC 6452", 0x0CF1, idna2008.OldestVersion, "DISALLOWED"},
		{"after RFC 6452", 0x0CF1, ucd.V(6, 0), "PVALID"},
		{"before its category changed", 0x111C9, ucd.V(10, 0), "DISALLOWED"},
		{"after its category changed", 0x111C9, ucd.V(11, 0), "PVALID"},
	} {
		if got := idna2008.PropertyOf(test.point, test.version).String(); got != test.want {
			t.Errorf("%U in %s (%s) is %s, want %s", test.point, test.version, test.why, got, test.want)
		}
	}
}

func TestPropertyEqualsThePublishedTables(t *testing.T) {
	for _, version := range []ucd.Version{ucd.V(5, 2), ucd.V(6, 3), ucd.V(11, 0), ucd.V(15, 1)} {
		t.Run(version.String(), func(t *testing.T) {
			published := readPublished(t, version)
			for r := rune(0); r <= unicode.MaxRune; r++ {
				got := idna2008.PropertyOf(r, version)
				// The files leave out what is DISALLOWED or UNASSIGNED.
				if want, listed := published[r]; listed != got.Permitted() || listed && got.String() != want {
					t.Fatalf("%U is %s, but the published table has %q", r, got, want)
				}
			}
		})
	}
}

func readPublished(t *testing.T, version ucd.Version) map[rune]string {
	t.Helper()
	published := map[rune]string{}
	for line := range strings.Lines(string(corpus.Read(t, "idna2008/derived-"+version.String()+".tsv"))) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		var first, last rune
		var property string
		if _, err := fmt.Sscanf(line, "%X %X %s", &first, &last, &property); err != nil {
			t.Fatalf("%q: %v", line, err)
		}
		for r := first; r <= last; r++ {
			published[r] = property
		}
	}
	return published
}

func BenchmarkPropertyOf(b *testing.B) {
	for r := rune(0); b.Loop(); r = (r + 1) % 0x10000 {
		idna2008.PropertyOf(r, ucd.Latest)
	}
}
