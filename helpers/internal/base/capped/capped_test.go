package capped

import (
	"strconv"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/finding"
)

func TestRepeatsAreCountedAndRareKindsKept(t *testing.T) {
	var c Findings
	common := finding.Failf("A", "common")
	for range 1000 {
		if !c.Counted(finding.Fail, "A", "x") {
			c.AddKind("x", common)
		}
	}
	c.AddKind("x", common)
	c.AddKind("y", finding.Failf("A", "rare"))
	list := c.List()
	if len(list) != PerKind+1 || list[PerKind-1].More != 1001-PerKind || list[PerKind].Message != "rare" {
		t.Errorf("got %v", list)
	}
}

func TestEndlessDetailsLoseNoCountAndNoCode(t *testing.T) {
	var c Findings
	for i := range 10_000 {
		c.AddKind(strconv.Itoa(i), finding.Warnf("A", "one of many"))
	}
	c.Add(finding.Failf("B", "last"))
	total := 0
	for _, f := range c.List() {
		total += 1 + f.More
	}
	if len(c.List()) != Kinds+PerKind+1 || total != 10_001 || !finding.Has(c.List(), finding.Fail) {
		t.Errorf("%d findings stand for %d", len(c.List()), total)
	}
}

func TestFindingsThatAreSingledOutStandAlone(t *testing.T) {
	defer SingleOut(func(f finding.Finding) bool { return f.Line == PerKind || f.Line == 50 })()
	var list Findings
	for line := 1; line <= 100; line++ {
		if !list.Counted(finding.Fail, "X", "") {
			list.Add(finding.Failf("X", "").At("f", line))
		}
	}
	more := map[int]int{}
	for _, f := range list.List() {
		more[f.Line] = f.More
	}
	if _, kept := more[50]; !kept || len(more) != PerKind+2 || more[PerKind]+more[50] != 0 || more[PerKind+1] != 100-PerKind-2 {
		t.Errorf("got %v", more)
	}
}
