package idn_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr/tablefile"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
)

// referenceLGRs returns ICANN's reference LGRs, leaving out all but the small ones in a short run.
func referenceLGRs(tb testing.TB) []oneTable {
	tb.Helper()
	files, err := filepath.Glob(filepath.Join(corpus.Path(tb, "tables/reference"), "*.xml"))
	if err != nil || len(files) == 0 {
		tb.Fatalf("no reference LGRs: %v", err)
	}
	language := regexp.MustCompile(`<language>(.*?)</language>`)
	var tables []oneTable
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			tb.Fatal(err)
		}
		if !testing.Short() || len(text) < 25_000 {
			tables = append(tables, oneTable{tag: string(language.FindSubmatch(text)[1]), text: string(text)})
		}
	}
	return tables
}

// againstItself gives the table itself as its reference, in a file that differs and so is loaded too.
func (c oneTable) againstItself() oneTable { return c.withReference(c.text + "\n") }

func TestReferenceLGRsPassTheSearch(t *testing.T) {
	for _, table := range referenceLGRs(t) {
		for _, result := range table.againstItself().run(t, "IDNvalid03", "IDNvalid12", "IDNvalid13").Results {
			for _, f := range result.Findings {
				// The Japanese LGR lets U+30FC and U+3006 follow Latin letters, and the
				// Myanmar one is intransitive only where one of the labels is invalid.
				known := f.Code == "IDN_REFERENCE_USED" ||
					f.Code == "IDN_SCRIPT_EXTENSION_UNRESTRICTED" && result.Verdict == report.Warn && table.tag == "und-Jpan" ||
					f.Code == "IDN_SEARCH_BOUNDED" && result.ID == "IDNvalid12" && result.Verdict == report.Pass && table.tag == "und-Mymr"
				if !known {
					t.Errorf("%s: %s: %s", table.tag, result.ID, f)
				}
			}
		}
	}
}

func TestALongListOfFaultsLeavesNoRequirementUnchecked(t *testing.T) {
	if testing.Short() {
		t.Skip("searches the Common LGR")
	}
	text, err := os.ReadFile(corpus.Path(t, "tables/root-zone/lgr-5-common-26may22-en.xml"))
	if err != nil {
		t.Fatal(err)
	}
	run := oneTable{tag: "und-Latn", text: string(text)}.run(t, "IDNvalid03")
	run.Mentions("IDNvalid03", "were not sought")
	run.Mentions("IDNvalid03", "RFC 5893 rule 6 requires")
}

func TestEachRuleDroppedFromAReferenceLGRIsMissed(t *testing.T) {
	missed, redundant, switches := 0, 0, 0
	for _, original := range referenceLGRs(t) {
		model := readLGR(t, original.text)
		search := witness.New(model)
		for _, rule := range witness.Rules(model) {
			if !exists(t, search, witness.Accepts(model), rule.Keeps()) {
				switches++
				continue
			}
			loosened := oneTable{tag: original.tag, text: without(original.text, rule)}
			looser := readLGR(t, loosened.text)
			if !exists(t, search, witness.Not(witness.Accepts(model)), witness.Accepts(looser)) {
				redundant++
				checkSameLabels(t, model, looser, rule)
				continue
			}
			missed++
			result := loosened.withReference(original.text).run(t, "IDNvalid03").Result("IDNvalid03")
			if !showsNewLabel(result, model, looser) {
				t.Errorf("%s without %s: %s: %v", original.tag, rule.Context, result.Verdict, result.Findings)
			}
		}
	}
	if t.Logf("%d rules were missed, %d are redundant, and %d only switch code points off", missed, redundant, switches); missed == 0 {
		t.Error("no rule made a difference")
	}
}

func readLGR(t *testing.T, text string) *lgr.Table {
	t.Helper()
	model, findings := tablefile.Read("table.xml", []byte(text), lgr.RFC7940)
	if model == nil {
		t.Fatal(findings)
	}
	return model
}

func exists(t *testing.T, search *witness.Search, all ...witness.Pattern) bool {
	t.Helper()
	result, err := search.Find(t.Context(), all...)
	if err != nil || result.Bounded {
		t.Fatalf("%+v, %v", result, err)
	}
	return result.Found()
}

// without edits a rule out of an LGR that has one element a line.
func without(text string, rule witness.Rule) string {
	lines := strings.Split(text, "\n")
	if rule.Action != nil {
		lines[rule.Action.Line-1] = ""
	}
	for _, entry := range rule.Entries {
		lines[entry.Line-1] = strings.Replace(lines[entry.Line-1], rule.Context.String(), "", 1)
	}
	return strings.Join(lines, "\n")
}

// showsNewLabel reports whether a result is a FAIL or WARN with a label that only the looser table accepts.
func showsNewLabel(result *report.Result, original, looser *lgr.Table) bool {
	for _, f := range result.Findings {
		if label := []rune(f.Label); looser.Accepts(label) && !original.Accepts(label) {
			return result.Verdict == report.Fail || result.Verdict == report.Warn
		}
	}
	return false
}

// checkSameLabels tries random labels, so that the search is not the only judge that a rule is redundant.
func checkSameLabels(t *testing.T, original, looser *lgr.Table, rule witness.Rule) {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		var parts [][]rune
		for range random.IntN(3) {
			parts = append(parts, original.Entries[random.IntN(len(original.Entries))].Points)
		}
		if rule.Entries != nil {
			parts = slices.Insert(parts, random.IntN(len(parts)+1), rule.Entries[random.IntN(len(rule.Entries))].Points)
		}
		if label := slices.Concat(parts...); looser.Accepts(label) && !original.Accepts(label) {
			t.Fatalf("the search missed %U, which only %s keeps out", label, rule.Context)
		}
	}
}
