package idn_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

func TestABoundedSearchIsAWarning(t *testing.T) {
	if testing.Short() {
		t.Skip("spends a whole search budget")
	}
	// The two tables differ on no label, but the proof needs a state for each of 2^24 prefixes.
	far := func(count string) string {
		return ruledTable("he", chars("05D0", "05D1"), forbidding("far", `<char cp="05D0"/>`+count+`<char cp="05D1"/>`)).text
	}
	table := oneTable{tag: "he", text: far(`<any count="24"/>`)}.withReference(far(`<any count="12"/><any count="12"/>`))
	run := table.run(t, "IDNvalid03")
	run.Want("IDNvalid03", report.Warn, "IDN_SEARCH_BOUNDED")
	run.Mentions("IDNvalid03", "complete for labels of up to")
}

func TestAnInterruptedSearchIsNoPass(t *testing.T) {
	c, err := casedir.Load(latinTable("ca", "006C 00B7 006C").write(t))
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	table := idn.NewSubmission(c).Tables()[0]
	if got := table.ContextRuleFindings(ctx); !finding.Has(got, finding.Fail) || !table.NeedsContextRules(ctx) || !table.HasPrecomposedPairs(ctx) {
		t.Errorf("got %v", got)
	}
}

func TestACodePointAssumedUsableIsReported(t *testing.T) {
	if testing.Short() {
		t.Skip("spends a whole search budget")
	}
	// U+00E4 needs an a 25 places before it, and an action forbids just that.
	far := `<char cp="0061"/><any count="24"/>`
	table := ruledTable("de", chars("0061", "0062")+`<char cp="00E4" when="far"/>`, around("far", far, ""), forbidding("no", far+`<char cp="00E4"/>`))
	run := table.run(t, "IDNvalid03")
	run.Want("IDNvalid03", report.Pass, "IDN_SEARCH_BOUNDED")
	run.Mentions("IDNvalid03", "4 million steps, whether any valid label holds U+00E4")
}

// randomRules returns an Arabic table with as many random contexts as random actions.
func randomRules(seed uint64, count int) oneTable {
	random := rand.New(rand.NewPCG(seed, 3))
	points := slices.Collect(ucd.NewSet(ucd.Range{Lo: '0', Hi: '9'}, ucd.Range{Lo: 0x0627, Hi: 0x063A},
		ucd.Range{Lo: 0x0641, Hi: 0x0655}, ucd.Range{Lo: 0x0660, Hi: 0x0669}, ucd.Range{Lo: 0x200C, Hi: 0x200D}).All())
	class := func() string { return fmt.Sprintf("<class>%04X</class>", points[random.IntN(len(points))]) }
	expr := func() string {
		least := random.IntN(6)
		return fmt.Sprintf(`%s<any count="%d:%d"/><choice>%s%s</choice>`, class(), least, least+1+random.IntN(9), class(), class())
	}
	var rules, actions []string
	for i := range count {
		rules = append(rules, around(fmt.Sprint("c", i), expr(), expr()), fmt.Sprintf(`<rule name="w%d">%s</rule>`, i, expr()))
		actions = append(actions, fmt.Sprintf(`<action disp=%q match="w%d"/>`, []string{"invalid", "invalid", "blocked"}[random.IntN(3)], i))
	}
	var data strings.Builder
	for _, point := range points {
		context := fmt.Sprintf(`, %s="c%d"`, []string{"when", "not-when"}[random.IntN(2)], random.IntN(count))
		data.WriteString(mapped(fmt.Sprintf("%04X%s", point, []string{"", context}[random.IntN(2)])))
	}
	return ruledTable("und-Arab", data.String(), append(rules, actions...)...)
}

func TestALargeRandomRuleSetGetsAVerdictWithTrueLabels(t *testing.T) {
	count := 200
	if testing.Short() {
		count = 5
	}
	table := randomRules(1, count)
	model := readLGR(t, table.text)
	for _, f := range table.withReference(randomRules(2, count).text).run(t, "IDNvalid03").Want("IDNvalid03", report.Fail).Findings {
		if f.Severity == finding.Fail && !model.Accepts([]rune(f.Label)) {
			t.Errorf("no label of the table shows %v", f)
		}
	}
}
