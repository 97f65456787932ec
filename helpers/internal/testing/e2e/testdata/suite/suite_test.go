// This suite misbehaves on request: the TLD of its case says how.
package suite

import (
	"context"
	"fmt"
	"os"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

func TestRST(t *testing.T) { rst.Run(t) }

type tld string

func (t tld) Name() string { return string(t) }

func init() {
	tlds := rst.NewSubjects("test", func(c *casedir.Case) ([]tld, error) { return []tld{tld(c.TLD)}, nil })
	rst.Register(tlds, rst.TestCase[tld]{ID: "Declared", Run: func(t *rst.T, name tld) {
		switch name {
		case "warn":
			t.Report(finding.Warnf("REMARK", "A remark."))
		case "panic":
			panic("broken")
		case "exit":
			os.Exit(3)
		case "wait":
			t.Cleanup(func(context.Context) []finding.Finding {
				return []finding.Finding{finding.Infof("CLEANED", "Cleaned up.")}
			})
			fmt.Println("waiting")
			<-t.Context().Done()
		}
	}})
}

var _ = BeforeSuite(func() { Expect(rst.Case().TLD).NotTo(Equal("setup")) })

var _ = Describe("Plain", func() {
	It("holds", func() {
		switch rst.Case().TLD {
		case "plain-fail":
			Expect(1).To(Equal(2))
		case "plain-panic":
			panic("broken")
		case "plain-skip":
			Skip("Not today.")
		}
	})
})
