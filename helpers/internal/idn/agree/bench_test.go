package agree_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/peak"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

// published writes a case whose tables are ICANN's LGRs of 2024 of up to a
// size, each with a suffix, and whose references are the same without it.
func published(tb testing.TB, size int, suffix string) string {
	folder := corpus.Path(tb, "tables/reference-2024")
	names, _ := filepath.Glob(filepath.Join(folder, "*.xml"))
	files, entries := map[string]string{}, ""
	for _, name := range names {
		data, err := os.ReadFile(name)
		if err != nil {
			tb.Fatal(err)
		}
		if file := filepath.Base(name); len(data) <= size {
			files[file] = string(data) + suffix
			entries += fmt.Sprintf("{file: %s, tag: %q}, ", file, strings.TrimSuffix(file, ".xml"))
		}
	}
	files["case.yaml"] = fmt.Sprintf("tld: example\nidn: {exhibit_a: {tables: [de]}, reference_lgrs: %q, tables: [%s]}\n", folder, entries)
	return suitetest.Write(tb, files)
}

func wantNoFault(tb testing.TB, dir string) {
	for _, result := range suitetest.Run(tb, dir, deep).Results {
		want := report.Pass
		if result.ID == "IDNharmony" {
			want = report.Warn
		}
		if result.Verdict != want || strings.Contains(fmt.Sprint(result.Findings), "IDN_COMPARISON_BOUNDED") {
			tb.Errorf("%s is %s for %s: %s%v", result.ID, result.Verdict, result.Subject, result.Reason, result.Findings)
		}
	}
}

func TestSmallReferenceLGRsAsOneTLD(t *testing.T) { wantNoFault(t, published(t, 37_000, "\n")) }

// BenchmarkReferenceLGRs runs IDNreference and IDNharmony on ICANN's 59 LGRs of
// 2024 as one TLD: as they are, and edited so that the suite must prove them
// equal to their references.
func BenchmarkReferenceLGRs(b *testing.B) {
	for _, kind := range [][2]string{{"adopted", ""}, {"edited", "<!-- ours -->"}} {
		b.Run(kind[0], func(b *testing.B) {
			dir := published(b, 1<<30, kind[1])
			defer peak.Watch(b)()
			for b.Loop() {
				wantNoFault(b, dir)
			}
		})
	}
}
