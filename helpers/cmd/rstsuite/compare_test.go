package main

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

func comparedLGR(data, rules string) string {
	return `<lgr xmlns="urn:ietf:params:xml:ns:lgr-1.0"><data><char cp="006C"/>` + data + `</data><rules>` + rules + `</rules></lgr>`
}

var comparedTables = map[string]string{
	"rule.xml": comparedLGR(`<char cp="00B7" when="dot"/>`,
		`<rule name="dot"><look-behind><char cp="006C"/></look-behind><anchor/><look-ahead><char cp="006C"/></look-ahead></rule>`),
	"sequence.xml": comparedLGR(`<char cp="006C 00B7 006C"/>`, ""),
	"dot.txt":      "U+006C\nU+00B7\n",
	"plain.xml":    comparedLGR(`<char cp="0069"/>`, ""),
	"reserved.xml": comparedLGR(`<char cp="0069"/>`, `<rule name="r"><char cp="0069 006C"/></rule><action disp="blocked" match="r"/>`),
	"blocked.txt":  "U+006C\nU+0069|U+006C\n",
	"open.xml":     comparedLGR(`<char cp="0069"><var cp="006C" type="allocatable"/></char>`, ""),
	"whole.xml":    comparedLGR(`<char cp="0061"/><char cp="0062"/><char cp="0061 0062"><var cp="006C 006C 006C"/></char>`, ""),
	"pieces.xml":   comparedLGR(`<char cp="0061"><var cp="006C 006C"/></char><char cp="0062"><var cp="006C"/></char>`, ""),
	"faulty.xml":   comparedLGR(`<char cp="0069" when="absent"/>`, ""),
}

// runCompare returns what the command prints, or its error, and its exit status.
func runCompare(t *testing.T, args string) (string, int) {
	t.Helper()
	t.Chdir(suitetest.Write(t, comparedTables))
	var out strings.Builder
	cmd := rootCommand()
	cmd.SetArgs(strings.Fields("compare " + args))
	cmd.SetOut(&out)
	err := cmd.ExecuteContext(t.Context())
	if status, ok := errors.AsType[exitStatus](err); ok || err == nil {
		return out.String(), int(status)
	}
	return err.Error(), 2
}

func TestCompare(t *testing.T) {
	for _, test := range []struct {
		args   string
		status int
		want   string
	}{
		{"rule.xml dot.txt --enforces=contexto", 0, "No difference"},
		{"dot.txt rule.xml --rules=rule.xml", 0, "No difference"},
		{"rule.xml sequence.xml", 1, "Only in A is the label l·l·l (U+006C U+00B7 U+006C U+00B7 U+006C) valid.\n  invalid in B: U+00B7 at position 4"},
		{"rule.xml plain.xml", 1, "Only B can use 1 code point.\n  U+0069\n  shortest label: i (U+0069)\n\n2 differences.\n"},
		{"plain.xml reserved.xml", 1, "The label il (U+0069 U+006C) is valid in A and blocked in B."},
		{"plain.xml blocked.txt", 1, "Only in B does i (U+0069) have the variant l (U+006C), which is blocked.\n  shown by 1 mapping: U+0069 to U+006C\n"},
		{"open.xml blocked.txt", 1, "The variant l (U+006C) of i (U+0069) is allocatable in A and blocked in B."},
		{"whole.xml pieces.xml", 2, "Cut short after 1 difference"},
		{"rule.xml", 2, "compare takes two tables"},
		{"rule.xml absent.xml", 2, "absent.xml"},
		{"faulty.xml rule.xml", 2, "faulty.xml:1"},
		{"rule.xml plain.xml --enforces=nfc", 2, "are for text tables"},
		{"rule.xml dot.txt --enforces=nfkc", 2, "nfkc"},
	} {
		if out, status := runCompare(t, test.args); status != test.status || !strings.Contains(out, test.want) {
			t.Errorf("%s: status %d and\n%s\nwant %d and\n%s", test.args, status, out, test.status, test.want)
		}
	}
}

func TestCompareAsJSON(t *testing.T) {
	var report struct {
		Verdict     string
		Differences []struct {
			Kind, Side, Label, Variant string
			A, B                       *struct{ Disposition string }
			Mappings                   []struct{ From, To []string }
		}
	}
	out, status := runCompare(t, "--json plain.xml blocked.txt")
	if err := json.Unmarshal([]byte(out), &report); err != nil || status != 1 || report.Verdict != "different" || len(report.Differences) != 1 {
		t.Fatal(err, status, out)
	}
	if d := report.Differences[0]; d.Kind != "variant" || d.Side != "B" || d.Label != "i" || d.Variant != "l" ||
		d.A != nil || d.B.Disposition != "blocked" || !slices.Equal(d.Mappings[0].To, []string{"U+006C"}) {
		t.Error(out)
	}
	if out, status := runCompare(t, "--json plain.xml plain.xml"); status != 0 || !strings.Contains(out, `"verdict": "equal",`+"\n"+`  "differences": [],`) {
		t.Error(status, out)
	}
}
