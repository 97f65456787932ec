package e2e

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"
)

// offline selects the demo's specs that do not talk EPP.
const offline = "--label-filter=!online"

// BenchmarkManyCases runs 200 copies of the demo at once, and then each alone.
func BenchmarkManyCases(b *testing.B) {
	const copies = 200
	program, dir := rstsuite(b), b.TempDir()
	for i := range copies {
		if err := os.CopyFS(filepath.Join(dir, "cases", fmt.Sprint("tld-", i)), os.DirFS(filepath.Join(root, "fixtures/demo"))); err != nil {
			b.Fatal(err)
		}
	}
	timed := func(flags ...string) (time.Duration, *os.ProcessState) {
		cmd, started := exec.Command(program, append([]string{"run", offline}, flags...)...), time.Now()
		cmd.Dir = dir
		if output, err := cmd.CombinedOutput(); err != nil {
			b.Fatalf("%v\n%s", err, output)
		}
		return time.Since(started), cmd.ProcessState
	}
	for b.Loop() {
		together, state := timed("--case=cases", "--out=together")
		var apart time.Duration
		for i := range copies {
			took, _ := timed(fmt.Sprint("--case=cases/tld-", i), fmt.Sprint("--out=apart/", i))
			apart += took
		}
		b.ReportMetric(together.Seconds(), "s-together")
		b.ReportMetric(together.Seconds()/apart.Seconds(), "together/apart")
		b.ReportMetric(float64(state.SysUsage().(*syscall.Rusage).Maxrss)/1024, "peak-MiB")
	}
}
