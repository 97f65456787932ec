package progress

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestOnlyALongTaskIsShown(t *testing.T) {
	for name, tc := range map[string]struct {
		meter func(*strings.Builder) *meter
		want  string
	}{
		"lines": {func(w *strings.Builder) *meter { return newLines(w, "full", 8e6, time.Second) }, "full: 25% after 1s\n"},
		"bar":   {func(w *strings.Builder) *meter { return newBar(w, "full", 8e6, time.Second, func() {}) }, "25%"},
	} {
		synctest.Test(t, func(t *testing.T) {
			for lasts, shown := range map[time.Duration]bool{time.Millisecond: false, 1500 * time.Millisecond: true} {
				var out strings.Builder
				m := tc.meter(&out)
				m.Add(2e6)
				time.Sleep(lasts)
				m.Close()
				if got := out.String(); shown && !strings.Contains(got, tc.want) || !shown && got != "" {
					t.Errorf("%s after %v: got %q", name, lasts, got)
				}
			}
		})
	}
}
