package lgr_test

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

func TestMatchOperators(t *testing.T) {
	const a, b = `<char cp="0061"/>`, `<char cp="0062"/>`
	whole := func(body string) string { return "<start/>" + body + "<end/>" }
	pair := func(operator string) string {
		return whole("<" + operator + "><class>0061 0062</class><class>0062-0063</class></" + operator + ">")
	}
	tests := []struct{ name, rule, matching, other string }{
		{"anywhere", `<char cp="0061 0062"/>`, "ab xaby", "a ba axb"},
		{"empty rule", ``, "a", ""},
		{"start", `<start/>` + a, "a ab", "ba"},
		{"end", a + `<end/>`, "a ba", "ab"},
		{"empty label", whole(""), "", "a"},
		{"exact count", whole(`<any count="2"/>`), "ab", "a abc"},
		{"open count", whole(`<char cp="0061 0062" count="2+"/>`), "abab ababab", "ab aba ababa"},
		{"count range", whole(b + `<char cp="0061" count="0:2"/>`), "b ba baa", "baaa"},
		{"greed gives way", whole(`<any count="0+"/>` + a + b), "ab abab", "aba"},
		{"choice tries each", whole(`<choice>` + a + `<char cp="0061 0062"/></choice>` + b), "ab abb", "a b"},
		{"repeat of nothing", whole(`<rule count="65535"><char cp="0061" count="0:1"/></rule>`), "a aaaa", "ab"},
		{"count on a position", `<choice count="1:2"><start/>` + b + `</choice>` + a, "a xba", "xa"},
		{"union", pair("union"), "a b c", "d"},
		{"intersection", pair("intersection"), "b", "a c"},
		{"difference", pair("difference"), "a", "b c"},
		{"symmetric difference", pair("symmetric-difference"), "a c", "b d"},
		{"complement", `<complement><class>0061</class></complement>`, "b ab", "aa"},
		{"tag", `<class from-tag="digit"/>`, "a1", "a"},
		{"property", `<class property="gc:Nd"/>`, "a1", "a"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			table := ruleset(t, letters+`<range first-cp="0030" last-cp="0039" tag="digit x"/>`,
				`<rule name="r">`+test.rule+`</rule><action disp="blocked" match="r"/>`)
			wantDispositions(t, table, lgr.Blocked, strings.Fields(test.matching)...)
			wantDispositions(t, table, lgr.Valid, strings.Fields(test.other)...)
		})
	}
}

func TestEligibility(t *testing.T) {
	const rules = `<rule name="first"><look-behind><start/></look-behind><anchor/></rule>
		<rule name="before-l"><anchor/><look-ahead><char cp="006C"/></look-ahead></rule>
		<rule name="has-z"><char cp="007A"/></rule>`
	tests := []struct{ name, data, valid, invalid string }{
		{"each instance has its own context", letters + `<char cp="00B7" when="before-l"/>`, "·l a·l·l", "·l· ·a·l"},
		{"not-when", letters + `<char cp="002D" not-when="first"/>`, "a- a--", "- -a"},
		{"context with no anchor", letters + `<char cp="0031" when="has-z"/>`, "1az za1", "1a"},
		{"only in a sequence", letters + `<char cp="006C 00B7 006C"/>`, "l·l al·ll", "l· · l·l·l"},
		{"the anchor is the whole sequence", letters + `<char cp="0031 0032" when="before-l"/>`, "12l", "12 12a 1l"},
		{"a shorter entry stands in", `<char cp="0061"/><char cp="0062"/><char cp="0061 0062" when="first"/>`, "ab bab", "c"},
		{"no going back", `<char cp="0061"/><char cp="0061 0062"/><char cp="0062 0063"/>`, "ab bc", "abc"},
		{"a sequence lifts its members' contexts", `<char cp="0061"/><char cp="0062" when="first"/><char cp="0061 0062"/>`, "ab", "abb"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			table := ruleset(t, test.data, rules)
			wantDispositions(t, table, lgr.Valid, strings.Fields(test.valid)...)
			wantDispositions(t, table, lgr.Invalid, strings.Fields(test.invalid)...)
		})
	}
}

func TestReasons(t *testing.T) {
	table := ruleset(t, letters+`<char cp="002D" not-when="last"/><char cp="0031"><var cp="0031" type="blocked"/></char>`+
		`<char cp="0032"><var cp="0032" type="foreign"/></char>`,
		`<rule name="last"><anchor/><look-ahead><end/></look-ahead></rule><rule name="q"><char cp="0071"/></rule>
		<action disp="invalid" not-match="q" any-variant="foreign x"/>`)
	for label, want := range map[string]string{
		"ab":                     "valid: no action applies",
		"aé":                     "invalid: U+00E9 at position 2 is not in the repertoire",
		"a-":                     `invalid: U+002D at position 2 does not meet not-when="last"`,
		"a1":                     `blocked: the default action for variant type "blocked"`,
		"a2":                     `invalid: the action on line 4 (not-match="q" any-variant="foreign x")`,
		"q2":                     "valid: no action applies",
		"":                       "invalid: a label has 1 to 255 code points",
		strings.Repeat("a", 255): "valid: no action applies",
		strings.Repeat("a", 256): "invalid: a label has 1 to 255 code points",
	} {
		if result := table.Evaluate([]rune(label)); result.Disposition+": "+result.Reason() != want {
			t.Errorf("%q is %s: %s, want %s", label, result.Disposition, result.Reason(), want)
		}
	}
}

func TestRulesReachEveryPositionOfALongLabel(t *testing.T) {
	for _, n := range []int{62, 63, 64, 65, 127, 128, 191, 192, 254} {
		table := ruleset(t, letters+`<char cp="0031" when="nth"/>`,
			fmt.Sprintf(`<rule name="nth"><look-behind><start/><any count="%d"/></look-behind><anchor/><look-ahead><end/></look-ahead></rule>`, n))
		wantDispositions(t, table, lgr.Valid, strings.Repeat("a", n)+"1")
		wantDispositions(t, table, lgr.Invalid, strings.Repeat("a", n-1)+"1", strings.Repeat("a", n-1)+"1a")
	}
}

// Each of these would outlast the test's time-out if matching were exponential.
func TestPathologicalRules(t *testing.T) {
	const levels = 100
	tower := func(base, storey string) string {
		rules := `<rule name="r0">` + base + `</rule>`
		for level := 1; level <= levels; level++ {
			rules += fmt.Sprintf(`<rule name="r%d">%s</rule>`, level, strings.ReplaceAll(storey, "BELOW", fmt.Sprintf(`by-ref="r%d"`, level-1)))
		}
		return rules
	}
	const maybeA = `<char cp="0061" count="0:1"/>`
	many := strings.Repeat("a", 62)
	for name, rules := range map[string]string{
		"doubling sequences": tower(maybeA, `<rule BELOW/><rule BELOW/>`),
		"doubling choices":   tower(`<char cp="0061" count="0+"/>`, `<choice><rule BELOW/><rule BELOW/></choice>`),
		"nested stars":       tower(maybeA, `<rule BELOW count="1+"/>`),
		"nested counts":      tower(maybeA, `<rule BELOW count="1000:2000"/>`),
		"stars in place":     `<rule name="r100">` + strings.Repeat(`<rule count="2+">`, levels) + maybeA + strings.Repeat(`</rule>`, levels) + `</rule>`,
	} {
		t.Run(name, func(t *testing.T) {
			table := ruleset(t, letters, rules+`<rule name="all"><start/><rule by-ref="r100"/><end/></rule><action disp="invalid" not-match="all"/>`)
			wantDispositions(t, table, lgr.Valid, many)
			wantDispositions(t, table, lgr.Invalid, many+"b", "b"+many)
		})
	}
	t.Run("doubling anchors", func(t *testing.T) {
		table := ruleset(t, letters+`<char cp="0031" when="r100"/>`,
			tower(`<look-behind><char cp="0061"/></look-behind><anchor/>`, `<choice><rule BELOW/><rule BELOW/></choice>`))
		wantDispositions(t, table, lgr.Valid, "a1a1a1")
		wantDispositions(t, table, lgr.Invalid, "a1a1b1", "b1a1")
	})
}

func TestTableIndex(t *testing.T) {
	table := read(t, "U+0061\nU+0062-U+0301\nU+0063|U+0061:U+0064\nU+0062-U+0301-U+0302")
	if want := ucd.SetOf('a', 'b', 'c', 0x301, 0x302); !slices.Equal(table.Repertoire(), want) {
		t.Errorf("the repertoire is %v, want %v", table.Repertoire(), want)
	}
	if strays := table.Listed().Difference(table.Repertoire()); !slices.Equal(strays, ucd.SetOf('d')) {
		t.Errorf("listed beyond the repertoire: %v, want d", strays)
	}
	for point, want := range map[rune]int{'a': 1, 0x301: 2, 'd': 3, 0x302: 4, 'z': 0} {
		if got := table.LineOf(point); got != want {
			t.Errorf("LineOf(%U) = %d, want %d", point, got, want)
		}
	}
	if table.Lookup('b') != nil || table.Lookup('b', 0x301) == nil {
		t.Error("b has an entry only within its sequences")
	}
	if !table.HasVariants() || read(t, "U+0061|U+0061").HasVariants() {
		t.Error("only a mapping that is not reflexive is a variant")
	}
}

// Both rules are heavy enough to be memoised, and one depends on the anchor.
func TestMemosDoNotOutliveTheirLabelOrAnchor(t *testing.T) {
	table := ruleset(t, letters+`<char cp="0031" when="context"/>`,
		`<rule name="as"><rule count="1+"><char cp="0061" count="1+"/></rule></rule>
		<rule name="after-as"><look-behind>`+strings.Repeat(`<rule by-ref="as" count="0+"/>`, 2)+`<rule by-ref="as"/></look-behind><anchor/></rule>
		<rule name="context"><choice><rule by-ref="after-as"/><rule><look-behind><start/></look-behind><anchor/></rule></choice></rule>`)
	long := strings.Repeat("a", 200)
	wantDispositions(t, table, lgr.Valid, "a1", "1aa1ba1", long+"1")
	wantDispositions(t, table, lgr.Invalid, "b1", "a1b1", "a11", long+"b1")
}

func TestConcurrentUse(t *testing.T) {
	table := ruleset(t, letters+`<char cp="0031" when="after-a"/>`, `<rule name="after-a"><look-behind><char cp="0061"/></look-behind><anchor/></rule>`)
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			for range 500 {
				wantDispositions(t, table, lgr.Valid, "a1")
				wantDispositions(t, table, lgr.Invalid, "b1")
			}
		})
	}
	group.Wait()
}
