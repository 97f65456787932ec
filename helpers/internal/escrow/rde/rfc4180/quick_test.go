package rfc4180_test

import (
	"bytes"
	"errors"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/rfc4180"
)

// A reader that gets one byte at a time never has a whole record in its buffer.
func FuzzBufferedRecordsAreReadAlike(f *testing.F) {
	for _, text := range []string{"a,b c,\r\n,é,-\n#!,\x00,\x7f\r\n", "a,\"b\r\nc\",d\r\ne\rf\r\n\r\n", strings.Repeat("a,", 70) + " \r\n"} {
		f.Add(strings.Repeat(text, 9), byte(','))
		f.Add(strings.Repeat(text, 9), byte(' '))
	}
	f.Fuzz(func(t *testing.T, text string, separator byte) {
		if !rfc4180.ValidSeparator(rune(separator)) {
			t.Skip("no separator")
		}
		quick := rfc4180.NewReader(strings.NewReader(text), rune(separator))
		slow := rfc4180.NewReader(iotest.OneByteReader(strings.NewReader(text)), rune(separator))
		for err := error(nil); !errors.Is(err, io.EOF) && !errors.Is(err, rfc4180.ErrTooLong); {
			var got [][]byte
			got, err = quick.Read()
			want, wantErr := slow.Read()
			if !slices.EqualFunc(got, want, bytes.Equal) || !reflect.DeepEqual(err, wantErr) || quick.Line != slow.Line || quick.FirstLF != slow.FirstLF {
				t.Fatalf("line %d: got %q and %v, want %q and %v", slow.Line, got, err, want, wantErr)
			}
			if plain := quick.Plain(); plain != nil && !bytes.HasPrefix(plain[:len(plain)-1], bytes.Join(got, []byte{separator})) {
				t.Fatalf("%q is not the plain form of %q", plain, got)
			}
			for i, field := range got {
				if quick.IsWord(i) && slices.ContainsFunc(field, func(b byte) bool { return b <= ' ' || b > 0x7F }) {
					t.Fatalf("%q is no word", field)
				}
			}
		}
	})
}
