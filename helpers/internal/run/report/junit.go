package report

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
)

// A JUnitForm says how junit.xml is written. The zero value is the common form.
type JUnitForm struct {
	// Warn is "pass", "skip" or "fail". Empty is "pass", or "fail" in a strict run.
	Warn string
	// XUnit leaves out what the schema of Jenkins' xUnit plugin refuses.
	XUnit bool
}

type junitSuites struct {
	XMLName xml.Name `xml:"testsuites"`
	junitTotals
	Suites []junitSuite `xml:"testsuite"`
}

type junitTotals struct {
	Name     string  `xml:"name,attr"`
	Tests    int     `xml:"tests,attr"`
	Failures int     `xml:"failures,attr"`
	Errors   int     `xml:"errors,attr"`
	Skipped  *int    `xml:"skipped,attr"`
	Time     seconds `xml:"time,attr"`
}

type seconds float64

func (s seconds) MarshalText() ([]byte, error) { return fmt.Appendf(nil, "%.3f", float64(s)), nil }

func (t *junitTotals) add(cases []junitCase) {
	if t.Skipped == nil {
		t.Skipped = new(int)
	}
	for _, c := range cases {
		t.Tests++
		t.Time += c.Time
		if c.Failure != nil {
			t.Failures++
		} else if c.Skipped != nil {
			*t.Skipped++
		}
	}
}

type junitSuite struct {
	junitTotals
	Timestamp  string           `xml:"timestamp,attr"`
	Properties *[]junitProperty `xml:"properties>property"`
	Cases      []junitCase      `xml:"testcase"`
}

type junitCase struct {
	Class      string           `xml:"classname,attr"`
	Name       string           `xml:"name,attr"`
	Time       seconds          `xml:"time,attr"`
	Properties *[]junitProperty `xml:"properties>property"`
	Failure    *junitMessage    `xml:"failure"`
	Skipped    *junitMessage    `xml:"skipped"`
	Out        string           `xml:"system-out,omitempty"`
}

type junitProperty struct {
	Name  string `xml:"name,attr"`
	Value string `xml:"value,attr"`
}

type junitMessage struct {
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

func writeJUnit(w io.Writer, suites []junitSuite, form JUnitForm) error {
	root := junitSuites{junitTotals: junitTotals{Name: "rstsuite"}, Suites: suites}
	for _, suite := range suites {
		root.add(suite.Cases)
	}
	if form.XUnit {
		root.Skipped = nil
	}
	data, err := xml.MarshalIndent(root, "", "  ")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, data)
	return err
}

// junitSuites returns a suite for each subject, with a prefix to its class.
func (r *Report) junitSuites(form JUnitForm, prefix string) (suites []junitSuite) {
	var notes *[]junitProperty
	if len(r.Notes) > 0 {
		notes = &[]junitProperty{{"notes", escape.Line(strings.Join(r.Notes, " "))}}
	}
	blank := junitSuite{Timestamp: r.Started.UTC().Format("2006-01-02T15:04:05"), Properties: notes}
	if len(r.Results) == 0 {
		// The notes say why one of many cases has no result.
		blank.Name = escape.Line(prefix + "run")
		blank.add(nil)
		return []junitSuite{blank}
	}
	for _, results := range r.byClass() {
		suite := blank
		suite.Name = escape.Line(prefix + results[0].Class)
		for i := range results {
			suite.Cases = append(suite.Cases, r.junitCase(&results[i], suite.Name, form))
		}
		suite.add(suite.Cases)
		suites = append(suites, suite)
	}
	return suites
}

func (r *Report) junitCase(result *Result, class string, form JUnitForm) junitCase {
	c := junitCase{Class: class, Name: escape.Line(result.Name()), Time: seconds(result.Seconds)}
	if !form.XUnit {
		c.Properties = &[]junitProperty{{"verdict", string(result.Verdict)}, {"subject", escape.Line(result.Subject)}}
	}
	// GitLab shows only the element's text, and Jenkins its message first.
	element := &junitMessage{Message: escape.Text(result.Headline()), Text: escape.Text(result.Details())}
	if result.Verdict != Fail {
		element.Message = string(result.Verdict) + ": " + element.Message
	}
	switch warn := result.Verdict == Warn; {
	case warn && form.Warn == "skip":
		c.Skipped = element
	case warn && form.Warn == "pass":
		c.Out = element.Text
	case warn && form.Warn == "fail", r.fails(result):
		c.Failure = element
	case result.Verdict == NotRun, result.Verdict == NotApplicable:
		c.Skipped = element
	default:
		c.Out = element.Text
	}
	return c
}
