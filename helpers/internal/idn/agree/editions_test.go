package agree_test

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

// harmonyOfEditions returns the findings of IDNharmony for some of ICANN's LGRs of 2022, by tag, with those of 2024 as references.
func harmonyOfEditions(t *testing.T, names map[string]string) string {
	entries := ""
	for _, tag := range slices.Sorted(maps.Keys(names)) { // The order decides which findings are listed.
		entries += fmt.Sprintf("{file: %q, tag: %s}, ", filepath.Join(corpus.Path(t, "tables/reference"), "lgr-second-level-"+names[tag]+"-31may22-en.xml"), tag)
	}
	dir := suitetest.Write(t, map[string]string{"case.yaml": fmt.Sprintf("tld: example\nidn: {exhibit_a: {tables: [de]}, reference_lgrs: %q, tables: [%s]}\n",
		corpus.Path(t, "tables/reference-2024"), entries)})
	return fmt.Sprint(suitetest.Run(t, dir, suitetest.Options{Plans: []string{"deep"}, Only: []string{"IDNharmony"}}).Results[0].Findings)
}

func TestHardSideQuestionLeavesNothingOpen(t *testing.T) {
	NewWithT(t).Expect(harmonyOfEditions(t, map[string]string{"hi": "hindi-language", "und-Deva": "devanagari-script"})).
		To(And(ContainSubstring("IDN_VARIANT_OPEN_ELSEWHERE"), Not(ContainSubstring("IDN_COMPARISON_BOUNDED"))))
}

// Chinese of 2022 maps U+98F2 to U+98EE, which clashes only beside some other mapping.
func TestMappingThatNeedsAnotherIsShownOnce(t *testing.T) {
	if testing.Short() {
		t.Skip("reads the largest tables")
	}
	findings := harmonyOfEditions(t, map[string]string{"zh": "chinese-language", "und-Jpan": "japanese-script", "und-Kore": "korean-script"})
	NewWithT(t).Expect(strings.Count(findings, "U+98F2)")).To(Equal(1), findings)
}
