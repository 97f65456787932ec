package escape

import "testing"

func TestEscapes(t *testing.T) {
	for _, tc := range []struct {
		escape   func(string) string
		in, want string
	}{
		{Line, "bücher سلام e\u0301", "bücher سلام e\u0301"},
		{Line, "a\x1b[2J\r\n\u009b", "a<U+001B>[2J<U+000D><U+000A><U+009B>"},
		{Line, "\u202eabc\u2066\u200d\u2028", "<U+202E>abc<U+2066><U+200D><U+2028>"},
		{Line, "\xed\xa0\x85\uFFFF\uFFFD", "<0xED><0xA0><0x85><U+FFFF>\uFFFD"},
		{Text, "a\n\tb\r\x00", "a\n\tb<U+000D><U+0000>"},
		{Markdown, "[x](http://a) <b>|*y*\n# z", `\[x\](http\://a) \<b\>\|\*y\*\<U+000A\>\# z`},
		{Markdown, "full_S1.xml:3: _a_ __b__", `full_S1.xml:3: \_a\_ \_\_b\_\_`},
		{CSV, "=1+1", "'=1+1"},
		{CSV, " @SUM(A1)", "' @SUM(A1)"},
		{CSV, "-abc", "'-abc"},
		{CSV, "a=b", "a=b"},
		{CSV, " ", " "},
		{CSV, "", ""},
		{CSV, "\t=a\x1b\u202e", "<U+0009>=a<U+001B><U+202E>"},
	} {
		if got := tc.escape(tc.in); got != tc.want {
			t.Errorf("%q: got %q, want %q", tc.in, got, tc.want)
		}
	}
}
