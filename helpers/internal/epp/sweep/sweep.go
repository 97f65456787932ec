// Package sweep tries a whole IDN table on a registry, and names each code
// point, mapping and rule on which the two differ.
//
// Each thing to try becomes a piece: a short label that shows it. Pieces that
// must be accepted are packed many to a label, since one refused piece has the
// label refused. So are variant mappings, since one missing mapping frees the
// variant. A pack with a wrong answer is halved until the piece is found. What
// must be refused goes alone, beside a control that must be accepted.
//
// The pieces and packs follow from the table. Only their padding is random.
package sweep

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/probe"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
)

// A Sweep tries one table. Its steps are taken in the order of their
// declaration, from [Sweep.Repertoire] to [Sweep.Coverage], as later labels are
// made of code points that earlier ones have shown to be accepted. It is not
// safe for concurrent use.
type Sweep struct {
	*builder
	source *idncase.Table
	policy casedir.VariantHandling
	// asciiDomains says that the TLD takes labels that are no IDNs.
	asciiDomains bool
	session      *probe.Session
	random       *rand.Rand

	budget, creates, accepted, unanswered int
	// halt says why nothing more is sent.
	halt halt
	// cutShort says that the budget ended before the last step, which only fills it.
	cutShort bool
	// unlisted holds the code points for that step.
	unlisted []rune
	// proven holds the code points of the labels that were accepted.
	proven map[rune]bool
	// controls holds the answer to each control that was sent, by its text before padding.
	controls map[string]probe.Reply
	// unvouched holds the refusals since the last accepted create, or is nil.
	unvouched *streak
	// refusals are invalid labels that were refused as A-labels, one for each ground.
	refusals []refusal
	// lingers says that a deleted domain has gone on blocking its variant.
	lingers bool

	tallies  [topics]tally
	findings []finding.Finding
	// remarked says that some step has had a FAIL or a WARN.
	remarked bool
}

// New prepares the sweep of a table of a case that has an epp section. It
// connects when the first label is sent.
func New(ctx context.Context, c *casedir.Case, name string) (*Sweep, error) {
	table := idncase.Of(c).Named(name)
	if table == nil {
		return nil, fmt.Errorf("the case has no table %s", name)
	}
	b, err := newBuilder(ctx, table)
	if err != nil {
		return nil, err
	}
	return &Sweep{
		builder: b, source: table, policy: c.IDN.Policy.VariantHandling, asciiDomains: c.IDN.ASCIIDomains, session: probe.New(c),
		random: rand.New(rand.NewPCG(rand.Uint64(), 0)), budget: c.EPP.SweepCreates,
		proven: map[rune]bool{}, controls: map[string]probe.Reply{},
	}, nil
}

// HasIDNs reports whether the table allows any label beyond ASCII. If not, no
// refusal can have a control.
func (s *Sweep) HasIDNs() bool { return s.hasIDNs }

// Close deletes what the sweep still holds, logs out, and reports what is left behind.
func (s *Sweep) Close(ctx context.Context) []finding.Finding { return s.session.Close(ctx) }

func (s *Sweep) report(findings ...finding.Finding) { s.findings = append(s.findings, findings...) }

// finish ends a step, and returns its findings.
func (s *Sweep) finish() []finding.Finding {
	if s.searchErr != nil && !errors.Is(s.searchErr, context.Canceled) {
		s.report(codeIncomplete.Warnf("Some labels could not be built: %v.", s.searchErr))
	}
	findings := s.findings
	s.remarked = s.remarked || finding.Has(findings, finding.Fail) || finding.Has(findings, finding.Warn)
	s.findings, s.searchErr = nil, nil
	return findings
}
