package rfc4180

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"testing/iotest"
)

func readAll(in io.Reader, separator rune) (records [][]string, err error) {
	r := NewReader(in, separator)
	for {
		fields, err := r.Read()
		if errors.Is(err, io.EOF) {
			return records, nil
		} else if err != nil {
			return records, fmt.Errorf("line %d: %w", r.Line, err)
		}
		record := make([]string, len(fields))
		for i, field := range fields {
			record[i] = string(field)
		}
		records = append(records, record)
	}
}

func TestRead(t *testing.T) {
	long := strings.Repeat("x", 3*bufferSize)
	for _, test := range []struct {
		name, in string
		want     [][]string
		fault    string
	}{
		{name: "empty"},
		{name: "plain", in: "a,b\r\n c ,\r\n", want: [][]string{{"a", "b"}, {" c ", ""}}},
		{name: "no last line end", in: "a\n\"b\"", want: [][]string{{"a"}, {"b"}}},
		{name: "empty line", in: "a\r\n\r\n", want: [][]string{{"a"}, {""}}},
		{name: "quotes", in: "\"a,\"\"b\",\"\",c,\r\n", want: [][]string{{`a,"b`, "", "c", ""}}},
		{name: "line breaks", in: "a,\"b\r\n\nc\r\"\r\n", want: [][]string{{"a", "b\r\n\nc\r"}}},
		{name: "long line", in: long + ",\"" + long + "\"\n", want: [][]string{{long, long}}},
		{name: "bare quote", in: "a,b\"c\r\n", fault: "line 1: field 2 holds a quote"},
		{name: "after quote", in: "\"a\nb\"\n\"a\" ,b", fault: "line 3: field 1 goes on"},
		{name: "unclosed", in: "a\n\"b\nc\n", fault: "line 2: field 1 opens a quote"},
		{name: "CR alone", in: "a\rb\r", fault: "carriage return"},
		{name: "line too long", in: strings.Repeat("x", 2*MaxRecord), fault: ErrTooLong.Error()},
		{name: "record too long", in: `"` + strings.Repeat("x\n", MaxRecord), fault: ErrTooLong.Error()},
	} {
		t.Run(test.name, func(t *testing.T) {
			got, err := readAll(strings.NewReader(test.in), ',')
			if test.fault != "" {
				if err == nil || !strings.Contains(err.Error(), test.fault) {
					t.Errorf("error %v, want %q", err, test.fault)
				}
			} else if err != nil || !reflect.DeepEqual(got, test.want) {
				t.Errorf("got %.40q, %v; want %.40q", got, err, test.want)
			}
		})
	}
}

func TestInputErrorIsNoRecord(t *testing.T) {
	in := io.MultiReader(strings.NewReader("a\nb"), iotest.ErrReader(io.ErrUnexpectedEOF))
	if got, err := readAll(in, ','); len(got) != 1 || !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestReadsWhatWasWritten(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	alphabet := []rune("ab ,|\t\"\r\né§")
	for range 2000 {
		separator := []rune(",|\t§")[random.IntN(4)]
		want := make([][]string, 1+random.IntN(4))
		var text strings.Builder
		for i := range want {
			var written []string
			for range 1 + random.IntN(4) {
				field := ""
				for range random.IntN(5) {
					field += string(alphabet[random.IntN(len(alphabet))])
				}
				want[i] = append(want[i], field)
				if strings.ContainsAny(field, "\"\r\n"+string(separator)) || random.IntN(4) == 0 {
					field = `"` + strings.ReplaceAll(field, `"`, `""`) + `"`
				}
				written = append(written, field)
			}
			text.WriteString(strings.Join(written, string(separator)) + "\r\n")
		}
		got, err := readAll(iotest.OneByteReader(strings.NewReader(text.String())), separator)
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("%q gives %q, %v; want %q", text.String(), got, err, want)
		}
	}
}

// FuzzRead compares the reader with encoding/csv, where the two mean the same.
func FuzzRead(f *testing.F) {
	for _, seed := range []string{"a,b\nc,d", "\"a\"\"\n\",b\r\n", "a\"b", "\"a\"b", "\"a"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, in string) {
		got, err := readAll(strings.NewReader(in), ',')
		if strings.Contains(in, "\r") || strings.Contains("\n"+in, "\n\n") || len(in) > MaxRecord {
			return
		}
		peer := csv.NewReader(strings.NewReader(in))
		peer.FieldsPerRecord = -1
		want, peerErr := peer.ReadAll()
		if (err == nil) != (peerErr == nil) || err == nil && !reflect.DeepEqual(got, want) {
			t.Errorf("got %q, %v; encoding/csv gives %q, %v", got, err, want, peerErr)
		}
	})
}

func BenchmarkRead(b *testing.B) {
	data := bytes.Repeat([]byte("name1.example,D1-EXAMPLE,con1,reg1,2015-01-01T00:00:00Z\r\ncon1,\"Road 1, Flat 2\",SE\r\n"), 20_000)
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		r := NewReader(bytes.NewReader(data), ',')
		for _, err := r.Read(); err == nil; {
			_, err = r.Read()
		}
	}
}
