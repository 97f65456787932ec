package idn

import (
	"context"
	"fmt"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

var codeNotChecked = finding.Declare(finding.Entry{
	Name:    "IDN_NOT_CHECKED",
	Meaning: "A step could not finish, as after an interrupt or with a damaged reference LGR, and so cannot pass.",
	Source:  "rstsuite's own check",
	Remedy:  "Remove the cause that the finding gives, and run again.",
})

const (
	// pointsNamed is how many code points a message names.
	pointsNamed = 4
	// scriptsNamed is how many scripts it names.
	scriptsNamed = 4
	// longestQuote is how many characters of a justification a message quotes.
	longestQuote = 400
)

// caseFile is the place of findings about what the case declares.
const caseFile = "case.yaml"

// describe returns a code point with its name: "U+00B7 MIDDLE DOT".
func describe(point rune) string { return ucd.Describe(point) }

// describeAll describes the first few code points, and counts the others.
func describeAll(points []rune) string {
	var names []string
	for _, point := range points[:min(len(points), pointsNamed)] {
		names = append(names, describe(point))
	}
	if more := len(points) - len(names); more > 0 {
		names = append(names, fmt.Sprintf("%d more", more))
	}
	return inWords(names)
}

// inWords joins items as a sentence does: "a, b and c".
func inWords(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

// about places a finding in the table's file, at the line of the first of the
// code points that it concerns.
func (t *Table) about(f finding.Finding, points ...rune) finding.Finding {
	if len(points) == 0 {
		return f.At(t.File(), 0)
	}
	return f.At(t.File(), t.model().LineOf(points[0])).About(points...)
}

// stated reports whether a justification says anything.
func stated(j casedir.Justification) bool { return strings.TrimSpace(j.Text) != "" }

// excused returns the finding for an exception that rests on a justification:
// a warning that quotes it, or a remark once a test officer has accepted it.
func excused(code finding.Code, exception string, j casedir.Justification) finding.Finding {
	text := strings.Join(strings.Fields(j.Text), " ")
	if characters := []rune(text); len(characters) > longestQuote {
		text = string(characters[:longestQuote]) + "…"
	}
	if j.Accepted {
		return code.Infof(`%s. A test officer has accepted the justification: "%s"`, exception, text)
	}
	return code.Warnf(`%s. A test officer must accept the justification: "%s"`, exception, text)
}

// onUsable runs a check on the table's usable code points.
func (t *Table) onUsable(ctx context.Context, check func(usable ucd.Set) []finding.Finding) []finding.Finding {
	usable, err := t.src.Usable(ctx)
	if err != nil {
		return t.unchecked(err)
	}
	return check(usable)
}

// unchecked is the result of a step that could not finish, which is no pass.
func (t *Table) unchecked(err error) []finding.Finding {
	return []finding.Finding{t.about(codeNotChecked.Failf("The step could not be completed: %v.", err))}
}
