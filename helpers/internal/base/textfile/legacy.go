package textfile

import (
	"regexp"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
)

const western = "Windows-1252 (ISO-8859-1, Latin-1) or a like code page"

// legacyEncodings lists the code pages of scripts whose words are runs of
// non-ASCII bytes, each with the letters that most of its text is made of.
var legacyEncodings = []struct {
	name     string
	encoding encoding.Encoding
	typical  func(rune) bool
}{
	{"Shift_JIS", japanese.ShiftJIS, func(r rune) bool { return 0x3041 <= r && r <= 0x30FF || unicode.Is(unicode.Han, r) }},
	{"EUC-KR or a like double-byte code page", korean.EUCKR, func(r rune) bool { return unicode.Is(unicode.Hangul, r) }},
	{"Windows-1251 or a like code page", charmap.Windows1251, func(r rune) bool { return 'а' <= r && r <= 'я' }},
	{"GBK or a like double-byte code page", simplifiedchinese.GBK, func(r rune) bool { return unicode.Is(unicode.Han, r) }},
}

var xmlDeclaration = regexp.MustCompile(`^<\?xml[^>]*encoding\s*=\s*["']([A-Za-z][\w.-]{0,39})["']`)

var declaresUnicode = regexp.MustCompile(`(?i)^utf`)

// guessLegacy names the likely encoding of data that is not UTF-8. The guess
// only ever words a message.
func guessLegacy(data []byte) string {
	if m := xmlDeclaration.FindSubmatch(data); m != nil && !declaresUnicode.Match(m[1]) {
		return string(m[1]) + ", as it declares"
	}
	sample := data[validPrefix(data):]
	sample = sample[:min(len(sample), 1<<16)]
	if mostlyLoneBytes(sample) {
		return western
	}
	best, bestShare := western, 0.5
	for _, candidate := range legacyEncodings {
		text, err := candidate.encoding.NewDecoder().Bytes(sample)
		if err != nil {
			continue
		}
		if s := share(string(text), candidate.typical); s > bestShare {
			best, bestShare = candidate.name, s
		}
	}
	return best
}

// mostlyLoneBytes reports whether most non-ASCII bytes stand between ASCII ones
// or beside an ASCII letter, as the accented letters of Western text do. Sound
// UTF-8 is left out, since a file may have been through two editors.
func mostlyLoneBytes(data []byte) bool {
	high := func(i int) bool { return 0 <= i && i < len(data) && data[i] >= utf8.RuneSelf }
	letter := func(i int) bool { return 0 <= i && i < len(data) && 'a' <= data[i] && data[i] <= 'z' }
	var lone, all int
	for i := 0; i < len(data); {
		_, size := utf8.DecodeRune(data[i:])
		if size == 1 && high(i) {
			all++
			if !high(i-1) && !high(i+1) || letter(i-1) || letter(i+1) {
				lone++
			}
		}
		i += size
	}
	return 2*lone > all
}

// share returns the part of the non-ASCII characters of text that are typical.
func share(text string, typical func(rune) bool) float64 {
	var hits, all float64
	for _, r := range text {
		if r >= utf8.RuneSelf {
			all++
			if typical(r) {
				hits++
			}
		}
	}
	return hits / max(all, 1)
}
