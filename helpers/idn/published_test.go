package idn_test

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
)

// ICANN's reference LGRs are the measure of a good table, so they must pass
// against themselves, and not fail IDNvalid06 when CLDR is the judge.
func TestReferenceLGRsPassScriptAndLanguage(t *testing.T) {
	folder := corpus.Path(t, "tables/reference")
	files, err := filepath.Glob(filepath.Join(folder, "*.xml"))
	if err != nil || len(files) == 0 {
		t.Fatalf("no LGRs in %s: %v", folder, err)
	}
	language := regexp.MustCompile(`<language>(.*?)</language>`)
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		if testing.Short() && len(text) > 100_000 {
			continue
		}
		table := oneTable{tag: string(language.FindSubmatch(text)[1]), text: string(text)}
		ids := []string{"IDNvalid00", "IDNvalid02", "IDNvalid04", "IDNvalid05", "IDNvalid06", "IDNvalid07", "IDNvalid09"}
		for _, result := range table.withSection("reference_lgrs: "+folder).run(t, ids...).Results {
			if result.Verdict != report.Pass && result.Verdict != report.NotApplicable {
				t.Errorf("%s: %s is %s: %v", table.tag, result.ID, result.Verdict, result.Findings)
			}
		}
		for _, result := range table.run(t, "IDNvalid06").Results {
			if result.Verdict == report.Fail {
				t.Errorf("%s with no reference: %s fails: %v", table.tag, result.ID, result.Findings)
			}
		}
	}
}
