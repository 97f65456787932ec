package idna2008_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/net/idna"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

func TestConversionValidatesNothing(t *testing.T) {
	for label, ascii := range map[string]string{
		"bücher":        "xn--bcher-kva",
		"他们为什么不说中文":     "xn--ihqwcrb4cv8a8dqg056pqjye", // RFC 3492 section 7.1.
		"plain_ASCII.x": "plain_ASCII.x",
		"\u0301":        "xn--lsa",
		"-\u00EDdn":     "xn---dn-rma",
		"xn--\u00EDdn":  "xn--xn--dn-6va",
		"a.é":           "xn--a.-cja",
		"\uFFFD":        "xn--zn7c",
		"\U0010FFFF":    "xn--dn32g",
	} {
		if got, err := idna2008.ToALabel(label); got != ascii || err != nil {
			t.Errorf("ToALabel(%+q) = %q, %v; want %q", label, got, err, ascii)
		}
		if got, err := idna2008.ToULabel(ascii); got != label || err != nil {
			t.Errorf("ToULabel(%q) = %+q, %v; want %+q", ascii, got, err, label)
		}
	}
	for ascii, label := range map[string]string{"XN--BCHER-KVA": "bücher", "xn--idn-": "idn", "xn--": ""} {
		if got, err := idna2008.ToULabel(ascii); got != label || err != nil {
			t.Errorf("ToULabel(%q) = %+q, %v; want %+q", ascii, got, err, label)
		}
	}
}

func TestConversionErrors(t *testing.T) {
	for why, ascii := range map[string]string{
		"cut short":           "xn--dn-mj",
		"no digit":            "xn--dn-mj+",
		"a leading delimiter": "xn---lsa",
		"not ASCII":           "xn--bcher-\u212Ava",
		"a surrogate":         "xn--ib9b",
		"beyond Unicode":      "xn--en32g",
		"an overflow":         "xn--" + strings.Repeat("9", 50) + "a",
		"too long":            "xn--" + strings.Repeat("a", idna2008.MaxPunycodeLength+1),
	} {
		if got, err := idna2008.ToULabel(ascii); err == nil {
			t.Errorf("%s: decoded to %+q", why, got)
		}
	}
	for why, label := range map[string]string{"not UTF-8": "a\xFF", "too long": strings.Repeat("é", idna2008.MaxPunycodeLength+1)} {
		if got, err := idna2008.ToALabel(label); err == nil {
			t.Errorf("%s: encoded to %q", why, got)
		}
	}
}

func TestPunycodeAgreesWithXNet(t *testing.T) {
	random := rand.New(rand.NewPCG(34, 92))
	starts := []rune{'a', 0xE0, 0x430, 0x4E00, 0x20000}
	for range 5000 {
		label := []rune{'é'}
		for range random.IntN(40) {
			label = append(label, starts[random.IntN(len(starts))]+random.Int32N(26))
		}
		want, err := idna.Punycode.ToASCII(string(label))
		if got, _ := idna2008.ToALabel(string(label)); got != want || err != nil {
			t.Fatalf("%+q: got %q, want %q, %v", string(label), got, want, err)
		}
		if got, _ := idna2008.ToULabel(want); got != string(label) {
			t.Fatalf("%q: got %+q, want %+q", want, got, string(label))
		}
	}
}

// Each string has one encoding, so each direction undoes the other.
func FuzzPunycode(f *testing.F) {
	for _, seed := range []string{"bcher-kva", "bücher", "-", "a--", "99999a"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if label, ok := idna2008.DecodePunycode(text); ok && !idna2008.IsASCII(label) {
			if again, err := idna2008.ToALabel(label); err != nil || !strings.EqualFold(again, idna2008.ACEPrefix+text) {
				t.Errorf("%q decodes to %+q, which encodes to %q, %v", text, label, again, err)
			}
		}
		if ascii, err := idna2008.ToALabel(text); err == nil && ascii != text {
			if again, ok := idna2008.DecodePunycode(ascii[len(idna2008.ACEPrefix):]); !ok || again != text {
				t.Errorf("%+q encodes to %q, which decodes to %+q", text, ascii, again)
			}
		}
	})
}
