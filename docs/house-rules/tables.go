// Package houserules is an example of a registry's own test cases, in a Go
// module of their own. They run with the bundled ones, and share their reports.
package houserules

import (
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/rst"
	idnsuite "github.com/rstsuite/rstsuite/suites/idn"
)

var sharpS = finding.Declare(finding.Entry{
	Name:    "HOUSE_SHARP_S",
	Meaning: "A table lists U+00DF, which IDNA2003 maps to ss.",
	Source:  "Our IDN policy, section 4",
	Remedy:  "Take U+00DF out of the table.",
})

func init() {
	rst.Register(idnsuite.Tables, rst.TestCase[*idn.Table]{
		ID:           "House01",
		Title:        "No sharp s",
		Requirements: []string{"HOUSE-1"},
		After:        []string{"IDNvalid01"},
		Run: func(t *rst.T, table *idn.Table) {
			t.Step("1", "the table does not list U+00DF", func() {
				for _, point := range table.CodePoints() {
					if point.Rune == 'ß' {
						t.Report(sharpS.Failf("Older clients turn %s into ss.", point.Name).
							At(table.File(), point.Line).About(point.Rune))
					}
				}
			})
		},
	})
}
