package main

import (
	"strings"
	"testing"

	. "github.com/onsi/gomega"
)

// printed runs the command, and returns its standard output.
func printed(args ...string) (string, error) {
	var out strings.Builder
	root := rootCommand()
	root.SetOut(&out)
	root.SetArgs(args)
	err := root.Execute()
	return out.String(), err
}

func TestExplain(t *testing.T) {
	g := NewWithT(t)
	g.Expect(printed("explain", "[idn_contexto_unrestricted]")).To(MatchRegexp(`(?s)^IDN_CONTEXTO_UNRESTRICTED\n.*Source: .*5892.*To mend it: .*- code: IDN_CONTEXTO_UNRESTRICTED`))
	g.Expect(printed("explain", "RUN_CUT_SHORT")).NotTo(ContainSubstring("waiver"))
	for _, slip := range []string{"IDN_CONTEXTO_UNRESTRICTD", "contexto"} {
		_, err := printed("explain", slip)
		g.Expect(err).To(MatchError(MatchRegexp("the nearest are .*IDN_CONTEXTO_UNRESTRICTED")))
	}
	_, err := printed("explain", "idnvalid03")
	g.Expect(err).To(MatchError(HavePrefix("idnvalid03 is a test case")))
}

func TestList(t *testing.T) {
	g := NewWithT(t)
	g.Expect(printed("list")).To(MatchRegexp(`(?s)IDNvalid03 +v1 +IDNA context rule validation\n.*\nrde-15 +v2 `))
	g.Expect(printed("list", "--codes")).To(MatchRegexp(`\nSPEC_PANICKED +A spec's code broke`))
}
