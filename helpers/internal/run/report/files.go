package report

import (
	"bytes"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
)

// The names of the reports.
const (
	JUnitFile     = "junit.xml"
	JSONFile      = "report.json"
	HTMLFile      = "report.html"
	AnomaliesFile = "anomalies.md"
	LogFile       = "test.log"
)

// Write replaces the reports in dir, and removes what an earlier run wrote
// there. It touches no other file. Each file appears whole or not at all.
func (r *Report) Write(dir string) error {
	if err := r.write(dir); err != nil {
		return fmt.Errorf("cannot write the reports to %s: %w", dir, err)
	}
	return nil
}

func (r *Report) write(dir string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	for _, name := range append(earlierAttachments(dir), JUnitFile, HTMLFile, AnomaliesFile, LogFile, JSONFile) {
		if err := os.Remove(filepath.Join(dir, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	attachments := r.nameAttachments(dir)
	type format struct {
		name  string
		write func(io.Writer) error
	}
	// report.json lists the attachments, so it is there before any of them.
	formats := []format{{JUnitFile, r.writeJUnit}, {JSONFile, r.writeJSON}, {LogFile, r.writeLog}, {HTMLFile, r.writeHTML}}
	if r.Verdict == Fail {
		formats = append(formats, format{AnomaliesFile, r.writeAnomalies})
	}
	for _, f := range formats {
		var data bytes.Buffer
		if err := f.write(&data); err != nil {
			return fmt.Errorf("%s: %w", f.name, err)
		}
		if err := writeAtomically(filepath.Join(dir, f.name), data.Bytes()); err != nil {
			return err
		}
	}
	for _, a := range attachments {
		if err := writeAtomically(filepath.Join(dir, a.File), a.Data); err != nil {
			return err
		}
	}
	return nil
}

func (r *Report) writeJSON(w io.Writer) error {
	// Lists that the format promises are [] when empty, never null.
	r.Inputs = append([]casedir.Input{}, r.Inputs...)
	r.Plans = append([]casedir.Plan{}, r.Plans...)
	for i := range r.Results {
		result := &r.Results[i]
		result.Requirements = append([]string{}, result.Requirements...)
		result.Findings = append([]finding.Finding{}, result.Findings...)
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(r)
}

// earlierAttachments lists the files that the report.json in dir calls its own.
func earlierAttachments(dir string) []string {
	var earlier Report
	data, err := os.ReadFile(filepath.Join(dir, JSONFile))
	if err != nil || json.Unmarshal(data, &earlier) != nil {
		return nil
	}
	var names []string
	for _, result := range earlier.Results {
		for _, a := range result.Attachments {
			if a.File == safeName(a.File) {
				names = append(names, a.File)
			}
		}
	}
	return names
}

// nameAttachments gives each attachment a safe name that nothing else in dir has.
func (r *Report) nameAttachments(dir string) []*Attachment {
	used := map[string]bool{JUnitFile: true, JSONFile: true, HTMLFile: true, AnomaliesFile: true, LogFile: true}
	taken := func(name string) bool {
		_, err := os.Lstat(filepath.Join(dir, name))
		return err == nil || used[strings.ToLower(name)]
	}
	var all []*Attachment
	for i := range r.Results {
		for j := range r.Results[i].Attachments {
			a := &r.Results[i].Attachments[j]
			wanted := safeName(a.File)
			ext := filepath.Ext(wanted)
			a.File = wanted
			for n := 2; taken(a.File); n++ {
				a.File = fmt.Sprintf("%s-%d%s", strings.TrimSuffix(wanted, ext), n, ext)
			}
			used[strings.ToLower(a.File)] = true
			all = append(all, a)
		}
	}
	return all
}

var unsafeInName = regexp.MustCompile(`^[^A-Za-z0-9_]+|[^A-Za-z0-9._-]+|^$`)

func safeName(name string) string {
	const longest = 200
	return unsafeInName.ReplaceAllString(name[max(0, len(name)-longest):], "_")
}

func writeAtomically(path string, data []byte) error {
	temporary := filepath.Join(filepath.Dir(path), ".rstsuite-"+rand.Text())
	err := os.WriteFile(temporary, data, 0o666)
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary) // It may never have been made.
		return fmt.Errorf("%s: %w", filepath.Base(path), errors.Unwrap(err))
	}
	return nil
}
