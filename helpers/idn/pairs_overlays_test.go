package idn

import (
	"regexp"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

func TestOverlayPairsAreNamedSoAndDoNotDecompose(t *testing.T) {
	named := regexp.MustCompile(`STROKE|BAR|MIDDLE TILDE|HAMZA`)
	pairs := overlayPairs(ucd.Set(nil).Complement())
	for _, pair := range pairs {
		if !named.MatchString(ucd.Name(pair.letter)) || ucd.Decompose(pair.letter) != nil || !ucd.IsMark(pair.mark) || ucd.IsMark(pair.base) {
			t.Errorf("%s is not %s with %s", describe(pair.letter), describe(pair.base), describe(pair.mark))
		}
	}
	if len(pairs) < 100 {
		t.Errorf("only %d pairs", len(pairs))
	}
}
