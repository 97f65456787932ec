package houserules

import (
	. "github.com/onsi/gomega"

	"github.com/rstsuite/rstsuite/helpers/escrow"
	"github.com/rstsuite/rstsuite/helpers/rst"
	escrowsuite "github.com/rstsuite/rstsuite/suites/escrow"
)

func init() {
	rst.Register(escrowsuite.Full, rst.TestCase[*escrow.Deposit]{
		ID:           "House02",
		Title:        "Every domain is signed",
		Requirements: []string{"HOUSE-2"},
		Run: func(t *rst.T, deposit *escrow.Deposit) {
			escrowsuite.NeedsContent(t, deposit)
			t.Step("1", "each domain has a DS record", func() {
				for domain, err := range deposit.Objects(t.Context(), escrow.Domain) {
					Expect(err).NotTo(HaveOccurred())
					Expect(domain.Model).To(Equal(escrow.XML), "this rule reads the XML model")
					if domain.Value("keyTag") == "" {
						t.Report(domain.Failf("HOUSE_UNSIGNED", "The %v has no DS record.", domain))
					}
				}
			})
		},
	})
}
