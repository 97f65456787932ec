package lgr_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
)

// A judgement is a label's disposition under a reference LGR, by ICANN's lgr-core.
type judgement struct {
	file, disposition string
	table             *lgr.Table
	label             []rune
}

func referenceLGR(tb testing.TB, file string) *lgr.Table {
	tb.Helper()
	return read(tb, string(corpus.Read(tb, "tables/reference/"+file)))
}

func judgements(tb testing.TB) []judgement {
	tb.Helper()
	var list []judgement
	tables := map[string]*lgr.Table{}
	for line := range strings.Lines(string(corpus.Read(tb, "labels/dispositions.tsv"))) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		fields := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		if tables[fields[0]] == nil {
			tables[fields[0]] = referenceLGR(tb, fields[0])
		}
		list = append(list, judgement{file: fields[0], table: tables[fields[0]], label: []rune(fields[1]), disposition: fields[2]})
	}
	return list
}

func TestDispositionsEqualThoseOfLGRCore(t *testing.T) {
	list := judgements(t)
	if len(list) != 11090 {
		t.Errorf("read %d rows, want 11090", len(list))
	}
	for _, j := range list {
		if got := j.table.Evaluate(j.label); got.Disposition != j.disposition {
			t.Errorf("%s: %s is %s (%s), want %s", j.file, lgr.Notation(j.label), got.Disposition, got.Reason(), j.disposition)
		}
	}
}

func TestVariantsUnderTheChineseLGR(t *testing.T) {
	table := referenceLGR(t, "lgr-second-level-chinese-language-31may22-en.xml")
	for other, want := range map[string]string{"中國": lgr.Allocatable, "中囯": lgr.Blocked, "中文": ""} {
		if variant, _ := table.VariantOf([]rune("中国"), []rune(other)); variant.Disposition != want {
			t.Errorf("%s is %q, want %q", other, variant.Disposition, want)
		}
	}
}

func TestTheMyanmarLGRIsIntransitive(t *testing.T) {
	for gap := range referenceLGR(t, "lgr-second-level-myanmar-script-31may22-en.xml").Irregularities() {
		if slices.Equal(slices.Concat(gap.A, gap.B, gap.C), []rune{0x0030, 0x1040, 0x101D}) {
			return
		}
	}
	t.Error("the chain U+0030, U+1040, U+101D was not found")
}

func BenchmarkDispositions(b *testing.B) {
	list := judgements(b)
	b.ReportAllocs()
	for b.Loop() {
		for _, j := range list {
			j.table.Evaluate(j.label)
		}
	}
	b.ReportMetric(float64(b.N*len(list))/b.Elapsed().Seconds(), "labels/s")
}
