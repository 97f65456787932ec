package ginkgorun

import (
	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/run/engine"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

// Intercept runs a part of a test case's body. A call of Ginkgo's Fail there
// becomes a FAIL finding, and one of Skip ends the test case as NOT-RUN.
func Intercept(recorder *engine.Recorder, body func()) {
	r := active.Load()
	if r == nil {
		body()
		return
	}
	// Ginkgo would take the engine's own way of ending a body for a broken spec.
	var other *engine.Panic
	state, account := ginkgo.InterceptSpecState(func() {
		defer func() {
			value := recover()
			if _, byGinkgo := value.(types.GinkgoError); value != nil && !byGinkgo {
				other = new(engine.Caught(value))
			}
		}()
		body()
	})
	if state == types.SpecStateAborted {
		r.abort = "A test case aborted the run: " + account.Message
	}
	if state.Is(types.SpecStateFailureStates) {
		recorder.Report([]finding.Finding{failure(state, account)})
	}
	if other != nil {
		panic(*other)
	}
	if state == types.SpecStateSkipped {
		recorder.Stop(report.NotRun, account.Message)
	}
}
