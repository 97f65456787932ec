// Package tablefile reads IDN tables into the model of package lgr, and finds
// what is wrong with their form. There are three formats.
//
// RFC 7940 is XML, with a grammar and many further rules, all checked here.
//
// RFC 4290 has a line for each code point, with its variants after a bar:
//
//	U+00E6|U+00E4:U+0061-U+0065  # two variants, the second a sequence
//
// RFC 3743 has a header, and then lines of three columns: the code point, its
// preferred variants and its other variants, each with its references:
//
//	Reference 1 Unihan
//	Version 1 20020701
//	5718(1);56E2(1);56E2(1),56E3(1)
package tablefile

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/base/textfile"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

// The limits on a table. One that passes any of them is not loaded.
const (
	// MaxSize is the size of the file in bytes.
	MaxSize = 64 << 20
	// MaxEntries is the number of code points and sequences, ranges written out.
	MaxEntries = 300_000
	// MaxMappings is the number of variant mappings in the table.
	MaxMappings = 1_000_000
	// MaxVariants is the number of variant mappings of one entry.
	MaxVariants = 256
	// MaxSequence is the number of code points in a sequence.
	MaxSequence = lgr.MaxLabel
	// MaxElements is the number of elements in an LGR.
	MaxElements = MaxEntries + MaxMappings
	// MaxOperators is the number of match operators and actions in an LGR.
	MaxOperators = 50_000
	// MaxNesting is the depth of a rule, counted through its references.
	MaxNesting = 1000
	// MaxCount is the largest number in a count attribute.
	MaxCount = 65_535
	// MaxClassRanges is the number of ranges that all set operators take in.
	MaxClassRanges = 4_000_000
)

// Read reads a table in whichever format it is in, and returns findings about
// its form, by line. declared is the format that the table should be in, or ""
// if that is not known; it also settles a text that fits both text formats.
//
// The table is nil if nothing usable was read, and there is then a FAIL
// finding. After any other FAIL it holds as much as could be understood. A
// file that is not UTF-8 is read all the same, with no finding.
func Read(file string, data []byte, declared lgr.Format) (*lgr.Table, []finding.Finding) {
	b := &builder{def: lgr.Definition{File: file}, places: map[string]int{}}
	if len(data) > MaxSize {
		b.limit(0, "The file has more than %d bytes", MaxSize)
		return b.finish()
	}
	text := decode(data)
	switch {
	case len(bytes.TrimSpace(text)) == 0:
	case looksLikeXML(text), declared == lgr.RFC7940 && !looksLikeText(text):
		checkDeclaredEncoding(b, data)
		readLGR(b, text)
	default:
		readText(b, text, declared)
	}
	if actual := b.def.Format; declared != "" && actual != "" && actual != declared {
		b.fail(codeFormatMismatch, b.formatLine, "The table is declared as %s, but it is written in the format of %s.",
			declared.Title(), actual.Title())
	}
	return b.finish()
}

// Detect returns the format of a table, or "" if data does not look like one.
// A list of code points that fits both text formats counts as RFC 4290.
func Detect(data []byte) lgr.Format {
	text := decode(data)
	if looksLikeXML(text) {
		if root, _ := parseXML(text); root != nil && root.name.Local == "lgr" {
			return lgr.RFC7940
		}
		return ""
	}
	if !looksLikeText(text) {
		return ""
	}
	b := &builder{places: map[string]int{}}
	readText(b, text, "")
	return b.def.Format
}

// decode returns a file as UTF-8. Code points are written in ASCII, so a legacy
// encoding need not be known. Its bytes are read as Latin-1, which keeps the
// names of an LGR apart.
func decode(data []byte) []byte {
	if text, err := textfile.Decode(data); err == nil {
		return text
	}
	text := make([]byte, 0, len(data))
	for rest := bytes.TrimPrefix(data, []byte("\uFEFF")); len(rest) > 0; {
		c, size := utf8.DecodeRune(rest)
		if size == 1 {
			c = rune(rest[0])
		}
		text, rest = utf8.AppendRune(text, c), rest[size:]
	}
	return text
}

func looksLikeXML(text []byte) bool { return bytes.HasPrefix(bytes.TrimSpace(text), []byte("<")) }

// A builder gathers the definition and the findings for any of the readers.
type builder struct {
	def lgr.Definition
	// places gives the index in def.Entries of each lgr.Key.
	places   map[string]int
	mappings int
	// formatLine is the first line that shows which format the table is in.
	formatLine int
	findings   capped.Findings
	// stopped says that reading has ended with no table.
	stopped bool
}

func (b *builder) report(f finding.Finding, line int) {
	if !b.stopped {
		b.findings.Add(f.At(b.def.File, line))
	}
}

func (b *builder) fail(code finding.Code, line int, format string, args ...any) {
	if !b.stopped && !b.findings.Counted(finding.Fail, code.String(), "") {
		b.report(code.Failf(format, args...), line)
	}
}

func (b *builder) warn(code finding.Code, line int, format string, args ...any) {
	if !b.stopped && !b.findings.Counted(finding.Warn, code.String(), "") {
		b.report(code.Warnf(format, args...), line)
	}
}

// limit stops the reading. Its message is a sentence without its end.
func (b *builder) limit(line int, format string, args ...any) {
	b.fail(codeLimit, line, "%s, which is this suite's limit.", fmt.Sprintf(format, args...))
	b.stopped = true
}

// add adds an entry, unless the table has one with the same code points
// already. It returns that earlier one.
func (b *builder) add(e lgr.Entry) (earlier *lgr.Entry) {
	key := lgr.Key(e.Points)
	if at, listed := b.places[key]; listed {
		return &b.def.Entries[at]
	}
	if len(b.def.Entries) == MaxEntries {
		b.limit(e.Line, "The table has more than %d code points and sequences", MaxEntries)
		return nil
	}
	b.places[key] = len(b.def.Entries)
	b.def.Entries = append(b.def.Entries, e)
	return nil
}

// addVariant adds a mapping to an entry.
func (b *builder) addVariant(e *lgr.Entry, v lgr.Variant) {
	switch b.mappings++; {
	case len(e.Variants) == MaxVariants:
		b.limit(v.Line, "%s has more than %d variants", lgr.Notation(e.Points), MaxVariants)
	case b.mappings > MaxMappings:
		b.limit(v.Line, "The table has more than %d variant mappings", MaxMappings)
	default:
		e.Variants = append(e.Variants, v)
	}
}

// fits reports whether a sequence of that many code points is within the limit.
func (b *builder) fits(points, line int) bool {
	if points > MaxSequence {
		b.limit(line, "A sequence has more than %d code points", MaxSequence)
	}
	return points <= MaxSequence
}

func (b *builder) finish() (*lgr.Table, []finding.Finding) {
	if len(b.def.Entries) == 0 && !finding.Has(b.findings.List(), finding.Fail) {
		b.fail(codeEmpty, 0, "The table lists no code point.")
	}
	findings := b.findings.List()
	slices.SortStableFunc(findings, func(a, b finding.Finding) int { return cmp.Compare(a.Line, b.Line) })
	if b.stopped || len(b.def.Entries) == 0 {
		return nil, findings
	}
	return lgr.New(b.def), findings
}

// parseHex reads a code point of four to most hexadecimal digits in either
// case. One past U+10FFFF is returned as U+110000.
func parseHex(digits string, most int) (rune, bool) {
	if len(digits) < 4 || len(digits) > most {
		return 0, false
	}
	value, err := strconv.ParseUint(digits, 16, 32)
	return rune(min(value, unicode.MaxRune+1)), err == nil
}

// quote shows a piece of the file in a message, cut short if it is long.
func quote(text string) string {
	const most = 60
	count := 0
	for at := range text {
		if count++; count > most {
			return strconv.Quote(text[:at] + "...")
		}
	}
	return strconv.Quote(text)
}
