package idn

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

var (
	codeCodePointDisallowed = finding.Declare(finding.Entry{
		Name:    "IDN_CODE_POINT_DISALLOWED",
		Meaning: "The table lists a code point that IDNA2008 disallows, such as a capital or a symbol.",
		Source:  "IDN test area specification, section 8.8; RFC 5892, section 3",
		Remedy:  "Remove it, from the variants too. rstsuite mend does that.",
	})
	codeCodePointUnassigned = finding.Declare(finding.Entry{
		Name:    "IDN_CODE_POINT_UNASSIGNED",
		Meaning: "The table lists a code point that is unassigned in its version of Unicode.",
		Source:  "IDN test area specification, section 8.8; RFC 5892, section 2.10",
		Remedy:  "Raise unicode-version to one that has it. If none has, remove it, as rstsuite mend does.",
	})
)

// unicodeVersion returns the version by which the table's code points are
// judged: its own, or the newest if it states none that IDNA2008 covers.
func (t *Table) unicodeVersion() ucd.Version {
	version, err := ucd.ParseVersion(t.model().Meta.UnicodeVersion.Value)
	if err != nil || version < idna2008.OldestVersion {
		return ucd.Latest
	}
	return version
}

// A forbiddenRun is consecutive code points that IDNA2008 forbids for one reason.
type forbiddenRun struct {
	points     []rune
	property   idna2008.Property
	targetOnly bool
}

// PropertyFindings checks that every code point that the table lists, if only
// as a variant, is PVALID, CONTEXTJ or CONTEXTO (IDNvalid02 step 1).
func (t *Table) PropertyFindings(context.Context) []finding.Finding {
	model, version := t.model(), t.unicodeVersion()
	waived := slices.Concat(t.waivedPoints(codeCodePointDisallowed), t.waivedPoints(codeCodePointUnassigned))
	var runs []forbiddenRun
	for point := range model.Listed().All() {
		property := idna2008.PropertyOf(point, version)
		if property.Permitted() {
			continue
		}
		targetOnly := !model.Repertoire().Contains(point)
		if n := len(runs); n == 0 || !runs[n-1].goesOnWith(point, property, targetOnly) || !waived.alike(point-1, point) {
			runs = append(runs, forbiddenRun{property: property, targetOnly: targetOnly})
		}
		last := &runs[len(runs)-1]
		last.points = append(last.points, point)
	}
	var found capped.Findings
	for _, run := range runs {
		found.Add(t.about(run.finding(version), run.points...))
	}
	return found.List()
}

func (r forbiddenRun) goesOnWith(point rune, property idna2008.Property, targetOnly bool) bool {
	return point == r.points[len(r.points)-1]+1 && property == r.property && targetOnly == r.targetOnly
}

func (r forbiddenRun) finding(version ucd.Version) finding.Finding {
	listed := describe(r.points[0])
	if n := len(r.points); n == 2 {
		listed = describeAll(r.points)
	} else if n > 2 {
		listed = fmt.Sprintf("the %d code points from %s to %s", n, listed, describe(r.points[n-1]))
	}
	if r.targetOnly {
		listed += " among its variants"
	}
	code := codeCodePointDisallowed
	if r.property == idna2008.Unassigned {
		code = codeCodePointUnassigned
	}
	return code.Failf("The table lists %s, which RFC 5892 makes %s in Unicode %s%s.", listed, r.property, version, r.reason())
}

// reason names the commonest causes, where all of the run has the same one.
func (r forbiddenRun) reason() string {
	all := func(holds func(rune) bool) bool {
		return !slices.ContainsFunc(r.points, func(point rune) bool { return !holds(point) })
	}
	switch {
	case r.property == idna2008.Unassigned:
		return ""
	case all(func(point rune) bool { return ucd.Category(point) == "Lu" }):
		return ": a U-label has no capital letters"
	case all(func(point rune) bool { return ucd.NFKC(string(point)) != string(point) }):
		return ": a U-label has nothing that normalization (NFKC) changes"
	case all(func(point rune) bool { return strings.ContainsAny(ucd.Category(point)[:1], "SPZ") }):
		return ": a U-label has no symbols, punctuation or spaces"
	}
	return ""
}

// ExtendedTestTable returns, as CSV, a row for each code point that the table
// lists and then for each sequence: its name, IDNA property, script, general
// category, bidi class, rules and variants.
func (t *Table) ExtendedTestTable() []byte {
	var text bytes.Buffer
	out := csv.NewWriter(&text)
	write := func(row []string) {
		for i, cell := range row {
			row[i] = escape.CSV(cell)
		}
		_ = out.Write(row) // A buffer takes every write.
	}
	write([]string{"code point", "name", "IDNA property", "script", "general category", "bidi class", "rules", "variants"})
	model, version := t.model(), t.unicodeVersion()
	for point := range model.Listed().All() {
		write(extendedRow(model, version, []rune{point}))
	}
	for i := range model.Entries {
		if points := model.Entries[i].Points; len(points) > 1 {
			write(extendedRow(model, version, points))
		}
	}
	out.Flush()
	return text.Bytes()
}

func extendedRow(model *lgr.Table, version ucd.Version, points []rune) []string {
	each := func(property func(rune) string) string {
		values := make([]string, len(points))
		for i, point := range points {
			values[i] = property(point)
		}
		return strings.Join(values, " + ")
	}
	var rules, variants string
	switch entry := model.Lookup(points...); {
	case entry != nil:
		rules, variants = rulesCell(entry.Context), variantsCell(entry)
	case model.Repertoire().Contains(points[0]):
		rules = "only in sequences"
	default:
		rules = "only as a variant"
	}
	return []string{
		lgr.Notation(points),
		each(ucd.Name),
		each(func(point rune) string { return idna2008.PropertyOf(point, version).String() }),
		each(func(point rune) string { return ucd.ScriptOf(point).Name() }),
		each(ucd.Category),
		each(ucd.BidiClass),
		rules,
		variants,
	}
}

func rulesCell(c lgr.Context) string {
	if c.Rule == nil {
		return ""
	}
	return c.String()
}

func variantsCell(entry *lgr.Entry) string {
	cells := make([]string, len(entry.Variants))
	for i, variant := range entry.Variants {
		cells[i] = lgr.Notation(variant.Points)
		if terms := strings.TrimSpace(variant.Type + " " + rulesCell(variant.Context)); terms != "" {
			cells[i] += " (" + terms + ")"
		}
	}
	return strings.Join(cells, "; ")
}

// ScriptCounts returns the number of usable code points of each script, by the
// script's name. A code point is usable if the table accepts some label with it.
func (t *Table) ScriptCounts(ctx context.Context) (map[string]int, error) {
	usable, err := t.src.Usable(ctx)
	if err != nil {
		return nil, err
	}
	counts := map[string]int{}
	for script, points := range groupByScript(usable) {
		counts[script.Name()] = len(points)
	}
	return counts, nil
}
