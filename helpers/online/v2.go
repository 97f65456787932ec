package online

import (
	"context"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/probe"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/labelfile"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/testlabel"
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

// v2 is the rubric of idn-01. ICANN fails a registry that does not support IDNs yet.
var v2 = rubric{
	accepted: codeAcceptsInvalid, refused: codeRejectsValid, unsent: codeNotSent,
	variants: map[probe.Role]finding.Code{
		probe.Blocked: codeV2NotBlocked, probe.WrongRegistrar: codeWrongRegistrar, probe.WrongRegistrant: codeWrongRegistrant,
		probe.SameRegistrar: codeSameRegistrar, probe.SameRegistrant: codeSameRegistrant,
	},
}

// LabelValidation returns the steps of idn-01 for a table.
func (s *Session) LabelValidation(table *idn.Table) *LabelValidation {
	return &LabelValidation{session: s, table: idncase.Of(s.c).Named(table.Name())}
}

// Prepare reads or builds the labels, and sends none.
func (v *LabelValidation) Prepare(ctx context.Context) []finding.Finding {
	var err error
	if v.model, err = v.table.Model(); err == nil {
		tagless, trouble := v.tagless(ctx)
		if trouble != nil {
			return trouble
		}
		v.builder, err = v.session.builder(ctx, v.table.Name, tagless)
	}
	switch {
	case err != nil:
		return []finding.Finding{idncase.CodeUnreadable.Failf("No label was sent, because %v", err).At(v.table.Entry.File, 0)}
	case v.table.Entry.TestLabels != "":
		return v.readLabels(ctx)
	}
	return v.buildLabels(ctx)
}

// tagless is false for listed labels, which go out as they are.
func (v *LabelValidation) tagless(ctx context.Context) (bool, []finding.Finding) {
	if v.table.Entry.TestLabels != "" || v.session.c.EPP == nil {
		return false, nil
	}
	return v.session.probe.Tagless(ctx, v.table)
}

func (v *LabelValidation) buildLabels(ctx context.Context) []finding.Finding {
	labels := v.builder.All(ctx)
	if v.builder.HasIDNs() {
		labels = append(labels, v.builder.Hyphens(ctx)...)
	}
	for _, label := range labels {
		v.samples = append(v.samples, builtSample(label, v.table.Name))
	}
	file := v.table.Entry.File
	found := []finding.Finding{codeLabelsBuilt.Infof("The table has no test_labels file, so the labels were built from it.").At(file, 0)}
	if finding.Has(v.table.LoadFindings(), finding.Fail) {
		found = append(found, codeTableFaulty.Warnf(
			"The table's file has faults, which IDNvalid01 of plan v1 lists. The labels rest on what could be read of it.").At(file, 0))
	}
	return append(found, v.ensureValidSample(ctx)...)
}

// anyValid returns a label that the registry must accept, if there is one.
func (v *LabelValidation) anyValid(ctx context.Context) (sample, bool) {
	label := v.builder.Valid(ctx)
	if label.Text == "" && v.session.c.IDN.ASCIIDomains {
		label = testlabel.PlainASCII()
	}
	return builtSample(label, v.table.Name), label.Text != ""
}

// ensureValidSample keeps a registry that refuses every label from passing.
func (v *LabelValidation) ensureValidSample(ctx context.Context) []finding.Finding {
	for _, s := range v.samples {
		if s.valid && s.untried == "" {
			return nil
		}
	}
	if s, ok := v.anyValid(ctx); ok {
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
	var found stepFindings
	for _, s := range v.samples {
		if s.valid == valid && !v.session.probe.Broken() {
			found.add("", v.session.try(ctx, s, v2)...)
		}
	}
	return found.List()
}
