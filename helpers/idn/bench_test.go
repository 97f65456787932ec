package idn_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/peak"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

// benchmarkOffline runs plan v1 on a case with no EPP server, from reading case.yaml on.
func benchmarkOffline(b *testing.B, dir string) {
	defer peak.Watch(b)()
	b.ReportAllocs()
	for b.Loop() {
		for _, result := range suitetest.Run(b, dir, suitetest.Options{KeepGoing: true}).Results {
			if result.ID == "IDNvalid02" && result.Verdict != report.Pass {
				b.Fatalf("IDNvalid02 is %s: %v", result.Verdict, result.Findings)
			}
		}
	}
}

// BenchmarkOfflineTestCases takes each reference LGR, with its reference loaded too.
func BenchmarkOfflineTestCases(b *testing.B) {
	for _, table := range referenceLGRs(b) {
		b.Run(table.tag, func(b *testing.B) { benchmarkOffline(b, table.againstItself().write(b)) })
	}
}

// BenchmarkCommonLGR takes the LGR that merges all scripts of the root zone.
func BenchmarkCommonLGR(b *testing.B) {
	text := corpus.Read(b, "tables/root-zone/lgr-5-common-26may22-en.xml")
	benchmarkOffline(b, oneTable{tag: "und-Arab", text: string(text)}.write(b))
}

// BenchmarkManyTables takes one case with four copies of each reference LGR. No two files are the same.
func BenchmarkManyTables(b *testing.B) {
	files := map[string]string{}
	var tags, entries []string
	for range 4 {
		for _, table := range referenceLGRs(b) {
			file := fmt.Sprintf("idn/%d.xml", len(files))
			files[file] = table.text + "<!-- " + file + " -->"
			tags, entries = append(tags, table.tag), append(entries, fmt.Sprintf("{file: %s, tag: %s}", file, table.tag))
		}
	}
	files["case.yaml"] = caseText(fmt.Sprintf("tables: [%s]\nexhibit_a: {tables: [%s], variant_handling: block}\npolicy: {%s, variant_handling: block}\nreference_lgrs: %s",
		strings.Join(entries, ", "), strings.Join(tags, ", "), statements, corpus.Path(b, "tables/reference")))
	benchmarkOffline(b, suitetest.Write(b, files))
}
