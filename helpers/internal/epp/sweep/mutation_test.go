package sweep_test

import (
	"context"
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
)

// A score counts what became of the mutants of one kind.
type score struct{ named, harmless, beyondBudget, survived int }

type scores map[string]*score

func (all scores) String() string {
	var text strings.Builder
	for _, kind := range mutantKinds {
		if s := all[kind]; s != nil {
			fmt.Fprintf(&text, "\n\t%-25s named %4d, no change in behaviour %4d, beyond the budget %3d, survived %d",
				kind, s.named, s.harmless, s.beyondBudget, s.survived)
		}
	}
	return text.String()
}

var unlistedFigure = regexp.MustCompile(`(\d+) of (\d+) unlisted`)

// mutate sweeps the unchanged table, and then up to perKind mutants of each kind.
func (r *rig) mutate(t *testing.T, perKind int, seed uint64, all scores) {
	t.Helper()
	unchanged := r.sweep(setup{})
	unchanged.wantRemarks(t, 0)
	t.Log(unchanged)
	figure := unlistedFigure.FindStringSubmatch(unchanged.want(t, finding.Info, "IDN_SWEEP_COVERAGE").Message)
	budgetEnds := figure != nil && figure[1] != figure[2]

	mutants := mutantsOf(r.table)
	random := rand.New(rand.NewPCG(seed, uint64(crc32.ChecksumIEEE([]byte(r.name)))))
	for _, kind := range mutantKinds {
		list := mutants[kind]
		random.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
		if all[kind] == nil {
			all[kind] = new(score)
		}
		for _, m := range list[:min(len(list), perKind)] {
			changed := m.of(r.table)
			got := r.hunt(m, changed)
			if slices.ContainsFunc(got, m.named) {
				all[kind].named++
				continue
			}
			switch labels := difference(t, m, r.table, changed); {
			case len(got) > 0:
				all[kind].survived++
				t.Errorf("%s is noticed but not named:%s", m, got)
			case labels == "":
				t.Logf("%s changes nothing", m)
				all[kind].harmless++
			case kind == addPoint && budgetEnds:
				t.Logf("%s is beyond the budget", m)
				all[kind].beyondBudget++
			default:
				all[kind].survived++
				t.Errorf("%s survives, though it changes %s", m, labels)
			}
		}
	}
}

// hunt sweeps a mutant, no further than it takes to name it.
func (r *rig) hunt(m mutant, changed *lgr.Table) findings {
	ctx, cancel := context.WithCancel(r.tb.Context())
	defer cancel()
	with := setup{table: changed, enough: m.named, listedOnly: m.kind != addPoint}
	if m.kind == addPoint {
		with.object = func(_, verb, label string) epp.Code {
			if verb == "delete" && strings.ContainsRune(label, m.from[0]) {
				cancel()
			}
			return 0
		}
	}
	return r.sweepIn(ctx, with).remarks()
}

func TestMutantsAreNamed(t *testing.T) {
	r, all := latin(t), scores{}
	r.c.EPP.SweepCreates = 400
	r.mutate(t, 5, 1, all)
	t.Log(all)
	for _, kind := range mutantKinds {
		if all[kind].named == 0 {
			t.Errorf("no mutant was named for %q", kind)
		}
	}
}

// TestMutantsOfReferenceLGRs runs when RST_MUTANTS gives the number of mutants
// of each kind for each table. RST_MUTANT_SEED picks other ones.
func TestMutantsOfReferenceLGRs(t *testing.T) {
	perKind, err := strconv.Atoi(os.Getenv("RST_MUTANTS"))
	if err != nil {
		t.Skip("takes minutes; set RST_MUTANTS to the number of mutants of each kind for each table")
	}
	seed, _ := strconv.ParseUint(os.Getenv("RST_MUTANT_SEED"), 10, 64)
	files, _ := filepath.Glob(filepath.Join(corpus.Path(t, "tables/reference-2024"), "*.xml"))
	if len(files) == 0 {
		t.Fatal("the corpus has no reference LGR")
	}
	all := scores{}
	for _, file := range files {
		tag := strings.TrimSuffix(filepath.Base(file), ".xml")
		t.Run(tag, func(t *testing.T) { reference(t, tag).mutate(t, perKind, seed, all) })
	}
	t.Log(all)
}

func reference(tb testing.TB, tag string) *rig {
	tb.Helper()
	return newRig(tb, tag, corpus.Read(tb, "tables/reference-2024/"+tag+".xml"))
}

func BenchmarkSweep(b *testing.B) {
	for _, tag := range []string{"und-Latn", "und-Arab", "und-Deva", "und-Jpan", "zh"} {
		b.Run(tag, func(b *testing.B) {
			for b.Loop() {
				reference(b, tag).sweep(setup{}).wantRemarks(b, 0)
			}
		})
	}
}
