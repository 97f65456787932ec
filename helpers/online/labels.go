package online

import (
	"context"
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/probe"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/testlabel"
)

// Labels are the test labels of one test case. Their texts are new in each run.
type Labels struct {
	all []testlabel.Label
	// table is the one that the IDNs among them are built from, or nil.
	table *idncase.Table
	// optional names the labels that only some tables have.
	optional []string
	// ofTable says that they are TL1 to TL10, some of which another table may allow.
	ofTable bool
	// untagged stand in for all where creates carry no tag. They are built on first use.
	untagged []testlabel.Label
}

// v1 is the rubric of the IDN test area.
var v1 = rubric{
	accepted: codeLabelAccepted, refused: codeLabelRefused, unsent: codeNotBuilt, mayLackIDNs: true,
	variants: map[probe.Role]finding.Code{
		probe.Blocked: codeNotBlocked, probe.WrongRegistrar: codeWrongHolder, probe.WrongRegistrant: codeWrongHolder,
		probe.SameRegistrar: codeNotActivated, probe.SameRegistrant: codeNotActivated,
	},
}

// BasicLabels builds TL91 to TL95 of IDNvalid10. The last three come from the
// first of the tables with IDNs that has the hyphen, or else from the first of them.
func BasicLabels(ctx context.Context, c *casedir.Case, tables []*idn.Table) *Labels {
	l := &Labels{all: []testlabel.Label{testlabel.PlainASCII(), testlabel.ReservedASCII()}}
	if !c.IDN.ASCIIDomains {
		l.all[0].Text, l.all[0].Missing = "", "idn.ascii_domains is false"
	}
	var chosen *testlabel.Builder
	for _, table := range tables {
		// The offline test cases report a table that cannot be loaded.
		if b, err := testlabel.ForTable(ctx, c, table.Name()); err == nil && b.HasIDNs() && (chosen == nil || b.HasHyphen()) {
			if chosen, l.table = b, idncase.Of(c).Named(table.Name()); b.HasHyphen() {
				break
			}
		}
	}
	if chosen == nil {
		l.all = append(l.all, testlabel.NoHyphens("no usable table in general registration has a code point beyond ASCII")...)
	} else {
		l.all = append(l.all, chosen.Hyphens(ctx)...)
	}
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
	optional := []string{"TL1", "TL2", "TL3", "TL7", "TL8", "TL9", "TL10"}
	return &Labels{all: all, table: idncase.Of(table.Case()).Named(table.Name()), optional: optional, ofTable: true}, nil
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
// that the registry does not treat as it must. A refusal counts only if the
// label's control is accepted. A name that is no label's fails the step.
func (s *Session) Try(labels *Labels, names ...string) func(context.Context) []finding.Finding {
	return func(ctx context.Context) []finding.Finding {
		var found stepFindings
		found.add("", labels.unknown(names)...)
		all := labels.all
		if labels.ofTable {
			tagless, trouble := s.probe.Tagless(ctx, labels.table)
			if found.add("", trouble...); tagless {
				all = s.tagless(ctx, labels)
			}
		}
		for _, label := range all {
			if slices.Contains(names, label.Name) && !s.probe.Broken() {
				found.add(label.Name, s.try(ctx, s.sampleOf(labels, label), v1)...)
			}
		}
		return found.List()
	}
}

// unknown reports the names that no label has.
func (l *Labels) unknown(names []string) (found []finding.Finding) {
	if len(names) == 0 {
		return []finding.Finding{codeUnknownLabel.Failf("The step names no test label, so nothing was sent.")}
	}
	for _, name := range names {
		switch {
		case l.Has(name):
		case slices.Contains(l.optional, name):
			found = append(found, codeNotBuilt.Infof("%s was not sent: it does not apply to the table.", name))
		default:
			found = append(found, codeUnknownLabel.Failf("There is no test label %q among these, so nothing was sent for it.", name))
		}
	}
	return found
}

func (s *Session) sampleOf(labels *Labels, label testlabel.Label) sample {
	if labels.table != nil && !isPlainASCII(label.Text) {
		return builtSample(label, labels.table.Name)
	}
	return s.asciiSample(label)
}

// asciiSample gives an ASCII label the control that the TLD allows: an IDN, if it takes no ASCII domains.
func (s *Session) asciiSample(label testlabel.Label) sample {
	built := builtSample(label, "")
	built.redraw = func() (sample, bool) {
		fresh, ok := label.Redraw()
		return s.asciiSample(fresh), ok
	}
	if !s.c.IDN.ASCIIDomains {
		built.control = s.anyValidIDN
	}
	return built
}

// anyValidIDN returns one of the first table in general registration that has one.
func (s *Session) anyValidIDN(ctx context.Context) sample {
	for _, table := range idncase.Of(s.c).General() {
		if valid, ok := s.validIDN(ctx, table.Name); ok {
			return valid
		}
	}
	return sample{}
}
