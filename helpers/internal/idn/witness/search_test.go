package witness

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

func find(t *testing.T, s *Search, all ...Pattern) Result {
	t.Helper()
	result, err := s.Find(t.Context(), all...)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// tableOf lists the code points, and makes the labels that match any of the rules invalid.
func tableOf(points string, forbidden ...Expr) *lgr.Table {
	var def lgr.Definition
	for _, rule := range forbidden {
		def.Actions = append(def.Actions, lgr.Action{Disposition: lgr.Invalid, Match: lgr.Context{Rule: &lgr.Rule{Body: rule}}})
	}
	return Widen(lgr.New(def), []rune(points)...)
}

// restricted gives a code point of the table a context.
func restricted(t *lgr.Table, point rune, negated bool, context ...Expr) *lgr.Table {
	def := t.Definition
	def.Entries = slices.Clone(def.Entries)
	i := slices.IndexFunc(def.Entries, func(e lgr.Entry) bool { return e.Points[0] == point })
	def.Entries[i].Context = lgr.Context{Rule: &lgr.Rule{Body: Seq(context...), Anchored: true}, Negated: negated}
	return lgr.New(def)
}

func TestFind(t *testing.T) {
	upTo30 := Repeat(Any, 0, 30)
	mixed := []Pattern{Matches(Text('1'), Anything, Text('٢'))}
	notNFC := []Pattern{Not(Meets(idna2008.RuleNFC))}
	markFirst := Seq(Start, In(Property("gc", "M")))
	far := "1" + strings.Repeat("a", 31) + "٢"
	for _, test := range []struct {
		name     string
		table    *lgr.Table
		patterns []Pattern
		want     string
	}{
		{"letters come first", tableOf("-1z"), nil, "z"},
		{"an empty table", tableOf(""), nil, ""},
		{"beyond a counted rule", tableOf("a1٢", Seq(Text('1'), upTo30, Text('٢'))), mixed, far},
		{"beyond a counted look-ahead", restricted(tableOf("a1٢"), '1', true, here, upTo30, Text('٢')), mixed, far},
		{"beyond a counted look-behind", restricted(tableOf("a1٢"), '٢', true, Text('1'), upTo30, here), mixed, far},
		{"within a demanded distance", restricted(tableOf("a1٢"), '1', false, here, upTo30, Text('٢')),
			[]Pattern{Matches(Text('1')), Not(mixed[0])}, ""},
		{"a count that no label exceeds", tableOf("a1٢", Seq(Text('1'), Repeat(Any, 0, 61), Text('٢'))), mixed, ""},
		{"63 ASCII letters", tableOf("aä"), []Pattern{Matches(Repeat(Any, 63, 63))}, strings.Repeat("a", 63)},
		{"64 letters", tableOf("aä"), []Pattern{Matches(Repeat(Any, 64, 64))}, ""},
		{"too long for an A-label", tableOf("aä"), []Pattern{NonASCII, Matches(Repeat(Any, 60, 60))}, ""},
		{"one pair of many", tableOf("bdfq\u0301\u0304g", markFirst, Seq(In(ucd.SetOf('g')), Anything, Text(0x0301))), notNFC, "g\u0304"},
		{"across a mark", tableOf("a\u0316\u0301", markFirst, Text('a', 0x0301), Text(0x0301, 0x0316)), notNFC, "a\u0316\u0301"},
		{"blocked by a mark", tableOf("a\u0305\u0301", markFirst, Text('a', 0x0301)), notNFC, ""},
		{"marks out of order", tableOf("q\u0316\u0301", markFirst), notNFC, "q\u0301\u0316"},
		{"under a precomposed mark", tableOf("á\u0323", markFirst), notNFC, "á\u0323"},
		{"beside a precomposed mark", tableOf("á\u0331", markFirst), notNFC, ""},
		{"Hangul", tableOf("각가\u11a8"), notNFC, "가\u11a8"},
	} {
		t.Run(test.name, func(t *testing.T) {
			got := find(t, New(test.table), append(test.patterns, Accepts(test.table))...)
			if string(got.Label) != test.want || got.Bounded {
				t.Errorf("got %+q, bounded: %v; want %+q", string(got.Label), got.Bounded, test.want)
			}
		})
	}
}

func TestALongLabelIsRespeltToFit(t *testing.T) {
	table := tableOf("a\U00020000\U00020001")
	ideograph := Text(0x20001)
	got := find(t, New(table), Matches(Start, Repeat(Seq(Any, ideograph), 27, 27), End), Not(Matches(Text(0x20001, 0x20001))))
	if !got.Found() || idna2008.CheckLength(got.Label) != nil {
		t.Errorf("got %+v, want a label that fits", got)
	}
}

func TestManyRulesAgainstMixingDoNotMultiply(t *testing.T) {
	var points []rune
	var rules []Expr
	for point := rune(0x4E00); point < 0x4E00+80; point += 2 {
		points = append(points, point, point+1)
		rules = append(rules, Seq(Text(point), Anything, Text(point+1)), Seq(Text(point+1), Anything, Text(point)))
	}
	table := tableOf(string(points), rules...)
	if got := find(t, New(table), Accepts(table), both(ucd.SetOf(points[78]), ucd.SetOf(points[79]))); got.Found() || got.Bounded {
		t.Errorf("got %+v, want a proof that there is no label", got)
	}
}

// remembers needs a state for each set of places, among the last 24, that had an a.
func remembers(last rune) Expr { return Seq(Text('a'), Repeat(Any, 24, 24), Text(last)) }

func TestABoundedSearchSaysHowFarItWasComplete(t *testing.T) {
	table := tableOf("abc", remembers('b'), remembers('c'))
	search := New(table)
	search.budget = 20_000
	got := find(t, search, Accepts(table), Matches(Text('a'), Repeat(Any, 24, 24), In(ucd.SetOf('b', 'c'))))
	if got.Found() || !got.Bounded || got.Depth < 5 || got.Depth > 25 {
		t.Errorf("got %+v, want a bound", got)
	}
}

func TestALabelIsStillFoundPastTheBudget(t *testing.T) {
	table := tableOf("abc", remembers('b'))
	search := New(table)
	search.budget = 20_000
	if got := find(t, search, Accepts(table), Matches(Text('a'), Repeat(Any, 24, 24), In(ucd.SetOf('b', 'c')))); len(got.Label) != 26 {
		t.Errorf("got %+v, want 26 code points", got)
	}
}

func TestExhaustedMemoryIsABoundAndIsRecoveredFrom(t *testing.T) {
	table := tableOf("abc", remembers('b'))
	e := newEngine(newAlphabet(table.Repertoire()))
	s := &solver{ctx: t.Context(), engine: e, goal: e.compile(Not(Accepts(table))), budget: MaxSteps}
	e.memory.cells = MaxCells - 100
	if s.run(); s.best != nil || s.complete > 25 {
		t.Errorf("found %v, complete to %d; want a bound", s.best, s.complete)
	}
	search := New(table)
	search.engine = e
	if got := find(t, search, Accepts(table)); string(got.Label) != "a" {
		t.Errorf("the next search got %+v", got)
	}
}

func TestRulesThatDoubleAtEachLevelAreNotExpanded(t *testing.T) {
	rule := &lgr.Rule{Body: Choice(Text('a'), Text('b', 'b'))}
	for range 60 {
		half := &lgr.Node{Op: lgr.OpRef, Rule: rule}
		rule = &lgr.Rule{Body: Seq(half, half)}
	}
	table := tableOf("ab", Seq(Start, rule.Body))
	if got := find(t, New(table), Not(Accepts(table))); got.Found() || got.Bounded {
		t.Errorf("got %+v, want a proof that there is no label", got)
	}
}

func TestSearchHeedsItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	search := New(tableOf("ab", Seq(Start, Text('b'))))
	if _, err := search.Find(ctx, Matches(Text('b'))); !errors.Is(err, context.Canceled) {
		t.Errorf("Find: %v", err)
	}
	if _, err := search.Usable(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("Usable: %v", err)
	}
	if usable, err := search.Usable(t.Context()); err != nil || usable.Len() != 2 {
		t.Errorf("Usable afterwards: %v, %v", usable, err)
	}
}

// interruptedAt is a context that is cancelled once it has been looked at a number of times.
type interruptedAt struct {
	context.Context
	looks int
}

func (c *interruptedAt) Err() error {
	if c.looks--; c.looks < 0 {
		return context.Canceled
	}
	return nil
}

func TestAnInterruptAtAnyMomentIsAnErrorAndLeavesNoTrace(t *testing.T) {
	table := restricted(tableOf("abc", Seq(Text('a'), Repeat(Any, 5, 5), Text('b'))), 'c', false, Text('b'), here)
	wanted := And(Accepts(table), Matches(Text('a'), Repeat(Any, 5, 5), In(ucd.SetOf('b', 'c'))))
	for looks := 0; ; looks += 1 + looks/4 {
		search, ctx := New(table), &interruptedAt{t.Context(), looks}
		if _, err := search.Find(ctx, wanted); ctx.looks >= 0 {
			return
		} else if !errors.Is(err, context.Canceled) || ctx.looks < -10 {
			t.Fatalf("after %d looks: %v, and %d more looks", looks, err, -ctx.looks)
		}
		if got := find(t, search, wanted); string(got.Label) != "aaaaabc" {
			t.Fatalf("after %d looks, the next search got %+v", looks, got)
		}
	}
}

func TestACodePointWhoseSearchIsCutShortIsAssumedUsable(t *testing.T) {
	table := restricted(tableOf("abc", remembers('c')), 'c', false, Text('a'), Repeat(Any, 24, 24), here)
	search := New(table)
	search.budget = 20_000
	usable, _ := search.Usable(t.Context())
	if assumed, err := search.Assumed(t.Context()); err != nil || usable.Len() != 3 || !slices.Equal(assumed, ucd.SetOf('c')) {
		t.Errorf("usable: %v, assumed: %v, %v", usable, assumed, err)
	}
}

func TestAnUnconfirmedLabelIsAnError(t *testing.T) {
	wrong := Pattern{&pattern{compile: And().compile, check: func(*engine, []rune) bool { return false }}}
	if got, err := New(tableOf("a")).Find(t.Context(), wrong); err == nil {
		t.Errorf("got %+v, want an error", got)
	}
}

func TestSamplesDifferAndKeepThePatterns(t *testing.T) {
	table := restricted(tableOf("abcdefl·-"), '·', false, Text('l'), here, Text('l'))
	search, rule, random := New(table), Rules(table)[0], rand.New(rand.NewPCG(1, 2))
	seen := map[string]bool{}
	for range 50 {
		got, err := search.Sample(t.Context(), random, rule.For(table.Lookup('·')).Breaks(), rule.Occurs(true, false), rule.Keeps())
		label := string(got.Label)
		if err != nil || seen[label] || table.Accepts(got.Label) || !strings.Contains(label, "l·l") {
			t.Fatalf("got %q, %v", label, err)
		}
		seen[label] = true
	}
}

func TestMapsPieceByPiece(t *testing.T) {
	def := tableOf("abxy").Definition
	final := lgr.Context{Rule: &lgr.Rule{Body: Seq(here, End), Anchored: true}}
	def.Entries[0].Variants = []lgr.Variant{{Points: []rune("x")}}
	def.Entries[1].Variants = []lgr.Variant{{Points: []rune("y"), Context: final}}
	table := lgr.New(def)
	for to, want := range map[string]string{"xy": "aba", "xb": "", "yx": "ab"} {
		got := find(t, New(table), Not(Maps(table, []rune("ab"), []rune(to))))
		if label := string(Fill(got.Label, []rune("ab"))); label != want {
			t.Errorf("ab does not map to %s in %q, want %q", to, label, want)
		}
	}
}

func TestRelax(t *testing.T) {
	def := tableOf("l·-").Definition
	def.Enforces = lgr.EnforceIDNA2008
	table := Relax(lgr.New(def), lgr.EnforceContextO)
	if !table.Accepts([]rune("·")) || table.Accepts([]rune("-")) {
		t.Error("Relax should lift the contexto rules and no others")
	}
}
