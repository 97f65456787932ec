package idn

import (
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

func TestBoundsOfAStep(t *testing.T) {
	c, err := casedir.Load(suitetest.Write(t, map[string]string{
		"case.yaml":  "tld: example\nidn:\n  exhibit_a: {tables: [ca]}\n  tables: [{file: idn/ca.txt, tag: ca, format: rfc4290}]\n",
		"idn/ca.txt": "U+006C\nU+00B7\n",
	}))
	if err != nil {
		t.Fatal(err)
	}
	for _, tt := range []struct {
		name     string
		spend    func(*inquiry)
		severity finding.Severity
		mention  string
	}{
		{"polish is spent", func(q *inquiry) { q.polish = maxPolish + 1 }, finding.Fail, "The table accepts ·"},
		{"work is spent", func(q *inquiry) { q.work = maxWork + 1 }, finding.Warn, "bound of 4 million"},
		{"the last search spends it", func(q *inquiry) { q.work = maxWork; q.decide("", witness.NonASCII) }, finding.Warn, "A.3"},
		{"too much is undecided", func(q *inquiry) { q.undecided = maxUndecided - 1; q.leaveOpen("Open.") }, finding.Warn, "The rest of this step"},
	} {
		got := NewSubmission(c).Tables()[0].inquire(t.Context(), func(q *inquiry) {
			tt.spend(q)
			q.require(codeContextOUnrestricted, "contexto", idna2008.RuleMiddleDot)
			q.require(codeContextJUnrestricted, "contextj", idna2008.RuleZWJ)
		})
		if len(got) != 1 || got[0].Severity != tt.severity || !strings.Contains(got[0].Message, tt.mention) {
			t.Errorf("%s: got %v, want one %s with %q", tt.name, got, tt.severity, tt.mention)
		}
	}
}
