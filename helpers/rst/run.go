package rst

import (
	"errors"
	"flag"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/run/engine"
	"github.com/rstsuite/rstsuite/helpers/internal/run/ginkgorun"
)

var options = ginkgorun.Options{GoTest: true}

func init() {
	if !testing.Testing() {
		return
	}
	options.Bind(flag.CommandLine)
	// Package flag prints its complaint, calls Usage and exits, before any test starts.
	usage, complaint := flag.CommandLine.Usage, new(lastWrite)
	flag.CommandLine.SetOutput(complaint)
	flag.CommandLine.Usage = func() {
		if complaint.text == "" {
			usage()
			return
		}
		options.Base = moduleRoot(importsThisPackage)
		os.Exit(ginkgorun.Abandon(options, os.Args[1:], errors.New(complaint.text)))
	}
}

// A lastWrite passes text on to standard error, and keeps the last of it.
type lastWrite struct{ text string }

func (w *lastWrite) Write(p []byte) (int, error) {
	w.text = strings.TrimSpace(string(p))
	return os.Stderr.Write(p)
}

// Run runs every registered test case and every plain Ginkgo spec, with the
// suite's flags, and writes the reports. Call it from the one test function of
// a suite, in place of Ginkgo's RunSpecs. When the case is unusable, it ends the
// process with status 2.
func Run(t *testing.T) {
	t.Helper()
	if _, caller, _, ok := runtime.Caller(1); ok {
		options.Base = moduleRoot(func(file string) bool { return file == filepath.Base(caller) })
	}
	if flag.NArg() > 0 {
		os.Exit(ginkgorun.Abandon(options, os.Args[1:], ginkgorun.Stray(flag.Arg(0))))
	}
	switch status := ginkgorun.Main(options); status {
	case engine.StatusFailed:
		t.Fail()
	case engine.StatusUnusable:
		os.Exit(status)
	}
}

// Case returns the case under test, for plain Ginkgo specs. It is loaded before
// the body of any container runs. With many cases, each container and spec runs
// once for each, so call it within them and keep the result in no global.
func Case() *casedir.Case { return ginkgorun.Case }

// moduleRoot returns the root of the module when the working directory holds
// the suite's source file, and otherwise "". Ginkgo and go test start a suite in
// its source folder, but the user typed paths for the folder they were in.
func moduleRoot(isSuite func(file string) bool) string {
	dir, err := os.Getwd()
	sources, _ := filepath.Glob("*.go") // The pattern is well formed.
	if err != nil || !slices.ContainsFunc(sources, isSuite) {
		return ""
	}
	for ; !exists(filepath.Join(dir, "go.mod")); dir = filepath.Dir(dir) {
		if dir == filepath.Dir(dir) {
			return ""
		}
	}
	return dir
}

// importsThisPackage knows a suite's source file before Run is called from it.
func importsThisPackage(file string) bool {
	source, err := os.ReadFile(file)
	return err == nil && strings.HasSuffix(file, "_test.go") && strings.Contains(string(source), `"github.com/rstsuite/rstsuite/helpers/rst"`)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
