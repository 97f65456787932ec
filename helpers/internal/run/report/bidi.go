package report

import (
	"html/template"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/bidi"

	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
)

// word matches what may be a label within a message.
var word = regexp.MustCompile(`[^\s"'“”,.;:()\[\]<>]+`)

// prose returns a message as HTML. Each word with right-to-left characters is
// isolated, so that it cannot reorder the English around it.
func prose(message string) template.HTML {
	text := escape.Text(message)
	var out strings.Builder
	done := 0
	for _, at := range word.FindAllStringIndex(text, -1) {
		w := text[at[0]:at[1]]
		if strings.ContainsFunc(w, rightToLeft) || seated(w) != w {
			out.WriteString(template.HTMLEscapeString(text[done:at[0]]))
			out.WriteString("<bdi>" + template.HTMLEscapeString(seated(w)) + "</bdi>")
			done = at[1]
		}
	}
	out.WriteString(template.HTMLEscapeString(text[done:]))
	return template.HTML(out.String())
}

// label returns a U-label for display. Unlike other invisible characters, the
// two joiners stay, since they shape their neighbours.
func label(text string) string { return seated(notJoiners.ReplaceAllStringFunc(text, escape.Line)) }

var notJoiners = regexp.MustCompile(`[^\x{200C}\x{200D}]+`)

// seated gives a leading combining mark a dotted circle to sit on.
func seated(text string) string {
	if first, _ := utf8.DecodeRuneInString(text); unicode.IsMark(first) {
		return "◌" + text
	}
	return text
}

func rightToLeft(r rune) bool {
	properties, _ := bidi.LookupRune(r)
	class := properties.Class()
	return class == bidi.R || class == bidi.AL || class == bidi.AN
}
