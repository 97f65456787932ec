package ginkgorun

import (
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

// spoolName is the hidden folder, within that of the reports, that holds the
// results while the run lasts.
const spoolName = ".rstsuite-results"

// A spool carries results from the process that ran their specs to the first,
// which writes the reports. On disk they cost no memory meanwhile, and stay out
// of Ginkgo's own reports.
type spool struct {
	dir string

	// The open file is for one case.
	member  *member
	file    *os.File
	encoder *gob.Encoder
	inputs  int // The number of the case's inputs that the file has.
	written map[slot]bool
}

// An envelope is a result in the spool.
type envelope struct {
	Index  int
	Result report.Result
	// Inputs is empty if the envelope before it had them all.
	Inputs []casedir.Input
}

// put writes a spec's result once, and takes from it what no gate needs.
func (s *spool) put(at slot, result *report.Result) (err error) {
	if s.written[at] {
		return nil
	}
	if s.member != at.member {
		s.close()
		if s.file, err = os.CreateTemp(s.dir, fmt.Sprint(at.member.index, "-")); err != nil {
			return err
		}
		s.member, s.encoder, s.inputs, s.written = at.member, gob.NewEncoder(s.file), 0, map[slot]bool{}
	}
	e := envelope{Index: at.index, Result: *result}
	if inputs := at.member.c.Inputs(); len(inputs) > s.inputs {
		e.Inputs, s.inputs = inputs, len(inputs)
	}
	if err := s.encoder.Encode(e); err != nil {
		return err
	}
	s.written[at], result.Log, result.Attachments = true, nil, nil
	return nil
}

func (s *spool) close() {
	if s.file != nil {
		_ = s.file.Close() // A write that was lost shows as a spec with no result.
		s.member, s.file = nil, nil
	}
}

// take returns the results of a case by their index, and the files that they read.
func (s *spool) take(m *member) (results map[int]report.Result, inputs []casedir.Input, err error) {
	results = map[int]report.Result{}
	entries, err := os.ReadDir(s.dir)
	if err != nil {
		return results, nil, err
	}
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), fmt.Sprint(m.index, "-")) {
			continue
		}
		var latest []casedir.Input
		err = errors.Join(err, readEnvelopes(filepath.Join(s.dir, entry.Name()), func(e envelope) {
			if results[e.Index] = e.Result; len(e.Inputs) > 0 {
				latest = e.Inputs
			}
		}))
		inputs = append(inputs, latest...)
	}
	return results, inputs, err
}

func readEnvelopes(path string, visit func(envelope)) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	for decoder := gob.NewDecoder(file); ; {
		var e envelope
		if err := decoder.Decode(&e); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		visit(e)
	}
}
