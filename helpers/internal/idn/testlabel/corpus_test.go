package testlabel

import (
	"fmt"
	"math/rand/v2"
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
			if b.HasIDNs() {
				labels = append(labels, b.Hyphens(t.Context())...)
			}
			checkLabels(t, table, labels)
			checkEachRuleIsTried(t, b, labels)
			for _, label := range labels {
				contextual := label.Name == "TL1" || label.Name == "TL2" || label.Name == "TL3"
				if !label.Accept && label.Text != "" && label.Control == "" && b.HasIDNs() {
					t.Errorf("%s %+q has no control", label.Name, label.Text)
				}
				if label.Text == "" && !contextual && b.HasIDNs() {
					t.Errorf("no %s: %s", label.Name, label.Missing)
				}
			}
			pairs, _ := b.Pairs(t.Context())
			for _, pair := range pairs {
				checkPair(t, table, pair)
			}
		})
	}
}

// bannedPairs returns a table of 200 letters with an action for each of n pairs
// of them, which are forbidden with something between.
func bannedPairs(tb testing.TB, n int, between string) *lgr.Table {
	var rules, actions strings.Builder
	for i, pair := range rand.New(rand.NewPCG(1, 1)).Perm(200 * 200)[:n] {
		fmt.Fprintf(&rules, `<rule name="r%d"><char cp="%04X"/>%s<char cp="%04X"/></rule>`, i, 0x4E00+pair/200, between, 0x4E00+pair%200)
		fmt.Fprintf(&actions, `<action disp="invalid" match="r%d"/>`, i)
	}
	return ruleset(tb, `<range first-cp="4E00" last-cp="4EC7"/>`, rules.String()+actions.String())
}

func BenchmarkActions(b *testing.B) {
	for name, between := range map[string]string{"adjacent": "", "apart": `<any count="0+"/>`} {
		for _, n := range []int{500, 1000, 2000, 4000} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				table := bannedPairs(b, n, between)
				for b.Loop() {
					builderOf(b, table, 1).All(b.Context())
				}
			})
		}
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
