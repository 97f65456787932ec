package registered_test

import (
	"bytes"
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"
	"time"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/synthetic"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/rydetest"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	_ "github.com/rstsuite/rstsuite/suites/rstv2"
)

// BenchmarkOverPlanV2 reads a packed deposit of 100,000 domains, a tenth of them
// IDNs of ICANN's Latin or Arabic LGR, for plan v2 alone and with IDNregistered
// in turns. It reports the median of the ratios.
func BenchmarkOverPlanV2(b *testing.B) {
	var xml bytes.Buffer
	if err := synthetic.Write(&xml, 100_000); err != nil {
		b.Fatal(err)
	}
	random, count := rand.New(rand.NewPCG(1, 0)), 0
	arabic := []rune("ابتثجحخدذرزسشصضطظعغلمو")
	const tag = "<rdeDomain:name>"
	text := regexp.MustCompile(tag+"[^.<]+").ReplaceAllStringFunc(xml.String(), func(element string) string {
		if count++; count%10 != 0 {
			return element
		}
		label := []rune("ü" + element[len(tag):])
		if count%20 == 0 {
			label = label[:0]
			for range 10 {
				label = append(label, arabic[random.IntN(len(arabic))])
			}
		}
		ascii, _ := idna2008.ToALabel(string(label))
		return tag + ascii
	})
	files := rydetest.Files(b, nil, rydetest.Deposit{XML: text})
	files["case.yaml"] += "idn:\n  exhibit_a: {tables: []}\n  " + block + "\n  tables: [{file: latin.xml, tag: und-Latn}, {file: arabic.xml, tag: und-Arab}]\n"
	files["latin.xml"] = string(corpus.Read(b, "tables/reference-2024/und-Latn.xml"))
	files["arabic.xml"] = string(corpus.Read(b, "tables/reference-2024/und-Arab.xml"))
	dir := suitetest.Write(b, files)

	v2 := []string{"rde-04", "rde-05", "rde-06", "rde-07", "rde-08", "rde-09", "rde-10", "rde-11", "rde-12", "rde-13", "rde-14", "rde-15"}
	timed := func(options suitetest.Options) float64 {
		started := time.Now()
		outcome := suitetest.Run(b, dir, options)
		took := time.Since(started)
		outcome.Want("rde-06", report.Pass)
		if slices.Contains(options.Only, id) {
			outcome.Want(id, report.Pass)
		}
		return took.Seconds()
	}
	var ratios []float64
	for b.Loop() {
		alone := timed(suitetest.Options{Plans: []string{"v2"}, Only: v2})
		both := timed(suitetest.Options{Plans: []string{"v2", "deep"}, Only: append(slices.Clone(v2), id)})
		ratios = append(ratios, both/alone)
	}
	slices.Sort(ratios)
	b.ReportMetric(ratios[len(ratios)/2], "with/without")
}
