package report

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
)

func worstFirst(findings []finding.Finding) []finding.Finding {
	order := []finding.Severity{finding.Fail, finding.Warn, finding.Info}
	return slices.SortedStableFunc(slices.Values(findings), func(a, b finding.Finding) int {
		return slices.Index(order, a.Severity) - slices.Index(order, b.Severity)
	})
}

// An explanation is a finding, with the catalogue's entry to show beside it.
type explanation struct {
	finding.Finding
	// Entry is nil if the code is not declared, or the finding above has it too.
	Entry *finding.Entry
}

// explained returns findings with their entries, the worst first.
func explained(findings []finding.Finding) []explanation {
	var all []explanation
	for i, f := range worstFirst(findings) {
		e := explanation{Finding: f}
		if entry, declared := finding.Lookup(f.Code); declared && (i == 0 || all[i-1].Code != f.Code) {
			e.Entry = &entry
		}
		all = append(all, e)
	}
	return all
}
