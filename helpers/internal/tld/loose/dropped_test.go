package loose_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/compare"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr/tablefile"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/mend/markup"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
	"github.com/rstsuite/rstsuite/helpers/internal/tld/loose"
)

// TestDroppedRuleComesBack drops each rule of some reference LGRs in turn, or of all with RST_MEND_ALL set.
func TestDroppedRuleComesBack(t *testing.T) {
	references := corpus.Path(t, "tables/reference-2024")
	files := []string{filepath.Join(references, "es.xml"), filepath.Join(references, "he.xml"), filepath.Join(references, "und-Thaa.xml")}
	if os.Getenv("RST_MEND_ALL") != "" {
		files, _ = filepath.Glob(filepath.Join(references, "*.xml"))
	}
	outcomes := map[string]int{}
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		reference, _ := tablefile.Read(file, data, "")
		for _, rule := range reference.Rules {
			text, used := withoutRule(string(data), rule.Name)
			if !used {
				continue
			}
			t.Run(filepath.Base(file)+"/"+rule.Name, func(t *testing.T) {
				table := filepath.Join(suitetest.Write(t, map[string]string{"table.xml": text}), "table.xml")
				mended, err := loose.Mend(t.Context(), table, "mended.xml", loose.Options{References: references})
				if err != nil {
					t.Fatal(err)
				}
				mended.Report.Conclude()
				outcome, _ := tablefile.Read("mended.xml", mended.Text, "")
				differences, err := compare.Labels(t.Context(), reference, outcome)
				switch {
				case err != nil || len(differences.Undecided) > 0:
					t.Errorf("no comparison: %v %q", err, differences.Undecided)
				case mended.Report.Verdict == report.Fail:
					outcomes["a FAIL is left"]++
					for _, result := range mended.Report.Results {
						if result.Verdict == report.Fail {
							t.Log("FAIL left:", result.Headline())
						}
					}
				case differences.Equal():
					outcomes["the same labels"]++
				case len(mended.Choices) > 0:
					outcomes["a choice is left"]++
					t.Log("choice left:", mended.Choices[0])
				default:
					t.Errorf("mend says nothing of this: %q", differences.Differences[0].Lines())
				}
			})
		}
	}
	t.Log(outcomes)
	if outcomes["the same labels"] <= 3*(outcomes["a FAIL is left"]+outcomes["a choice is left"]) {
		t.Errorf("too few rules come back: %v", outcomes)
	}
}

// withoutRule removes a rule's contexts and actions, and the rule itself unless another refers to it.
func withoutRule(text, name string) (_ string, used bool) {
	doc := markup.Parse(text)
	names := func(e *markup.Element, attributes ...string) bool {
		return slices.ContainsFunc(attributes, func(attribute string) bool { return e.Get(attribute) == name })
	}
	referred := false
	doc.Root.Walk(func(e *markup.Element) {
		referred, used = referred || names(e, "by-ref"), used || names(e, "when", "not-when", "match", "not-match")
	})
	for _, entry := range doc.Root.Child("data").Children {
		if names(entry, "when", "not-when") {
			entry.Unset("when", "not-when")
		}
		// A mapping keeps its context, which decides no label's validity.
		referred = referred || slices.ContainsFunc(entry.Children, func(e *markup.Element) bool { return names(e, "when", "not-when") })
	}
	doc.Root.Child("rules").Remove(func(e *markup.Element) bool { return names(e, "match", "not-match") || !referred && names(e, "name") })
	return doc.String(), used
}
