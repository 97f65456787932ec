package lgr_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

// char writes an entry. Each mapping is its target, and then any attributes after a slash.
func char(source string, mappings ...string) string {
	cp := func(text string) string {
		return `cp="` + strings.Trim(fmt.Sprintf("%04X", []rune(text)), "[]") + `"`
	}
	entry := "<char " + cp(source) + ">"
	for _, mapping := range mappings {
		target, attributes, _ := strings.Cut(mapping, "/")
		entry += "<var " + cp(target) + " " + attributes + "/>"
	}
	return entry + "</char>"
}

const lastRule = `<rule name="last"><anchor/><look-ahead><end/></look-ahead></rule>`

// The case of RFC 7940 section 7.2.1.
func TestVariantTriggers(t *testing.T) {
	table := ruleset(t, char("x", "x/type='allocatable'", "y/type='blocked'")+char("y", "x/type='allocatable'"),
		`<action disp="blocked" any-variant="blocked"/><action disp="allocatable" only-variants="allocatable"/>
		<action disp="some" any-variant="allocatable"/>`)
	wantDispositions(t, table, lgr.Allocatable, "xx")
	wantDispositions(t, table, lgr.Valid, "yy")
	wantVariants(t, table, "xx", "xy blocked", "yx blocked", "yy blocked")
	wantVariants(t, table, "yy", "xx allocatable", "xy some", "yx some")
}

func TestVariants(t *testing.T) {
	tests := []struct {
		name, data, rules, label string
		want                     []string
	}{
		{"default actions",
			char("a", "b/type='blocked'", "c/type='allocatable'", "d/type='activated'", "e/type='invalid'", "f", "g/type='own'") + `<range first-cp="0062" last-cp="0067"/>`,
			"", "a", []string{"b blocked", "c allocatable", "d activated", "f valid", "g valid"}},
		{"the strictest default wins", char("a", "b/type='blocked'") + char("b", "a/type='allocatable'"),
			"", "ab", []string{"aa allocatable", "ba blocked", "bb blocked"}},
		{"defaults pass over other types", char("a", "b/type='activated'") + char("b", "b/type='own'"),
			"", "ab", []string{"bb activated"}},
		{"all-variants", char("a", "b/type='p'") + char("b", "a/type='q'"),
			`<action disp="activated" all-variants="p"/>`, "ab", []string{"aa valid", "ba valid", "bb activated"}},
		{"every partition", char("s", "z") + char("z") + char("ss", "ß") + char("ß"),
			"", "ss", []string{"sz valid", "zs valid", "zz valid", "ß valid"}},
		{"null variant", char("a") + char("-", ""), "", "a-", []string{"a valid"}},
		{"no empty variant", char("-", ""), "", "-", nil},
		{"from the empty sequence", char("a") + char("-") + char("", "-"), "", "a", []string{"-a valid", "-a- valid", "a- valid"}},
		{"type invalid makes nothing", char("a") + char("-") + char("", "-/type='invalid'"), `<action disp="valid"/>`, "a", nil},
		{"conditional", char("a", "b/when='last' type='allocatable'", "b/not-when='last' type='blocked'") + char("b"),
			lastRule, "aa", []string{"ab allocatable", "ba blocked", "bb blocked"}},
		{"the target's context counts", char("a", "b") + `<char cp="0062" when="last"/>`, lastRule, "aa", []string{"ab valid"}},
		{"target outside the repertoire", char("a", "b"), "", "a", nil},
		{"out-of-repertoire target", char("a", "b/type='blocked'") + char("b", "a/type='blocked'", "b/type='out'"),
			`<action disp="invalid" any-variant="out"/>`, "a", []string{"b blocked"}},
		{"an invalid label has none", char("a", "b/type='blocked'") + char("b", "a/type='blocked'", "b/type='out'"),
			`<action disp="invalid" any-variant="out"/>`, "b", nil},
		{"duplicate by contexts", char("a", "b/type='allocatable'", "b/when='last' type='blocked'") + char("b"),
			lastRule, "a", []string{"b blocked duplicate"}},
		{"duplicate by sequences", char("a", "c") + char("b") + char("c") + char("ab", "cb"), "", "ab", []string{"cb valid duplicate"}},
		{"a kept sequence is no duplicate", char("a") + char("aa") + char("b", "a"), "", "aab", []string{"aaa valid"}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			wantVariants(t, ruleset(t, test.data, test.rules), test.label, test.want...)
		})
	}
}

func TestALabelThatDuplicatesItself(t *testing.T) {
	sequences := ruleset(t, char("a", "a/type='allocatable'")+char("b")+char("ab", "ab/type='blocked'")+char("bb"), "")
	contexts := ruleset(t, char("a", "a/type='allocatable'", "a/when='last' type='blocked'")+char("b", "a"), lastRule)
	for table, labels := range map[*lgr.Table]map[string]bool{
		sequences: {"ab": true, "ba": false, "bbb": false, "abc": false},
		contexts:  {"ba": true, "ab": false},
	} {
		for label, want := range labels {
			if got := table.DuplicatesItself([]rune(label)); got != want {
				t.Errorf("%s: got %t, want %t", label, got, want)
			}
		}
	}
	wantVariants(t, contexts, "ba", "aa blocked duplicate")
}

func TestVariantsOfALabelWithTooMany(t *testing.T) {
	table := ruleset(t, char("a", "b/type='blocked'", "c")+char("b")+char("aa", "b/type='allocatable'"), "")
	label := []rune(strings.Repeat("a", 63))
	for variant, err := range table.Variants(label) {
		if err != nil || len(variant.Label) < 62 {
			t.Errorf("the first variant is %q, %v", string(variant.Label), err)
		}
		break
	}
	if variant, ok := table.VariantOf(label, []rune(strings.Repeat("b", 63))); !ok || variant.Disposition != lgr.Blocked || !slices.Equal(variant.Types, []string{lgr.Blocked}) {
		t.Errorf("all b: %+v, %v", variant, ok)
	}
	for _, other := range []string{string(label), strings.Repeat("b", 31), strings.Repeat("b", 64), ""} {
		if _, ok := table.VariantOf(label, []rune(other)); ok {
			t.Errorf("%q counts as a variant", other)
		}
	}

	// Invalid permutations count too, or a list might never end.
	var got []error
	for _, err := range ruleset(t, char("a", "c"), "").Variants(label) {
		got = append(got, err)
	}
	if len(got) != 1 || !errors.Is(got[0], lgr.ErrTooManyVariants) {
		t.Errorf("the list gave %v, want only ErrTooManyVariants", got)
	}
}

func TestIrregularities(t *testing.T) {
	tests := []struct{ name, data, want string }{
		{"regular", char("a", "a", "b", "cc") + char("b", "a", "cc") + char("cc", "a", "b"), ""},
		{"asymmetric", char("a", "b") + char("b", "b"), "a>b"},
		{"target not listed", char("a", "b"), "a>b"},
		{"intransitive", char("a", "b") + char("b", "a", "c") + char("c", "b"), "a>b>c c>b>a"},
		{"same context", char("a", "b/when='last'") + char("b", "a/when='last'"), ""},
		{"narrower context", char("a", "b") + char("b", "a/when='last'"), "a>b?"},
		{"complementary contexts", char("a", "b") + char("b", "a/when='last'", "a/not-when='last'"), ""},
		{"exclusive contexts", char("a", "b/when='last'") + char("b", "a/when='last'", "c/not-when='last'") + char("c", "b/not-when='last'"), ""},
		{"transitive in part", char("a", "b", "c/when='last'") + char("b", "a", "c") + char("c", "b", "a/when='last'"), "a>b>c? c>b>a?"},
		{"null variant", char("a", "") + char("", "a/type='invalid'", "b/type='invalid'") + char("b", ""), "a> b>"},
		{"way back invalid", char("a", "b") + char("b", "a/type='invalid'"), "a>b"},
		{"way back invalid by an action", char("a", "b") + char("b", "a/type='no'"), "a>b"},
		{"invalid both ways", char("a", "b/type='no'") + char("b", "a/type='invalid'"), ""},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			var got []string
			for gap := range ruleset(t, test.data, lastRule+`<action disp="invalid" any-variant="no"/>`).Irregularities() {
				text := string(gap.A) + ">" + string(gap.B)
				if gap.Kind == lgr.Intransitive {
					text += ">" + string(gap.C)
				}
				if gap.Partial {
					text += "?"
				}
				got = append(got, text)
			}
			if strings.Join(got, " ") != test.want {
				t.Errorf("got %q, want %q", got, test.want)
			}
		})
	}
}
