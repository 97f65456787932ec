package idn_test

import (
	"cmp"
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
	_ "github.com/rstsuite/rstsuite/suites/idn"
)

const (
	// latin is a to z, the digits and the hyphen. It needs hyphenRule.
	latin      = `<range first-cp="0061" last-cp="007A"/><range first-cp="0030" last-cp="0039"/><char cp="002D" not-when="hyphen"/>`
	hyphenRule = `<rule name="hyphen"><choice>
<rule><look-behind><start/></look-behind><anchor/></rule>
<rule><anchor/><look-ahead><end/></look-ahead></rule>
<rule><look-behind><start/><any count="2"/><char cp="002D"/></look-behind><anchor/></rule>
</choice></rule>`
	statements = "processing: p, script_mixing: s, variants: v, contextual_rules: c"
)

// lgrText returns an LGR whose language is on line 3 and whose data starts on line 4.
func lgrText(tag, data, rules string) string {
	return fmt.Sprintf(`<?xml version="1.0" encoding="UTF-8"?>
<lgr xmlns="urn:ietf:params:xml:ns:lgr-1.0">
<meta><language>%s</language><unicode-version>11.0.0</unicode-version></meta>
<data>%s</data>
<rules>%s</rules>
</lgr>
`, tag, data, rules)
}

// chars returns char elements, each on a new line.
func chars(points ...string) string {
	var text strings.Builder
	for _, point := range points {
		fmt.Fprintf(&text, "\n<char cp=%q/>", point)
	}
	return text.String()
}

// oneTable is a case with one table, idn/table.xml or idn/table.txt.
type oneTable struct {
	tag, text string
	// format is rfc7940 if empty.
	format string
	// entry holds further keys of the table's entry, in YAML's flow style.
	entry string
	// section holds further lines of the idn section, with no indent. They may
	// replace exhibit_a and policy, which by default both block variants.
	section string
	files   map[string]string
}

func (c oneTable) write(tb testing.TB) string {
	tb.Helper()
	format, file := cmp.Or(c.format, "rfc7940"), "idn/table.txt"
	if format == "rfc7940" {
		file = "idn/table.xml"
	}
	section := fmt.Sprintf("tables: [{file: %s, tag: %s, format: %s, %s}]\n%s", file, c.tag, format, c.entry, c.section)
	if !strings.Contains(c.section, "exhibit_a:") {
		section += fmt.Sprintf("\nexhibit_a: {tables: [%s], variant_handling: block}", c.tag)
	}
	if !strings.Contains(c.section, "policy:") {
		section += "\npolicy: {" + statements + ", variant_handling: block}"
	}
	files := map[string]string{"case.yaml": caseText(section), file: c.text}
	maps.Copy(files, c.files)
	return suitetest.Write(tb, files)
}

// caseText returns a case.yaml whose idn section starts on line 4.
func caseText(section string) string {
	return "tld: example\ndate: 2026-12-01\nidn:\n  " + strings.ReplaceAll(section, "\n", "\n  ") + "\n"
}

// run evaluates the test cases with the ids, whatever becomes of earlier ones.
func (c oneTable) run(tb testing.TB, ids ...string) *suitetest.Outcome {
	tb.Helper()
	return suitetest.Run(tb, c.write(tb), suitetest.Options{KeepGoing: true, Only: ids})
}

// A verdictTest expects a verdict of one test case and, if code is set, a
// finding with that code whose text has mention.
type verdictTest struct {
	name          string
	table         oneTable
	verdict       report.Verdict
	code, mention string
}

func runVerdictTests(t *testing.T, id string, tests []verdictTest) {
	t.Helper()
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			run := tt.table.run(t, id)
			run.Want(id, tt.verdict, strings.Fields(tt.code)...)
			run.Mentions(id, tt.mention)
		})
	}
}

// latinTable is an LGR with the ASCII repertoire and further code points.
func latinTable(tag string, points ...string) oneTable {
	return oneTable{tag: tag, text: lgrText(tag, latin+chars(points...), hyphenRule)}
}

// cyrillicTable is an LGR with the letters U+0430 to U+044F and further code points.
func cyrillicTable(tag string, points ...string) oneTable {
	return oneTable{tag: tag, text: lgrText(tag, `<range first-cp="0430" last-cp="044F"/>`+chars(points...), "")}
}

// plainTable is an LGR with just the code points.
func plainTable(tag string, points ...string) oneTable {
	return oneTable{tag: tag, text: lgrText(tag, chars(points...), "")}
}

func (c oneTable) withSection(lines string) oneTable {
	c.section += "\n" + lines
	return c
}

func (c oneTable) withFile(name, text string) oneTable {
	files := map[string]string{name: text}
	maps.Copy(files, c.files)
	c.files = files
	return c
}

func (c oneTable) withReference(text string) oneTable {
	return c.withSection("reference_lgrs: reference").withFile("reference/lgr.xml", text)
}

// justifying adds the justification "As in print" for a code point or for script-mixing.
func (c oneTable) justifying(subject string, accepted bool) oneTable {
	c.entry = fmt.Sprintf("justifications: [{for: %s, text: As in print, accepted: %t}]", subject, accepted)
	return c
}
