package sweep

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
)

var (
	codeCoverage = finding.Declare(finding.Entry{
		Name:    "IDN_SWEEP_COVERAGE",
		Meaning: "These figures say how much of the table the sweep tried, and so what its verdict covers.",
		Source:  "rstsuite's own check",
		Remedy:  "Nothing is wrong. To try more of the unlisted code points, raise epp.sweep_creates.",
	})
	codeIncomplete = finding.Declare(finding.Entry{
		Name:    "IDN_SWEEP_INCOMPLETE",
		Meaning: "The sweep ended before it had tried all that the table lists.",
		Source:  "rstsuite's own limit",
		Remedy:  "If the budget ran out, raise epp.sweep_creates. If domains could not be deleted, use a registry that deletes a new domain at once.",
	})
	codeSkipped = finding.Declare(finding.Entry{
		Name:    "IDN_SWEEP_VARIANTS_SKIPPED",
		Meaning: "The case's settings kept the sweep from trying some or all of the variant mappings.",
		Source:  "rstsuite's own check",
		Remedy:  "State the registry's policy in idn.policy.variant_handling and, if it activates variants, set epp.second_client_id.",
	})
)

// A topic is a kind of thing that the sweep tries.
type topic int

const (
	topicEntries topic = iota
	topicMappings
	topicConditions
	topicStranger
	topicTypes
	topicASCII
	topicRules
	topicNeighbours
	topicBranches
	topicExcluded
	topicForeign
	topicForms
	topicUnlisted
	topics // their number
)

var topicNames = [topics]string{
	"usable code points and sequences",
	"variant mappings",
	"contexts and actions of variants",
	"kinds of blocked variant from another registrar",
	"blocked mappings on their own",
	"mappings between an IDN and an ASCII label",
	"code points out of context and rules on whole labels",
	"pairs of neighbours",
	"branches of rules",
	"listed code points that are not allowed",
	"labels of other tables",
	"other forms of invalid labels",
	"unlisted code points",
}

func (s *Sweep) task(t topic) string {
	return fmt.Sprintf("IDNsweep %s, %s", s.source.Name, topicNames[t])
}

type tally struct {
	// tried of total have had an answer that proves something.
	tried, total int
	// unfit more stand in no label that could show them, and skipped more are beyond a limit or need a second registrar.
	unfit, skipped int
}

func (t *tally) add(tried, total int) { t.tried, t.total = t.tried+tried, t.total+total }

// Coverage says what was tried, and whether that was all that the table lists.
func (s *Sweep) Coverage(context.Context) []finding.Finding {
	var figures []string
	for i, t := range s.tallies {
		if t == (tally{}) {
			continue
		}
		figure := fmt.Sprintf("%d of %d %s", t.tried, t.total+t.skipped, topicNames[i])
		if t.unfit > 0 {
			figure += fmt.Sprintf(" (no label can show %d more)", t.unfit)
		}
		figures = append(figures, figure)
	}
	switch {
	case s.halt == clogged:
		s.report(codeIncomplete.Warnf("The sweep stopped, since the registry did not delete %d of its domains.", maxHeld))
	case s.unanswered > 1:
		s.report(codeIncomplete.Infof("In all, %d replies proved nothing. The sweep stops at %d.", s.unanswered, maxUnanswered))
	case s.cutShort:
		s.report(codeIncomplete.Warnf("The budget of %d creates ended before all that the table lists was tried. Raise epp.sweep_creates.", s.budget))
	case s.hasIDNs && !s.remarked && slices.ContainsFunc(s.tallies[:topicUnlisted], func(t tally) bool { return t.tried < t.total }):
		s.report(codeIncomplete.Warnf("Not all that the table lists was tried."))
	}
	if figures != nil {
		s.report(codeCoverage.Infof("With %d of at most %d creates, the sweep tried %s.", s.creates, s.budget, strings.Join(figures, "; ")))
	}
	return s.finish()
}
