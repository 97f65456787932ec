package testlabel

import (
	"context"
	"encoding/csv"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

const (
	latin    = `<range first-cp="0061" last-cp="007A"/><char cp="00E9"/>`
	betweenL = `<rule name="l"><look-behind><char cp="006C"/></look-behind><anchor/><look-ahead><char cp="006C"/></look-ahead></rule>`
)

// wantShapes checks that each pattern matches some label of the name.
func wantShapes(t *testing.T, labels []Label, name string, patterns ...string) {
	t.Helper()
	for _, pattern := range patterns {
		if built := texts(labels, name); !slices.ContainsFunc(built, regexp.MustCompile(pattern).MatchString) {
			t.Errorf("no %s of %q matches %s", name, built, pattern)
		}
	}
}

func TestAContextIsBrokenOnEachSideAndInEachOrder(t *testing.T) {
	table := ruleset(t, latin+`<char cp="00B7" when="l"/>`, betweenL)
	labels := builderOf(t, table, 1).Contextual(t.Context())
	checkLabels(t, table, labels)
	wantShapes(t, labels, "TL1", `l·l`)
	wantShapes(t, labels, "TL2", `^·l`, `l·$`, `[^l]·l`, `l·[^l]`)
	wantShapes(t, labels, "TL3", `^[^·]*l·l[^·]*·[^·]*$`, `^[^·]*·[^·]*l·l[^·]*$`)
}

func TestARuleThatCannotBeBrokenAloneIsStillTried(t *testing.T) {
	table := ruleset(t, `<range first-cp="0915" last-cp="0928" tag="c"/><char cp="093E" when="after"/>`,
		`<rule name="after"><look-behind><class from-tag="c"/></look-behind><anchor/></rule>
		<rule name="leading"><start/><class property="gc:Mc"/></rule><action disp="invalid" match="leading"/>`)
	labels := builderOf(t, table, 1).Contextual(t.Context())
	checkLabels(t, table, labels)
	wantShapes(t, labels, "TL2", `^\x{093E}`, `\x{093E}\x{093E}`)
}

func TestATextTableIsTriedOnTheRulesThatItEnforces(t *testing.T) {
	table := readTable(t, []byte("U+0061\nU+006C\nU+00B7\nU+00E9\n")).WithPolicy(lgr.EnforceIDNA2008, nil)
	labels := builderOf(t, table, 1).Contextual(t.Context())
	checkLabels(t, table, labels)
	wantShapes(t, labels, "TL2", `^·l`, `l·$`)
}

func TestEachRuleOfRFC5892IsTriedWhereTheTableJoinsThem(t *testing.T) {
	table := ruleset(t, `<range first-cp="05D0" last-cp="05EA" tag="h"/><range first-cp="05F3" last-cp="05F4" when="after"/>`,
		`<rule name="after"><look-behind><class from-tag="h"/></look-behind><anchor/></rule>`)
	labels := builderOf(t, table, 1).Contextual(t.Context())
	checkLabels(t, table, labels)
	wantShapes(t, labels, "TL1", `\x{05F3}`, `\x{05F4}`)
	wantShapes(t, labels, "TL2", `^\x{05F3}`, `^\x{05F4}`)

	table = ruleset(t, `<range first-cp="0627" last-cp="063A"/><range first-cp="0030" last-cp="0039" tag="e"/>
		<range first-cp="0660" last-cp="0669" tag="a"/><range first-cp="06F0" last-cp="06F9" tag="x"/>`,
		`<rule name="mixed"><choice>`+mix("e", "a")+mix("e", "x")+mix("a", "x")+`</choice></rule><action disp="invalid" match="mixed"/>`)
	labels = builderOf(t, table, 1).Contextual(t.Context())
	checkLabels(t, table, labels)
	wantShapes(t, labels, "TL2", `^[^0-9]*(?:[\x{0660}-\x{0669}][^0-9]*[\x{06F0}-\x{06F9}]|[\x{06F0}-\x{06F9}][^0-9]*[\x{0660}-\x{0669}])[^0-9]*$`)
}

// mix returns the choices that match a label with code points of both tags.
func mix(one, other string) string {
	return fmt.Sprintf(`<rule><class from-tag=%[1]q/><any count="0+"/><class from-tag=%[2]q/></rule>
		<rule><class from-tag=%[2]q/><any count="0+"/><class from-tag=%[1]q/></rule>`, one, other)
}

func TestARuleOnTheFirstCodePointIsBrokenOnlyThere(t *testing.T) {
	table := readTable(t, []byte("U+0030\nU+0627\nU+0628\nU+0660\nU+200C\n")).WithPolicy(lgr.EnforceIDNA2008, nil)
	for _, label := range builderOf(t, table, 1).Contextual(t.Context()) {
		if label.Accept || label.Text == "" || !strings.Contains(label.Purpose, "RFC 5893") {
			continue
		}
		truthful := strings.Contains(label.Purpose, "at the start") || strings.Contains(label.Purpose, "first where RFC 5893 rule 1 forbids")
		if !truthful || !regexp.MustCompile(`^[0\x{0660}].`).MatchString(label.Text) {
			t.Errorf("%s %+q is said to have %s", label.Name, label.Text, label.Purpose)
		}
	}
}

func TestIntruders(t *testing.T) {
	table := ruleset(t, latin, "")
	b := builderOf(t, table, 1)
	wantShapes(t, b.Repertoire(t.Context()), "TL5", `^[a-zé]+à[a-zé]*$`)
	wantShapes(t, b.Repertoire(t.Context()), "TL6", `^[a-zé]+\p{Greek}[a-zé]*$`)

	b.elsewhere = ucd.SetOf('ø', 'ж')
	wantShapes(t, b.Repertoire(t.Context()), "TL5", `ø`)
	b.rivals = []*lgr.Table{ruleset(t, latin+`<char cp="00E0"/><char cp="00F8"/>`, "")}
	wantShapes(t, b.Repertoire(t.Context()), "TL5", `á`)
}

func TestDigits(t *testing.T) {
	table := ruleset(t, `<range first-cp="0627" last-cp="063A"/><range first-cp="0030" last-cp="0039"/><range first-cp="0660" last-cp="0669"/>`, "")
	labels := builderOf(t, table, 1).All(t.Context())
	checkLabels(t, table, labels)
	wantShapes(t, labels, "TL6", `\p{Hebrew}`)
	wantShapes(t, labels, "TL7", `^\pL.*[0-9]`, `^\pL.*[٠-٩]`)
	wantShapes(t, labels, "TL8", `^[0-9]\pL+$`)
	wantShapes(t, labels, "TL9", `^[٠-٩]\pL+$`)
	wantShapes(t, labels, "TL10", `^[۰-۹]\pL+$`)

	for _, label := range builderOf(t, ruleset(t, latin, ""), 1).All(t.Context()) {
		if !slices.Contains([]string{"TL4", "TL5", "TL6"}, label.Name) {
			t.Errorf("a Latin table with no rule has %s", label.Name)
		}
	}
}

func TestEachHyphenLabelBreaksOneRule(t *testing.T) {
	labels := builderOf(t, ruleset(t, latin+`<char cp="002D"/>`, ""), 1).Hyphens(t.Context())
	for i, want := range []idna2008.Rule{idna2008.RuleHyphen34, idna2008.RuleHyphenStart, idna2008.RuleHyphenEnd} {
		if got := brokenRules([]rune(labels[i].Text)); !slices.Equal(got, []idna2008.Rule{want}) || idna2008.IsASCII(labels[i].Text) {
			t.Errorf("%s %q breaks %v", labels[i].Name, labels[i].Text, got)
		}
	}
}

func TestLabelsAreNewEachTime(t *testing.T) {
	table := ruleset(t, latin, "")
	first := builderOf(t, table, 1).Repertoire(t.Context())[0]
	again, _ := first.Another()
	if other := builderOf(t, table, 2).Repertoire(t.Context())[0]; again == "" || again == first.Text || other.Text == first.Text {
		t.Errorf("got %q, %q and %q", first.Text, again, other.Text)
	}
	if one, another := PlainASCII(), PlainASCII(); one.Text == another.Text {
		t.Error("TL91 is always the same")
	}
}

func TestAnInterruptLeavesLabelsMissing(t *testing.T) {
	b := builderOf(t, ruleset(t, latin, ""), 1)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if built := texts(b.All(ctx), "TL4"); built != nil {
		t.Errorf("got %q", built)
	}
}

func TestPairs(t *testing.T) {
	table := ruleset(t, `<range first-cp="0061" last-cp="007A"/>
		<char cp="00E8"><var cp="00E9" type="blocked"/></char><char cp="00E9"><var cp="00E8" type="blocked"/></char>
		<char cp="00DF"><var cp="0073 0073" type="allocatable"/></char><char cp="0073 0073"><var cp="00DF" type="blocked"/></char>`, "")
	b := builderOf(t, table, 1)
	pairs, coverage := b.Pairs(t.Context())
	var got []string
	for _, pair := range pairs {
		checkPair(t, table, pair)
		got = append(got, fmt.Sprint(string(pair.From), ">", string(pair.To), " ", pair.Allocatable))
	}
	if want := []string{"è>é false", "é>è false", "ß>ss true", "ss>ß false"}; !slices.Equal(got, want) || coverage != (Coverage{2, 4, 2}) {
		t.Errorf("got %q and %+v, want %q", got, coverage, want)
	}
	if pair, ok := b.Replaced(t.Context()); ok {
		t.Errorf("the table replaces no label, but got %+v", pair)
	}
}

func TestCSV(t *testing.T) {
	data := CSV([]Label{
		{Name: "TL91", Accept: true, Text: "abc", Purpose: "letters"},
		{Name: "TL94", Text: "-é", Control: "a-é", Purpose: `=1+1, "x"`},
		{Name: "TL3", Purpose: "two", Missing: "none"},
	}, "@tag")
	text, marked := strings.CutPrefix(string(data), "\uFEFF")
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	want := [][]string{
		{"name", "expect", "u_label", "a_label", "code_points", "epp_tag", "purpose", "not_built", "control"},
		{"TL91", "accept", "abc", "abc", "U+0061 U+0062 U+0063", "", "letters", "", ""},
		{"TL94", "reject", "'-é", "xn----bga", "U+002D U+00E9", "'@tag", `'=1+1, "x"`, "", "xn--a--cja"},
		{"TL3", "reject", "", "", "", "", "two", "none", ""},
	}
	if !marked || err != nil || !slices.EqualFunc(rows, want, slices.Equal) {
		t.Errorf("got %q, %v", rows, err)
	}
}

func TestLabelsOfRandomTables(t *testing.T) {
	operands := []string{"", `<any/>`, `<char cp="00E0"/>`, `<class>00E1 00E2</class>`, `<char cp="002D"/>`, `<char cp="00E0" count="2"/>`}
	randomRule := rapid.Custom(func(t *rapid.T) string {
		before := rapid.SampledFrom(append(operands, `<start/>`)).Draw(t, "before")
		after := rapid.SampledFrom(append(operands, `<end/>`)).Draw(t, "after")
		return "<look-behind>" + before + "</look-behind><anchor/><look-ahead>" + after + "</look-ahead>"
	})
	for seed := range 60 {
		table := rapid.Custom(func(r *rapid.T) *lgr.Table {
			var data, rules string
			for i, point := range []string{"002D", "00E0", "00E1", "00E2"} {
				condition := rapid.SampledFrom([]string{"when", "not-when"}).Draw(r, "condition")
				data += fmt.Sprintf(`<char cp=%q %s="r%d"/>`, point, condition, i)
				rules += fmt.Sprintf(`<rule name="r%d">%s</rule>`, i, randomRule.Draw(r, "rule"))
			}
			return ruleset(t, data+`<range first-cp="00E8" last-cp="00EF"/>`, rules)
		}).Example(seed)
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			b := builderOf(t, table, uint64(seed))
			labels := b.All(t.Context())
			checkLabels(t, table, labels)
			checkEachRuleIsTried(t, b, labels)
		})
	}
}
