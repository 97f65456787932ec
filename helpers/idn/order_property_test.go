package idn_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

// randomVariants returns a table of four letters whose entries and mappings depend on their place in the label.
func randomVariants(seed int) (oneTable, []rune) {
	random := rand.New(rand.NewPCG(uint64(seed), 12))
	context := func() string {
		return []string{"", "", `, when="first"`, `, not-when="first"`, `, when="last"`, `, not-when="last"`}[random.IntN(6)]
	}
	points := []rune("èéêë")
	targets := map[rune][]string{}
	for range 1 + random.IntN(3) {
		order := random.Perm(len(points))
		from, to, where := points[order[0]], points[order[1]], context()
		link := func(from, to rune, where string) {
			if target := fmt.Sprintf("%04X%s", to, where); !slices.Contains(targets[from], target) {
				targets[from] = append(targets[from], target)
			}
		}
		link(from, to, where)
		if n := random.IntN(4); n > 0 {
			link(to, from, []string{where, where, context()}[n-1])
		}
	}
	var data strings.Builder
	for _, point := range points {
		data.WriteString(mapped(fmt.Sprintf("%04X%s", point, context()), targets[point]...))
	}
	return ruledTable("fr", chars("0061")+data.String(), first, last), append(points, 'a')
}

// orderMattersByBruteForce looks at all the variant labels of all labels of up to three code points.
func orderMattersByBruteForce(model *lgr.Table, points []rune) bool {
	isVariant := func(label, other []rune) bool {
		_, is := model.VariantOf(label, other)
		return is
	}
	for labels := [][]rune{nil}; len(labels) > 0; labels = labels[1:] {
		label := labels[0]
		var earlier [][]rune
		for variant, err := range model.Variants(label) {
			if err != nil {
				panic(err) // Three code points cannot have too many variants.
			}
			apart := func(other []rune) bool { return !isVariant(variant.Label, other) }
			if apart(label) || slices.ContainsFunc(earlier, apart) {
				return true
			}
			earlier = append(earlier, variant.Label)
		}
		if len(label) < 3 {
			for _, point := range points {
				labels = append(labels, append(slices.Clone(label), point))
			}
		}
	}
	return false
}

func TestOrderFailsExactlyWhenBruteForceFindsAFault(t *testing.T) {
	seeds := 200
	if testing.Short() {
		seeds = 30
	}
	verdicts := map[report.Verdict]int{}
	for seed := range seeds {
		table, points := randomVariants(seed)
		result := table.run(t, "IDNvalid12").Result("IDNvalid12")
		verdicts[result.Verdict]++
		if want := orderMattersByBruteForce(readLGR(t, table.text), points); want != (result.Verdict == report.Fail) {
			t.Errorf("seed %d: %s %v, but brute force finds a fault: %t, in\n%s", seed, result.Verdict, result.Findings, want, table.text)
		}
	}
	if t.Log(verdicts); len(verdicts) != 3 || verdicts[report.Warn] > 0 {
		t.Errorf("the verdicts are %v; want some each of PASS, FAIL and N/A", verdicts)
	}
}
