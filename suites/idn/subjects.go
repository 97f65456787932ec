// Package idn registers the test cases of ICANN's RST IDN Test Area
// Specification, version D. Each file holds one, with the document's steps.
package idn

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

// Submissions is the subject of test cases about the TLD as a whole. A case
// with an idn section has one.
var Submissions = rst.NewSubjects(rst.AreaIDN, func(c *casedir.Case) ([]*idn.Submission, error) {
	if submission := idn.NewSubmission(c); submission != nil {
		return []*idn.Submission{submission}, nil
	}
	return nil, nil
})

// Tables are the subjects of test cases that are repeated for each IDN table.
var Tables = rst.NewSubjects(rst.AreaIDN, func(c *casedir.Case) ([]*idn.Table, error) {
	submissions, err := Submissions.Of(c)
	if len(submissions) == 0 {
		return nil, err
	}
	return submissions[0].Tables(), nil
})

// The gates. Once one of IDNvalid00 to 03 has failed, the document has all
// later test cases fail by default; if IDNvalid00 does not apply, none does.
var (
	documented = []string{"IDNvalid00"}
	wellFormed = []string{"IDNvalid00", "IDNvalid01"}
	permitted  = []string{"IDNvalid00", "IDNvalid01", "IDNvalid02"}
	sound      = []string{"IDNvalid00", "IDNvalid01", "IDNvalid02", "IDNvalid03"}
)

// needModel ends a test case whose table cannot be loaded. Only --keep-going
// gets that far.
func needModel(t *rst.T, table *idn.Table) {
	if err := table.Load(); err != nil {
		t.NotRun(err.Error())
	}
}
