package main

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestMain(m *testing.M) {
	runIfChild()
	os.Exit(m.Run())
}

func TestMeasuresEachPlan(t *testing.T) {
	var out strings.Builder
	if err := bench(t.Context(), &out, settings{domains: 1000, rounds: 1, plans: "v1,v2,v2+deep"}); err != nil {
		t.Fatal(err)
	}
	rows := regexp.MustCompile(`(?m)^v[12] +[\d.]+ s +[\d.]+ s +\d+ MB/s +(\d+ MiB|unknown)$`)
	if len(rows.FindAllString(out.String(), -1)) != 2 || !strings.Contains(out.String(), "times v2's time") {
		t.Errorf("want a row for each plan, got:\n%s", &out)
	}
}

func TestRunThatFailsGivesNoFigure(t *testing.T) {
	var out strings.Builder
	err := bench(t.Context(), &out, settings{domains: 1, rounds: 1, plans: "v3"})
	if err == nil || strings.Contains(out.String(), "MB/s") {
		t.Errorf("got the error %v and the output %q", err, &out)
	}
}
