package testlabel

import "testing"

func TestBansLeaveTheDispositionsAsTheyAre(t *testing.T) {
	const data = `<char cp="00E4"><var cp="00F6" type="blocked"/></char><char cp="00F6"><var cp="00E4" type="blocked"/></char>` +
		`<char cp="00FC"><var cp="00FC" type="own"/></char>`
	const rules = `<rule name="twice"><any count="2"/></rule><rule name="first"><start/><char cp="00F6"/></rule>`
	for earlier, bans := range map[string]int{
		``: 1,
		`<action disp="blocked" any-variant="blocked"/>`: 1,
		`<action disp="valid" any-variant="own"/>`:       0,
		`<action disp="valid" match="first"/>`:           0,
	} {
		table := ruleset(t, data, rules+earlier+`<action disp="invalid" match="twice"/>`)
		b := builderOf(t, table, 1)
		if len(b.bans.all) != bans {
			t.Errorf("after %q: got %d bans, want %d", earlier, len(b.bans.all), bans)
		}
		for _, label := range []string{"ä", "ää", "äö", "öä", "äü", "ü"} {
			if got, want := b.accepts([]rune(label)), table.Accepts([]rune(label)); got != want {
				t.Errorf("after %q: accepts %s is %t, want %t", earlier, label, got, want)
			}
		}
	}
}
