package testlabel

import (
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
)

func TestADoubledCodePointIsPlaced(t *testing.T) {
	for want, f := range map[string]frame{
		"in the third and fourth positions": {'a', 'b', '-', '-', 'à', witness.Gap},
		"between U+007A and U+00E0":         {'a', witness.Gap, '-', '-', 'à'},
		"at the start, before U+00E0":       {'-', '-', 'à', witness.Gap},
	} {
		want = "U+002D HYPHEN-MINUS twice in a row, " + want
		if got := (layout{f, []rune("xyz")}).members(focus{points: hyphen}); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
