package idnconnect

import (
	"context"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/probe"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/testlabel"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

// A Session tries the vectors' labels on a registry. When the connection fails,
// the step at hand reports why and nothing more is sent. It is not safe for
// concurrent use.
type Session struct {
	c     *casedir.Case
	probe *probe.Session
	// refusedUnder names the tables under which a label was refused, with "" for none.
	refusedUnder []string
}

// NewSession returns a session for a case that has an epp section. It connects
// when a step first sends a label.
func NewSession(c *casedir.Case) *Session { return &Session{c: c, probe: probe.New(c)} }

// Close deletes all that the session has created, and logs out. It reports what
// is left behind.
func (s *Session) Close(ctx context.Context) []finding.Finding { return s.probe.Close(ctx) }

// HostileLabelFindings tries to register each label of the vectors that IDNA2008 forbids.
func (s *Session) HostileLabelFindings(ctx context.Context) []finding.Finding {
	tables := idncase.Of(s.c).General()
	var findings capped.Findings
	for _, label := range hostileLabels() {
		request := probe.Request{Label: label.ascii, Table: closestTable(tables, label.ascii)}
		reply := s.probe.Create(ctx, request)
		if reply.Outcome == probe.Unsupported && request.Table != "" {
			reply.Outcome = probe.Refused // The good label shows whether every IDN gets that code.
		}
		findings.Add(reply.Problem()...)
		if reply.Outcome == probe.Refused && !slices.Contains(s.refusedUnder, request.Table) {
			s.refusedUnder = append(s.refusedUnder, request.Table)
		}
		if reply.Outcome == probe.Accepted {
			// Each label is a kind of its own, so that all are listed.
			findings.AddKind(label.ascii, reply.Evidence(codeAccepted.Failf(
				"The registry accepted %s with %s, but %s.", label, reply.Result(), label.reason)))
			s.probe.Sweep(ctx) // It could block a later label, as a variant.
		}
	}
	if len(tables) == 0 && !s.probe.Broken() {
		findings.Add(codeNoTable.Infof("The case has no table in general_registration, so the labels went out " +
			"with no IDN extension. A registry that needs one refuses them for that alone."))
	}
	return findings.List()
}

// closestTable names the table that lists most of a label's code points, under
// which the registry has the fewest other grounds to refuse it. The first wins
// a tie. A label with no ACE prefix needs no table.
func closestTable(tables []*idncase.Table, ascii string) string {
	if len(tables) == 0 || !idna2008.HasACEPrefix(ascii) {
		return ""
	}
	label, _ := idna2008.ToULabel(ascii) // Bad Punycode has no code points.
	closest, most := tables[0], -1
	for _, table := range tables {
		model, err := table.Model()
		if err != nil {
			continue // IDNvalid01 reports it.
		}
		listed := 0
		for _, point := range label {
			if model.Repertoire().Contains(point) {
				listed++
			}
		}
		if listed > most {
			closest, most = table, listed
		}
	}
	return closest.Name
}

// GoodLabelFindings registers a good label in each way in which
// [Session.HostileLabelFindings] had one refused. That shows whether the
// refusals were for the labels, or for something else in the command.
func (s *Session) GoodLabelFindings(ctx context.Context) []finding.Finding {
	var findings []finding.Finding
	for _, table := range s.refusedUnder {
		asciiIsBad := s.c.IDN != nil && !s.c.IDN.ASCIIDomains
		if s.probe.Broken() || table == "" && asciiIsBad {
			continue
		}
		findings = append(findings, s.tryGoodLabel(ctx, table)...)
	}
	return findings
}

func (s *Session) tryGoodLabel(ctx context.Context, table string) []finding.Finding {
	label, how, settings := testlabel.PlainASCII(), "with no IDN extension", "epp.contacts and epp.nameservers"
	if table != "" {
		label, how, settings = goodIDN(ctx, s.c, table), "under table "+table, "idn.epp_tags, epp.idn_extension, "+settings
	}
	if label.Text == "" {
		return []finding.Finding{codeNoGoodLabel.Warnf(
			"No good label could be built to check the refusals %s: %s.", how, label.Missing)}
	}
	reply := s.probe.CreateFresh(ctx, probe.Request{Label: label.Text, Table: table}, label.Another)
	s.probe.Sweep(ctx)
	if reply.Outcome != probe.Refused && (reply.Outcome != probe.Unsupported || table == "") {
		return reply.Problem()
	}
	return []finding.Finding{reply.Evidence(codeGoodRefused.Warnf(
		"The registry also refused the good label %s with %s, so its refusals %s prove little. Check %s.",
		reply.Subject(), reply.Result(), how, settings))}
}

// goodIDN returns TL4, which has only code points that the table lists.
func goodIDN(ctx context.Context, c *casedir.Case, table string) testlabel.Label {
	builder, err := testlabel.ForTable(ctx, c, table)
	if err != nil {
		return testlabel.Label{Missing: err.Error()}
	}
	return builder.Valid(ctx)
}
