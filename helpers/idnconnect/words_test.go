package idnconnect

import (
	"slices"
	"strings"
	"testing"
)

func TestSplitWords(t *testing.T) {
	for _, test := range []struct {
		line    string
		escapes bool
		want    []string // Nil for an error.
	}{
		{" idn\t--quiet  -a\n", true, []string{"idn", "--quiet", "-a"}},
		{`python3 -c 'print("a\n")'`, true, []string{"python3", "-c", `print("a\n")`}},
		{`"my conv" a"b c"d '' ""`, true, []string{"my conv", "ab cd", "", ""}},
		{`my\ conv \' "\"\n\\" end\`, true, []string{"my conv", "'", `"\n\`, `end\`}},
		{`conv $HOME * ; | > x ~`, true, []string{"conv", "$HOME", "*", ";", "|", ">", "x", "~"}},
		{"cönv\u00A0x", true, []string{"cönv\u00A0x"}},
		{`"C:\Program Files\c.exe" \\host\x`, false, []string{`C:\Program Files\c.exe`, `\\host\x`}},
		{`conv 'open`, true, nil},
		{`conv "open\"`, true, nil},
		{`  `, true, nil},
		{`"" -a`, true, nil},
	} {
		got, err := splitWords(test.line, test.escapes)
		if !slices.Equal(got, test.want) || (err != nil) != (test.want == nil) {
			t.Errorf("%s: got %q, %v; want %q", test.line, got, err, test.want)
		}
	}
}

// Whatever words a line gives, quoting them gives the same words again.
func FuzzSplitWords(f *testing.F) {
	f.Add(`a "b\" c" 'd\' e\ f ""`)
	f.Fuzz(func(t *testing.T, line string) {
		words, err := splitWords(line, true)
		if err != nil {
			return
		}
		var quoted strings.Builder
		for _, word := range words {
			quoted.WriteString("'" + strings.ReplaceAll(word, "'", `'\''`) + "' ")
		}
		if again, err := splitWords(quoted.String(), true); err != nil || !slices.Equal(again, words) {
			t.Errorf("%q became %q, %v", words, again, err)
		}
	})
}
