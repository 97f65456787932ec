// Benchdeposit measures the suite on a large deposit. It generates a valid one,
// packs it with the demo's test keys, and runs each plan in processes of its
// own, from the signatures to the reports. Plans joined by + share a run. Before
// the first run with plan deep, a week of differential deposits of 1% each is
// added. Such a run takes turns with plan v2, which reads only the full deposit,
// and is compared with it.
//
// Usage:
//
//	benchdeposit [-domains N] [-plans v1,v2,v2+deep] [-rounds N] [-keep] [-cpuprofile FILE]
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"text/tabwriter"
)

type settings struct {
	domains, rounds   int
	plans, cpuProfile string
	keep              bool
}

func main() {
	runIfChild()
	var s settings
	flag.IntVar(&s.domains, "domains", 300_000, "the number of domains; each has a contact, and every tenth a host")
	flag.IntVar(&s.rounds, "rounds", 3, "the number of runs of each plan, of which the median is shown")
	flag.StringVar(&s.plans, "plans", "v1,v2,v2+deep", "the plans to measure, one at a time")
	flag.StringVar(&s.cpuProfile, "cpuprofile", "", "write the last run's CPU profile to a `file`")
	flag.BoolVar(&s.keep, "keep", false, "leave the case directory, and print its path")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := bench(ctx, os.Stdout, s)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "benchdeposit:", err)
		os.Exit(1)
	}
}

func bench(ctx context.Context, out io.Writer, s settings) error {
	if s.domains < 1 || s.rounds < 1 {
		return errors.New("-domains and -rounds must be at least 1")
	}
	dir, size, err := makeCase(ctx, s.domains)
	if s.keep {
		fmt.Fprintln(out, "The case is in", dir)
	} else {
		defer os.RemoveAll(dir)
	}
	if err != nil {
		return err
	}
	megabytes := float64(size) / 1e6
	fmt.Fprintf(out, "%d domains, %.0f MB of XML; the median of %d runs\n", s.domains, megabytes, s.rounds)
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "plan\ttime\tCPU time\tspeed\tpeak memory")
	chained := false
	for plan := range strings.SplitSeq(s.plans, ",") {
		if !chained && strings.Contains(plan, "deep") {
			if err := addWeek(ctx, dir, s.domains); err != nil {
				return err
			}
			chained = true
		}
		jobs := []job{{Dir: dir, Plan: strings.ReplaceAll(plan, "+", ","), CPUProfile: s.cpuProfile}}
		if strings.Contains(plan, "deep") {
			jobs = append(jobs, job{Dir: dir, Plan: "v2"})
		}
		runs, err := inTurns(ctx, s.rounds, jobs...)
		if err != nil {
			return err
		}
		m, peak := median(runs[0]), "unknown"
		if m.peakKiB > 0 {
			peak = fmt.Sprintf("%d MiB", m.peakKiB>>10)
		}
		fmt.Fprintf(table, "%s\t%.2f s\t%.2f s\t%.0f MB/s\t%s", plan, m.wall.Seconds(), m.cpu.Seconds(), megabytes/m.wall.Seconds(), peak)
		if len(runs) > 1 {
			fmt.Fprintf(table, "\t%.2f times v2's time, %.2f its memory",
				slowdown(runs[0], runs[1]), float64(m.peakKiB)/float64(median(runs[1]).peakKiB))
		}
		fmt.Fprintln(table)
	}
	return table.Flush()
}
