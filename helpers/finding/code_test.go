package finding_test

import (
	"testing"

	. "github.com/onsi/gomega"

	"github.com/rstsuite/rstsuite/helpers/finding"
)

var (
	entry = finding.Entry{Name: "HOUSE_X", Meaning: "M.", Source: "S", Remedy: "R."}
	code  = finding.Declare(entry)
)

func TestDeclaredCodeMakesFindingsAndIsInTheCatalogue(t *testing.T) {
	g := NewWithT(t)
	g.Expect(code.Warnf("%d.", 1)).To(Equal(finding.Warnf("HOUSE_X", "1.")))
	g.Expect(finding.Failf("OTHER", "").WithCode(code).Is(code)).To(BeTrue())
	g.Expect(finding.Catalogue()).To(ConsistOf(entry))
}

func TestDeclareRefusesAnEntryThatWouldMislead(t *testing.T) {
	for want, wrong := range map[string]finding.Entry{
		"declared twice":   entry,
		"must be capitals": {Name: "house x", Meaning: "M.", Source: "S", Remedy: "R."},
		"needs a meaning":  {Name: "HOUSE_Y", Meaning: "M.", Source: "S"},
	} {
		NewWithT(t).Expect(func() { finding.Declare(wrong) }).To(PanicWith(ContainSubstring(want)))
	}
}
