package online

import (
	"context"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/base/runlog"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/probe"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/labelfile"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/testlabel"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

// A LabelValidation holds the steps of RST v2.0's idn-01 for one table. Its
// labels are those of the table's test label file or, without one, are built
// from the table. The other steps need [LabelValidation.Prepare] not to fail.
type LabelValidation struct {
	session *Session
	table   *idncase.Table
	model   *lgr.Table
	builder *testlabel.Builder
	// file is nil if the labels are built.
	file    *labelfile.File
	samples []sample
}

// A sample is a label to send, whether it is built or listed in a file.
type sample struct {
	// name is that of a built label, and line the place of a listed one.
	name string
	line int

	text  string
	valid bool
	// ground says in whole sentences why the label is valid or not.
	ground string
	// untried says in a sentence why the label is not sent, or is empty.
	untried string
	another func() (string, bool)
}

// LabelValidation returns the steps of idn-01 for a table.
func (s *Session) LabelValidation(table *idn.Table) *LabelValidation {
	return &LabelValidation{session: s, table: idncase.Of(s.c).Named(table.Name())}
}

// Prepare reads or builds the labels, and sends nothing.
func (v *LabelValidation) Prepare(ctx context.Context) []finding.Finding {
	var err error
	if v.model, err = v.table.Model(); err == nil {
		v.builder, err = testlabel.ForTable(ctx, v.session.c, v.table.Name)
	}
	switch {
	case err != nil:
		return []finding.Finding{idncase.CodeUnreadable.Failf("No label was sent, because %v", err).At(v.table.Entry.File, 0)}
	case v.table.Entry.TestLabels != "":
		return v.readLabels(ctx)
	}
	return v.buildLabels(ctx)
}

func (v *LabelValidation) buildLabels(ctx context.Context) []finding.Finding {
	labels := v.builder.All(ctx)
	if v.builder.HasHyphenatedIDNs() {
		labels = append(labels, v.builder.Hyphens(ctx)...)
	}
	for _, label := range labels {
		v.samples = append(v.samples, builtSample(label))
	}
	file := v.table.Entry.File
	found := []finding.Finding{codeLabelsBuilt.Infof("The table has no test_labels file, so the labels were built from it.").At(file, 0)}
	if finding.Has(v.table.LoadFindings(), finding.Fail) {
		found = append(found, codeTableFaulty.Warnf(
			"The table's file has faults, which IDNvalid01 of plan v1 lists. The labels rest on what could be read of it.").At(file, 0))
	}
	return append(found, v.ensureValidSample(ctx)...)
}

func builtSample(label testlabel.Label) sample {
	s := sample{name: label.Name, text: label.Text, valid: label.Accept, ground: "The label has " + label.Purpose + ".", another: label.Another}
	if label.Text == "" {
		s.untried = label.Name + " was not sent: " + label.Missing + ". It would have " + label.Purpose + "."
	}
	return s
}

// control returns a label that the registry must accept from anyone, if there is one.
func (v *LabelValidation) control(ctx context.Context) (sample, bool) {
	label := v.builder.Valid(ctx)
	if label.Text == "" && v.session.c.IDN.ASCIIDomains {
		label = testlabel.PlainASCII()
	}
	return builtSample(label), label.Text != ""
}

// ensureValidSample keeps a registry that refuses every label from passing.
func (v *LabelValidation) ensureValidSample(ctx context.Context) []finding.Finding {
	for _, s := range v.samples {
		if s.valid && s.untried == "" {
			return nil
		}
	}
	if s, ok := v.control(ctx); ok {
		v.samples = append(v.samples, s)
		return nil
	}
	return []finding.Finding{codeNoValidLabel.Warnf(
		"The table allows no IDN and idn.ascii_domains is false, so there is no label that the registry must accept.").At(v.table.Entry.File, 0)}
}

// ValidLabelFindings checks that the registry accepts each valid label.
func (v *LabelValidation) ValidLabelFindings(ctx context.Context) []finding.Finding {
	return v.trySamples(ctx, true)
}

// InvalidLabelFindings checks that the registry refuses each invalid label.
func (v *LabelValidation) InvalidLabelFindings(ctx context.Context) []finding.Finding {
	return v.trySamples(ctx, false)
}

func (v *LabelValidation) trySamples(ctx context.Context, valid bool) []finding.Finding {
	var found capped.Findings
	for _, s := range v.samples {
		if s.valid == valid && !v.session.probe.Broken() {
			_, findings := v.try(ctx, s, probe.Owner)
			found.Add(findings...)
			v.session.probe.Sweep(ctx)
		}
	}
	return found.List()
}

// try sends a sample and judges the reply.
func (v *LabelValidation) try(ctx context.Context, s sample, holder probe.Holder) (reply probe.Reply, found []finding.Finding) {
	if s.untried != "" {
		return reply, v.at(s.line, codeNotSent.Infof("%s", s.untried))
	}
	request := probe.Request{Name: s.name, Label: s.text, Table: v.tableFor(s.text), Holder: holder}
	reply = v.session.probe.CreateFresh(ctx, request, s.another)
	switch {
	case reply.Outcome == probe.Accepted && !s.valid:
		found = v.at(s.line, reply.Evidence(codeAcceptsInvalid.Failf(
			"The registry accepted %s with %s, and must refuse it. %s", reply.Subject(), reply.Result(), s.ground)))
	case reply.Outcome == probe.Refused && s.valid:
		found = v.at(s.line, reply.Evidence(codeRejectsValid.Failf(
			"The registry refused %s with %s, and must accept it. %s%s", reply.Subject(), reply.Result(), s.ground, reply.Hint())))
	case reply.Outcome == probe.Accepted, reply.Outcome == probe.Refused:
		runlog.Printf(ctx, "%s got %s, as it must. %s", reply.Subject(), reply.Result(), s.ground)
	default:
		found = reply.Problem()
	}
	return reply, found
}

// tableFor names the table for an IDN. A registrar sends no IDN extension with any other label.
func (v *LabelValidation) tableFor(label string) string {
	if isPlainASCII(label) {
		return ""
	}
	return v.table.Name
}

func isPlainASCII(label string) bool { return idna2008.IsASCII(label) && !idna2008.HasACEPrefix(label) }

// at places findings at a line of the test label file. Built labels have line 0, and no place.
func (v *LabelValidation) at(line int, found ...finding.Finding) []finding.Finding {
	for i := range found {
		if line > 0 {
			found[i] = found[i].At(v.table.Entry.TestLabels, line)
		}
	}
	return found
}
