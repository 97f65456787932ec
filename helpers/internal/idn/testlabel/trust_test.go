package testlabel

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

func marksTable(t *testing.T) *lgr.Table {
	return ruleset(t, `<range first-cp="0915" last-cp="0928"/><char cp="0902"/><char cp="093E"/><char cp="0941"/><char cp="094D"/>`,
		`<rule name="mark"><start/><class property="gc:M"/></rule><action disp="invalid" match="mark"/>`)
}

func digitsTable(t *testing.T) *lgr.Table {
	return ruleset(t, `<range first-cp="0627" last-cp="063A"/><range first-cp="0030" last-cp="0039" tag="e"/>
		<range first-cp="0660" last-cp="0669" tag="a"/><range first-cp="06F0" last-cp="06F9" tag="x"/>`,
		`<rule name="mixed"><choice>`+mix("e", "a")+mix("e", "x")+mix("a", "x")+`</choice></rule><action disp="invalid" match="mixed"/>`)
}

func TestOnlyTheOrderOfThePaddingIsRandom(t *testing.T) {
	essence := func(b *Builder) (lines []string) {
		for _, l := range append(b.All(t.Context()), b.Hyphens(t.Context())...) {
			lines = append(lines, fmt.Sprint(l.Name, l.Purpose, l.frame, ucd.SetOf([]rune(l.Text)...), ucd.SetOf([]rune(l.Control)...)))
		}
		return lines
	}
	for _, table := range []*lgr.Table{marksTable(t), digitsTable(t), ruleset(t, latin+`<char cp="00B7" when="l"/>`, betweenL)} {
		first := essence(builderOf(t, table, 0))
		for seed := range uint64(5) {
			if other := essence(builderOf(t, table, seed+1)); !slices.Equal(first, other) {
				t.Errorf("one seed gives %q, and another %q", first, other)
			}
		}
	}
}

func TestEachKindOfCodePointIsTried(t *testing.T) {
	wantShapes(t, builderOf(t, marksTable(t), 1).Contextual(t.Context()), "TL2", `^\x{0902}`, `^\x{093E}`, `^\x{094D}`)
	labels := builderOf(t, digitsTable(t), 1).All(t.Context())
	wantShapes(t, labels, "TL2", `0.*٠`, `٠.*0`, `0.*۰`, `۰.*0`, `٠.*۰`, `۰.*٠`)
	wantShapes(t, labels, "TL4", `0`, `٠`, `۰`)
	wantShapes(t, labels, "TL6", `[a-z]`)
}

func TestAPurposeNamesTheVeryCodePoints(t *testing.T) {
	var purposes []string
	for _, table := range []*lgr.Table{digitsTable(t), ruleset(t, latin+`<char cp="00B7" when="l"/>`, betweenL)} {
		for _, label := range builderOf(t, table, 1).Contextual(t.Context()) {
			purposes = append(purposes, label.Purpose)
		}
	}
	for _, want := range []string{
		`U+0660 and U+06F0 together, which the rule "mixed" forbids`,
		`U+00B7 MIDDLE DOT between U+0061 and U+006C, which the rule "l" forbids`,
		`U+00B7 MIDDLE DOT at the end, after U+006C, which the rule "l" forbids`,
	} {
		if !slices.Contains(purposes, want) {
			t.Errorf("none has %s:\n%s", want, strings.Join(purposes, "\n"))
		}
	}
}

func TestAControlLacksJustTheFault(t *testing.T) {
	b := builderOf(t, ruleset(t, latin+`<char cp="002D"/><char cp="00B7" when="l"/>`, betweenL), 1)
	for _, label := range append(b.All(t.Context()), b.Hyphens(t.Context())...) {
		if label.Accept || label.Text == "" {
			continue
		}
		text, control := []rune(label.Text), []rune(label.Control)
		if shared := commonLength(text, control); len(text)-shared > 2 || len(control)-shared > 2 {
			t.Errorf("%s %s has the control %s", label.Name, label.Text, label.Control)
		}
		if strings.Contains(label.Text, "·") != strings.Contains(label.Control, "·") {
			t.Errorf("the control %s lacks the code point that %s tests", label.Control, label.Text)
		}
	}
	if control := b.ControlFor(t.Context(), "cafél·a").Text; !strings.HasPrefix(control, "cafél·la") {
		t.Errorf("got %s", control)
	}
}

// commonLength returns the length of the longest common subsequence.
func commonLength(one, other []rune) int {
	row := make([]int, len(other)+1)
	for _, x := range one {
		above := slices.Clone(row)
		for j, y := range other {
			if row[j+1] = max(row[j], above[j+1]); x == y {
				row[j+1] = above[j] + 1
			}
		}
	}
	return row[len(other)]
}

func TestSetsAreSpreadOverTheTableAndItsKinds(t *testing.T) {
	var data strings.Builder
	const sets, odd = 100, 41
	for i := range 2 * sets {
		kind := "blocked"
		if i/2 == odd {
			kind = "allocatable"
		}
		fmt.Fprintf(&data, `<char cp="%04X"><var cp="%04X" type="%s"/></char>`, 0x4E00+i, 0x4E00+i^1, kind)
	}
	pairs, coverage := builderOf(t, ruleset(t, data.String(), ""), 1).Pairs(t.Context())
	if len(pairs) != 2*MaxSets || coverage != (Coverage{sets, 2 * sets, MaxSets}) || !slices.ContainsFunc(pairs, func(p Pair) bool { return p.Allocatable }) {
		t.Fatalf("%d pairs, %+v", len(pairs), coverage)
	}
	for i := 1; i < len(pairs); i++ {
		if pairs[i].From[0]-pairs[i-1].From[0] > 2*2*sets/MaxSets {
			t.Errorf("no set between %U and %U", pairs[i-1].From, pairs[i].From)
		}
	}
}

func TestTheIndexFindsEveryBrokenBan(t *testing.T) {
	table := ruleset(t, `<range first-cp="0061" last-cp="0064"/>`, `
		<rule name="a"><char cp="0061 0062"/><class>0063-0064</class></rule>
		<rule name="b"><choice><char cp="0064 0064 0064"/><rule><start/><char cp="0063"/><any count="0+"/><char cp="0061"/><end/></rule></choice></rule>
		<rule name="c"><char cp="0062" count="2+"/><char cp="0061" count="0:1"/><char cp="0064"/></rule>
		<rule name="d"><start/><any count="5"/></rule><rule name="e"><char cp="0063"/><char cp="007A"/><char cp="0063"/></rule>
		<rule name="f"><char cp="0063 0063"/></rule><rule name="g"><char cp="0063"/><rule by-ref="f"/></rule>
		<action disp="invalid" match="a"/><action disp="invalid" match="b"/><action disp="invalid" match="c"/><action disp="invalid" match="d"/>
		<action disp="invalid" match="e"/><action disp="valid" match="f"/><action disp="invalid" match="g"/>`)
	b := builderOf(t, table, 1)
	for labels := []string{""}; len(labels[0]) < 5; labels = product(labels, []string{"a", "b", "c", "d"}) {
		for _, label := range product(labels, []string{"a", "b", "c", "d"}) {
			if got := b.accepts([]rune(label)); got != table.Accepts([]rune(label)) {
				t.Errorf("that %s is accepted is %t", label, got)
			}
		}
	}
}

func TestEachOfManyActionsIsTried(t *testing.T) {
	table := bannedPairs(t, 40, "")
	b := builderOf(t, table, 1)
	labels := b.All(t.Context())
	checkLabels(t, table, labels)
	checkEachRuleIsTried(t, b, labels)
}
