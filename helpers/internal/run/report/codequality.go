package report

import (
	"io"

	"github.com/rstsuite/rstsuite/helpers/finding"
)

// An issue is an entry of GitLab's Code Quality report.
type issue struct {
	Engine      string `json:"engine_name"`
	Check       string `json:"check_name"`
	Description string `json:"description"`
	Severity    string `json:"severity"`
	Fingerprint string `json:"fingerprint"`
	Location    struct {
		Path  string `json:"path"`
		Lines struct {
			Begin int `json:"begin"`
		} `json:"lines"`
	} `json:"location"`
}

// noIssues is an empty list in a layout that no JSON encoder writes, by which
// the next run knows the file for ours.
const noIssues = "[\n\n]\n"

func writeCodeQuality(w io.Writer, annotations []annotation) error {
	if len(annotations) == 0 {
		_, err := io.WriteString(w, noIssues)
		return err
	}
	severities := map[finding.Severity]string{finding.Fail: "major", finding.Warn: "minor", finding.Info: "info"}
	issues := make([]issue, len(annotations))
	for i, a := range annotations {
		issues[i] = issue{Engine: "rstsuite", Check: a.code, Description: a.text, Severity: severities[a.severity], Fingerprint: a.fingerprint}
		issues[i].Location.Path, issues[i].Location.Lines.Begin = a.path, a.line
	}
	return newEncoder(w).Encode(issues)
}
