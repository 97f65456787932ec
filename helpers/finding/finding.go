// Package finding describes what a check found in a user's files or registry.
package finding

import (
	"fmt"
	"slices"
	"strconv"
)

// Severity says how a finding bears on the verdict of its test case.
type Severity string

// The severities, worst first.
const (
	Fail Severity = "FAIL" // The test case fails.
	Warn Severity = "WARN" // It passes, with a remark that a person should read.
	Info Severity = "INFO" // The verdict is unchanged.
)

// A Finding is one fault or remark, with its evidence. Its text is stored as
// it was found; each report escapes it for its own format.
type Finding struct {
	Severity Severity `json:"severity"`
	// Code names the kind of finding and never changes between releases.
	Code string `json:"code"`
	// Step is the step of the test case. The suite fills it in when it is empty.
	Step string `json:"step,omitempty"`
	// Message says in whole sentences what is wrong, and which rule says so.
	Message string `json:"message"`

	// File is relative to the case directory, or names a member of a deposit.
	File   string `json:"file,omitempty"`
	Line   int    `json:"line,omitempty"`
	Column int    `json:"column,omitempty"`
	// Path is the path of an XML element.
	Path string `json:"path,omitempty"`
	// Object names an object of a deposit, such as "domain a.example".
	Object string `json:"object,omitempty"`

	// CodePoints are written as U+00B7.
	CodePoints []string `json:"code_points,omitempty"`
	// Label is a U-label that shows the fault, and ALabel its ASCII form.
	Label  string `json:"label,omitempty"`
	ALabel string `json:"a_label,omitempty"`

	// More counts further findings of the same kind that are not listed.
	More int `json:"more,omitempty"`

	// Waived is set by the suite, on a FAIL that a waiver has made a WARN.
	Waived *Waiver `json:"waived,omitempty"`
}

// A Waiver is the entry of case.yaml that has waived a finding.
type Waiver struct {
	Reason string `json:"reason"`
	// Until is its last day, as YYYY-MM-DD, or empty.
	Until string `json:"until,omitempty"`
	// Line is where it starts in case.yaml.
	Line int `json:"line"`
}

// String says until when the waiver holds, and why.
func (w Waiver) String() string {
	if w.Until == "" {
		return "Waived: " + w.Reason
	}
	return "Waived until " + w.Until + ": " + w.Reason
}

// Failf returns a FAIL finding with a formatted message. Its code needs no
// declaration, but only one from [Declare] has a source and a remedy in the reports.
func Failf(code, format string, args ...any) Finding {
	return Finding{Severity: Fail, Code: code, Message: fmt.Sprintf(format, args...)}
}

// Warnf returns a WARN finding with a formatted message.
func Warnf(code, format string, args ...any) Finding {
	return Finding{Severity: Warn, Code: code, Message: fmt.Sprintf(format, args...)}
}

// Infof returns an INFO finding with a formatted message.
func Infof(code, format string, args ...any) Finding {
	return Finding{Severity: Info, Code: code, Message: fmt.Sprintf(format, args...)}
}

// At returns f placed at a line of a file. Line 0 stands for the whole file.
func (f Finding) At(file string, line int) Finding {
	f.File, f.Line = file, line
	return f
}

// About returns f with the code points that it concerns.
func (f Finding) About(points ...rune) Finding {
	f.CodePoints = make([]string, len(points))
	for i, point := range points {
		f.CodePoints[i] = fmt.Sprintf("U+%04X", point)
	}
	return f
}

// WithLabel returns f with a U-label as its evidence.
func (f Finding) WithLabel(label string) Finding {
	f.Label = label
	return f
}

// Place returns "file:line:column", with as many of the three as are known.
func (f Finding) Place() string {
	place := f.File
	if place != "" && f.Line > 0 {
		place += ":" + strconv.Itoa(f.Line)
		if f.Column > 0 {
			place += ":" + strconv.Itoa(f.Column)
		}
	}
	return place
}

// String returns the finding as a compiler would print it.
func (f Finding) String() string {
	text := f.Message + " [" + f.Code + "]"
	if place := f.Place(); place != "" {
		text = place + ": " + text
	}
	if f.More > 0 {
		text += fmt.Sprintf(" (and %d more of this kind)", f.More)
	}
	if f.Waived != nil {
		text += " " + f.Waived.String()
	}
	return text
}

// Has reports whether any of the findings has the severity.
func Has(findings []Finding, severity Severity) bool {
	return slices.ContainsFunc(findings, func(f Finding) bool { return f.Severity == severity })
}
