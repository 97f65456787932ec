package main

import (
	"cmp"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/pprof"
	"slices"
	"strings"
	"time"

	"github.com/rstsuite/rstsuite/helpers/internal/run/engine"
	"github.com/rstsuite/rstsuite/helpers/internal/run/ginkgorun"
	_ "github.com/rstsuite/rstsuite/suites"
)

const (
	// jobVariable holds a job in JSON, and makes the process a child that runs it.
	jobVariable = "BENCHDEPOSIT_JOB"
	// statusFile is the child's copy of Linux's account of its memory. The
	// peak that wait4 gives would include the parent's.
	statusFile = "status"
)

// A job is one run of the suite.
type job struct{ Dir, Plan, CPUProfile string }

type measurement struct {
	wall, cpu time.Duration
	peakKiB   int // 0 where the system does not tell.
}

// inTurns returns the runs of each job. They take turns, as a machine's pace drifts.
func inTurns(ctx context.Context, rounds int, jobs ...job) ([][]measurement, error) {
	runs := make([][]measurement, len(jobs))
	for range rounds {
		for i, j := range jobs {
			m, err := measure(ctx, j)
			if err != nil {
				return nil, err
			}
			runs[i] = append(runs[i], m)
		}
	}
	return runs, nil
}

// median returns the run with the median time, but the highest peak of all.
func median(runs []measurement) measurement {
	middle := slices.SortedFunc(slices.Values(runs), func(a, b measurement) int { return cmp.Compare(a.wall, b.wall) })[len(runs)/2]
	for _, m := range runs {
		middle.peakKiB = max(middle.peakKiB, m.peakKiB)
	}
	return middle
}

// slowdown returns the median of the rounds' ratios of time.
func slowdown(runs, base []measurement) float64 {
	ratios := make([]float64, len(runs))
	for i := range runs {
		ratios[i] = runs[i].wall.Seconds() / base[i].wall.Seconds()
	}
	slices.Sort(ratios)
	return ratios[len(ratios)/2]
}

func measure(ctx context.Context, j job) (m measurement, err error) {
	self, err := os.Executable()
	if err != nil {
		return m, err
	}
	encoded, err := json.Marshal(j)
	if err != nil {
		return m, err
	}
	child := exec.CommandContext(ctx, self)
	child.Env = append(os.Environ(), jobVariable+"="+string(encoded))
	start := time.Now()
	if output, err := child.CombinedOutput(); err != nil {
		return m, fmt.Errorf("plan %s did not pass the deposit (%w):\n%s", j.Plan, err, output)
	}
	m.wall, m.cpu = time.Since(start), child.ProcessState.UserTime()+child.ProcessState.SystemTime()
	status, err := os.ReadFile(filepath.Join(j.Dir, statusFile))
	if _, peak, found := strings.Cut(string(status), "VmHWM:"); found {
		_, err = fmt.Sscan(peak, &m.peakKiB)
	}
	return m, err
}

// runIfChild does not return in a process that has a job.
func runIfChild() {
	encoded, isChild := os.LookupEnv(jobVariable)
	if !isChild {
		return
	}
	var j job
	err := json.Unmarshal([]byte(encoded), &j)
	if err == nil {
		err = j.run()
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	os.Exit(0)
}

func (j job) run() error {
	if j.CPUProfile != "" {
		file, err := os.Create(j.CPUProfile)
		if err != nil {
			return err
		}
		defer file.Close()
		if err := pprof.StartCPUProfile(file); err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
	}
	// Strict, so that a test case that did not run cannot make a good time.
	options := ginkgorun.Options{Cases: []string{j.Dir}, Out: filepath.Join(j.Dir, "reports"), Strict: true}
	options.Plans = j.Plan
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	options.BindGinkgo(flags)
	if err := flags.Set("label-filter", "!IDNregistered"); err != nil { // The case has no tables.
		return err
	}
	if status := ginkgorun.Main(options); status != engine.StatusPassed {
		return fmt.Errorf("the suite ended with status %d", status)
	}
	status, _ := os.ReadFile("/proc/self/status") // Other systems leave it empty.
	return os.WriteFile(filepath.Join(j.Dir, statusFile), status, 0o600)
}
