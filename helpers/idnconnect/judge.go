package idnconnect

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2003"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

// maxQuoted is the most code points of a converter's output that a finding shows.
const maxQuoted = 200

// judge returns the finding, if any, on what a converter made of a vector.
func judge(v Vector, mode casedir.ConverterMode, got answer) []finding.Finding {
	want := v.expected(mode)
	task := fmt.Sprintf("%s of %s must give %s", v.operation, quote(v.input), describe(want))
	if got.fault != nil {
		return []finding.Finding{v.evidence(got.fault.code.Failf("The converter %s. %s.", got.fault.what, task))}
	}
	if sameResult(got.result, want) {
		return nil
	}

	code := codeWrongResult
	if want == refused {
		code = codeNotRefused
	} else if got.result == refused {
		code = codeRefused
	}
	sentences := []string{fmt.Sprintf("%s, but the converter gave %s.", task, got), stake(v, mode)}
	sentences = append(sentences, remarks(v, mode, got.result)...)
	if slip := slips[v.ID]; slip != "" {
		sentences = append(sentences, "The document "+slip+".")
	}
	return []finding.Finding{v.evidence(code.Failf("%s", strings.Join(sentences, " ")))}
}

// sameResult compares two results. The letter case of an ACE prefix and of
// Punycode's digits is free, but that of the other letters shows whether
// Nameprep was applied.
func sameResult(a, b string) bool {
	return slices.EqualFunc(strings.Split(a, "."), strings.Split(b, "."), func(a, b string) bool {
		if !idna2008.HasACEPrefix(a) || !idna2008.IsASCII(a+b) || !strings.EqualFold(a, b) {
			return a == b
		}
		start, end := len(idna2008.ACEPrefix), strings.LastIndexByte(a, '-')
		return end < start || a[start:end] == b[start:end]
	})
}

// stake names the step of RFC 3490 that the vector tests and, if the input fails there, why.
func stake(v Vector, mode casedir.ConverterMode) string {
	var err error
	if v.operation == toASCII {
		_, err = reference(mode).ToASCII(v.input)
	} else {
		_, err = reference(mode).DecodeLabel(v.label())
	}
	if failure, ok := errors.AsType[*idna2003.Error](err); ok {
		return fmt.Sprintf("At stake is %s: %s.", v.source(), failure.Reason)
	}
	return fmt.Sprintf("At stake is %s.", v.source())
}

// label returns the last label of the input that is not mere filling.
func (v Vector) label() string {
	labels := idna2003.Labels(strings.TrimSuffix(v.input, ".example"))
	return labels[len(labels)-1]
}

// evidence returns f with the vector's label and its code points beyond ASCII.
func (v Vector) evidence(f finding.Finding) finding.Finding {
	label := v.label()
	if !utf8.ValidString(label) {
		return f
	}
	if idna2008.IsASCII(label) {
		f.ALabel = label
		return f
	}
	return f.WithLabel(label).About(slices.DeleteFunc([]rune(label), func(r rune) bool { return r < utf8.RuneSelf })...)
}

func describe(result string) string {
	if result == refused {
		return "an error"
	}
	return quote(result)
}

// quote writes text in the document's notation, "<00ED>dn.example", since many
// vectors differ only in what cannot be seen. A byte that is not UTF-8 is <0xED>.
func quote(text string) string {
	var quoted strings.Builder
	for shown := 0; text != "" && shown < maxQuoted; shown++ {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == utf8.RuneError && size == 1:
			fmt.Fprintf(&quoted, "<0x%02X>", text[0])
		case r < ' ' || r > '~':
			fmt.Fprintf(&quoted, "<%04X>", r)
		default:
			quoted.WriteRune(r)
		}
		text = text[size:]
	}
	if text != "" {
		return fmt.Sprintf(`"%s" and %d more bytes`, &quoted, len(text))
	}
	return `"` + quoted.String() + `"`
}
