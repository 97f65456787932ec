package escrow

import (
	"context"
	"fmt"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
)

var (
	codePartMissing = finding.Declare(finding.Entry{
		Name:    "ESCROW_PART_MISSING",
		Meaning: "The numbers of a deposit's parts do not start at 1, or have a gap.",
		Source:  "Data Escrow Test Area Specification, section 2.1.2, RS8-2",
		Remedy:  "Add the missing .ryde files. If the splitter counts from 0, number its parts from S1.",
	})
	codePartRepeated = finding.Declare(finding.Entry{
		Name:    "ESCROW_PART_REPEATED",
		Meaning: "Two data files of a deposit have the same part number.",
		Source:  "Data Escrow Test Area Specification, section 2.1.2, RS4-4 and RS8-2",
		Remedy:  "Remove the stale file. The two names may differ only in letter case or in a leading zero.",
	})
)

// PartSequence checks that the data files are numbered from 1, with no gap
// and no number twice.
func (d *Deposit) PartSequence(context.Context) []finding.Finding { return d.parts() }

func (d *Deposit) parts() []finding.Finding {
	var found capped.Findings
	missing := func(first, last int) {
		which := fmt.Sprintf("part S%d", first)
		if last > first {
			which = fmt.Sprintf("parts S%d to S%d", first, last)
		}
		found.Add(codePartMissing.Failf(
			"There is no .ryde file for %s of %s. The parts must be numbered from 1, with no gap (RS8-2).", which, d.Name()).At(d.kase.Escrow.Dir, 0))
	}
	data, previous := d.files.Data(), 0
	for i, file := range data {
		if file.Part() == previous {
			found.Add(codePartRepeated.Failf("Both this file and %s are part S%d.", data[i-1].Base, previous).At(d.place(file), 0))
		} else if file.Part()-1 > previous {
			missing(previous+1, file.Part()-1)
		}
		previous = file.Part()
	}
	// A signature may tell of a last part that is gone.
	last := 1
	if len(d.files) > 0 {
		last = d.files[len(d.files)-1].Part()
	}
	if last > previous {
		missing(previous+1, last)
	}
	return found.List()
}
