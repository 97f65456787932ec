package idn_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

// The tables are Norwegian, since YAML 1.1 reads the tag no as false.
var norwegianTables = map[string]string{
	"rfc7940": lgrText("no", `<char cp="0061"/><char cp="00E5" comment="bokmål"/>`, ""),
	"rfc4290": "# Bokmål\nU+0061\nU+00E5 # å\n",
	"rfc3743": "Reference 1 Bokmål\nVersion 1 20260101\n0061(1);0061(1);\n00E5(1);; # å\n",
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	encoded := func(e encoding.Encoding) func(string) string {
		return func(text string) string {
			out, err := e.NewEncoder().String(text)
			if err != nil {
				t.Fatal(err)
			}
			return out
		}
	}
	replaced := func(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }
	tests := []struct {
		name string
		save func(string) string
		// encoding is what IDNvalid00 must name, if it fails.
		encoding string
		// lgr and text are the verdicts of IDNvalid01, and cause is in its finding.
		lgr, text report.Verdict
		cause     string
	}{
		{"clean", replaced(), "", "PASS", "PASS", ""},
		{"byte-order mark", func(text string) string { return "\uFEFF" + text }, "", "PASS", "PASS", ""},
		{"CRLF", replaced("\n", "\r\n"), "", "PASS", "PASS", ""},
		{"tabs and stray spaces", replaced(" ", "\t", "\n", " \n  "), "", "PASS", "PASS", ""},
		{"tag and header in capitals", replaced(">no<", ">NO<", "Version", "VERSION"), "", "PASS", "PASS", ""},
		{"code point in lower case", replaced("00E5", "00e5"), "", "FAIL", "WARN", "upper"},
		{"UTF-16", encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)), "UTF-16LE", "PASS", "PASS", ""},
		{"Windows-1252", encoded(charmap.Windows1252), "Windows-1252", "PASS", "PASS", ""},
	}
	for format, clean := range norwegianTables {
		for _, tt := range tests {
			t.Run(format+"/"+tt.name, func(t *testing.T) {
				table := oneTable{tag: "no", format: format, text: tt.save(clean)}
				run := table.run(t, "IDNvalid00", "IDNvalid01")
				if tt.encoding == "" {
					run.Want("IDNvalid00", "PASS")
				} else {
					run.Want("IDNvalid00", "FAIL", "IDN_TABLE_NOT_UTF8")
					run.Mentions("IDNvalid00", tt.encoding)
				}
				verdict := tt.text
				if format == "rfc7940" {
					verdict = tt.lgr
				}
				run.Want("IDNvalid01", verdict)
				run.Mentions("IDNvalid01", tt.cause)
				if subject := table.subject(t); subject.Disposition("aå") != "valid" || subject.Disposition("ø") != "invalid" {
					t.Errorf("the table is read as %v", subject.CodePoints())
				}
			})
		}
	}
}
