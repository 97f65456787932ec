package escrow_test

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/escrow"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/runlog"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/rydetest"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

func TestStepsRecordInputsAndForgetAnInterrupt(t *testing.T) {
	files := rydetest.Files(t, nil, rydetest.Deposit{Parts: 2})
	c, err := casedir.Load(suitetest.Write(t, files))
	if err != nil {
		t.Fatal(err)
	}
	deposits, err := escrow.Full(c)
	if err != nil {
		t.Fatal(err)
	}
	interrupted, cancel := context.WithCancel(t.Context())
	cancel()
	for _, step := range []func(context.Context) []finding.Finding{deposits[0].SignatureValidity, deposits[0].Decryption} {
		if first, second := step(interrupted), step(t.Context()); !finding.Has(first, finding.Fail) || len(second) > 0 {
			t.Errorf("got %v when interrupted, and then %v", first, second)
		}
	}
	for name, content := range files {
		if want := (casedir.Input{File: name, SHA256: fmt.Sprintf("%x", sha256.Sum256([]byte(content)))}); !slices.Contains(c.Inputs(), want) {
			t.Errorf("the inputs lack %v", want)
		}
	}
}

func TestDataFileThatCannotBeRead(t *testing.T) {
	files := rydetest.Files(t, nil, rydetest.Deposit{Parts: 2})
	delete(files, partPath(2, "ryde"))
	dir := suitetest.Write(t, files)
	if err := os.Symlink("nowhere", filepath.Join(dir, partPath(2, "ryde"))); err != nil {
		t.Skipf("cannot make a link: %v", err)
	}
	o := suitetest.Run(t, dir, suitetest.Options{Only: []string{verify01}})
	o.Want(verify01, report.Fail, "ESCROW_FILE_UNREADABLE")
	o.Mentions(verify01, "The data file "+partName(2, "ryde")+" cannot be read")
}

// A watcher is a meter that calls a function whenever something is read.
type watcher func()

func (w watcher) Add(int) { w() }
func (w watcher) Close()  { w() }

func TestBothPlansShareOnePassThatWritesNothing(t *testing.T) {
	xml, err := os.ReadFile("../../fixtures/demo/source/full.xml")
	if err != nil {
		t.Fatal(err)
	}
	dir := suitetest.Write(t, rydetest.Files(t, nil, rydetest.Deposit{XML: string(xml)}))
	for _, name := range []string{"TMPDIR", "TMP"} {
		t.Setenv(name, dir)
	}
	t.Chdir(dir)
	list := func() (paths []string) {
		_ = filepath.WalkDir(dir, func(path string, _ fs.DirEntry, _ error) error {
			paths = append(paths, path)
			return nil
		})
		return paths
	}
	before := list()
	var tasks []string
	ctx := runlog.WithProgress(t.Context(), func(task string, _ int64) runlog.Meter {
		tasks = append(tasks, task)
		return watcher(func() {
			if now := list(); !slices.Equal(now, before) {
				t.Errorf("the files are now %q", now)
			}
		})
	})
	suitetest.Run(t, dir, suitetest.Options{Plans: []string{"v1", "v2"}, Context: ctx}).Want(verify01, report.Pass)
	if want := []string{"Verifying example_2026-12-01_full_R0", "Reading example_2026-12-01_full_R0"}; !slices.Equal(tasks, want) {
		t.Errorf("the passes are %q, want %q", tasks, want)
	}
}
