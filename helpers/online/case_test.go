package online_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry/registrytest"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
	_ "github.com/rstsuite/rstsuite/suites/idn"
)

const (
	variantsID = "IDNvalid07"
	basicID    = "IDNvalid10"
	tableID    = "IDNvalid11"

	misplacedHyphen = `<rule name="hyphen"><choice>
<rule><look-behind><start/></look-behind><anchor/></rule>
<rule><anchor/><look-ahead><end/></look-ahead></rule>
<rule><look-behind><start/><any count="2"/><char cp="002D"/></look-behind><anchor/></rule>
</choice></rule>`
	ldhData = `<range first-cp="0061" last-cp="007A"/><range first-cp="0030" last-cp="0039"/><char cp="002D" not-when="hyphen"/>`
)

// A sampleTable is an LGR and its tag.
type sampleTable struct{ tag, text string }

func newSample(tag, data, rules string) sampleTable {
	return sampleTable{tag, fmt.Sprintf(`<lgr xmlns="urn:ietf:params:xml:ns:lgr-1.0">
<meta><version>1</version><date>2026-01-01</date><language>%s</language><unicode-version>11.0.0</unicode-version></meta>
<data>%s</data><rules>%s</rules></lgr>`, tag, data, rules)}
}

// accented has è and é as variants of a type.
func accented(variantType string) sampleTable {
	return newSample("ca", ldhData+fmt.Sprintf(`<char cp="00B7" when="dot"/>
<char cp="00E8"><var cp="00E9" type="%[1]s"/></char><char cp="00E9"><var cp="00E8" type="%[1]s"/></char>`, variantType),
		misplacedHyphen+`<rule name="dot"><look-behind><char cp="006C"/></look-behind><anchor/><look-ahead><char cp="006C"/></look-ahead></rule>`)
}

var (
	catalanSample = accented("blocked")
	arabicSample  = newSample("und-Arab", `<range first-cp="0627" last-cp="063A"/>
<range first-cp="0030" last-cp="0039" not-when="first"/><range first-cp="0660" last-cp="0669" not-when="first"/>`,
		`<rule name="first"><look-behind><start/></look-behind><anchor/></rule>
<rule name="mixed"><choice><rule><class>0030-0039</class><any count="0+"/><class>0660-0669</class></rule>
<rule><class>0660-0669</class><any count="0+"/><class>0030-0039</class></rule></choice></rule><action disp="invalid" match="mixed"/>`)
)

// A sampleCase is a case directory that has no epp section yet.
type sampleCase struct {
	// tables are the Catalan one if empty.
	tables []sampleTable
	// handling is the variant policy of Exhibit A and the registry, "block" if empty.
	handling string
	// setting is a further line of the idn section.
	setting string
	// untagged leaves the tables without EPP tags.
	untagged bool
}

func (c sampleCase) write(tb testing.TB) string {
	tb.Helper()
	if c.tables == nil {
		c.tables = []sampleTable{catalanSample}
	}
	files := map[string]string{}
	var tags, eppTags, entries []string
	for _, table := range c.tables {
		files["idn/"+table.tag+".xml"] = table.text
		tags, eppTags = append(tags, table.tag), append(eppTags, fmt.Sprintf("%[1]s: tag-%[1]s", table.tag))
		entries = append(entries, fmt.Sprintf("{file: idn/%[1]s.xml, tag: %[1]s, format: rfc7940}", table.tag))
	}
	if c.untagged {
		eppTags = nil
	}
	files["case.yaml"] = fmt.Sprintf(`tld: example
date: 2026-12-01
idn:
  exhibit_a: {tables: [%[1]s], variant_handling: %[2]s}
  policy: {processing: p, script_mixing: s, variants: v, contextual_rules: c, variant_handling: %[2]s}
  epp_tags: {%[3]s}
  tables: [%[4]s]
  %[5]s
`, strings.Join(tags, ", "), cmp.Or(c.handling, "block"), strings.Join(eppTags, ", "), strings.Join(entries, ", "), c.setting)
	return suitetest.Write(tb, files)
}

// against runs one test case on a registry with faults, and checks that nothing is left there.
func (c sampleCase) against(t *testing.T, id string, faults ...registry.Fault) *suitetest.Outcome {
	t.Helper()
	dir := c.write(t)
	server := registrytest.Serve(t, dir, faults...)
	defer wantNothingLeft(t, server)
	return runOnly(t, dir, id)
}

func runOnly(t *testing.T, dir string, ids ...string) *suitetest.Outcome {
	t.Helper()
	return suitetest.Run(t, dir, suitetest.Options{Only: ids})
}

func wantNothingLeft(t *testing.T, server *registry.Server) {
	t.Helper()
	if left := slices.Concat(server.Domains(), server.Contacts()); len(left) > 0 {
		t.Errorf("left in the registry: %q", left)
	}
}

// wantSteps checks which steps have a verdict. The ids are separated by spaces.
func wantSteps(t *testing.T, result *report.Result, verdict report.Verdict, ids string) {
	t.Helper()
	var got []string
	for _, step := range result.Steps {
		if step.Verdict == verdict {
			got = append(got, step.ID)
		}
	}
	if strings.Join(got, " ") != ids {
		t.Errorf("the steps with %s are %q, want %q; findings: %v", verdict, got, ids, result.Findings)
	}
}

// remarkable returns the findings that bear on the verdict.
func remarkable(result *report.Result) []finding.Finding {
	return slices.DeleteFunc(slices.Clone(result.Findings), func(f finding.Finding) bool { return f.Severity == finding.Info })
}

func transcriptOf(result *report.Result) string {
	var text strings.Builder
	for _, entry := range result.Log {
		text.WriteString(entry.Text + "\n")
	}
	return text.String()
}
