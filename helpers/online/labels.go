package online

import (
	"context"
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/base/runlog"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/probe"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/testlabel"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

// Labels are the test labels of one test case. Their texts are new in each run.
type Labels struct {
	all []testlabel.Label
	// table is the one that the IDNs among them are built from, or nil.
	table *idncase.Table
	// mayLackIDNs makes it a mere warning if the registry does not support IDNs yet.
	mayLackIDNs bool
}

// BasicLabels builds TL91 to TL95 of IDNvalid10. The last three come from the
// first of the tables that has the hyphen and a code point beyond ASCII.
func BasicLabels(ctx context.Context, c *casedir.Case, tables []*idn.Table) *Labels {
	l := &Labels{all: []testlabel.Label{testlabel.PlainASCII(), testlabel.ReservedASCII()}}
	if !c.IDN.ASCIIDomains {
		l.all[0].Text, l.all[0].Missing = "", "idn.ascii_domains is false"
	}
	for _, table := range tables {
		// The offline test cases report a table that cannot be loaded.
		if b, err := testlabel.ForTable(ctx, c, table.Name()); err == nil && b.HasHyphenatedIDNs() {
			l.all, l.table = append(l.all, b.Hyphens(ctx)...), idncase.Of(c).Named(table.Name())
			return l
		}
	}
	l.all = append(l.all, testlabel.NoHyphens("no usable table in general registration has the hyphen and a code point beyond ASCII")...)
	return l
}

// TableLabels builds TL1 to TL10 of IDNvalid11, as far as they apply to the
// table. It fails if it can build none.
func TableLabels(ctx context.Context, table *idn.Table) (*Labels, error) {
	b, err := testlabel.ForTable(ctx, table.Case(), table.Name())
	if err != nil {
		return nil, err
	}
	all := b.All(ctx)
	if !slices.ContainsFunc(all, func(label testlabel.Label) bool { return label.Text != "" }) {
		return nil, fmt.Errorf("no test label can be built: %s", all[0].Missing)
	}
	return &Labels{all: all, table: idncase.Of(table.Case()).Named(table.Name()), mayLackIDNs: true}, nil
}

// Has reports whether a label with the name, such as "TL7", applies.
func (l *Labels) Has(name string) bool {
	return slices.ContainsFunc(l.all, func(label testlabel.Label) bool { return label.Name == name })
}

// CSV lists the labels and what the registry must do with each, for a person
// who wants to try them by other means.
func (l *Labels) CSV() []byte {
	if l.table == nil {
		return testlabel.CSV(l.all, "")
	}
	return testlabel.CSV(l.all, l.table.EPPTag())
}

// Try returns the step that sends the labels with the names, and reports each
// that the registry does not treat as it must.
func (s *Session) Try(labels *Labels, names ...string) func(context.Context) []finding.Finding {
	return func(ctx context.Context) []finding.Finding {
		defer s.probe.Sweep(ctx)
		var found capped.Findings
		for _, label := range labels.all {
			if slices.Contains(names, label.Name) && !s.probe.Broken() {
				for _, f := range s.tryLabel(ctx, labels, label) {
					found.AddKind(label.Name, f)
				}
			}
		}
		return found.List()
	}
}

func (s *Session) tryLabel(ctx context.Context, labels *Labels, label testlabel.Label) []finding.Finding {
	if label.Text == "" {
		return []finding.Finding{codeNotBuilt.Infof("%s was not sent: %s. It would have %s.", label.Name, label.Missing, label.Purpose)}
	}
	request := probe.Request{Name: label.Name, Label: label.Text}
	if !idna2008.IsASCII(label.Text) {
		request.Table = labels.table.Name
	}
	reply := s.probe.CreateFresh(ctx, request, label.Another)
	var f finding.Finding
	switch {
	case reply.Outcome == probe.Accepted && !label.Accept:
		f = codeLabelAccepted.Failf("The registry accepted %s with %s. It must refuse the label, which has %s.",
			reply.Subject(), reply.Result(), label.Purpose)
	case reply.Outcome == probe.Refused && label.Accept:
		f = codeLabelRefused.Failf("The registry refused %s with %s. It must accept the label, which has %s.%s",
			reply.Subject(), reply.Result(), label.Purpose, reply.Hint())
	case reply.Outcome == probe.Unsupported && labels.mayLackIDNs:
		f = codeNotYetSupported.Warnf("The registry answered the create of %s with %s, so it does not yet support such IDNs.%s",
			reply.Subject(), reply.Result(), reply.Hint())
	case reply.Outcome == probe.Accepted, reply.Outcome == probe.Refused:
		runlog.Printf(ctx, "%s, which has %s, got %s, as it must.", reply.Subject(), label.Purpose, reply.Result())
		return nil
	default:
		return reply.Problem()
	}
	return []finding.Finding{reply.Evidence(f)}
}
