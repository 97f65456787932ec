package compare

import (
	"context"
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr/tablefile"
)

func withRule(t *testing.T, rule string) *lgr.Table {
	t.Helper()
	table, findings := tablefile.Read("t.xml", []byte(`<lgr xmlns="urn:ietf:params:xml:ns:lgr-1.0"><data><range first-cp="0061" last-cp="0063"/></data>
<rules><rule name="r">`+rule+`</rule><action disp="invalid" match="r"/></rules></lgr>`), lgr.RFC7940)
	if len(findings) > 0 {
		t.Fatal(findings)
	}
	return table
}

func TestOnlyLabelsThatFitCount(t *testing.T) {
	unlimited := withRule(t, `<start/><end/>`)
	if report, err := Tables(t.Context(), unlimited, withRule(t, `<any count="64"/>`)); err != nil || !report.Equal() {
		t.Errorf("a limit of 63: %+v, %v", report, err)
	}
	report, err := Tables(t.Context(), unlimited, withRule(t, `<any count="63"/>`))
	if err != nil || len(report.Differences) != 1 || len(report.Differences[0].Label) != 63 {
		t.Errorf("a limit of 62: %+v, %v", report, err)
	}
}

// The two rules mean the same, but their automata must remember 30 code points.
func TestASearchCutShortIsNotEqual(t *testing.T) {
	if testing.Short() {
		t.Skip("it uses up the budget of two searches")
	}
	const gap = `<char cp="0061"/><any count="30"/>`
	report, err := Labels(t.Context(), withRule(t, gap+`<class>0062 0063</class>`),
		withRule(t, `<choice><rule>`+gap+`<char cp="0062"/></rule><rule>`+gap+`<char cp="0063"/></rule></choice>`))
	if err != nil || report.Equal() || len(report.Differences) > 0 {
		t.Fatalf("got %+v and %v", report, err)
	}
	var out strings.Builder
	if err := report.WriteJSON(&out, "a", "b"); err != nil || !strings.Contains(out.String(), `"verdict": "undecided"`) {
		t.Error(err, out.String())
	}
}

func TestAnInterruptIsAnError(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Tables(ctx, withRule(t, `<any count="3"/>`), withRule(t, `<any count="4"/>`)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestEditionsAreDecided(t *testing.T) {
	for _, files := range editions(t) {
		if info, err := os.Stat(files[1]); err == nil && info.Size() > 64<<10 {
			continue // BenchmarkEditions has the large ones.
		}
		if report, err := Tables(t.Context(), load(t, files[0]), load(t, files[1])); err != nil || report.Undecided != nil {
			t.Errorf("%s: %v %v", files[0], err, report.Undecided)
		}
	}
}
