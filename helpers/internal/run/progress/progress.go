// Package progress shows how far a long task has come: as a bar on a terminal,
// and as a line now and then in a log. A quick task shows nothing.
package progress

import (
	"fmt"
	"io"
	"os"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
	"github.com/rstsuite/rstsuite/helpers/internal/base/runlog"
)

const (
	barInterval  = 500 * time.Millisecond
	lineInterval = 30 * time.Second
)

// Meters returns a maker of meters on standard error. With behindPipe, which is
// how the ginkgo command runs a suite, a bar goes to the controlling terminal.
func Meters(behindPipe bool) func(task string, total int64) runlog.Meter {
	return func(task string, total int64) runlog.Meter {
		task = escape.Line(task)
		if term.IsTerminal(int(os.Stderr.Fd())) {
			return newBar(os.Stderr, task, total, barInterval, func() {})
		}
		if behindPipe && os.Getenv("CI") == "" {
			if tty, err := os.OpenFile("/dev/tty", os.O_WRONLY, 0); err == nil {
				return newBar(tty, task, total, barInterval, func() { _ = tty.Close() })
			}
		}
		return newLines(os.Stderr, task, total, lineInterval)
	}
}

// A meter counts in the task's goroutines and draws in its own.
type meter struct {
	done       atomic.Int64
	closed     atomic.Bool
	stop, gone chan struct{}
}

func start(interval time.Duration, draw func(done int64), finish func()) *meter {
	m := &meter{stop: make(chan struct{}), gone: make(chan struct{})}
	go func() {
		defer close(m.gone)
		defer finish()
		ticker := time.NewTicker(interval)
		defer ticker.Stop()
		for {
			select {
			case <-m.stop:
				return
			case <-ticker.C:
				draw(m.done.Load())
			}
		}
	}()
	return m
}

func (m *meter) Add(n int) { m.done.Add(int64(n)) }

func (m *meter) Close() {
	if !m.closed.Swap(true) {
		close(m.stop)
	}
	<-m.gone
}

// newBar ignores errors in drawing, which are no reason to stop a test.
func newBar(w io.Writer, task string, total int64, interval time.Duration, release func()) *meter {
	bar := progressbar.NewOptions64(max(total, 1),
		progressbar.OptionSetWriter(w),
		progressbar.OptionSetDescription(task),
		progressbar.OptionSetWidth(15),
		progressbar.OptionClearOnFinish(),
	)
	drawn := false
	return start(interval, func(done int64) {
		drawn = true
		_ = bar.Set64(min(done, total))
	}, func() {
		if drawn {
			_ = bar.Clear()
		}
		release()
	})
}

func newLines(w io.Writer, task string, total int64, interval time.Duration) *meter {
	started := time.Now()
	return start(interval, func(done int64) {
		fmt.Fprintf(w, "%s: %d%% after %s\n", task, min(100, 100*done/max(total, 1)), time.Since(started).Round(time.Second))
	}, func() {})
}
