// Package runlog lets a check write to the test log, and show its progress,
// through the context that it was given.
package runlog

import (
	"context"
	"fmt"
)

type (
	logKey      struct{}
	progressKey struct{}
)

// WithLog returns a context whose log entries go to write, which must be safe
// for concurrent use.
func WithLog(ctx context.Context, write func(entry string)) context.Context {
	return context.WithValue(ctx, logKey{}, write)
}

// Printf adds an entry to test.log. The caller masks any secret.
func Printf(ctx context.Context, format string, args ...any) {
	if write, ok := ctx.Value(logKey{}).(func(string)); ok {
		write(fmt.Sprintf(format, args...))
	}
}

// A Meter shows how far a long task has come. It is safe for concurrent use.
type Meter interface {
	// Add counts n more units as done.
	Add(n int)
	// Close removes the meter.
	Close()
}

// WithProgress returns a context whose meters are made by start.
func WithProgress(ctx context.Context, start func(task string, total int64) Meter) context.Context {
	return context.WithValue(ctx, progressKey{}, start)
}

// Progress starts a meter for a task of total units, such as bytes or commands.
func Progress(ctx context.Context, task string, total int64) Meter {
	if start, ok := ctx.Value(progressKey{}).(func(string, int64) Meter); ok {
		return start(task, total)
	}
	return unseen{}
}

type unseen struct{}

func (unseen) Add(int) {}
func (unseen) Close()  {}
