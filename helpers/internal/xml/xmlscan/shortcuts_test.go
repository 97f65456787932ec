package xmlscan

import (
	"bytes"
	"strings"
	"testing"
)

func TestWordEndAgreesWithAByteLoop(t *testing.T) {
	for b := range 256 {
		for at := range 16 {
			buf := []byte("(abcdef;=\\^~\x7F012 .......")
			buf[at] = byte(b)
			want := bytes.IndexFunc(buf, func(r rune) bool { return r < '(' || r > 0x7F || r == '<' || r == ']' })
			if got := wordEnd(buf, 0); got != want {
				t.Errorf("%q: got %d, want %d", buf, got, want)
			}
		}
	}
}

func TestSpellingNeedsEveryByte(t *testing.T) {
	for size := 1; size <= spellingSize+1; size++ {
		name := strings.Repeat("n", size)
		s, text := spell(name+">"), [spellingSize]byte([]byte(name+">"+strings.Repeat("x", spellingSize)))
		if got, want := s.begins(&text), size < spellingSize; got != want {
			t.Errorf("a name of %d bytes: got %v, want %v", size, got, want)
		}
		for i := range min(size+1, spellingSize) {
			changed := text
			if changed[i]++; s.begins(&changed) {
				t.Errorf("%s matches %s", name, changed)
			}
		}
	}
}
