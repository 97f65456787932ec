package tablefile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

const (
	header3743 = "Reference 1 Unihan\nVersion 1 20020701\n"
	full4290   = "# Français\nU+0061\nU+00E6|U+0061-U+0061:U+20000 # æ\n\nU+20000|U+00E6\n"
	full3743   = "Reference 1 A\nReference 2 B # é\nVersion 1 20020701 # July\n0061(1);0061(1);\n00E6(1,2);0061(2) 0061;0061 0061,20000(1,2),00E6\n20000;;\n"
)

// outline writes a table's entries as "source>target:type,...".
func outline(table *lgr.Table) string {
	var entries []string
	for _, e := range table.Entries {
		var variants []string
		for _, v := range e.Variants {
			variants = append(variants, string(v.Points)+":"+v.Type)
		}
		entries = append(entries, fmt.Sprintf("%d %s>%s", e.Line, string(e.Points), strings.Join(variants, ",")))
	}
	return strings.Join(entries, "; ")
}

func TestCorrectTextTables(t *testing.T) {
	const want3743 = "4 a>a:r-preferred; 5 æ>aa:preferred,𠀀:blocked,æ:; 6 𠀀>"
	prefixed := strings.NewReplacer("0061", "U+0061", "00E6", "U+00E6", "20000", "U+20000").Replace(full3743)
	tests := []struct {
		text   string
		format lgr.Format
		want   string
	}{
		{full4290, lgr.RFC4290, "2 a>; 3 æ>aa:blocked,𠀀:blocked; 5 𠀀>æ:blocked"},
		{full3743, lgr.RFC3743, want3743},
		{prefixed, lgr.RFC3743, want3743},
	}
	for _, test := range tests {
		if table := wantFindings(t, test.text, test.format); outline(table) != test.want || table.Format != test.format {
			t.Errorf("%q gives %s: %s, want %s", test.text, table.Format, outline(table), test.want)
		}
	}
}

func TestFaultsOfRFC4290(t *testing.T) {
	for line, want := range map[string]string{
		"00E4":                 "FAIL IDN_TEXT_SYNTAX 2 lacks the prefix U+",
		"U+00E4|0061":          "FAIL IDN_TEXT_SYNTAX 2 lacks the prefix U+",
		"U+E4":                 "FAIL IDN_TEXT_SYNTAX 2 not a code point",
		"U+110000":             "FAIL IDN_TEXT_SYNTAX 2 U+10FFFF",
		"U+00E4:U+0061":        "FAIL IDN_TEXT_SYNTAX 2 RFC 4290",
		"U+00E4|U+0061/U+00E0": "FAIL IDN_TEXT_SYNTAX 2 U+0061/U+00E0",
		"U+00E4|U+0061,U+00E0": "FAIL IDN_TEXT_SYNTAX 2 U+0061,U+00E0",
		"U+00E4|U+0061|U+00E0": "FAIL IDN_TEXT_SYNTAX 2 U+0061|U+00E0",
		"U+00E4|U+0061 U+0065": "FAIL IDN_TEXT_SYNTAX 2 U+0061 U+0065",
		"U+00E4|U+0061:":       "FAIL IDN_TEXT_SYNTAX 2 missing",
		"U+00E4 A WITH DOTS":   "FAIL IDN_TEXT_SYNTAX 2 # comment",
		"// vowels":            "FAIL IDN_TEXT_SYNTAX 2 neither",
		"U+0062-U+007A":        "FAIL IDN_TEXT_SYNTAX 2 range",
		"U+0062..U+007A":       "FAIL IDN_TEXT_SYNTAX 2 range",
		"U+006C-U+00B7-U+006C": "WARN IDN_TEXT_BASE_SEQUENCE 2 U+006C U+00B7 U+006C",
		"u+00E4":               "WARN IDN_TEXT_LOWER_CASE 2 u+00E4",
		"U+00e4":               "WARN IDN_TEXT_LOWER_CASE 2 U+00e4",
		"U+0061|U+0062":        "WARN IDN_TEXT_REPEATED_ENTRY 2 line 1",
	} {
		wantFindings(t, "U+0061\n"+line, lgr.RFC4290, want)
	}
}

func TestFaultsOfRFC3743(t *testing.T) {
	for line, want := range map[string]string{
		"4E01,4E00":              "FAIL IDN_TEXT_SYNTAX 4 first column",
		"4E01 4E02;;":            "FAIL IDN_TEXT_SYNTAX 4 first column",
		";4E00;":                 "FAIL IDN_TEXT_SYNTAX 4 first column",
		"4E01;;4E00:4E02":        "FAIL IDN_TEXT_SYNTAX 4 4E00:4E02",
		"4E01;;4E00-4E02":        "FAIL IDN_TEXT_SYNTAX 4 4E00-4E02",
		"4E01;;4E00,":            "FAIL IDN_TEXT_SYNTAX 4 missing",
		"4E01;4E00;4E00;4E00":    "FAIL IDN_TEXT_SYNTAX 4 three columns",
		"4E01[1];;":              "FAIL IDN_TEXT_SYNTAX 4 4E01[1]",
		"4E01(1;;":               "FAIL IDN_TEXT_SYNTAX 4 parentheses",
		"4E01(a);;":              "FAIL IDN_TEXT_SYNTAX 4 parentheses",
		"4E01;; one":             "FAIL IDN_TEXT_SYNTAX 4 one",
		"Version 2 20021301":     "FAIL IDN_TEXT_SYNTAX 4 YYYYMMDD",
		"4E01(1,7);;":            "FAIL IDN_TEXT_UNLISTED_REFERENCE 4 reference 7",
		"Reference 7 X\n4E01(7)": "FAIL IDN_TEXT_UNLISTED_REFERENCE 5 beginning",
		"4E01;4E02;":             "WARN IDN_TEXT_UNLISTED_PREFERRED 4 U+4E02",
		"4e01;;":                 "WARN IDN_TEXT_LOWER_CASE 4 4e01",
		"U+4E01;;":               "WARN IDN_TEXT_BLEND 4 prefix",
	} {
		wantFindings(t, header3743+"4E00(01);;\n"+line, lgr.RFC3743, want)
	}
}

func TestHeadersOfRFC3743(t *testing.T) {
	for header, want := range map[string][]string{
		"REFERENCE 1 X\nversion\t1\t20020701":                                        nil,
		"# Reference 1 X\n# Version 1 20020701":                                      nil,
		"# Version: 1.0\n# Effective Date: 04-12-2012\n# Reference 1: X":             nil,
		"## Table version v2, of July 1st, 2002\n# [1] X":                            nil,
		"Version 3\n# Released 1 Jul 2002\n# References:\n# 1. X":                    nil,
		"# v1.0, 2002-07-01T09:00:00Z\n# [1] X":                                      nil,
		"# Ver. 2 (1 Sept 2002)\n# [1] X":                                            nil,
		"# Version - 1.0\n# 2002年7月1日\n# [1] X":                                      nil,
		"# Unicode v3.2, 2002-07-01\n# example.org/v2\n# [1] X":                      {"FAIL IDN_TEXT_NO_VERSION 0 version number and release date"},
		"# Apache License, Version 2.0\n# Review by 2030-01-01\n# [1] X":             {"FAIL IDN_TEXT_NO_VERSION 0 version number and release date"},
		"# Based on the IDN Guidelines, version 4.1\n# 2002-07-01\n# [1] X":          {"FAIL IDN_TEXT_NO_VERSION 0 version number,"},
		"# Apache License\n# Version 2.0, January 2004\n# Date: 2002-07-01\n# [1] X": {"FAIL IDN_TEXT_NO_VERSION 0 version number,"},
		"# GNU General Public License\n# Version 3, 29 June 2007\n# [1] X":           {"FAIL IDN_TEXT_NO_VERSION 0 version number and release date"},
		"# Creative Commons Attribution, version 4.0\n# 2002-07-01\n# [1] X":         {"FAIL IDN_TEXT_NO_VERSION 0 version number,"},
		"# Made with TableMaker version 3.1\n# 2002-07-01\n# [1] X":                  {"FAIL IDN_TEXT_NO_VERSION 0 version number,"},
		"# Apache License\n# Version 2.0\n# Version 1.1, 2002-07-01\n# [1] X":        nil,
		"# Apache License\n#\n# Version 1.1, 2002-07-01\n# [1] X":                    nil,
		"# Licence: GPL\n# Version: 1.1\n# 2002-07-01\n# [1] X":                      nil,
		"# Version 1.1 2002-07-01 Copyright Example\n# [1] X":                        nil,
		"# Version 1.1, 2002-07-01; next review 2030-01-01\n# [1] X":                 nil,
		"# Policy table, version 4\n# Effective Date: 2002-07-01\n# [1] X":           nil,
		"Reference 1 X": {"FAIL IDN_TEXT_NO_VERSION 0 version number and release date"},
		"Reference 1 X\nVersion 1\n# Telephone 12345678":     {"FAIL IDN_TEXT_NO_VERSION 2 release date"},
		"Reference 1 X\n# Unicode version 3.2\n# 2002-07-01": {"FAIL IDN_TEXT_NO_VERSION 0 version number,"},
		"# Reference 1 A dictionary, version 2, 2002-07-01":  {"FAIL IDN_TEXT_NO_VERSION 0 version number and release date"},
		"Version 1 20020701\n# 1 Main Street":                {"FAIL IDN_TEXT_UNLISTED_REFERENCE 3 reference 1"},
	} {
		wantFindings(t, header+"\n4E00(1);4E00(1);", lgr.RFC3743, want...)
	}
}

func TestTheSearchForAHeaderIsBounded(t *testing.T) {
	const table = "# Version 1 20020701\n4E00;;"
	comment := "#" + strings.Repeat("-", 1024) + "\n"
	wantFindings(t, comment+table, lgr.RFC3743)
	wantFindings(t, strings.Repeat(comment, MaxHeader/1024)+table, lgr.RFC3743, "FAIL IDN_TEXT_NO_VERSION 0 version")
}

func TestFormats(t *testing.T) {
	const (
		commented = "# Version 1 20020701\n"
		blend     = "U+0061|U+0062\nU+0062;;U+0061\nU+0063;;"
	)
	tests := []struct {
		text             string
		declared, actual lgr.Format
		want             []string
	}{
		{commented + "U+0061", lgr.RFC4290, lgr.RFC4290, nil},
		{commented + "U+0061", lgr.RFC3743, lgr.RFC3743, nil},
		{commented + "0061", "", lgr.RFC3743, nil},
		{"U+0061", "", lgr.RFC4290, nil},
		{full4290, lgr.RFC3743, lgr.RFC4290, []string{"FAIL IDN_FORMAT_MISMATCH 3 declared as RFC 3743"}},
		{header3743 + full4290, lgr.RFC3743, lgr.RFC4290, []string{"FAIL IDN_FORMAT_MISMATCH 5 declared as RFC 3743"}},
		{full4290, lgr.RFC7940, lgr.RFC4290, []string{"FAIL IDN_FORMAT_MISMATCH 3 format of RFC 4290"}},
		{full3743, lgr.RFC4290, lgr.RFC3743, []string{"FAIL IDN_FORMAT_MISMATCH 1 format of RFC 3743"}},
		{fullLGR, lgr.RFC4290, lgr.RFC7940, []string{"FAIL IDN_FORMAT_MISMATCH 3 format of RFC 7940"}},
		{blend, lgr.RFC4290, lgr.RFC4290, []string{"WARN IDN_TEXT_BLEND 2 line 1 follows RFC 4290"}},
		{commented + blend, lgr.RFC3743, lgr.RFC3743, []string{"WARN IDN_TEXT_BLEND 3 line 3 follows RFC 3743"}},
		{commented + blend, "", lgr.RFC3743, []string{"WARN IDN_TEXT_BLEND 3 blends"}},
		{"U+0061\n0062;;", lgr.RFC4290, lgr.RFC4290, []string{"WARN IDN_TEXT_BLEND 2 blends"}},
	}
	for _, test := range tests {
		if table := wantFindings(t, test.text, test.declared, test.want...); table.Format != test.actual {
			t.Errorf("%q declared as %q is %s, want %s", test.text, test.declared, table.Format, test.actual)
		}
	}
}

func TestDetect(t *testing.T) {
	for text, want := range map[string]lgr.Format{
		fullLGR: lgr.RFC7940, openLGR + "<data>": lgr.RFC7940, full4290: lgr.RFC4290, full3743: lgr.RFC3743,
		"": "", "<deposit/>": "", "# Only a comment": "", "Our policy\nis this:\nU+0061": "",
	} {
		if got := Detect([]byte(text)); got != want {
			t.Errorf("Detect(%q) = %q, want %q", text, got, want)
		}
	}
}
