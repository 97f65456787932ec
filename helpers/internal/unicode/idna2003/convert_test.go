package idna2003_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2003"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

var (
	lax    = idna2003.Converter{}
	strict = idna2003.Converter{UseSTD3ASCIIRules: true}
	query  = idna2003.Converter{AllowUnassigned: true}
)

// outcome returns a result, or the step of its error.
func outcome(result string, err error) string {
	if failure, ok := errors.AsType[*idna2003.Error](err); ok {
		return "step " + failure.Step
	}
	return result
}

func TestToASCII(t *testing.T) {
	for _, test := range []struct {
		converter  idna2003.Converter
		name, want string
	}{
		{strict, "Bücher.Example", "xn--bcher-kva.Example"},
		{strict, "a\u3002b\uFF0Ec\uFF61d\u3002", "a.b.c.d."},
		{strict, ".", "."},
		{strict, "", "step 8"},
		{strict, "a..b", "step 8"},
		{strict, "faß", "fass"},
		{strict, "XN--anything", "XN--anything"},
		{strict, "\uE000", "step 2"},
		{strict, "a\xFF", "step 2"},
		{strict, "\u0221", "step 2"},
		{query, "\u0221", "xn--6la"},
		{strict, "_a", "step 3a"},
		{lax, "_a\x00", "_a\x00"},
		{strict, "\u2488", "step 3a"}, // NFKC gives "1.", which is still one label.
		{strict, "é-", "step 3b"},
		{lax, "é-", "xn----9fa"},
		{lax, "XN--é", "step 5"},
		{strict, strings.Repeat("a", 63), strings.Repeat("a", 63)},
		{strict, strings.Repeat("a", 64), "step 8"},
		{strict, strings.Repeat("é", 100_000), "step 8"},
	} {
		if got := outcome(test.converter.ToASCII(test.name)); got != test.want {
			t.Errorf("%+v on %+.40q: got %q, want %q", test.converter, test.name, got, test.want)
		}
	}
}

func TestDecodeLabel(t *testing.T) {
	for _, test := range []struct {
		converter   idna2003.Converter
		label, want string
	}{
		{strict, "xn--bcher-kva", "bücher"},
		{strict, "XN--BCHER-KVA", "BüCHER"},
		{strict, "\uFF58n--bcher-kva", "bücher"},
		{strict, "xn--\uE000", "step 2"},
		{strict, "bücher", "step 3"},
		{strict, "xn--bcher-kv", "step 5"},
		{strict, "xn--6la", "step 6"},
		{query, "xn--6la", "\u0221"},
		{strict, "xn----9fa", "step 6"},
		{lax, "xn----9fa", "é-"},
		{strict, "xn--", "step 6"},
		{strict, "xn--zca", "step 7"}, // The sharp s.
	} {
		got := outcome(test.converter.DecodeLabel(test.label))
		if got != test.want {
			t.Errorf("%+v on %+q: got %q, want %q", test.converter, test.label, got, test.want)
		}
		if strings.HasPrefix(got, "step ") {
			got = test.label
		}
		if name := test.converter.ToUnicode(test.label + "\u3002Example"); name != got+".Example" {
			t.Errorf("%+v on %+q: ToUnicode gives %q", test.converter, test.label, name)
		}
	}
}

func TestNameprep(t *testing.T) {
	for _, test := range []struct{ why, label, want, fails string }{
		{why: "table B.1", label: "a\u00AD\u200D\uFE0Fb", want: "ab"},
		{why: "table B.2", label: "\u2121\u0130", want: "teli\u0307"},
		{why: "Georgian capitals had no folding", label: "\u10A0", want: "\u10A0"},
		{why: "corrected after Unicode 3.2", label: "\U0002F868\U0002F9BF", want: "\U0002136A\u4D57"},
		{why: "corrected in Unicode 3.2", label: "\uF951", want: "\u964B"},
		{why: "a later decomposition", label: "\u1D2C", want: "\u1D2C"},
		{why: "a later composition", label: "\u1B05\u1B35", want: "\u1B05\u1B35"},
		{why: "a later mark does not move", label: "x\u0350\u0323", want: "x\u0350\u0323"},
		{why: "before Corrigendum 5", label: "\u0B47\u0300\u0B3E", want: "\u0B4B\u0300"},
		{why: "a digit inside right-to-left text", label: "\u06271\u0628", want: "\u06271\u0628"},
		{why: "a digit after it", label: "\u06271", fails: "start and end"},
		{why: "two directions", label: "\u0627a\u0628", fails: "mixes"},
		{why: "a space that NFKC keeps", label: "\u1680", fails: "C.1.2"},
		{why: "a control", label: "\u0085", fails: "C.2.2"},
		{why: "a tag", label: "\U000E0041", fails: "C.9"},
	} {
		got, err := idna2003.Nameprep(test.label, true)
		if got != test.want || err != nil && !strings.Contains(err.Error(), test.fails) {
			t.Errorf("%s: got %+q, %v; want %+q%s", test.why, got, err, test.want, test.fails)
		}
	}
}

// RFC 3490 promises that ToASCII gives ASCII, and that a second run changes nothing.
func FuzzConvert(f *testing.F) {
	for _, seed := range []string{"Bücher\u3002example.", "xn--bcher-kva", "\u05D0\u05B4\u05D1", "xn--\xED\xA0\x85"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, name string) {
		unicode := strict.ToUnicode(name)
		ascii, err := strict.ToASCII(name)
		if err != nil {
			return
		}
		if again, err := strict.ToASCII(ascii); err != nil || again != ascii || !idna2008.IsASCII(ascii) {
			t.Errorf("%+q gives %q, and then %q, %v", name, ascii, again, err)
		}
		// A decoded label may hold U+3002, which then separates labels.
		sameLabels := len(idna2003.Labels(unicode)) == len(idna2003.Labels(name))
		if back, err := strict.ToASCII(unicode); sameLabels && (err != nil || !strings.EqualFold(back, ascii)) {
			t.Errorf("%+q gives %q, but its Unicode form %+q gives %q, %v", name, ascii, unicode, back, err)
		}
	})
}

func BenchmarkToASCII(b *testing.B) {
	for b.Loop() {
		if _, err := strict.ToASCII("Bücher.例え.example"); err != nil {
			b.Fatal(err)
		}
	}
}
