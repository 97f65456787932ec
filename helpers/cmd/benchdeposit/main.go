// Benchdeposit measures the suite on a large deposit. It generates a valid one,
// packs it with the demo's test keys, and runs each plan in processes of its
// own, from the signatures to the reports.
//
// Usage:
//
//	benchdeposit [-domains N] [-plans v1,v2] [-rounds N] [-cpuprofile FILE]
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
}

func main() {
	runIfChild()
	var s settings
	flag.IntVar(&s.domains, "domains", 300_000, "the number of domains; each has a contact, and every tenth a host")
	flag.IntVar(&s.rounds, "rounds", 3, "the number of runs of each plan, of which the median is shown")
	flag.StringVar(&s.plans, "plans", "v1,v2", "the plans to measure, one at a time")
	flag.StringVar(&s.cpuProfile, "cpuprofile", "", "write the last run's CPU profile to a `file`")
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
	defer os.RemoveAll(dir)
	if err != nil {
		return err
	}
	megabytes := float64(size) / 1e6
	fmt.Fprintf(out, "%d domains, %.0f MB of XML; the median of %d runs\n", s.domains, megabytes, s.rounds)
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "plan\ttime\tCPU time\tspeed\tpeak memory")
	for plan := range strings.SplitSeq(s.plans, ",") {
		m, err := median(ctx, job{Dir: dir, Plan: plan, CPUProfile: s.cpuProfile}, s.rounds)
		if err != nil {
			return err
		}
		peak := "unknown"
		if m.peakKiB > 0 {
			peak = fmt.Sprintf("%d MiB", m.peakKiB>>10)
		}
		fmt.Fprintf(table, "%s\t%.2f s\t%.2f s\t%.0f MB/s\t%s\n", plan, m.wall.Seconds(), m.cpu.Seconds(), megabytes/m.wall.Seconds(), peak)
	}
	return table.Flush()
}
