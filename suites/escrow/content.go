package escrow

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/escrow"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

func init() {
	rst.Register(Full, rst.TestCase[*escrow.Deposit]{
		ID:           "DataEscrowContent01",
		Title:        "Validate content, full escrow",
		Plan:         casedir.PlanV1,
		Requirements: []string{"R21", "R22", "AGB1", "RS3", "RS8-4"},
		After:        []string{"DataEscrowVerify01"},
		Run: func(t *rst.T, d *escrow.Deposit) {
			validate(t, d)
			t.Check("3a", "the type is FULL", d.ContentType)
			t.Check("3b", "the watermark has the date of the file name", d.ContentWatermark)
			t.Check("3c", "there is no deletes element", d.ContentDeletes)
		},
	})
	rst.Register(Differential, rst.TestCase[*escrow.Deposit]{
		ID:           "DataEscrowContent02",
		Title:        "Verify content, differential escrow",
		Plan:         casedir.PlanV1,
		Requirements: []string{"R21", "R22", "AGB2", "RS3", "RS8-4"},
		After:        []string{"DataEscrowVerify02"},
		Run: func(t *rst.T, d *escrow.Deposit) {
			validate(t, d)
			t.Check("3a", "the type is DIFF", d.ContentType)
			t.Check("3b", "there is a prevId attribute", d.ContentPreviousID)
			t.Check("3c", "the watermark has the date of the file name", d.ContentWatermark)
		},
	})
}

func validate(t *rst.T, d *escrow.Deposit) {
	NeedsContent(t, d)
	TallyObjects(t, d)
	t.Check("1", "the deposit uses the XML or the CSV model", d.ContentModel)
	t.Check("2", "the XML is valid against the profile", d.ContentSchema)
	t.Check("2 CSV", "each CSV file is as the XML defines it", d.ContentCSV)
}

// TallyObjects adds the deposit's object counts to the reports.
func TallyObjects(t *rst.T, d *escrow.Deposit) {
	if counts := d.ObjectCounts(t.Context()); len(counts) > 0 {
		t.Tally("Objects", counts)
	}
}
