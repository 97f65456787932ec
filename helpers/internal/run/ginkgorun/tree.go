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

// A slot is a spec of a test case: its case, and its index there.
type slot struct {
	member *member
	index  int
}

// declareCases gives each of many cases a container, which keeps its specs together.
func (r *run) declareCases() {
	plain := stopRecording()
	for _, m := range r.members {
		if m.unusable != nil {
			continue
		}
		if r.first == nil {
			r.first, Case = m, m.c
		}
		if m.name == "" {
			r.declareSubjects(m)
			continue
		}
		marker := place("case " + m.name)
		r.byMarker[marker] = m
		ginkgo.Describe(escape.Line(m.name), marker, func() {
			r.declareSubjects(m, escape.Line(m.name))
			if m != r.first {
				Case = m.c
				declareAgain(plain)
				Case = r.first.c
			}
		})
	}
	if len(r.byMarker) > 0 {
		ginkgo.ReportBeforeEach(func(spec ginkgo.SpecReport) {
			if !spec.State.Is(types.SpecStateSkipped | types.SpecStatePending) {
				m, _ := r.memberOf(spec)
				r.turnTo(m)
			}
		})
	}
}

// memberOf returns a spec's case, and the texts of its containers within that case's.
func (r *run) memberOf(spec types.SpecReport) (*member, []string) {
	if len(spec.ContainerHierarchyLocations) > 0 {
		if m := r.byMarker[spec.ContainerHierarchyLocations[0]]; m != nil {
			return m, spec.ContainerHierarchyTexts[1:]
		}
	}
	return r.first, spec.ContainerHierarchyTexts
}

// declareSubjects gives each subject an Ordered container, which keeps its specs
// in one process, where they share the work of reading it. outer holds the texts
// of the containers around.
func (r *run) declareSubjects(m *member, outer ...string) {
	next := 0
	for _, specs := range report.Runs(m.suite.Specs, (*engine.Spec).Class) {
		name := escape.Line(specs[0].Area + ": " + specs[0].Subject.Name())
		decorators := []any{ginkgo.Ordered, ginkgo.ContinueOnFailure, place(name)}
		// A registry gets one command at a time, even from a parallel run.
		if slices.ContainsFunc(specs, func(spec *engine.Spec) bool { return spec.Online }) {
			decorators = append(decorators, ginkgo.Serial)
		}
		// Ginkgo keeps each body, which must so hold no subject.
		nodes := make([]node, len(specs))
		for i, spec := range specs {
			nodes[i], next = newNode(spec, slot{m, next}), next+1
		}
		ginkgo.Describe(name, decorators, func() {
			for _, group := range report.Runs(nodes, func(n node) string { return n.group }) {
				r.declareGroup(group, append(slices.Clone(outer), name))
			}
		})
	}
}

// A node is what Ginkgo is told of a spec.
type node struct {
	slot
	text, group string
	labels      ginkgo.Labels
	location    types.CodeLocation
}

func newNode(spec *engine.Spec, at slot) node {
	n := node{
		slot: at, text: escape.Line(spec.ID + ": " + spec.Title), group: spec.Group,
		labels: ginkgo.Label(spec.ID, spec.Area), location: types.CodeLocation{FileName: spec.File, LineNumber: spec.Line},
	}
	if spec.Plan != "" && string(spec.Plan) != spec.Area {
		n.labels = append(n.labels, string(spec.Plan))
	}
	if spec.Online {
		n.labels = append(n.labels, "online")
	}
	return n
}

func (r *run) declareGroup(nodes []node, outer []string) {
	declare := func() {
		for _, n := range nodes {
			r.slots[specKey(outer, n.text)] = n.slot
			ginkgo.It(n.text, n.labels, n.location, func(ctx ginkgo.SpecContext) { r.runSpec(ctx, n.slot) })
		}
	}
	if group := nodes[0].group; group != "" {
		outer = append(outer, group)
		ginkgo.Describe(group, place(group), declare)
	} else {
		declare()
	}
}

func specKey(containers []string, text string) string {
	return strings.Join(containers, "\x00") + "\x00" + text
}

// place stands for the Go file and line that Ginkgo would show for a container.
func place(name string) types.CodeLocation { return types.NewCustomCodeLocation(name) }

func (r *run) runSpec(ctx ginkgo.SpecContext, at slot) {
	r.turnTo(at.member)
	spec, err := r.spec(at.member, at.index)
	if err != nil {
		fail(err.Error())
	}
	meters := progress.Meters(r.options.GoTest && r.config.ParallelTotal == 1)
	result := spec.Result(runlog.WithProgress(ctx, meters))
	if err := r.spool.put(at, result); err != nil {
		fail("cannot record the result: " + err.Error())
	}
	if len(result.Findings) > 0 {
		ginkgo.GinkgoWriter.Print(escape.Text(result.Details()))
	}
	switch {
	case r.abort != "":
		ginkgo.AbortSuite(r.abort)
	case result.Verdict == report.Fail:
		fail(result.Headline())
	case result.Verdict == report.NotRun, result.Verdict == report.NotApplicable:
		ginkgo.Skip(escape.Line(string(result.Verdict) + ": " + result.Reason))
	}
}

// fail keeps Ginkgo from reading braces as colour codes.
func fail(message string) { ginkgo.Fail(strings.ReplaceAll(escape.Text(message), "{{", "{ {"), 1) }
