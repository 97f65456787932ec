package idn_test

import (
	"fmt"
	"runtime/debug"
	"runtime/metrics"
	"testing"
	"time"

	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

// BenchmarkOfflineTestCases runs IDNvalid00 to 07, 09, 12 and 13 on each
// reference LGR, from reading case.yaml on, with its reference loaded too.
func BenchmarkOfflineTestCases(b *testing.B) {
	var offline suitetest.Options
	for _, n := range []int{0, 1, 2, 3, 4, 5, 6, 7, 9, 12, 13} {
		offline.Only = append(offline.Only, fmt.Sprintf("IDNvalid%02d", n))
	}
	for _, table := range referenceLGRs(b) {
		b.Run(table.tag, func(b *testing.B) {
			dir := table.againstItself().write(b)
			peak := watchMemory()
			b.ReportAllocs()
			for b.Loop() {
				suitetest.Run(b, dir, offline).Want("IDNvalid02", report.Pass)
			}
			b.ReportMetric(float64(peak())/(1<<20), "peak-MiB")
		})
	}
}

// watchMemory samples the memory that the Go runtime holds. The function that
// it returns ends the watch, and gives the most bytes seen.
func watchMemory() (peak func() uint64) {
	debug.FreeOSMemory()
	stop, result := make(chan struct{}), make(chan uint64)
	go func() {
		samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
		ticker := time.NewTicker(2 * time.Millisecond)
		defer ticker.Stop()
		var most uint64
		for last := false; !last; {
			select {
			case <-stop:
				last = true
			case <-ticker.C:
			}
			metrics.Read(samples)
			most = max(most, samples[0].Value.Uint64()-samples[1].Value.Uint64())
		}
		result <- most
	}()
	return func() uint64 {
		close(stop)
		return <-result
	}
}
