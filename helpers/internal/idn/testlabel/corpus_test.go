package testlabel

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
)

func TestLabelsOfPublishedTables(t *testing.T) {
	files, err := filepath.Glob(filepath.Join(corpus.Path(t, "tables"), "*", "*.*"))
	if err != nil || len(files) == 0 {
		t.Fatalf("no tables: %v", err)
	}
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		if testing.Short() && len(data) > 25_000 {
			continue
		}
		t.Run(filepath.Base(file), func(t *testing.T) {
			table := readTable(t, data).WithPolicy(lgr.EnforceIDNA2008, nil)
			b := builderOf(t, table, 1)
			labels := b.All(t.Context())
			if b.HasHyphenatedIDNs() {
				labels = append(labels, b.Hyphens(t.Context())...)
			}
			checkLabels(t, table, labels)
			checkEachRuleIsTried(t, b, labels)
			for _, label := range labels {
				contextual := label.Name == "TL1" || label.Name == "TL2" || label.Name == "TL3"
				if label.Text == "" && !contextual && !strings.Contains(file, "english") {
					t.Errorf("no %s: %s", label.Name, label.Missing)
				}
			}
			for _, allocatable := range []bool{false, true} {
				if pair, ok := b.Pair(t.Context(), allocatable); ok {
					checkPair(t, table, pair)
				}
			}
		})
	}
}

func BenchmarkAll(b *testing.B) {
	for _, name := range []string{"arabic-script", "chinese-language", "devanagari-script", "myanmar-script", "thai-language"} {
		table := readTable(b, corpus.Read(b, "tables/reference/lgr-second-level-"+name+"-31may22-en.xml"))
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				builderOf(b, table, 1).All(b.Context())
			}
		})
	}
}
