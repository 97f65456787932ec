package main

import (
	"os"
	"regexp"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

func TestMend(t *testing.T) {
	runCommandTests(t, looseTables, []commandTest{
		{"mend ca.xml --out=new.xml", 0, `Added the rule "between-two-l"`},
		{"mend de.xml --out=new.xml", 0, "nothing to change"},
		{"mend untagged.txt --tag=ru --out=new.xml", 0, "into an LGR"},
		{"mend russian.xml --out=new.xml", 1, "Left to a person:\n  - FAIL IDNvalid04: new.xml"},
		{"mend unnamed.xml --out=new.xml", 2, "--tag="},
		{"mend cut.xml --out=new.xml", 2, "IDN_LGR_MALFORMED"},
		{"mend ca.xml --out=de.xml", 2, "never overwrites"},
		{"mend ca.xml --out=ca.xml", 2, "never overwrites"},
		{"mend ca.xml --out=absent/new.xml", 2, "cannot write absent/new.xml"},
		{"mend ca.xml --out=new.xml --references=", 2, "--references is empty"},
		{"mend ca.xml", 2, "--out="},
		{"mend ca.xml de.xml --out=new.xml", 2, "one table"},
	})
}

// TestWalkThrough runs the commands of the manual's page, and holds each to the output that the page shows.
func TestWalkThrough(t *testing.T) {
	g := NewWithT(t)
	page, err := os.ReadFile("../../../docs/mending.md")
	g.Expect(err).NotTo(HaveOccurred())
	table, err := os.ReadFile("../../../fixtures/faulty/idn/ca.xml")
	g.Expect(err).NotTo(HaveOccurred())
	t.Chdir(suitetest.Write(t, map[string]string{"ca.xml": string(table)}))

	collapse := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	var statuses []int
	for _, step := range regexp.MustCompile("(?m)^\\$ rstsuite (.*)\n((?:[^$`].*\n)*)").FindAllStringSubmatch(string(page), -1) {
		status, out := typed(step[1])
		statuses = append(statuses, status)
		var pieces []string
		for piece := range strings.SplitSeq(step[2], "...") {
			pieces = append(pieces, regexp.QuoteMeta(collapse(piece)))
		}
		g.Expect(collapse(out)).To(MatchRegexp("^"+strings.Join(pieces, ".*")+"$"), step[1])
	}
	g.Expect(statuses).To(Equal([]int{1, 0, 0, 1, 0}))
}
