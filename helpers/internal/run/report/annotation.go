package report

import (
	"cmp"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
)

// An annotation is a finding at a line of a file that a merge request can show.
type annotation struct {
	severity finding.Severity
	code     string
	// text says which test case found what, on one line.
	text string
	// path has slashes, and starts from the working directory.
	path string
	line int
	// fingerprint is the same in each run that has the same fault.
	fingerprint string
	waived      *finding.Waiver
}

var codePartial = finding.Declare(finding.Entry{
	Name:    "RUN_PARTIAL",
	Meaning: "Some specs have no result, so the report does not speak for the whole case.",
	Source:  "rstsuite's own check",
	Remedy:  "For a verdict on the whole case, run with no filter, no focused spec and no --fail-fast.",
})

// annotations returns each FAIL and WARN finding, with paths that start from base.
func (r *Report) annotations(base string) (all []annotation) {
	base, _ = filepath.Abs(base) // Where that fails, paths stay absolute.
	if r.Demo {
		base = r.Dir
	}
	seen := map[string]int{}
	add := func(result *Result, f finding.Finding) {
		file, line := r.locate(f)
		a := annotation{severity: f.Severity, code: escape.Line(f.Code), path: escape.Line(relative(base, file)), line: max(line, 1), waived: f.Waived}
		// Lines move, messages quote dates, and labels for EPP are padded at random.
		identity := strings.Join([]string{
			relative(base, r.Dir), result.Class, result.ID, f.Code, f.Step, datePart.ReplaceAllString(path.Base(f.File), ""),
			f.Path, f.Object, strings.Join(f.CodePoints, " "),
		}, "\x00")
		seen[identity]++
		a.fingerprint = digest(fmt.Append(nil, identity, seen[identity]))[:32]
		if line == f.Line && path.Base(a.path) == path.Base(filepath.ToSlash(f.File)) {
			f.File = ""
		}
		a.text = escape.Line(fmt.Sprintf("%s (%s): %s", result.ID, result.Subject, strings.Join(strings.Fields(f.String()), " ")))
		all = append(all, a)
	}
	for i := range r.Results {
		for _, f := range r.Results[i].Findings {
			if f.Severity != finding.Info {
				add(&r.Results[i], f)
			}
		}
	}
	if r.LeftOut > 0 {
		add(&Result{ID: RunID, Subject: cmp.Or(r.Name, r.TLD)}, codePartial.Infof("The run left out %d of the specs.", r.LeftOut))
	}
	return all
}

var datePart = regexp.MustCompile(`\d{4}-?\d\d-?\d\d`)

// locate returns the absolute path and the line at which to show a finding. One
// within a packed deposit goes to its first part, and one with no file to case.yaml.
func (r *Report) locate(f finding.Finding) (file string, line int) {
	within := func(name string) string {
		if name = filepath.FromSlash(name); filepath.IsAbs(name) {
			return name
		}
		return filepath.Join(r.Dir, name)
	}
	if f.File != "" {
		// A fault of case.yaml itself has the path that the user typed.
		typed, _ := filepath.Abs(f.File)
		if isFile(within(f.File)) {
			return within(f.File), f.Line
		} else if path.Base(filepath.ToSlash(f.File)) == casedir.FileName && isFile(typed) {
			return typed, f.Line
		}
		stem := strings.TrimSuffix(path.Base(f.File), path.Ext(f.File))
		for _, input := range r.Inputs {
			if strings.EqualFold(path.Base(input.File), stem+".ryde") {
				return within(input.File), 0
			}
		}
	}
	if !isFile(within(casedir.FileName)) && len(r.Inputs) > 0 {
		return within(r.Inputs[0].File), 0
	}
	return within(casedir.FileName), 0
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// relative returns the path from base to a file, which may lie within base
// though a link gives one of the two another name.
func relative(base, file string) string {
	way, err := filepath.Rel(base, file)
	if err != nil {
		return filepath.ToSlash(file)
	}
	if !filepath.IsLocal(way) {
		realBase, _ := filepath.EvalSymlinks(base) // Rel fails on the "" of an error.
		realFile, _ := filepath.EvalSymlinks(file)
		if within, err := filepath.Rel(realBase, realFile); err == nil && realFile != "" && filepath.IsLocal(within) {
			way = within
		}
	}
	return filepath.ToSlash(way)
}

var (
	workflowText     = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	workflowProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
)

// WorkflowCommands returns the lines by which GitHub Actions shows each finding
// at its place.
func (o *Output) WorkflowCommands() string {
	levels := map[finding.Severity]string{finding.Fail: "error", finding.Warn: "warning", finding.Info: "notice"}
	var lines strings.Builder
	for _, a := range o.annotations {
		fmt.Fprintf(&lines, "::%s file=%s,line=%d,title=%s::%s\n", levels[a.severity],
			workflowProperty.Replace(a.path), a.line, workflowProperty.Replace(a.code), workflowText.Replace(a.text))
	}
	return lines.String()
}
