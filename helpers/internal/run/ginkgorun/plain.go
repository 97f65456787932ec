package ginkgorun

import (
	"strings"

	"github.com/onsi/ginkgo/v2/types"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/run/engine"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

// plainResult returns the result of a spec that was written with Ginkgo alone.
// Its outermost container is its subject, and the rest of its text its id. A
// spec that was filtered out, or never reached, has no result.
func plainResult(spec types.SpecReport) (report.Result, bool) {
	texts := append([]string{}, spec.ContainerHierarchyTexts...)
	if len(texts) == 0 {
		texts = append(texts, Case.TLD)
	}
	result := report.Result{
		ID:   strings.Join(append(texts[1:], spec.LeafNodeText), " "),
		Area: "specs", Subject: texts[0], Class: "specs." + texts[0], Seconds: spec.RunTime.Seconds(),
	}
	for _, event := range spec.SpecEvents.WithType(types.SpecEventByStart) {
		result.Log = append(result.Log, report.LogEntry{Time: event.TimelineLocation.Time, Text: "Step: " + event.Message})
	}
	if output := spec.CombinedOutput(); output != "" {
		result.Log = append(result.Log, report.LogEntry{Time: spec.EndTime, Text: output})
	}
	switch {
	case spec.State == types.SpecStatePassed:
		result.Verdict = report.Pass
	case spec.State == types.SpecStatePending:
		result.Verdict, result.Reason = report.NotRun, "The spec is pending."
	case spec.State == types.SpecStateSkipped && spec.Failure.Message == "":
		return result, false
	case spec.State == types.SpecStateSkipped:
		result.Verdict, result.Reason = report.NotRun, spec.Failure.Message
	default:
		result.Verdict, result.Findings = report.Fail, []finding.Finding{failure(spec)}
		result.Log = append(result.Log, report.LogEntry{Time: spec.EndTime, Text: result.Headline() + "\n" + spec.Failure.Location.FullStackTrace})
	}
	return result, true
}

// failure returns Ginkgo's account of a failed node as a finding.
func failure(spec types.SpecReport) finding.Finding {
	f := engine.CodeAssertion.Failf("%s", spec.Failure.Message)
	if spec.State == types.SpecStatePanicked {
		f = engine.CodePanic.Failf("The spec panicked: %s", spec.Failure.ForwardedPanic)
	}
	return f.At(spec.Failure.Location.FileName, spec.Failure.Location.LineNumber)
}
