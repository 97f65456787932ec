package report

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// signatures tell the start of each report, as any release writes it, from
// that of another program's file.
var signatures = map[string]*regexp.Regexp{
	JUnitFile:       regexp.MustCompile(`^<\?xml [^>]*>\s*<testsuites name="rstsuite"`),
	JSONFile:        regexp.MustCompile(`^\{\s*"format": *\d+,\s*"version": *"[^"]*",\s*"tld":`),
	HTMLFile:        regexp.MustCompile(`(?s)^<!DOCTYPE html>.*<title>[A-Z/-]+: Level Test Report`),
	AnomaliesFile:   regexp.MustCompile(`^# Anomaly Report\r?\n\r?\n(TLD .*, tested as of [\d-]*\. )?Results: `),
	LogFile:         regexp.MustCompile(`^Level Test Log, by rstsuite `),
	CodeQualityFile: regexp.MustCompile(`^` + regexp.QuoteMeta(noIssues) + `$|^\[\s*\{\s*"engine_name": "rstsuite"`),
	SARIFFile:       regexp.MustCompile(`"driver": \{\s*"name": "rstsuite"`),
	CasesFile:       regexp.MustCompile(`^\{\s*"format": *\d+,\s*"version": *"[^"]*",\s*"verdict": *"[^"]*",\s*"cases":`),
}

// clearFolders removes the reports in dir, in the subfolders of the cases that
// were last run there, and in those of the cases that are to run. It removes
// nothing if a report that is to be written would replace another file.
func clearFolders(dir string, cases []string) error {
	for _, name := range append([]string{""}, cases...) {
		if err := checkNames(filepath.Join(dir, name), name == "" && len(cases) > 0); err != nil {
			return err
		}
	}
	for _, name := range slices.Concat(earlierCases(dir), cases) {
		if err := clearReports(filepath.Join(dir, name)); err != nil {
			return err
		}
		if info, err := os.Lstat(filepath.Join(dir, name)); err == nil && info.IsDir() {
			_ = os.Remove(filepath.Join(dir, name)) // Only an empty folder goes.
		}
	}
	return clearReports(dir)
}

func checkNames(dir string, overview bool) error {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return fmt.Errorf("%s is not a folder", dir)
	}
	for _, name := range slices.Sorted(maps.Keys(signatures)) {
		path := filepath.Join(dir, name)
		switch info, err := os.Lstat(path); {
		case err != nil, name == CasesFile && !overview:
		case !info.Mode().IsRegular():
			return fmt.Errorf("%s is not a regular file; move it, or choose another --out", path)
		case !isReport(dir, name):
			return fmt.Errorf("%s is not a report of rstsuite; move it, or choose another --out", path)
		}
	}
	return nil
}

// isReport reports whether the file with a report's name is one of ours.
func isReport(dir, name string) bool {
	const head = 2048
	start, err := readRegular(filepath.Join(dir, name), head)
	return err == nil && signatures[name].Match(start)
}

// readRegular reads the start of a file. It opens no link, and no pipe, which would block.
func readRegular(path string, limit int64) ([]byte, error) {
	if info, err := os.Lstat(path); err != nil || !info.Mode().IsRegular() {
		return nil, fs.ErrNotExist
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return io.ReadAll(io.LimitReader(f, limit))
}

// wholeFile is a limit that no report reaches.
const wholeFile = 1 << 40

// clearReports removes our reports in dir, and their attachments.
func clearReports(dir string) error {
	names := earlierAttachments(dir)
	for name := range signatures {
		if isReport(dir, name) {
			names = append(names, name)
		}
	}
	for _, name := range names {
		if err := os.Remove(filepath.Join(dir, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

// earlierCases lists the subfolders that the overview in dir calls its own.
func earlierCases(dir string) (names []string) {
	var earlier caseList
	if data, err := readRegular(filepath.Join(dir, CasesFile), wholeFile); err == nil && isReport(dir, CasesFile) && json.Unmarshal(data, &earlier) == nil {
		for _, c := range earlier.Cases {
			if filepath.IsLocal(c.Name) && c.Name != "." {
				names = append(names, c.Name)
			}
		}
	}
	return names
}

// earlierAttachments lists the files that the report.json in dir calls its own,
// and that nobody has changed since. Format 1 began with no sums.
func earlierAttachments(dir string) (names []string) {
	var earlier struct {
		Results []struct{ Attachments []Attachment }
	}
	data, err := readRegular(filepath.Join(dir, JSONFile), wholeFile)
	if err != nil || !isReport(dir, JSONFile) || json.Unmarshal(data, &earlier) != nil {
		return nil
	}
	for _, result := range earlier.Results {
		for _, a := range result.Attachments {
			if a.File != safeName(a.File) {
				continue
			}
			if data, err := readRegular(filepath.Join(dir, a.File), wholeFile); err == nil && (a.SHA256 == "" || a.SHA256 == digest(data)) {
				names = append(names, a.File)
			}
		}
	}
	return names
}

func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

// nameAttachments gives each attachment a safe name that nothing else in dir has.
func (r *Report) nameAttachments(dir string) []*Attachment {
	used := map[string]bool{}
	taken := func(name string) bool {
		_, err := os.Lstat(filepath.Join(dir, name))
		return err == nil || used[strings.ToLower(name)] || signatures[strings.ToLower(name)] != nil
	}
	var all []*Attachment
	for i := range r.Results {
		for j := range r.Results[i].Attachments {
			a := &r.Results[i].Attachments[j]
			wanted := safeName(a.File)
			ext := filepath.Ext(wanted)
			a.File, a.SHA256 = wanted, digest(a.Data)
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
