package testlabel

import (
	"fmt"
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

// bannedTriples returns a table with an action for each of n triples of letters.
func bannedTriples(tb testing.TB, n int) *lgr.Table {
	var rules, actions strings.Builder
	for i := range n {
		fmt.Fprintf(&rules, `<rule name="r%d"><char cp="%04X"/><char cp="%04X"/><char cp="%04X"/></rule>`, i, 0x430+i%32, 0x430+i/32%32, 0x440+i/1024)
		fmt.Fprintf(&actions, `<action disp="invalid" match="r%d"/>`, i)
	}
	return ruleset(tb, `<range first-cp="0430" last-cp="044F"/>`, rules.String()+actions.String())
}

func BenchmarkActions(b *testing.B) {
	for _, n := range []int{500, 1000, 2000, 4000} {
		table := bannedTriples(b, n)
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				builderOf(b, table, 1).All(b.Context())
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
