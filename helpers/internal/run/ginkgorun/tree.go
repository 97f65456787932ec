package ginkgorun

import (
	"slices"
	"strings"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"

	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
	"github.com/rstsuite/rstsuite/helpers/internal/base/runlog"
	"github.com/rstsuite/rstsuite/helpers/internal/run/engine"
	"github.com/rstsuite/rstsuite/helpers/internal/run/progress"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

// declareSpecs gives each subject an Ordered container, which keeps its specs
// in one process, where they share the work of reading it.
func (r *run) declareSpecs() {
	for _, specs := range report.Runs(r.suite.Specs, (*engine.Spec).Class) {
		name := escape.Line(specs[0].Area + ": " + specs[0].Subject.Name())
		decorators := []any{ginkgo.Ordered, ginkgo.ContinueOnFailure, place(name)}
		// A registry gets one command at a time, even from a parallel run.
		if slices.ContainsFunc(specs, func(spec *engine.Spec) bool { return spec.Online }) {
			decorators = append(decorators, ginkgo.Serial)
		}
		ginkgo.Describe(name, decorators, func() {
			for _, group := range report.Runs(specs, func(spec *engine.Spec) string { return spec.Group }) {
				r.declareGroup(group)
			}
		})
	}
}

func (r *run) declareGroup(specs []*engine.Spec) {
	declare := func() {
		for _, spec := range specs {
			ginkgo.It(escape.Line(spec.ID+": "+spec.Title), labels(spec), place(spec.ID), func(ctx ginkgo.SpecContext) { r.runSpec(ctx, spec) })
		}
	}
	if group := specs[0].Group; group != "" {
		ginkgo.Describe(group, place(group), declare)
	} else {
		declare()
	}
}

// place replaces the Go file and line that Ginkgo would show for a node.
func place(name string) types.CodeLocation { return types.NewCustomCodeLocation(name) }

func labels(spec *engine.Spec) ginkgo.Labels {
	all := ginkgo.Label(spec.ID, spec.Area)
	if spec.Plan != "" && string(spec.Plan) != spec.Area {
		all = append(all, string(spec.Plan))
	}
	if spec.Online {
		all = append(all, "online")
	}
	return all
}

func (r *run) runSpec(ctx ginkgo.SpecContext, spec *engine.Spec) {
	meters := progress.Meters(r.options.GoTest && r.config.ParallelTotal == 1)
	result := spec.Result(runlog.WithProgress(ctx, meters))
	handOver(envelope{Order: slices.Index(r.suite.Specs, spec), Result: *result, Inputs: Case.Inputs()})

	if len(result.Findings) > 0 && result.Verdict != report.Fail {
		ginkgo.GinkgoWriter.Print(escape.Text(result.Details()))
	}
	switch result.Verdict {
	case report.Fail:
		// Ginkgo reads braces as colour codes.
		ginkgo.Fail(strings.ReplaceAll(escape.Text(result.Headline()), "{{", "{ {"))
	case report.NotRun, report.NotApplicable:
		ginkgo.Skip(escape.Line(string(result.Verdict) + ": " + result.Reason))
	}
}
