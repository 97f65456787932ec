package ucd_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"golang.org/x/text/unicode/norm"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// stableSince is a version that x/text knows. Normalization never changes for a code point once it is assigned.
var stableSince = ucd.V(15, 0)

func compareWithXText(t *testing.T, text string) {
	t.Helper()
	nfc := norm.NFC.String(text)
	if ucd.NFC(text) != nfc || ucd.NFD(text) != norm.NFD.String(text) || ucd.NFKC(text) != norm.NFKC.String(text) {
		t.Fatalf("%+q: NFC %+q, NFD %+q, NFKC %+q", text, ucd.NFC(text), ucd.NFD(text), ucd.NFKC(text))
	}
	if ucd.IsNFC([]rune(text)) != (nfc == text) {
		t.Fatalf("%+q: IsNFC is wrong", text)
	}
}

func TestNormalizationOfEachCodePoint(t *testing.T) {
	for r := range ucd.KnownSet("gc", "C").Complement().All() {
		if ucd.Assigned(r, stableSince) {
			compareWithXText(t, string(r))
		}
	}
}

func TestNormalizationOfRandomText(t *testing.T) {
	alphabet := []rune("aeouAǖệ\u0301\u0308\u0304\u0323\u0328\u031B\u0344\u0345\u0313αᾳ\u212B" +
		"\u1100\u1161\u11A8\u11A7가각\u0B47\u0B3E\u0B57\u0915\u093C\u0958\u094D\u0DD9\u0DCF\u0DCAか\u3099\uFB01")
	random := rand.New(rand.NewPCG(15, 17))
	for range 20_000 {
		text := make([]rune, 1+random.IntN(6))
		for i := range text {
			text[i] = alphabet[random.IntN(len(alphabet))]
		}
		compareWithXText(t, string(text))
	}
}

func TestNormalizationOfNewerCodePoints(t *testing.T) {
	for text, want := range map[string]string{
		"\U000105D2\u0307":     "\U000105C9",           // A composite of Unicode 16.
		"\U00016D63\U00016D68": "\U00016D6A",           // The second decomposes, and its start composes.
		"x\u0301\u1ADD":        "x\u1ADD\u0301",        // A mark of Unicode 17 is reordered.
		"\U0001E6C0\U0001E6E3": "\U0001E6C0\U0001E6E3", // Nothing to do.
	} {
		if got := ucd.NFC(text); got != want || ucd.IsNFC([]rune(text)) != (text == want) {
			t.Errorf("%+q: got %+q, want %+q", text, got, want)
		}
	}
	if got := ucd.NFKC("\uA7F1"); got != "S" {
		t.Errorf("U+A7F1 has the NFKC %+q", got)
	}
}

func TestCompositionsAreWhatNFCJoins(t *testing.T) {
	if got := len(ucd.Compositions()); got != 961 {
		t.Errorf("%d compositions, want 961", got)
	}
	for _, c := range ucd.Compositions() {
		pair := string([]rune{c.First, c.Second})
		composite, ok := ucd.Compose(c.First, c.Second)
		if !ok || composite != c.Composite || ucd.NFC(pair) != string(composite) || !ucd.ComposesWithPrevious(c.Second) {
			t.Errorf("%U does not compose", c)
		}
		if !slices.Equal(ucd.Decompose(composite), []rune(ucd.NFD(pair))) {
			t.Errorf("%U decomposes to %U", c, ucd.Decompose(composite))
		}
	}
	if _, ok := ucd.Compose(0x0915, 0x093C); ok || !ucd.ExcludedFromNFC(0x0958) {
		t.Error("U+0958 is excluded from composition")
	}
	if got := ucd.Decompose('ø'); got != nil {
		t.Errorf("U+00F8 decomposes to %U", got)
	}
}

func TestFoldCase(t *testing.T) {
	if got := ucd.FoldCase("Aßς\uAB70\U00016EA0"); got != "assσ\u13A0\U00016EBB" {
		t.Errorf("got %+q", got)
	}
}
