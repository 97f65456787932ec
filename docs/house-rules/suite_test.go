package houserules_test

import (
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/rst"
	_ "github.com/rstsuite/rstsuite/suites"
)

func TestRST(t *testing.T) { rst.Run(t) }

// A plain Ginkgo spec appears in the reports too.
var _ = Describe("Our case", func() {
	It("is for our TLD", func() {
		Expect(rst.Case().TLD).To(Equal("example"))
		if epp := rst.Case().EPP; epp != nil && epp.LegacyTLS {
			rst.Report(finding.Warnf("HOUSE_OLD_TLS", "The case lets %s use old TLS.", epp.Host))
		}
	})
})
