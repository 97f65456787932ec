package rst

import (
	"flag"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/onsi/ginkgo/v2"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/run/ginkgorun"
)

var options ginkgorun.Options

func init() {
	if testing.Testing() {
		options.Bind(flag.CommandLine)
	}
}

// Run runs every registered test case and every plain Ginkgo spec, with the
// suite's flags, and writes the reports. Call it from the one test function of
// a suite, in place of Ginkgo's RunSpecs. When the case is unusable, it ends the
// process with status 2.
func Run(t *testing.T) {
	t.Helper()
	if _, caller, _, ok := runtime.Caller(1); ok {
		options.Base = moduleRoot(filepath.Base(caller))
	}
	options.GoTest = true
	config, reporter := ginkgo.GinkgoConfiguration()
	switch status := ginkgorun.Run(options, config, reporter); status {
	case ginkgorun.StatusFailed:
		t.Fail()
	case ginkgorun.StatusUnusable:
		os.Exit(status)
	}
}

// Case returns the case under test, for plain Ginkgo specs. It is loaded before
// the body of any container runs.
func Case() *casedir.Case { return ginkgorun.Case }

// moduleRoot returns the root of the module when the working directory holds
// the suite's source file, and otherwise "". Ginkgo and go test start a suite in
// its source folder, but the user typed paths for the folder they were in.
func moduleRoot(sourceFile string) string {
	dir, err := os.Getwd()
	if err != nil || !exists(filepath.Join(dir, sourceFile)) {
		return ""
	}
	for ; !exists(filepath.Join(dir, "go.mod")); dir = filepath.Dir(dir) {
		if dir == filepath.Dir(dir) {
			return ""
		}
	}
	return dir
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
