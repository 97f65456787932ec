package report

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
)

type junitSuites struct {
	XMLName xml.Name `xml:"testsuites"`
	junitTotals
	Suites []junitSuite `xml:"testsuite"`
}

type junitTotals struct {
	Name     string `xml:"name,attr"`
	Tests    int    `xml:"tests,attr"`
	Failures int    `xml:"failures,attr"`
	Errors   int    `xml:"errors,attr"`
	Skipped  int    `xml:"skipped,attr"`
	Time     string `xml:"time,attr"`
}

type junitSuite struct {
	junitTotals
	Timestamp  string           `xml:"timestamp,attr"`
	Properties *[]junitProperty `xml:"properties>property"`
	Cases      []junitCase      `xml:"testcase"`
}

type junitCase struct {
	Class      string          `xml:"classname,attr"`
	Name       string          `xml:"name,attr"`
	Time       string          `xml:"time,attr"`
	Properties []junitProperty `xml:"properties>property"`
	Failure    *junitMessage   `xml:"failure"`
	Skipped    *junitMessage   `xml:"skipped"`
	Out        string          `xml:"system-out,omitempty"`
}

type junitProperty struct {
	Name  string `xml:"name,attr"`
	Value string `xml:"value,attr"`
}

type junitMessage struct {
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

func (r *Report) writeJUnit(w io.Writer) error {
	var notes *[]junitProperty
	if len(r.Notes) > 0 {
		notes = &[]junitProperty{{"notes", escape.Line(strings.Join(r.Notes, " "))}}
	}
	root := junitSuites{junitTotals: totals("rstsuite", r.Results)}
	for _, results := range r.byClass() {
		suite := junitSuite{
			junitTotals: totals(results[0].Class, results),
			Timestamp:   r.Started.UTC().Format("2006-01-02T15:04:05"),
			Properties:  notes,
		}
		for i := range results {
			suite.Cases = append(suite.Cases, newJUnitCase(&results[i]))
		}
		root.Suites = append(root.Suites, suite)
	}
	data, err := xml.MarshalIndent(root, "", "  ")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, data)
	return err
}

func totals(name string, results []Result) junitTotals {
	part := Report{Results: results}
	for i := range results {
		part.Seconds += results[i].Seconds
	}
	return junitTotals{
		Name:     escape.Line(name),
		Tests:    len(results),
		Failures: part.Count(Fail),
		Skipped:  part.Count(NotRun) + part.Count(NotApplicable),
		Time:     fmt.Sprintf("%.3f", part.Seconds),
	}
}

func newJUnitCase(result *Result) junitCase {
	c := junitCase{
		Class:      escape.Line(result.Class),
		Name:       escape.Line(result.Name()),
		Time:       fmt.Sprintf("%.3f", result.Seconds),
		Properties: []junitProperty{{"verdict", string(result.Verdict)}, {"subject", escape.Line(result.Subject)}},
		Out:        escape.Text(result.Details()),
	}
	switch result.Verdict {
	case Fail:
		// GitLab shows the text of a failure, and Jenkins its message first.
		c.Failure, c.Out = &junitMessage{Message: escape.Text(result.Headline()), Text: c.Out}, ""
	case NotRun, NotApplicable:
		c.Skipped = &junitMessage{Message: escape.Line(string(result.Verdict) + ": " + result.Reason)}
	}
	return c
}
