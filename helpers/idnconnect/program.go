package idnconnect

import (
	"context"
	"sync"
)

const (
	// plainName is a name that any working converter takes.
	plainName = "plain.example"
	// maxTimeouts is how often a converter may hang before it is given up.
	maxTimeouts = 3
)

// A program is the user's converter for one operation.
//
// It is first tried on plainName, so that a command that fails on everything
// passes none of the vectors that must be refused. It then gets the vectors in
// the document's order, whichever are asked for, so that the point at which a
// hanging converter is given up does not depend on a filter.
type program struct {
	operation operation
	flag      string
	command   command

	mu       sync.Mutex
	tried    bool
	givenUp  *fault
	timeouts int
	answers  map[string]answer // By the vector's id.
}

// answer returns what the program makes of a vector.
func (p *program) answer(ctx context.Context, wanted Vector) answer {
	p.mu.Lock()
	defer p.mu.Unlock()
	if !p.tried {
		got := p.command.run(ctx, plainName)
		if got.failedWith(codeInterrupted) {
			return p.named(got)
		}
		p.tried, p.givenUp, p.answers = true, unusable(got), map[string]answer{}
	}
	for _, v := range vectors {
		if _, done := p.answers[wanted.ID]; done {
			break
		}
		if _, done := p.answers[v.ID]; done || v.operation != p.operation {
			continue
		}
		got := p.try(ctx, v)
		if got.failedWith(codeInterrupted) {
			return p.named(got)
		}
		p.answers[v.ID] = got
	}
	return p.named(p.answers[wanted.ID])
}

func (p *program) try(ctx context.Context, v Vector) answer {
	if p.givenUp != nil {
		return answer{fault: p.givenUp}
	}
	got := p.command.run(ctx, v.input)
	if got.failedWith(codeTimeout) {
		if p.timeouts++; p.timeouts == maxTimeouts {
			p.givenUp = faultf(codeTimeout, "hung on %d earlier vectors, the last being %s, and was not tried again", maxTimeouts, v.ID).fault
		}
	}
	return got
}

// unusable returns the fault that the answer to plainName shows, if any.
func unusable(got answer) *fault {
	switch {
	case got.failedWith(codeMissing):
		return got.fault
	case got.fault != nil:
		return faultf(got.fault.code, "%s, even on the name %q, and was not tried again", got.fault.what, plainName).fault
	case got.result == refused:
		return faultf(codeBroken, "fails even on the name %q (%s), so its errors are no refusals", plainName, got.complaint).fault
	}
	return nil
}

// named says which converter a fault is of.
func (p *program) named(got answer) answer {
	if got.fault == nil {
		return got
	}
	return faultf(got.fault.code, "(%s=%s) %s", p.flag, p.command, got.fault.what)
}
