package report

import (
	"io"
	"net/url"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
	"github.com/rstsuite/rstsuite/helpers/internal/base/version"
)

// The part of SARIF 2.1.0 that the suite writes.
type (
	sarifLog struct {
		Schema  string     `json:"$schema"`
		Version string     `json:"version"`
		Runs    []sarifRun `json:"runs"`
	}
	sarifRun struct {
		Tool struct {
			Driver sarifDriver `json:"driver"`
		} `json:"tool"`
		Invocations []sarifInvocation `json:"invocations"`
		Results     []sarifResult     `json:"results"`
	}
	sarifDriver struct {
		Name    string      `json:"name"`
		Version string      `json:"version"`
		Rules   []sarifRule `json:"rules"`
	}
	sarifRule struct {
		ID    string        `json:"id"`
		Short *sarifMessage `json:"shortDescription,omitempty"`
		Full  *sarifMessage `json:"fullDescription,omitempty"`
		Help  *sarifMessage `json:"help,omitempty"`
	}
	sarifInvocation struct {
		Successful bool        `json:"executionSuccessful"`
		Notes      []sarifNote `json:"toolExecutionNotifications,omitempty"`
	}
	sarifNote struct {
		Level   string        `json:"level"`
		Message *sarifMessage `json:"message"`
	}
	sarifResult struct {
		Rule         string             `json:"ruleId"`
		Level        string             `json:"level"`
		Message      *sarifMessage      `json:"message"`
		Locations    []sarifLocation    `json:"locations"`
		Fingerprints map[string]string  `json:"partialFingerprints"`
		Suppressions []sarifSuppression `json:"suppressions,omitempty"`
	}
	sarifLocation struct {
		Physical struct {
			Artifact struct {
				URI string `json:"uri"`
			} `json:"artifactLocation"`
			Region struct {
				Line int `json:"startLine"`
			} `json:"region"`
		} `json:"physicalLocation"`
	}
	sarifSuppression struct {
		Kind          string `json:"kind"`
		Justification string `json:"justification"`
	}
	sarifMessage struct {
		Text string `json:"text"`
	}
)

const sarifSchema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

// sarifLiteral keeps braces from being placeholders, and brackets from making a link.
var sarifLiteral = strings.NewReplacer("{", "{{", "}", "}}", "](", "] (")

func sarifText(text string) *sarifMessage { return &sarifMessage{sarifLiteral.Replace(text)} }

func writeSARIF(w io.Writer, annotations []annotation, notes []string) error {
	run := sarifRun{Results: []sarifResult{}}
	driver := sarifDriver{Name: "rstsuite", Version: version.String(), Rules: []sarifRule{}}
	invocation := sarifInvocation{Successful: true}
	for _, note := range notes {
		invocation.Notes = append(invocation.Notes, sarifNote{"note", sarifText(escape.Line(note))})
	}
	described := map[string]bool{}
	for _, a := range annotations {
		if !described[a.code] {
			described[a.code] = true
			driver.Rules = append(driver.Rules, newSARIFRule(a.code))
		}
		if a.severity == finding.Fail && strings.HasPrefix(a.code, "RUN_") {
			invocation.Successful = false
		}
		run.Results = append(run.Results, newSARIFResult(a))
	}
	run.Tool.Driver, run.Invocations = driver, []sarifInvocation{invocation}
	return newEncoder(w).Encode(sarifLog{sarifSchema, "2.1.0", []sarifRun{run}})
}

func newSARIFRule(code string) sarifRule {
	entry, declared := finding.Lookup(code)
	if !declared {
		return sarifRule{ID: code}
	}
	return sarifRule{code, sarifText(entry.Meaning), sarifText(entry.Meaning + " Source: " + entry.Source), sarifText(entry.Remedy)}
}

func newSARIFResult(a annotation) sarifResult {
	levels := map[finding.Severity]string{finding.Fail: "error", finding.Warn: "warning", finding.Info: "note"}
	var place sarifLocation
	place.Physical.Artifact.URI, place.Physical.Region.Line = (&url.URL{Path: a.path}).String(), a.line
	result := sarifResult{
		Rule: a.code, Level: levels[a.severity], Message: sarifText(a.text),
		Locations: []sarifLocation{place}, Fingerprints: map[string]string{"rstsuite/v1": a.fingerprint},
	}
	if a.waived != nil {
		result.Suppressions = []sarifSuppression{{"external", escape.Line(a.waived.Reason)}}
	}
	return result
}
