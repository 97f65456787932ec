package tablefile

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/rstsuite/rstsuite/helpers/internal/base/textfile"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

const (
	// MaxLine is the size in bytes of a line of a text table.
	MaxLine = 64 << 10
	// MaxHeader is how many bytes of comments are searched for the header of RFC 3743.
	MaxHeader = 256 << 10
)

// A textReader reads a table in either text format, or in a blend of the two.
type textReader struct {
	*builder
	declared lgr.Format
	header

	// The lines that are right only in RFC 4290, only in RFC 3743, and in both.
	only4290, only3743, either tally
	// headerLines is how many of only3743 are no entries.
	headerLines int
	// The entries of RFC 3743 with the prefix U+, and without it.
	prefixed, bare tally
	// unlisted are the references that are cited and not in the header.
	unlisted []citation
	cited    map[string]bool
}

// A tally counts lines, and knows the first.
type tally struct{ count, first int }

func (t *tally) add(line int) {
	if t.count++; t.first == 0 {
		t.first = line
	}
}

type citation struct {
	number string
	line   int
}

// A textLine is a line, cut at its number sign and trimmed.
type textLine struct {
	number, size  int
	text, comment string
}

func textLines(text []byte) iter.Seq[textLine] {
	stray := func(c rune) bool { return unicode.IsSpace(c) || c == '\uFEFF' }
	return func(yield func(textLine) bool) {
		number := 0
		for line := range strings.SplitSeq(string(textfile.UnixLines(text)), "\n") {
			number++
			content, comment, _ := strings.Cut(line, "#")
			if !yield(textLine{number, len(line), strings.TrimFunc(content, stray), comment}) {
				return
			}
		}
	}
}

// looksLikeText reports whether at least half of the first lines that are not
// comments belong in a text table.
func looksLikeText(text []byte) bool {
	const sample = 1000
	entries, others := 0, 0
	h := header{}
	for line := range textLines(text) {
		if line.size > MaxLine || entries+others == sample {
			break
		}
		if line.text == "" || h.readLine(line.text, line.number, false) {
			continue
		}
		if _, err := parseRow(line.text, ""); err == nil {
			entries++
		} else {
			others++
		}
	}
	return entries > 0 && entries >= others
}

func readText(b *builder, text []byte, declared lgr.Format) {
	r := &textReader{builder: b, declared: declared, header: header{references: map[string]bool{}}, cited: map[string]bool{}}
	commented := 0
	for line := range textLines(text) {
		switch atBeginning := len(r.def.Entries) == 0; {
		case line.size > MaxLine:
			r.limit(line.number, "The line has more than %d bytes", MaxLine)
		case line.text == "":
			if commented += len(line.comment); atBeginning && line.comment != "" && commented <= MaxHeader {
				r.readComment(line.comment, line.number)
			}
		case r.readLine(line.text, line.number, atBeginning):
			r.only3743.add(line.number)
			r.headerLines++
		default:
			r.readRow(line)
		}
		if r.stopped {
			return
		}
	}
	if len(r.def.Entries) == 0 {
		return
	}
	r.settleFormat()
	r.def.Meta.Version, r.def.Meta.Date = r.version, r.date
	if r.def.Format == lgr.RFC3743 && (declared == "" || declared == lgr.RFC3743) {
		r.checkHeader()
	}
	r.checkPreferred()
	r.def.Actions = impliedActions(r.def.Entries)
}

func (r *textReader) readRow(line textLine) {
	row, err := parseRow(line.text, r.declared)
	if err != nil {
		r.syntaxError(line, row.format, err)
		return
	}
	for _, points := range slices.Concat(row.preferred, row.others, [][]rune{row.base}) {
		if !r.fits(len(points), line.number) {
			return
		}
	}
	r.noteStyle(row, line)
	entry := r.add(lgr.Entry{Points: row.base, Line: line.number})
	if entry == nil {
		entry = &r.def.Entries[len(r.def.Entries)-1]
	} else {
		f := codeRepeatedEntry.Warnf("%s is listed on line %d already. The variants of both lines are used.", lgr.Notation(row.base), entry.Line)
		r.report(f.About(row.base...), line.number)
	}
	r.addTargets(entry, row.preferred, lgr.TypePreferred, lgr.TypeSelfPreferred, line.number)
	r.addTargets(entry, row.others, lgr.Blocked, "", line.number)
}

func (r *textReader) syntaxError(line textLine, format lgr.Format, err error) {
	if r.declared == lgr.RFC4290 || r.declared == lgr.RFC3743 {
		format = r.declared
	}
	if format == lgr.RFC3743 && strings.HasPrefix(strings.ToLower(line.text), "version") {
		r.fail(codeSyntax, line.number, "The line %s must give a number and a day as YYYYMMDD, like Version 1 20020701 (RFC 3743 section 5.1).", quote(line.text))
		return
	}
	r.fail(codeSyntax, line.number, "The line %s is neither an entry nor a comment: %v. %s.", quote(line.text), err, rowForms[format])
}

// addTargets adds the variants of one column that the entry does not have yet.
func (r *textReader) addTargets(e *lgr.Entry, targets [][]rune, variantType, reflexiveType string, line int) {
	for _, target := range targets {
		if e.MappingTo(target) != nil {
			continue
		}
		v := lgr.Variant{Points: target, Type: variantType, Line: line}
		if e.Reflexive(&v) {
			v.Type = reflexiveType
		}
		r.addVariant(e, v)
	}
}

// noteStyle takes note of how a good row is written.
func (r *textReader) noteStyle(row row, line textLine) {
	switch row.format {
	case lgr.RFC4290:
		r.only4290.add(line.number)
	case lgr.RFC3743:
		r.only3743.add(line.number)
		if row.prefixed {
			r.prefixed.add(line.number)
		}
		if row.bare {
			r.bare.add(line.number)
		}
	default:
		r.either.add(line.number)
	}
	if row.lowerCase {
		r.warn(codeLowerCase, line.number, "The entry %s has lower-case letters; code points are written in upper case, as in U+00E4.", quote(line.text))
	}
	if len(row.base) > 1 {
		r.warn(codeBaseSequence, line.number, "The entry begins with the sequence %s, and is read so, but RFC 4290 section 5 provides only for one base character.", lgr.Notation(row.base))
	}
	for _, number := range row.references {
		if !r.lists(number) && !r.cited[number] {
			r.cited[number], r.unlisted = true, append(r.unlisted, citation{number, line.number})
		}
	}
}

// settleFormat decides which format the table is in. A blend counts as the
// declared text format, or else as that of most lines.
func (r *textReader) settleFormat() {
	as4290, as3743 := r.only4290, r.only3743
	if as4290.count == 0 && r.bare.count > 0 && r.prefixed.count == 0 {
		as4290 = r.either // RFC 3743 has the prefix on all code points or on none.
	}
	if r.declared == lgr.RFC3743 && as4290.count > 0 && as3743.count == r.headerLines {
		as3743 = tally{} // A header alone does not make entries of RFC 4290 pass for RFC 3743.
	}
	blend := as4290.count > 0 && as3743.count > 0
	switch open := blend || as4290.count+as3743.count == 0; {
	case open && (r.declared == lgr.RFC4290 || r.declared == lgr.RFC3743):
		r.def.Format = r.declared
	case as3743.count > as4290.count:
		r.def.Format, r.formatLine = lgr.RFC3743, as3743.first
	default:
		r.def.Format, r.formatLine = lgr.RFC4290, as4290.first
	}
	if blend {
		r.warn(codeBlend, max(as4290.first, as3743.first), "The table blends two formats: line %d follows RFC 4290 and line %d follows RFC 3743. Keep to one.", as4290.first, as3743.first)
	}
	if r.prefixed.count > 0 && r.bare.count > 0 {
		r.warn(codeBlend, max(r.prefixed.first, r.bare.first), "Line %d has a code point with the prefix U+, and line %d has one without. Write all alike.", r.prefixed.first, r.bare.first)
	}
}

func (r *textReader) checkHeader() {
	const how = "as RFC 3743 section 5.2 requires. Add a line like Version 1 20020701 before the first entry"
	switch {
	case r.version.Line == 0 && r.date.Line == 0:
		r.fail(CodeNoVersion, 0, "The table does not give its version number and release date, %s.", how)
	case r.version.Line == 0:
		r.fail(CodeNoVersion, 0, "The table does not give its version number, %s.", how)
	case r.date.Line == 0:
		r.fail(CodeNoVersion, r.version.Line, "The table does not give its release date, %s.", how)
	}
	for _, c := range r.unlisted {
		r.fail(CodeUnlistedReference, c.line, "The entry cites reference %.20s, which is not in the list at the beginning of the table (RFC 3743 section 5.2).", c.number)
	}
}

// checkPreferred looks for preferred variants that cannot be registered.
func (r *textReader) checkPreferred() {
	unlisted := func(point rune) bool {
		_, listed := r.places[lgr.Key([]rune{point})]
		return !listed
	}
	for _, e := range r.def.Entries {
		for _, v := range e.Variants {
			if v.Type == lgr.TypePreferred && slices.ContainsFunc(v.Points, unlisted) {
				f := codeUnlistedPreference.Warnf("%s is the preferred variant of %s, but the first column does not allow it (RFC 3743 section 5.2).",
					lgr.Notation(v.Points), lgr.Notation(e.Points))
				r.report(f.About(v.Points...), v.Line)
			}
		}
	}
}

// impliedActions state what the text formats do with variant labels. One made
// wholly of preferred variants is activated (RFC 3743 section 3.2.3), and any
// other is blocked.
func impliedActions(entries []lgr.Entry) []lgr.Action {
	uses := func(variantType string) bool {
		return slices.ContainsFunc(entries, func(e lgr.Entry) bool {
			return slices.ContainsFunc(e.Variants, func(v lgr.Variant) bool { return v.Type == variantType })
		})
	}
	var actions []lgr.Action
	if uses(lgr.Blocked) {
		actions = append(actions, lgr.Action{Disposition: lgr.Blocked, Trigger: lgr.AnyVariant, Types: []string{lgr.Blocked}})
	}
	if uses(lgr.TypePreferred) {
		actions = append(actions,
			lgr.Action{Disposition: lgr.Valid, Trigger: lgr.AllVariants, Types: []string{lgr.TypeSelfPreferred}},
			lgr.Action{Disposition: lgr.Activated, Trigger: lgr.OnlyVariants, Types: []string{lgr.TypePreferred, lgr.TypeSelfPreferred}},
			lgr.Action{Disposition: lgr.Blocked, Trigger: lgr.AnyVariant, Types: []string{lgr.TypePreferred}})
	}
	return actions
}
