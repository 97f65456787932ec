package idn_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

// A formatTest expects a verdict of IDNvalid01 and all of its findings, each
// as its step and its code.
type formatTest struct {
	name              string
	table             oneTable
	verdict           report.Verdict
	findings, mention string
}

func runFormatTests(t *testing.T, tests []formatTest) {
	t.Helper()
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			run := tt.table.run(t, "IDNvalid01")
			var got []string
			for _, f := range run.Want("IDNvalid01", tt.verdict).Findings {
				got = append(got, f.Step+" "+f.Code)
			}
			if got := strings.Join(slices.Compact(got), ", "); got != tt.findings {
				t.Errorf("findings: %s\nwant: %s", got, tt.findings)
			}
			run.Mentions("IDNvalid01", tt.mention)
		})
	}
}

func declaredAs(format, text string) oneTable { return oneTable{tag: "de", format: format, text: text} }

func lgrOf(data, rules string) oneTable { return declaredAs("rfc7940", lgrText("de", data, rules)) }

func (c oneTable) replacing(old, replacement string) oneTable {
	c.text = strings.Replace(c.text, old, replacement, 1)
	return c
}

const notLoadedLGR = "5b IDN_NOT_LOADED, 5c IDN_NOT_LOADED, variants IDN_NOT_LOADED"

func TestDeclaredFormat(t *testing.T) {
	good := lgrOf(latin, hyphenRule)
	runFormatTests(t, []formatTest{
		{"LGR", good, "PASS", "", ""},
		{"plain list", declaredAs("rfc4290", "U+0061\n"), "PASS", "", ""},
		{"LGR declared as text", declaredAs("rfc4290", good.text), "FAIL", "1 IDN_FORMAT_MISMATCH", "format of RFC 7940"},
		{"text declared as LGR", declaredAs("rfc7940", "U+0061\n"), "FAIL", "1 IDN_FORMAT_MISMATCH", "format of RFC 4290"},
		{"the other text format", declaredAs("rfc4290", "Version 1 20260101\n0061;0061;\n"), "FAIL", "1 IDN_FORMAT_MISMATCH", "format of RFC 3743"},
		{"unusable LGR declared as text", declaredAs("rfc3743", lgrText("de", chars("110000"), "")), "FAIL",
			"1 IDN_FORMAT_MISMATCH, 5b IDN_LGR_CODE_POINT, 5c IDN_NOT_LOADED, variants IDN_NOT_LOADED", ""},
		{"only comments", declaredAs("rfc4290", "# To do\n"), "FAIL", "1 IDN_TABLE_EMPTY, variants IDN_NOT_LOADED", ""},
		{"past a limit", lgrOf(`<range first-cp="0000" last-cp="10FFFF"/>`, ""), "FAIL", "1 IDN_TABLE_LIMIT, " + notLoadedLGR, "table.xml:4"},
	})
}

func TestRulesOutsideTheTable(t *testing.T) {
	with := func(table oneTable, rules string) oneTable {
		table.entry = "enforces: [nfc], rules: rules.xml"
		return table.withFile("rules.xml", rules)
	}
	text := declaredAs("rfc4290", "U+0061\nU+002D\n")
	runFormatTests(t, []formatTest{
		{"of a text table", with(text, lgrText("de", latin, hyphenRule)), "PASS", "", ""},
		{"of an LGR", with(plainTable("de", "0061"), "<not read"), "PASS", "2 IDN_OUTSIDE_RULES_IGNORED", `case.yaml:4: The setting "rules"`},
		{"with a new variant", with(text, lgrText("de", `<char cp="0061"><var cp="0062"/></char>`, "")), "PASS", "2 IDN_OUTSIDE_RULES_IGNORED", "rules.xml:4"},
		{"faulty", with(text, lgrText("de", latin, "")), "FAIL", "2 IDN_LGR_UNDEFINED", "rules.xml:4"},
		{"malformed", with(text, "<lgr"), "FAIL", "2 IDN_LGR_MALFORMED, variants IDN_NOT_LOADED", "rules.xml:1"},
	})
}

func TestRFC4290Steps(t *testing.T) {
	good := declaredAs("rfc4290", "# Title\nU+0061|U+0062:U+0063-U+0064 # a\nU+0062|U+0061:U+0063-U+0064\n")
	const faulty = "3 IDN_TEXT_SYNTAX"
	plain := declaredAs("rfc4290", "U+0061\nU+0065\n")
	runFormatTests(t, []formatTest{
		{"every separator", good, "WARN", "variants IDN_VARIANT_ASYMMETRIC", "no mapping from U+0063 U+0064 to U+0061"},
		{"variants", declaredAs("rfc4290", "# Title\nU+0061|U+0062 # a\nU+0062|U+0061\n"), "PASS", "", ""},
		{"a, no prefix", plain.replacing("U+0061", "0061"), "FAIL", faulty, "lacks the prefix U+"},
		{"a, lower case", plain.replacing("U+0061", "u+00e4"), "WARN", "3 IDN_TEXT_LOWER_CASE", "table.txt:1"},
		{"b, no bar", plain.replacing("U+0061", "U+0061 U+0062"), "FAIL", faulty, "table.txt:1"},
		{"c, no colon", plain.replacing("U+0061", "U+0061|U+0062,U+0063"), "FAIL", faulty, "table.txt:1"},
		{"d, no hyphen", plain.replacing("U+0061", "U+0061|U+0062 U+0063"), "FAIL", faulty, "table.txt:1"},
		{"e, no number sign", plain.replacing("U+0065", "// Vowels"), "FAIL", faulty, "table.txt:2"},
		{"blend", plain.replacing("U+0061", "U+0061|U+0062\nU+0062;;U+0061"), "WARN", "3 IDN_TEXT_BLEND", "table.txt:2"},
	})
}

func TestRFC3743Steps(t *testing.T) {
	good := declaredAs("rfc3743", "Reference 1 Unihan\nVersion 1 20260101\n56E2(1);56E2(1);5718(1) # simplified\n5718(1);56E2(1);56E2(1)\n")
	with := func(line string) oneTable { return declaredAs("rfc3743", good.text+line) }
	const faulty = "4 IDN_TEXT_SYNTAX"
	runFormatTests(t, []formatTest{
		{"good", good, "PASS", "", ""},
		{"prefixed, header in comments", declaredAs("rfc3743", "# Version: 1.0\n# Date: 2026-01-01\nU+4E00;U+4E00;\n"), "PASS", "", ""},
		{"every separator", with("4E00;;4E01,4E02 4E03"), "WARN", "variants IDN_VARIANT_ASYMMETRIC", "U+4E00 maps to U+4E02 U+4E03"},
		{"a, another notation", with("0x4E00;;"), "FAIL", faulty, "table.txt:5"},
		{"b, no semicolon", with("4E00,4E00,"), "FAIL", faulty, "table.txt:5"},
		{"c, no comma", with("4E00;;4E01:4E02"), "FAIL", faulty, "table.txt:5"},
		{"d, no space", with("4E00;;4E01-4E02"), "FAIL", faulty, "table.txt:5"},
		{"e, no parentheses", with("4E00[1];;"), "FAIL", faulty, "table.txt:5"},
		{"e, reference not listed", with("4E00(2);;"), "FAIL", "4 IDN_TEXT_UNLISTED_REFERENCE", "reference 2"},
		{"f, no number sign", with("4E00;; one"), "FAIL", faulty, "table.txt:5"},
		{"g, no version", good.replacing("Version 1 20260101\n", ""), "FAIL", "4 IDN_TEXT_NO_VERSION", "version number and release date"},
		{"g, no date", good.replacing(" 20260101", ""), "FAIL", "4 IDN_TEXT_NO_VERSION", "its release date"},
	})
}

func TestRFC7940Steps(t *testing.T) {
	good := plainTable("de", "0061")
	inVersion := func(version string, points ...string) oneTable {
		return plainTable("de", append(points, "0061")...).replacing("11.0.0", version)
	}
	valid := func(start, end string) oneTable {
		return good.replacing("</meta>", fmt.Sprintf("<validity-start>%s</validity-start><validity-end>%s</validity-end></meta>", start, end))
	}
	const version = "5c IDN_LGR_UNICODE_VERSION"
	runFormatTests(t, []formatTest{
		{"not well-formed", good.replacing("</data>", ""), "FAIL", "5a IDN_LGR_MALFORMED, " + notLoadedLGR, "table.xml:7"},
		{"against the schema", good.replacing("<data>", "<data><letter/>"), "FAIL", "5a IDN_LGR_GRAMMAR", "<letter>"},
		{"against the text", plainTable("de", "0061", "0061"), "FAIL", "5b IDN_LGR_DUPLICATE", "table.xml:6"},
		{"no version", good.replacing("<unicode-version>11.0.0</unicode-version>", "<version>11.0.0</version>"), "FAIL", version, "no unicode-version"},
		{"oldest version", inVersion("5.2.0"), "PASS", "", ""},
		{"newest version", inVersion("17.0.0"), "PASS", "", ""},
		{"too old", inVersion("5.1.0"), "FAIL", version, "5.2.0 or higher"},
		{"no such minor version", inVersion("6.4.0"), "FAIL", version, "table.xml:3"},
		{"no such update", inVersion("6.3.1"), "FAIL", version, "6.3.1"},
		{"newer than the suite", inVersion("18.0.0"), "WARN", version, "judged by 17.0.0"},
		{"newer than the day", inVersion("19.0.0"), "FAIL", version, "19.0.0"},
		{"code point in its version", inVersion("8.0.0", "A7B5"), "PASS", "", ""},
		{"newer code point", inVersion("7.0.0", "A7B5"), "FAIL", "5c IDN_LGR_NOT_IN_VERSION", "first assigned in Unicode 8.0.0"},
		{"unassigned code point", inVersion("17.0.0", "0061 0378"), "FAIL", "5c IDN_LGR_NOT_IN_VERSION", "U+0378"},
		{"newer variant", lgrOf(`<char cp="0061"><var cp="A7CD"/></char>`, ""), "FAIL", "5c IDN_LGR_NOT_IN_VERSION, variants IDN_VARIANT_ASYMMETRIC", "U+A7CD"},
		{"valid until tomorrow", valid("2026-12-01", "2026-12-02"), "PASS", "", ""},
		{"valid until today", valid("2020-01-01", "2026-12-01"), "FAIL", "5c IDN_LGR_EXPIRED", "2026-12-01"},
		{"never valid", valid("2030-01-01", "2030-01-01"), "FAIL", "5c IDN_LGR_VALIDITY_ORDER", "table.xml:3"},
		{"no such day", valid("2020-01-01", "2030-02-30"), "FAIL", "5b IDN_LGR_METADATA", "2030-02-30"},
		{"no language", good.replacing("<language>de</language>", ""), "FAIL", "5c IDN_LGR_NO_LANGUAGE", "<language>de</language>"},
		{"own variant type", lgrOf(`<char cp="0061"><var cp="0061" type="own"/></char>`, `<action disp="blocked" any-variant="own"/>`), "PASS", "", ""},
		{"own disposition", lgrOf(chars("0061"), `<action disp="Blocked"/>`), "FAIL", "5c IDN_LGR_DISPOSITION", `table.xml:6: The action has the disposition "Blocked"`},
	})
}

func TestVariantRelation(t *testing.T) {
	text := func(lines string) oneTable { return declaredAs("rfc4290", lines) }
	const first = `<rule name="first"><look-behind><start/></look-behind><anchor/></rule>`
	runFormatTests(t, []formatTest{
		{"equivalence", text("U+0061|U+0062:U+0063\nU+0062|U+0061:U+0063\nU+0063|U+0061:U+0062"), "PASS", "", ""},
		{"reflexive", text("U+0061|U+0061\nU+0062"), "PASS", "", ""},
		{"asymmetric", text("U+0062\nU+0061|U+0062"), "WARN", "variants IDN_VARIANT_ASYMMETRIC", "table.txt:2"},
		{"intransitive", text("U+0061|U+0062\nU+0062|U+0061:U+0063\nU+0063|U+0062"), "WARN", "variants IDN_VARIANT_INTRANSITIVE", "no mapping from U+0061 to U+0063"},
		{"narrower way back", lgrOf(`<char cp="0061"><var cp="0062"/></char><char cp="0062"><var cp="0061" when="first"/></char>`, first),
			"WARN", "variants IDN_VARIANT_ASYMMETRIC", "from U+0062 to U+0061 has another context"},
	})
}

func TestManyVariantGapsAreCapped(t *testing.T) {
	const gaps = 100
	var lines strings.Builder
	for i := range gaps {
		fmt.Fprintf(&lines, "U+%04X|U+0061\n", 0x4E00+i)
	}
	table := declaredAs("rfc4290", lines.String()).subject(t)
	if found := table.VariantRelationFindings(t.Context()); len(found) != capped.PerKind || found[len(found)-1].More != gaps-capped.PerKind {
		t.Errorf("got %v, want %d findings that count the rest", found, capped.PerKind)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if found := table.VariantRelationFindings(ctx); !finding.Has(found, finding.Fail) {
		t.Errorf("an interrupted step gives %v", found)
	}
}

func TestFaultyFormatFailsLaterTestCases(t *testing.T) {
	run := suitetest.Run(t, plainTable("de", "0061", "0061").write(t), suitetest.Options{})
	run.Want("IDNvalid00", "PASS")
	run.Want("IDNvalid01", "FAIL", "IDN_LGR_DUPLICATE")
	for _, id := range []string{"IDNvalid02", "IDNvalid13"} {
		if result := run.Want(id, "FAIL"); !strings.Contains(result.Reason, "IDNvalid01") {
			t.Errorf("%s fails because: %s", id, result.Reason)
		}
	}
}
