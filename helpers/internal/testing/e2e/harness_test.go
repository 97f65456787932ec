package e2e

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"

	"github.com/joshdk/go-junit"
	. "github.com/onsi/gomega"

	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

var root, scratch string

func TestMain(m *testing.M) {
	var err error
	if root, err = filepath.Abs("../../../.."); err == nil {
		scratch, err = os.MkdirTemp("", "rstsuite-e2e-")
	}
	if err != nil {
		fmt.Println(err)
		os.Exit(1)
	}
	defer os.RemoveAll(scratch)
	m.Run()
}

// built returns a function that builds a program on its first call, by a go
// command that lacks only its -o flag, and returns the program's path.
func built(name, pkg string, command ...string) func(testing.TB) string {
	once := sync.OnceValues(func() ([]byte, error) {
		return exec.Command("go", append(command, "-o", filepath.Join(scratch, name), pkg)...).CombinedOutput()
	})
	return func(t testing.TB) string {
		t.Helper()
		if testing.Short() {
			t.Skip("builds programs")
		}
		if output, err := once(); err != nil {
			t.Fatalf("cannot build %s: %v\n%s", pkg, err, output)
		}
		return filepath.Join(scratch, name)
	}
}

var (
	rstsuite  = built("rstsuite.exe", "../../../cmd/rstsuite", "build")
	ginkgo    = built("ginkgo.exe", "github.com/onsi/ginkgo/v2/ginkgo", "build")
	testSuite = built("suite.test", "./testdata/suite", "test", "-c")
)

// run runs a program in a folder, checks its exit status, and returns its output.
func run(t *testing.T, status int, dir, program string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	if got := cmd.ProcessState.ExitCode(); got != status {
		t.Fatalf("%s %q: want status %d, got %d (%v):\n%s", filepath.Base(program), args, status, got, err, output)
	}
	return string(output)
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// reports reads report.json, and checks that a JUnit parser that is not ours
// finds the same results in junit.xml.
func reports(t *testing.T, out string) *report.Report {
	t.Helper()
	g := NewWithT(t)
	var r report.Report
	g.Expect(json.Unmarshal([]byte(read(t, out, report.JSONFile)), &r)).To(Succeed())
	suites, err := junit.IngestFile(filepath.Join(out, report.JUnitFile))
	g.Expect(err).NotTo(HaveOccurred())

	statuses := map[report.Verdict]junit.Status{
		report.Pass: junit.StatusPassed, report.Warn: junit.StatusPassed, report.Fail: junit.StatusFailed,
		report.NotRun: junit.StatusSkipped, report.NotApplicable: junit.StatusSkipped,
	}
	if r.Strict {
		statuses[report.Warn], statuses[report.NotRun] = junit.StatusFailed, junit.StatusFailed
	}
	want, got := map[string]junit.Status{}, map[string]junit.Status{}
	for _, result := range r.Results {
		want[result.Class+" "+result.Name()] = statuses[result.Verdict]
	}
	for _, suite := range suites {
		for _, test := range suite.Tests {
			got[test.Classname+" "+test.Name] = test.Status
			silent := test.Message == ""
			g.Expect(silent).To(Equal(test.Status == junit.StatusPassed), test.Name)
		}
	}
	g.Expect(got).To(Equal(want))
	g.Expect(got).To(HaveLen(len(r.Results)), "each result has a name of its own")
	return &r
}

// verdicts lists a report's results as "id subject verdict".
func verdicts(r *report.Report) (rows []string) {
	for _, result := range r.Results {
		rows = append(rows, fmt.Sprint(result.ID, " ", result.Subject, " ", result.Verdict))
	}
	return rows
}
