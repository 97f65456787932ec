package textfile

import (
	"errors"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
)

func encode(t *testing.T, e encoding.Encoding, text string) []byte {
	t.Helper()
	data, err := e.NewEncoder().Bytes([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestWideEncodingsAreNamedAndDecoded(t *testing.T) {
	const text = "U+00E4 # ä 𠀀\n"
	for _, wide := range wideEncodings {
		for _, mark := range []string{"", "\uFEFF"} {
			data := encode(t, wide.encoding, mark+text)
			if _, err := UTF8(data); err == nil || !strings.Contains(err.Error(), wide.name) {
				t.Errorf("%s, mark %q: UTF8 gave %v", wide.name, mark, err)
			}
			if got, err := Decode(data); err != nil || string(got) != text {
				t.Errorf("%s, mark %q: Decode gave %q, %v", wide.name, mark, got, err)
			}
		}
	}
}

func TestLegacyEncodingsAreGuessed(t *testing.T) {
	for _, tc := range []struct {
		encoding   encoding.Encoding
		text, want string
	}{
		{charmap.Windows1252, "Bücher für Übungen", "Windows-1252"},
		{charmap.Windows1252, "Größe, créée", "Windows-1252"},
		{charmap.Windows1251, "Таблица для русского языка", "Windows-1251"},
		{japanese.ShiftJIS, "これは日本語のテーブルです", "Shift_JIS"},
		{korean.EUCKR, "한국어 도메인 이름", "EUC-KR"},
		{simplifiedchinese.GBK, "中文域名字符表", "GBK"},
	} {
		_, err := Decode(encode(t, tc.encoding, "one\r\ntwo\r# "+tc.text))
		if got, ok := errors.AsType[*EncodingError](err); !ok || got.Line != 3 || !strings.HasPrefix(got.Encoding, tc.want) {
			t.Errorf("%s: got %#v", tc.want, err)
		}
	}
	if _, err := UTF8([]byte("<?xml version='1.0' encoding='KOI8-R'?><a>\xc1</a>")); err == nil || !strings.Contains(err.Error(), "KOI8-R") {
		t.Errorf("a declared encoding: got %v", err)
	}
}

func TestUTF8DropsTheMark(t *testing.T) {
	for data, want := range map[string]string{"": "", "\uFEFF": "", "\uFEFFä": "ä", "a\uFFFD": "a\uFFFD"} {
		if got, err := UTF8([]byte(data)); err != nil || string(got) != want {
			t.Errorf("%q: got %q, %v", data, got, err)
		}
	}
}
