package compare

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr/tablefile"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
)

func load(tb testing.TB, file string) *lgr.Table {
	tb.Helper()
	data, err := os.ReadFile(file)
	if err != nil {
		tb.Fatal(err)
	}
	table, findings := tablefile.Read(file, data, "")
	if table == nil {
		tb.Fatal(findings)
	}
	return table
}

// editions returns the files of each reference LGR of 2022 and of its successor of 2024.
func editions(tb testing.TB) (pairs [][2]string) {
	older, _ := filepath.Glob(filepath.Join(corpus.Path(tb, "tables/reference"), "*.xml"))
	for _, file := range older {
		tag := load(tb, file).Meta.Languages[0].Value
		language, _, _ := strings.Cut(tag, "-")
		newer := filepath.Join(corpus.Path(tb, "tables/reference-2024"), tag+".xml")
		if _, err := os.Stat(newer); err != nil {
			newer = filepath.Join(filepath.Dir(newer), language+".xml")
		}
		pairs = append(pairs, [2]string{file, newer})
	}
	return pairs
}

// BenchmarkEditions reads and compares the two editions of each reference LGR.
func BenchmarkEditions(b *testing.B) {
	for _, files := range editions(b) {
		b.Run(strings.TrimSuffix(filepath.Base(files[1]), ".xml"), func(b *testing.B) {
			for b.Loop() {
				if report, err := Tables(b.Context(), load(b, files[0]), load(b, files[1])); err != nil || report.Undecided != nil {
					b.Fatal(err, report.Undecided)
				}
			}
		})
	}
}
