package mend_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/mend"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/requirement"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/randomtable"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// themes are small repertoires, each of which can break some requirements.
var themes = []string{
	"al·-A", "aá\u0301\u0323\u0334", "ب1١۱\u064B", "א׳״aʹ", "با\u200C\u064B-", "ب\u094D\u200C\u064Bء", "क\u094D\u200D\u200C\u093C",
	"ア・α\u0375ー", "กเ\u0E38\u0E48-", "oø\u0338\u0301l", "\u0B47\u0B3E\u0B15\u0B3C", "ب-ʹ\u064B1",
}

// A generator writes small LGRs with contexts, sequences, variants and actions.
type generator struct {
	*rand.Rand
	points []rune
}

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) cp(length int) string {
	var words []string
	for range length {
		words = append(words, fmt.Sprintf("%04X", g.points[g.IntN(len(g.points))]))
	}
	return strings.Join(words, " ")
}

func (g generator) operator() string {
	class := "<class>" + g.cp(1+g.IntN(3)) + "</class>"
	return g.pick(class, class, class, "<any/>", class+`<any count="0+"/>`, `<char cp="`+g.cp(2)+`"/>`, "<choice>"+class+`<class property="gc:Lo"/></choice>`)
}

func (g generator) contextRule(name string) string {
	before := "<look-behind>" + g.pick("<start/>", g.operator(), g.operator()) + "</look-behind>"
	after := "<look-ahead>" + g.pick("<end/>", g.operator(), g.operator()) + "</look-ahead>"
	return `<rule name="` + name + `">` + g.pick(before+"<anchor/>", "<anchor/>"+after, before+"<anchor/>"+after, g.operator()) + "</rule>\n"
}

func (g generator) table(points []rune) string {
	context := func() string { return g.pick("", "", "", "", ` when="one"`, ` not-when="one"`, ` not-when="two"`) }
	var entries []string
	for _, point := range points {
		entries = append(entries, fmt.Sprintf("%04X", point))
	}
	for range g.IntN(3) {
		entries = append(entries, g.cp(2))
	}
	slices.Sort(entries)
	var data strings.Builder
	for _, entry := range slices.Compact(entries) {
		variant := ""
		if g.IntN(4) == 0 {
			variant = fmt.Sprintf(`<var cp="%s" type="%s"%s/>`, g.cp(1+g.IntN(4)/3), g.pick("blocked", "allocatable", "x"), g.pick("", "", context()))
		}
		fmt.Fprintf(&data, "<char cp=%q%s>%s</char>\n", entry, context(), variant)
	}
	rules := g.contextRule("one") + g.contextRule("two") + `<rule name="whole">` + g.pick("", "<start/>") + g.operator() + g.operator() + "</rule>\n" +
		g.pick("", "", `<action disp="allocatable" any-variant="x"/>`) + g.pick("", `<action disp="invalid" match="whole"/>`) + g.pick("", `<action disp="valid"/>`)
	return document(data.String(), rules)
}

// sound applies the requirements that need no reference, with no automata.
func sound(label []rune) bool {
	holds := func(set ucd.Set) bool { return slices.ContainsFunc(label, set.Contains) }
	for i, point := range label {
		if ucd.IsLogicalOrderException(point) && (i+1 == len(label) || !requirement.Consonants(point).Contains(label[i+1])) {
			return false
		}
		if len(requirement.ScriptBound(ucd.SetOf(point))) > 0 &&
			holds(requirement.Letters()) && !holds(ownLetters(point)) {
			return false
		}
	}
	return idna2008.Check(label, ucd.Latest) == nil
}

var knownLetters = map[rune]ucd.Set{}

func ownLetters(point rune) ucd.Set {
	if knownLetters[point] == nil {
		knownLetters[point] = requirement.OwnLetters(point)
	}
	return knownLetters[point]
}

func eachSeed(t *testing.T, test func(*testing.T, generator)) {
	rounds := 2
	if os.Getenv("RST_MEND_ALL") != "" {
		rounds = 100
	}
	for seed := range rounds * len(themes) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			test(t, generator{rand.New(rand.NewPCG(uint64(seed), 7940)), []rune(themes[seed%len(themes)])})
		})
	}
}

func TestOutcomeAcceptsJustTheSoundLabels(t *testing.T) {
	eachSeed(t, func(t *testing.T, g generator) {
		text := g.table(g.points)
		outcome := mended(t, mend.Input{Data: []byte(text)})
		before, after := read(t, text), read(t, string(outcome.Text))
		for label := range randomtable.Labels(g.points, 4) {
			if want := before.Accepts(label) && sound(label); after.Accepts(label) != want {
				t.Fatalf("%s should be accepted: %v\n%s\n%s", lgr.Notation(label), want, text, outcome.Text)
			}
		}
		for label := range randomtable.Labels(g.points, 3) {
			checkVariants(t, before, after, label)
		}
		if again := mended(t, mend.Input{Data: outcome.Text}); string(again.Text) != string(outcome.Text) {
			t.Errorf("a second mending changes more: %q\n%s", again.Changes, outcome.Text)
		}
	})
}

// checkVariants wants each new variant label blocked, and none lost that is still valid.
func checkVariants(t *testing.T, before, after *lgr.Table, label []rune) {
	t.Helper()
	for variant, err := range after.Variants(label) {
		if _, had := before.VariantOf(label, variant.Label); err == nil && !had && variant.Disposition != lgr.Blocked {
			t.Fatalf("the new variant %s of %s is %s", lgr.Notation(variant.Label), lgr.Notation(label), variant.Disposition)
		}
	}
	for variant, err := range before.Variants(label) {
		if _, has := after.VariantOf(label, variant.Label); err == nil && !has && after.Accepts(label) && after.Accepts(variant.Label) {
			t.Fatalf("the variant %s of %s is lost", lgr.Notation(variant.Label), lgr.Notation(label))
		}
	}
}

// With a random reference, some rule may fit in no form, so the outcome lies between two bounds.
func TestReferenceCostsNoSoundLabel(t *testing.T) {
	tables, exact := 0, 0
	eachSeed(t, func(t *testing.T, g generator) {
		text := g.table(g.points)
		g.points = g.points[:len(g.points)-g.IntN(2)]
		ref := referenceOf(t, g.table(g.points))
		outcome := mended(t, mend.Input{Data: []byte(text), Reference: ref})
		before, after := read(t, text), read(t, string(outcome.Text))
		common, complete := usable(t, before).Intersect(ref.Usable), true
		for label := range randomtable.Labels(slices.Collect(before.Repertoire().All()), 4) {
			compared := !idna2008.IsASCII(string(label)) && !slices.ContainsFunc(label, func(point rune) bool { return !common.Contains(point) })
			must := before.Accepts(label) && sound(label) && (!compared || ref.Model.Accepts(label))
			may := before.Accepts(label) && (sound(label) || ref.Model.Accepts(label))
			if is := after.Accepts(label); must && !is || is && !may {
				t.Fatalf("%s is accepted: %v\n%s\n%s\n%s", lgr.Notation(label), is, text, ref.Data, outcome.Text)
			}
			complete = complete && (!compared || !after.Accepts(label) || ref.Model.Accepts(label))
		}
		if tables++; complete {
			exact++
		}
	})
	if t.Logf("%d of %d tables got every rule of their reference", exact, tables); 4*exact < 3*tables {
		t.Error("too few")
	}
}
