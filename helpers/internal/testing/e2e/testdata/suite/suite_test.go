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
		case "fail":
			t.Step("1", "it fails", func() { Fail("By Fail.") })
			t.Step("2", "it goes on", func() { rst.Report(finding.Infof("LATER", "A later step.")) })
		case "skip":
			t.Step("1", "it skips", func() { Skip("By Skip.") })
		case "abort":
			AbortSuite("Enough.")
		case "flaky":
			if attempts++; attempts == 1 {
				t.Report(finding.Failf("FLAKE", "The first attempt."))
			}
		case "wait":
			t.Cleanup(func(context.Context) []finding.Finding {
				return []finding.Finding{finding.Infof("CLEANED", "Cleaned up.")}
			})
			fmt.Println("waiting")
			<-t.Context().Done()
		}
	}}, rst.TestCase[tld]{ID: "Gated", After: []string{"Declared"}, Run: func(*rst.T, tld) {}})
}

var attempts int

var _ = BeforeSuite(func() { Expect(rst.Case().TLD).NotTo(Equal("setup")) })

var _ = AfterEach(func() {
	switch rst.Case().TLD {
	case "each-warn":
		rst.Report(finding.Warnf("EACH", "After each."))
	case "each-fail":
		rst.Report(finding.Failf("EACH", "After each."))
	}
})

var _ = Describe("Plain", func() {
	// The case is known while the tree is built, and again while it runs.
	built := rst.Case()
	var focus []any
	if built.TLD == "focus" {
		focus = append(focus, Focus)
	}
	It("holds", focus, func() {
		Expect(rst.Case()).To(BeIdenticalTo(built))
		switch rst.Case().TLD {
		case "plain-fail":
			Expect(1).To(Equal(2))
		case "plain-panic":
			panic("broken")
		case "plain-warn":
			rst.Report(finding.Warnf("PLAIN_REMARK", "A plain remark."))
		case "plain-finding":
			rst.Report(finding.Failf("PLAIN_FAULT", "A plain fault.").At("case.yaml", 1))
			rst.Report(finding.Failf("PLAIN_FAULT", "Another."))
		case "plain-flaky":
			if attempts++; attempts == 1 {
				rst.Report(finding.Failf("FLAKE", "The first attempt."))
			}
		case "plain-skip":
			Skip("Not today.")
		}
	})
	if built.TLD == "twins" {
		It("holds", func() { Fail("The second.") })
	}
})
