package idnconnect

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"

	"github.com/rstsuite/rstsuite/helpers/finding"
)

const (
	// converterTimeout is how long a converter may take over one name.
	converterTimeout = 10 * time.Second
	// maxOutput is the most bytes that it may write to each of its two outputs.
	maxOutput = 1 << 20
	// pipeGrace is how long its children may keep those outputs open after it has ended.
	pipeGrace = time.Second
)

var (
	errTimeout = errors.New("timed out")
	errFlood   = errors.New("too much output")
)

// An answer is what a converter made of one name.
type answer struct {
	// result is the converted name, or refused.
	result string
	// complaint is how it refused: its exit status and its last words.
	complaint string
	// fault is set when there is no result at all.
	fault *fault
}

// A fault is a failure of the converter itself, which is never a refusal.
type fault struct {
	code finding.Code
	// what follows "the converter" in a sentence.
	what string
}

func faultf(code finding.Code, format string, args ...any) answer {
	return answer{fault: &fault{code, fmt.Sprintf(format, args...)}}
}

func (a answer) failedWith(code finding.Code) bool { return a.fault != nil && a.fault.code == code }

func (a answer) String() string {
	switch {
	case a.fault != nil:
		return "it " + a.fault.what
	case a.complaint != "":
		return "an error (" + a.complaint + ")"
	}
	return describe(a.result)
}

// A command is a converter's command line, which is run once for each name.
type command struct {
	words   []string
	dir     string
	timeout time.Duration
}

func (c command) String() string { return fmt.Sprintf("%q", strings.Join(c.words, " ")) }

// run gives the converter one name as a line. Nothing that it starts outlives the call.
func (c command) run(parent context.Context, name string) answer {
	ctx, stop := context.WithCancelCause(parent)
	defer stop(nil)
	timer := time.AfterFunc(c.timeout, func() { stop(errTimeout) })
	defer timer.Stop()

	stdout, stderr := &output{stop: stop}, &output{stop: stop}
	process := exec.CommandContext(ctx, c.words[0], c.words[1:]...)
	process.Dir, process.WaitDelay = c.dir, pipeGrace
	process.Stdin, process.Stdout, process.Stderr = strings.NewReader(name+"\n"), stdout, stderr
	err := runInGroup(process)

	switch cause := context.Cause(ctx); {
	case parent.Err() != nil:
		return faultf(codeInterrupted, "was stopped, because the run was interrupted")
	case errors.Is(cause, errTimeout):
		return faultf(codeTimeout, "did not finish in %v and was stopped", c.timeout)
	case errors.Is(cause, errFlood):
		return faultf(codeFlood, "wrote more than %d MiB and was stopped", maxOutput>>20)
	case process.ProcessState == nil:
		return faultf(codeMissing, "could not be started (%v)", err)
	}
	return interpret(process.ProcessState, stdout.text.String(), stderr.text.String())
}

// interpret tells a result from a refusal, and both from a crash. A wrapper
// such as sh or env reports its child's fate in the statuses above 125.
func interpret(state *os.ProcessState, stdout, stderr string) answer {
	const lastSignal = 64
	complaint := state.String()
	if text := strings.TrimSpace(stderr); text != "" {
		complaint += ", saying " + quote(strings.TrimSpace(text[strings.LastIndexByte(text, '\n')+1:]))
	}
	switch status := state.ExitCode(); {
	case status == 0:
		return answer{result: strings.TrimRight(stdout, "\r\n")}
	case status == 126 || status == 127:
		return faultf(codeMissing, "could not be started (%s)", complaint)
	case status < 0, status > 128 && status <= 128+lastSignal, status > 255: // The last is an exception on Windows.
		return faultf(codeCrashed, "crashed (%s)", complaint)
	}
	return answer{result: refused, complaint: complaint}
}

// An output keeps what a converter writes, and stops the converter past maxOutput.
type output struct {
	text strings.Builder
	stop context.CancelCauseFunc
}

func (o *output) Write(p []byte) (int, error) {
	if o.text.Len()+len(p) > maxOutput {
		o.stop(errFlood)
		return 0, errFlood
	}
	return o.text.Write(p)
}
