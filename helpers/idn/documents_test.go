package idn_test

import (
	"maps"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

func TestDocumentsOfOneTable(t *testing.T) {
	german := latinTable("de", "00E4")
	retagged := func(tag, language string) oneTable { return oneTable{tag: tag, text: latinTable(language).text} }
	text := func(content string) oneTable { return oneTable{tag: "de", format: "rfc4290", text: content} }
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(german.text)
	if err != nil {
		t.Fatal(err)
	}
	tests := []verdictTest{
		{"clean", german, "PASS", "", ""},
		{"1: no IDNs", german.withSection("exhibit_a: {tables: []}"), "N/A", "", "Exhibit A"},

		{"2: the tag no", latinTable("no", "00E6"), "PASS", "", ""},
		{"2: tag spelled otherwise", german.withSection("exhibit_a: {tables: [DE-latn]}"), "PASS", "", ""},
		{"2: not submitted", german.withSection("exhibit_a: {tables: [de, und-Grek]}"), "FAIL", "IDN_TABLE_NOT_SUBMITTED", "und-Grek"},
		{"2: not listed", german.withSection("exhibit_a: {tables: [sv]}"), "FAIL", "IDN_TABLE_NOT_IN_EXHIBIT_A", "case.yaml:4"},
		{"2: malformed tag", latinTable("German"), "FAIL", "IDN_TAG_MALFORMED", "German"},
		{"2: the common table", german.withFile("idn/common.xml", german.text).withSection("common_table: idn/common.xml"), "PASS", "", ""},
		{"2: undeclared file", german.withFile("idn/old.TXT", "U+0061"), "FAIL", "IDN_TABLE_UNDECLARED", "idn/old.TXT"},
		{"2: other files", german.withFile("idn/._table.xml", "").withFile("idn/notes.pdf", "").withFile("idn/old.xml/a.xml", ""), "PASS", "", ""},
		{"2: no folder", german.withSection("dir: elsewhere"), "PASS", "", ""},
		{"2: folder is a file", german.withSection("dir: case.yaml"), "FAIL", "IDN_FOLDER_UNREADABLE", ""},
		{"2: rules beside the table", oneTable{tag: "de", format: "rfc4290", text: "U+0061", entry: "rules: ./idn/rules.xml"}.withFile("idn/rules.xml", german.text), "PASS", "", ""},

		{"4: tags", german.withSection("general_registration: [de-Latn]\nepp_tags: {DE: ger}"), "PASS", "", ""},
		{"4: no general registration", german.withSection("general_registration: []"), "PASS", "", ""},
		{"4: orphan table", german.withSection("general_registration: [de, sv]"), "FAIL", "IDN_GENERAL_REGISTRATION_ORPHAN", "sv"},
		{"4: orphan EPP tag", german.withSection("epp_tags: {de: de, sv: swe}"), "FAIL", "IDN_EPP_TAG_ORPHAN", "swe"},
		{"4: two EPP tags", german.withSection("epp_tags: {de: de, de-Latn: ger}"), "FAIL", "IDN_EPP_TAG_AMBIGUOUS", "ger"},

		{"5: byte-order mark and CRLF", text("\uFEFFU+00E4 # ä\r\n"), "PASS", "", ""},
		{"5: Latin-1", text("U+0061\nU+00E4 # \xe4\n"), "FAIL", "IDN_TABLE_NOT_UTF8", "table.txt:2: The table must be in UTF-8, but seems to be in Windows-1252"},
		{"5: UTF-16", oneTable{tag: "de", text: utf16}, "FAIL", "IDN_TABLE_NOT_UTF8", "UTF-16LE"},

		{"6: likely script", retagged("de", "de-Latn"), "PASS", "", ""},
		{"6: bare script", retagged("Latn", "und-Latn"), "PASS", "", ""},
		{"6: second language", retagged("sv", "de</language><language>sv"), "PASS", "", ""},
		{"6: empty element", retagged("sv", ""), "FAIL", "IDN_LANGUAGE_MISMATCH", "says nothing."},
		{"6: other language", retagged("sv", "de"), "FAIL", "IDN_LANGUAGE_MISMATCH", "table.xml:3"},
		{"6: script for a language", retagged("de", "und-Latn"), "FAIL", "IDN_LANGUAGE_MISMATCH", "und-Latn"},
		{"6: unparsable", oneTable{tag: "de", text: "<lgr"}, "PASS", "IDN_LANGUAGE_NOT_COMPARED", ""},
	}
	for i, key := range []string{"processing", "script_mixing", "variants", "contextual_rules"} {
		policy := strings.Replace(statements, key+": "+key[:1], key+": ' '", 1)
		step := "3" + string(rune('a'+i))
		tests = append(tests, verdictTest{step, german.withSection("policy: {" + policy + "}"), "FAIL", "IDN_POLICY_MISSING", "step " + step})
	}
	runVerdictTests(t, "IDNvalid00", tests)
}

func TestDocumentsOfSeveralTables(t *testing.T) {
	const (
		both   = "exhibit_a: {tables: [de, sv]}\ntables: [{file: t/de.xml, tag: de}, {file: t/sv.xml, tag: sv}]\n"
		german = "exhibit_a: {tables: [de]}\n"
	)
	tables := map[string]string{"t/de.xml": latinTable("de").text, "t/sv.xml": latinTable("sv").text, "t/de.lgr": latinTable("de").text}
	for _, tt := range []struct {
		name, section string
		verdict       report.Verdict
		code          string
	}{
		{"clean", both + "epp_tags: {de: de, sv: sv}", "PASS", ""},
		{"no EPP tag outside general registration", both + "epp_tags: {de: de}\ngeneral_registration: [de]", "PASS", ""},
		{"no EPP tag", both + "epp_tags: {de: de}", "FAIL", "IDN_EPP_TAG_MISSING"},
		{"one EPP tag for two", both + "epp_tags: {de: latn, sv: Latn}", "FAIL", "IDN_EPP_TAG_AMBIGUOUS"},
		{"no tables", german, "FAIL", "IDN_TABLE_NOT_SUBMITTED"},
		{"no tables, none wanted", "exhibit_a: {tables: []}", "N/A", ""},
		{"missing file", german + "tables: [{file: t/gone.xml, tag: de}]", "FAIL", "IDN_TABLE_FILE_MISSING"},
		{"one tag twice", german + "tables: [{file: t/de.xml, tag: de}, {file: t/de.xml, tag: de}]", "FAIL", "IDN_TAG_REPEATED"},
		{"other file type", german + "tables: [{file: t/de.lgr, tag: de, format: rfc7940}]", "FAIL", "IDN_TABLE_FILE_TYPE"},
	} {
		t.Run(tt.name, func(t *testing.T) {
			files := maps.Clone(tables)
			files["case.yaml"] = caseText(tt.section + "\npolicy: {" + statements + "}")
			run := suitetest.Run(t, suitetest.Write(t, files), suitetest.Options{KeepGoing: true})
			run.Want("IDNvalid00", tt.verdict, strings.Fields(tt.code)...)
		})
	}
}

func TestGates(t *testing.T) {
	later := []string{"IDNvalid04", "IDNvalid05", "IDNvalid06", "IDNvalid07", "IDNvalid09", "IDNvalid10", "IDNvalid11", "IDNvalid12", "IDNvalid13"}
	all := append([]string{"IDNvalid02", "IDNvalid03"}, later...)
	for _, tt := range []struct {
		name      string
		table     oneTable
		keepGoing bool
		ids       []string
		verdict   report.Verdict
		blockedBy string
	}{
		{"00 does not apply", latinTable("de").withSection("exhibit_a: {tables: []}"), false, all, "N/A", ""},
		{"00 fails", latinTable("de").withSection("policy: {}"), false, all, "FAIL", "IDNvalid00"},
		{"01 fails", latinTable("de", "0061"), false, all, "FAIL", "IDNvalid01"},
		{"03 fails", latinTable("ca", "00B7"), false, later, "FAIL", "IDNvalid03"},
		{"03 fails, keep going", latinTable("ca", "00B7"), true, later[:3], "PASS", ""},
		{"02 fails", latinTable("de", "00C4"), false, later, "FAIL", "IDNvalid02"},
		{"nothing to go on", oneTable{tag: "de", text: "<lgr"}, true, all, "NOT-RUN", ""},
	} {
		t.Run(tt.name, func(t *testing.T) {
			run := suitetest.Run(t, tt.table.write(t), suitetest.Options{KeepGoing: tt.keepGoing, Only: tt.ids})
			for _, id := range tt.ids {
				if result := run.Want(id, tt.verdict); tt.blockedBy != "" && result.BlockedBy != tt.blockedBy {
					t.Errorf("%s is blocked by %q, want %s", id, result.BlockedBy, tt.blockedBy)
				}
			}
		})
	}
}

func TestFailureOfOneTableLeavesTheOthers(t *testing.T) {
	dir := suitetest.Write(t, map[string]string{
		"case.yaml": caseText("exhibit_a: {tables: [de, sv]}\npolicy: {" + statements + "}\n" +
			"tables: [{file: idn/de.xml, tag: de, format: rfc7940}, {file: idn/sv.xml, tag: sv, format: rfc7940}]"),
		"idn/de.xml": latinTable("de", "00C4").text,
		"idn/sv.xml": latinTable("sv", "00E4").text,
	})
	got := map[string]report.Verdict{}
	for _, result := range suitetest.Run(t, dir, suitetest.Options{Only: []string{"IDNvalid04", "IDNvalid10"}}).Results {
		got[result.Subject] = result.Verdict
	}
	if want := (map[string]report.Verdict{"de": "FAIL", "sv": "PASS", "example": "NOT-RUN"}); !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
