package ginkgorun

import (
	"fmt"
	"slices"
	"strings"
)

// Abandon ends a run whose command line, args, cannot be parsed whole. It puts
// the error in place of the reports of the run before, so that no stale verdict
// stands, and returns the exit status.
func Abandon(options Options, args []string, err error) int {
	options.Out = lastValue(args, "out", defaultOut)
	options.JUnitSchema = lastValue(args, "junit-schema", "")
	r := newRun(options)
	if process := lastValue(args, "ginkgo.parallel.process", "1"); process != "1" {
		r.output.Dir = ""
	}
	return r.giveUp(err)
}

// Stray returns the error for an argument that is no flag.
func Stray(arg string) error {
	return fmt.Errorf("the argument %q is no flag; did you mean --case=%s?", arg, arg)
}

// lastValue finds a flag's value among arguments that may have any fault.
func lastValue(args []string, name, otherwise string) string {
	for i, arg := range slices.Backward(args) {
		key, value, joined := strings.Cut(arg, "=")
		switch {
		case key != "--"+name && key != "-"+name:
		case joined:
			return value
		case i+1 < len(args):
			return args[i+1]
		}
	}
	return otherwise
}
