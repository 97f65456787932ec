package report

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
)

// The names of the reports.
const (
	JUnitFile       = "junit.xml"
	JSONFile        = "report.json"
	HTMLFile        = "report.html"
	AnomaliesFile   = "anomalies.md"
	LogFile         = "test.log"
	CodeQualityFile = "code-quality.json"
	SARIFFile       = "results.sarif"
	// CasesFile lists the cases of a run that has many.
	CasesFile = "cases.json"
)

// An Output takes the reports of a run's cases, one at a time, and writes them
// to a folder. It replaces the reports of earlier runs, and no other file.
type Output struct {
	// Dir is the folder. If it is empty, no file is written.
	Dir string
	// Base is the folder that paths are relative to; empty means the current one.
	Base  string
	JUnit JUnitForm
	// Cases names the cases of a run that has many. Each gets a subfolder, and
	// the folder itself an overview.
	Cases []string
	// Notes are about a run of many cases as a whole.
	Notes []string

	// added holds each report, less what only its own files need.
	added       []*Report
	suites      []junitSuite
	annotations []annotation
	// err is the first failure to write.
	err error
}

// Begin removes the reports of the run before, and writes standIn in their
// place, to stand if the process is killed. If a report's name is taken by
// another program's file, it changes nothing, and no later call writes.
func (o *Output) Begin(standIn *Report) error {
	if o.Dir == "" {
		return nil
	}
	if o.failed(clearFolders(o.Dir, o.Cases)) {
		o.Dir = ""
	} else if standIn != nil {
		o.failed(o.writeCase(o.Dir, standIn, standIn.annotations(o.Base)))
	}
	return o.err
}

// Add writes the reports of one case.
func (o *Output) Add(r *Report) {
	annotations := r.annotations(o.Base)
	if o.Dir != "" {
		o.failed(o.writeCase(filepath.Join(o.Dir, r.Name), r, annotations))
	}
	o.annotations = append(o.annotations, annotations...)
	if r.Name != "" {
		o.suites = append(o.suites, r.junitSuites(o.JUnit, r.Name+".")...)
	}
	o.added = append(o.added, r.slim())
}

// Close writes the overview of many cases, and returns the first failure to write.
func (o *Output) Close() error {
	if o.Dir != "" && o.many() {
		o.failed(o.writeOverview())
	}
	return o.err
}

// Failed reports whether any case failed.
func (o *Output) Failed() bool { return o.verdict() == Fail }

func (o *Output) many() bool { return len(o.added) > 0 && o.added[0].Name != "" }

func (o *Output) verdict() Verdict {
	return weightiest(o.casesWith)
}

func (o *Output) casesWith(verdict Verdict) (n int) {
	for _, r := range o.added {
		if r.Verdict == verdict {
			n++
		}
	}
	return n
}

func (o *Output) failed(err error) bool {
	if err != nil && o.err == nil {
		o.err = fmt.Errorf("cannot write the reports to %s: %w", o.Dir, err)
	}
	return err != nil
}

// A file is a report's name, and the way to write it.
type file struct {
	name  string
	write func(io.Writer) error
}

func (o *Output) writeCase(dir string, r *Report, annotations []annotation) error {
	if err := clearReports(dir); err != nil {
		return err
	}
	attachments := r.nameAttachments(dir)
	// report.json lists the attachments, so it is there before any of them.
	files := []file{
		{JUnitFile, func(w io.Writer) error { return writeJUnit(w, r.junitSuites(o.JUnit, ""), o.JUnit) }},
		{JSONFile, r.writeJSON}, {LogFile, r.writeLog}, {HTMLFile, r.writeHTML},
	}
	files = append(files, dashboards(annotations, r.Notes)...)
	if r.Verdict == Fail {
		files = append(files, file{AnomaliesFile, r.writeAnomalies})
	}
	for _, a := range attachments {
		files = append(files, file{a.File, func(w io.Writer) error {
			_, err := w.Write(a.Data)
			return err
		}})
	}
	return writeFiles(dir, files)
}

func dashboards(annotations []annotation, notes []string) []file {
	return []file{
		{CodeQualityFile, func(w io.Writer) error { return writeCodeQuality(w, annotations) }},
		{SARIFFile, func(w io.Writer) error { return writeSARIF(w, annotations, notes) }},
	}
}

// writeFiles has each file appear whole or not at all.
func writeFiles(dir string, files []file) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	for _, f := range files {
		var data bytes.Buffer
		if err := f.write(&data); err != nil {
			return fmt.Errorf("%s: %w", f.name, err)
		}
		temporary := filepath.Join(dir, ".rstsuite-"+rand.Text())
		err := os.WriteFile(temporary, data.Bytes(), 0o666)
		if err == nil {
			err = os.Rename(temporary, filepath.Join(dir, f.name))
		}
		if err != nil {
			_ = os.Remove(temporary) // It may never have been made.
			return fmt.Errorf("%s: %w", f.name, errors.Unwrap(err))
		}
	}
	return nil
}
