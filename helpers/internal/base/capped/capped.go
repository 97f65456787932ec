// Package capped collects findings in bounded memory. Repeats of one kind are
// counted and not kept, so a fault in every object of a deposit costs no more
// than a fault in ten.
package capped

import (
	"sync/atomic"

	"github.com/rstsuite/rstsuite/helpers/finding"
)

const (
	// PerKind is the number of findings of one kind that are kept.
	PerKind = 10
	// Kinds is the number of details that are told apart. Past it, findings
	// differ only by severity and code, so no code is ever lost.
	Kinds = 100
	// Singled is the number of findings that one list keeps for [SingleOut].
	Singled = 10_000
)

// singles is the process's, because lists are made deep in every check, and
// a process judges one case at a time.
var singles atomic.Pointer[func(finding.Finding) bool]

// SingleOut has every list keep the findings that pass test, and count no others
// under them, until restore is called. A waiver then finds the fault that it is
// for, and hides no other. A nil test singles out nothing.
func SingleOut(test func(finding.Finding) bool) (restore func()) {
	next := &test
	if test == nil {
		next = nil
	}
	previous := singles.Swap(next)
	return func() { singles.Store(previous) }
}

type kind struct {
	severity     finding.Severity
	code, detail string
}

type tally struct{ kept, last int }

// Findings is a list of findings. The zero value is empty and ready for use.
// It is not safe for concurrent use.
type Findings struct {
	list    []finding.Finding
	kinds   map[kind]tally
	singled int
}

// Add records findings whose kind is their severity and code.
func (c *Findings) Add(findings ...finding.Finding) {
	for _, f := range findings {
		c.AddKind("", f)
	}
}

// AddKind records a finding whose kind is narrowed by a detail, such as the
// path of an element, so that a common fault does not hide a rare one.
func (c *Findings) AddKind(detail string, f finding.Finding) {
	if test := singles.Load(); test != nil && c.singled < Singled && (*test)(f) {
		c.list, c.singled = append(c.list, f), c.singled+1
		return
	}
	k, t := c.find(kind{f.Severity, f.Code, detail})
	if t.kept == PerKind {
		c.list[t.last].More += 1 + f.More
		return
	}
	if c.kinds == nil {
		c.kinds = map[kind]tally{}
	}
	c.kinds[k] = tally{kept: t.kept + 1, last: len(c.list)}
	c.list = append(c.list, f)
}

// Counted counts one more finding of a kind that is already full, and reports
// whether it did. A hot path calls it first, to save writing the message.
func (c *Findings) Counted(severity finding.Severity, code, detail string) bool {
	_, t := c.find(kind{severity, code, detail})
	if t.kept < PerKind || singles.Load() != nil {
		return false
	}
	c.list[t.last].More++
	return true
}

// List returns the kept findings in the order in which they were added.
func (c *Findings) List() []finding.Finding { return c.list }

func (c *Findings) find(k kind) (kind, tally) {
	t, known := c.kinds[k]
	if !known && len(c.kinds) >= Kinds {
		k.detail = ""
		t = c.kinds[k]
	}
	return k, t
}
