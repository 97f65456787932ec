package tldname_test

import (
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/base/tldname"
)

func TestToASCII(t *testing.T) {
	for text, want := range map[string]string{
		".Example.": "example", "bücher": "xn--bcher-kva", "ZZ--Main-1234": "zz--main-1234",
		"": "", "-a": "", "a-": "", "ü-": "", "zz--ü": "", "../up": "", "a_b": "", "xn--0": "",
	} {
		if got, err := tldname.ToASCII(text); got != want || (err != nil) != (want == "") {
			t.Errorf("%q: got %q and %v, want %q", text, got, err, want)
		}
	}
}
