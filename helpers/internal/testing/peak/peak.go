// Package peak measures the most memory that a benchmark holds.
package peak

import (
	"runtime/debug"
	"runtime/metrics"
	"testing"
	"time"
)

// Watch samples the memory that the Go runtime holds. The function that it
// returns ends the watch, and reports the most seen as the metric peak-MiB.
func Watch(b *testing.B) (report func()) {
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
	return func() {
		close(stop)
		b.ReportMetric(float64(<-result)/(1<<20), "peak-MiB")
	}
}
