package tablefile

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A row is one entry of a text table, as it was written.
type row struct {
	// format is "" for a lone U+nnnn, which is right in both formats.
	format lgr.Format
	base   []rune
	// preferred is the second column of RFC 3743, and others holds all other variants.
	preferred, others [][]rune
	references        []string
	// How its code points are written.
	prefixed, bare, lowerCase bool
}

// rowForms show what an entry looks like, for a message.
var rowForms = map[lgr.Format]string{
	lgr.RFC4290: "An entry of RFC 4290 looks like U+00E6|U+00E4:U+0061-U+0065 # comment",
	lgr.RFC3743: "An entry of RFC 3743 looks like 00E6(1);00E6(1);00E4(1,2),0061 0065 # comment",
}

// parseRow reads a line that has lost its comment. Its separators choose the
// format, or else the declared format does. With an error, only the row's
// format is of use.
func parseRow(text string, declared lgr.Format) (row, error) {
	var r row
	prefixed := strings.HasPrefix(text, "U+") || strings.HasPrefix(text, "u+")
	switch {
	case strings.Contains(text, "|"):
		return r, r.parse4290(text)
	case strings.ContainsAny(text, ";("), !prefixed && declared != lgr.RFC4290:
		return r, r.parse3743(text)
	}
	err := r.parse4290(text)
	if err != nil && declared == lgr.RFC3743 {
		r = row{}
		err = r.parse3743(text)
	} else if err == nil && len(r.base) == 1 {
		r.format = ""
	}
	return r, err
}

func (r *row) parse4290(text string) error {
	r.format = lgr.RFC4290
	base, variants, _ := strings.Cut(text, "|")
	var err error
	if r.base, err = r.string4290(base); err != nil {
		return err
	}
	if len(r.base) == 2 && variants == "" && r.base[0] < r.base[1] && !ucd.IsMark(r.base[1]) {
		return seemsARange(base)
	}
	if strings.TrimSpace(variants) == "" {
		return nil
	}
	for variant := range strings.SplitSeq(variants, ":") {
		points, err := r.string4290(variant)
		if err != nil {
			return err
		}
		r.others = append(r.others, points)
	}
	return nil
}

func seemsARange(text string) error {
	return fmt.Errorf("%s seems to be a range, but each code point needs a line of its own", quote(text))
}

func (r *row) string4290(text string) ([]rune, error) {
	var points []rune
	for word := range strings.SplitSeq(text, "-") {
		word = strings.TrimSpace(word)
		point, err := r.point(word)
		if err == nil && r.bare {
			err = fmt.Errorf("%s lacks the prefix U+", quote(word))
		}
		if err != nil {
			return nil, err
		}
		points = append(points, point)
	}
	return points, nil
}

func (r *row) parse3743(text string) error {
	r.format = lgr.RFC3743
	var columns [3][][]rune
	at := 0
	for column := range strings.SplitSeq(text, ";") {
		switch column = strings.TrimSpace(column); {
		case column == "":
		case at >= len(columns):
			return errors.New("there are more than three columns")
		default:
			var err error
			if columns[at], err = r.column3743(column); err != nil {
				return err
			}
		}
		at++
	}
	if len(columns[0]) != 1 || len(columns[0][0]) != 1 {
		return errors.New("the first column must hold exactly one code point")
	}
	r.base, r.preferred, r.others = columns[0][0], columns[1], columns[2]
	return nil
}

// column3743 reads variants that commas part, whose code points spaces part.
func (r *row) column3743(text string) ([][]rune, error) {
	variants := [][]rune{nil}
	for {
		end := strings.IndexFunc(text, func(c rune) bool { return c == ',' || c == '(' || unicode.IsSpace(c) })
		if end < 0 {
			end = len(text)
		}
		point, err := r.point(text[:end])
		if err != nil {
			return nil, err
		}
		last := &variants[len(variants)-1]
		*last = append(*last, point)
		if text, err = r.skipReferences(strings.TrimSpace(text[end:])); err != nil || text == "" {
			return variants, err
		}
		if rest, more := strings.CutPrefix(text, ","); more {
			text, variants = strings.TrimSpace(rest), append(variants, nil)
		}
	}
}

// skipReferences notes the references that text may begin with, and returns the rest.
func (r *row) skipReferences(text string) (string, error) {
	if !strings.HasPrefix(text, "(") {
		return text, nil
	}
	list, rest, closed := strings.Cut(text[1:], ")")
	for number := range strings.SplitSeq(list, ",") {
		if number = strings.TrimSpace(number); !closed || number == "" || strings.Trim(number, "0123456789") != "" {
			return "", fmt.Errorf("%s does not begin with reference numbers in parentheses", quote(text))
		}
		r.references = append(r.references, number)
	}
	return strings.TrimSpace(rest), nil
}

// point reads a code point, with or without its prefix, and notes how it is written.
func (r *row) point(word string) (rune, error) {
	digits, most := word, 8
	if strings.HasPrefix(word, "U+") || strings.HasPrefix(word, "u+") {
		digits, most, r.prefixed = word[2:], 6, true
	} else {
		r.bare = true
	}
	r.lowerCase = r.lowerCase || strings.ContainsAny(word, "uabcdef")
	switch point, ok := parseHex(digits, most); {
	case word == "":
		return 0, errors.New("a code point is missing beside a separator")
	case strings.Contains(word, ".."):
		return 0, seemsARange(word)
	case !ok:
		return 0, fmt.Errorf("%s is not a code point", quote(word))
	case point > unicode.MaxRune:
		return 0, fmt.Errorf("%s is past the last code point, U+10FFFF", quote(word))
	default:
		return point, nil
	}
}
