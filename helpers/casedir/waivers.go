package casedir

import (
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// A Waiver turns a known FAIL finding into a WARN. It matches by its code, and
// by each of the other fields that it gives.
type Waiver struct {
	// Code is in capitals.
	Code string
	// Subject is a table's tag, a deposit or the TLD, or empty.
	Subject string
	// CodePoints must hold all of a finding's, unless it is empty.
	CodePoints []rune
	// Object names an object of a deposit, or is empty.
	Object string
	Reason string
	// Until is the last day on which the waiver holds, or zero.
	Until time.Time
	// Line is where the entry starts in case.yaml.
	Line int
}

// maxWaivedPoints bounds the code points of one range.
const maxWaivedPoints = 0x10000

func (d *decoder) waiver(v value) Waiver {
	w := Waiver{Line: v.node.Line}
	d.mapping(v,
		required("code", &w.Code, d.waivedCode),
		narrowing("subject", &w.Subject, d.word),
		narrowing("code_points", &w.CodePoints, d.codePoints),
		narrowing("object", &w.Object, d.word),
		required("reason", &w.Reason, d.word),
		narrowing("until", &w.Until, d.date),
	)
	return w
}

// narrowing is an optional key that must have a value if it is there, since a
// waiver without it would cover more than its writer meant.
func narrowing[T any](key string, to *T, decode func(value) T) field { return section(key, to, decode) }

var codeForm = regexp.MustCompile(`^[^\s*?,]+$`)

func (d *decoder) waivedCode(v value) string {
	text := strings.Trim(d.word(v), "[]")
	code := strings.ToUpper(strings.ReplaceAll(text, "-", "_"))
	switch {
	case !codeForm.MatchString(code):
		d.fail(v, "is %q, but must be one finding code, such as IDN_CONTEXTO_UNRESTRICTED", text)
	case strings.HasPrefix(code, "RUN_"):
		d.fail(v, "is %s, but a fault of the run itself cannot be waived", code)
	}
	return code
}

var (
	pointSeparator = regexp.MustCompile(`[\s,;]+`)
	pointRange     = regexp.MustCompile(`^(.+?)(?:\.\.\.?|\p{Pd})(.+)$`)
	spacedRange    = regexp.MustCompile(`\s*(\.\.\.?)\s*|\s+(\p{Pd})\s+`)
	pointForm      = regexp.MustCompile(`^(?i:(?:U\+?|0x|\\u)([[:xdigit:]]{2,6})|([[:xdigit:]]{4,6}))$`)
)

// codePoints takes U+00B7, 00B7, 0xB7, the character itself, and ranges of them.
func (d *decoder) codePoints(v value) (points []rune) {
	for _, item := range listOf(func(item value) value { return item })(v) {
		text := spacedRange.ReplaceAllString(d.word(item), "$1$2")
		for _, word := range pointSeparator.Split(strings.Trim(text, ",;"), -1) {
			first, last := word, word
			if m := pointRange.FindStringSubmatch(word); m != nil {
				first, last = m[1], m[2]
			}
			from, to := parsePoint(first), parsePoint(last)
			if from < 0 || to < from || len(points)+int(to-from) >= maxWaivedPoints {
				d.fail(item, "has %q, but must be a code point such as U+00B7, or a range such as U+0660..U+0669, and at most %d in all", word, maxWaivedPoints)
				return nil
			}
			for point := from; point <= to; point++ {
				points = append(points, point)
			}
		}
	}
	if len(points) == 0 {
		d.fail(v, "must not be empty")
	}
	return points
}

// parsePoint returns -1 if text is no code point.
func parsePoint(text string) rune {
	if m := pointForm.FindStringSubmatch(text); m != nil {
		if n, err := strconv.ParseInt(m[1]+m[2], 16, 32); err == nil && n <= unicode.MaxRune {
			return rune(n)
		}
	}
	if point, size := utf8.DecodeRuneInString(text); size > 0 && size == len(text) {
		return point
	}
	return -1
}
