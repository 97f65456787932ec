package lgr_test

import (
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

func TestEnforces(t *testing.T) {
	table := read(t, "U+002D\nU+0031\nU+0061\nU+006C\nU+00B7\nU+0301\nU+05D0\nU+200D")
	breaches := map[string]string{
		"hyphen": "a-", "leading-mark": "\u0301a", "nfc": "a\u0301", "contextj": "a\u200Da", "contexto": "l·a", "bidi": "1\u05D0",
	}
	for _, name := range []string{"hyphen", "leading-mark", "nfc", "contextj", "contexto", "bidi", "IDNA2008"} {
		enforces, err := lgr.ParseEnforces(name)
		if err != nil {
			t.Fatal(err)
		}
		ruled := table.WithPolicy(enforces, nil)
		wantDispositions(t, ruled, lgr.Valid, "l·l", "1a", "a-a", "\u05D01")
		for broken, label := range breaches {
			result := ruled.Evaluate([]rune(label))
			if refused := name == broken || name == "IDNA2008"; (result.Cause == lgr.EnforcedRule) != refused || refused && !strings.Contains(result.Reason(), "RFC") {
				t.Errorf("under %s, %+q is %s: %s", name, label, result.Disposition, result.Reason())
			}
		}
	}
	if _, err := lgr.ParseEnforces("nfc", "nfkc"); err == nil || !strings.Contains(err.Error(), "nfkc") {
		t.Errorf("an unknown name gave %v", err)
	}
}

func TestRulesOfATextTable(t *testing.T) {
	table := read(t, "U+0061|U+0062\nU+0062|U+0061\nU+0063\nU+0064\nU+0065")
	rules := ruleset(t, char("a", "b/when='last'", "c")+`<char cp="0063" when="last"/>`+char("cd")+char("e", "e/type='out'")+char("z")+char("az"),
		lastRule+`<rule name="dd"><char cp="0064 0064"/></rule>
		<action disp="invalid" match="dd"/><action disp="invalid" any-variant="out"/><action disp="valid"/>`)
	ruled := table.WithPolicy(0, rules)
	wantDispositions(t, ruled, lgr.Valid, "ac", "cda", "b")
	wantDispositions(t, ruled, lgr.Invalid, "ca", "dd", "e", "z", "az")
	wantVariants(t, ruled, "aa", "ab blocked", "ac blocked")
	wantDispositions(t, table, lgr.Valid, "ca", "dd", "e")
	if rules.WithPolicy(lgr.EnforceIDNA2008, rules) != rules {
		t.Error("an LGR took rules from outside")
	}
}

func TestRulesAddVariantsThatTheTableCanSpell(t *testing.T) {
	rules := ruleset(t, char("s", "z")+char("z", "s")+char("ss", "b")+char("b", "ss"), `<action disp="valid"/>`)
	for _, text := range []string{"U+0073\nU+0062|U+0073-U+0073", "U+0073\nU+0062"} {
		ruled := read(t, text).WithPolicy(0, rules)
		wantVariants(t, ruled, "ss", "b blocked")
		wantVariants(t, ruled, "b", "ss blocked")
		if ruled.Listed().Contains('z') {
			t.Error("the rules added a code point")
		}
	}
}

func TestAStrictCatchAllHoldsForPreferredLabels(t *testing.T) {
	table := read(t, "Version 1 20260101\n0061;0061;\n0062;0061;")
	ruled := table.WithPolicy(0, ruleset(t, char("a"), `<rule name="two"><any count="2"/></rule><action disp="valid" match="two"/><action disp="invalid"/>`))
	wantDispositions(t, ruled, lgr.Valid, "aa")
	wantDispositions(t, ruled, lgr.Invalid, "a")
}

func TestVariantsOfTextTables(t *testing.T) {
	table := read(t, "Version 1 20260101\n0061;0061;0062\n0062;0061;0061,0063\n0063;0063;0062")
	wantDispositions(t, table, lgr.Valid, "a", "b", "ab")
	wantVariants(t, table, "ab", "aa activated", "ac blocked", "ba blocked", "bb blocked", "bc blocked")
	wantVariants(t, table, "bb", "aa activated", "ab blocked", "ac blocked", "ba blocked", "bc blocked", "ca blocked", "cb blocked", "cc blocked")
	wantVariants(t, read(t, "U+0061|U+0061:U+0062-U+0062\nU+0062"), "a", "bb blocked")
}
