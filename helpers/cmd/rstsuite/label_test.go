package main

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

var labelTables = map[string]string{
	"ca.xml": `<lgr xmlns="urn:ietf:params:xml:ns:lgr-1.0"><data>
<char cp="0061"/><char cp="006C"/><char cp="00B7" when="after-l"/><char cp="200D"/>
<char cp="00E0"><var cp="0061" type="blocked"/></char></data>
<rules><rule name="after-l"><look-behind><char cp="006C"/></look-behind><anchor/></rule></rules></lgr>`,
	"ca.txt":     "U+0061|U+0062\nU+006C\nU+00B7\n",
	"zh.txt":     "5718(9);56E2;\n56E2;56E2;5718\n",
	"twice.xml":  `<lgr xmlns="urn:ietf:params:xml:ns:lgr-1.0"><data><char cp="0061"><var cp="0062"/></char><char cp="0062"/><char cp="0061 0062"><var cp="0062 0062"/></char></data></lgr>`,
	"itself.xml": `<lgr xmlns="urn:ietf:params:xml:ns:lgr-1.0"><data><char cp="0061"><var cp="0061" type="x"/></char><char cp="0061 0061"/></data></lgr>`,
	"faulty.txt": "U+0061\nU+0062/U+0061\n",
}

func runLabel(t *testing.T, input io.Reader, args string) (stdout, stderr string, err error) {
	t.Helper()
	t.Chdir(suitetest.Write(t, labelTables))
	var out, remarks strings.Builder
	cmd := rootCommand()
	cmd.SetArgs(strings.Fields("label " + args))
	cmd.SetIn(input)
	cmd.SetOut(&out)
	cmd.SetErr(&remarks)
	err = cmd.ExecuteContext(t.Context())
	return out.String(), remarks.String(), err
}

func TestLabel(t *testing.T) {
	const (
		valid   = "\tvalid\tno action applies\n"
		badDot  = "a·\tinvalid\tU+00B7 at position 2 does not meet when=\"after-l\"\n"
		notACE  = "\tinvalid\tit begins with xn-- but is not the Punycode of a non-ASCII label\n"
		twice   = "\tvalid\tno action applies; the table makes this label in more than one way, an error by RFC 7940 section 8.4\n"
		blocked = "\tblocked\tthe default action for variant type \"blocked\"\n"
	)
	forbidden := func(rule idna2008.Rule) string {
		return "\tvalid\tno action applies; but IDNA2008 forbids the label: " + rule.String()
	}
	tests := []struct{ name, args, input, want string }{
		{"U-labels", "ca.xml", "l·l\na·\n", "l·l" + valid + badDot},
		{"A-labels", "ca.xml", "xn--ll-0ea\nXN--LL-0EA", "xn--ll-0ea" + valid + "XN--LL-0EA" + valid},
		{"false A-labels", "ca.xml", "xn--\nxn--al-\nxn--é\nxn--9", "xn--" + notACE + "xn--al-" + notACE + "xn--é" + notACE + "xn--9" + notACE},
		{"as people save them", "ca.xml", "\uFEFFa \r\n\r\n\tl\rà", "a" + valid + "l" + valid + "à" + valid},
		{"UTF-16", "ca.xml", "\xFF\xFE\xE0\x00\n\x00", "à" + valid},
		{"not UTF-8", "ca.xml", "\xE0\na", "<0xE0>\tinvalid\tthe line is not UTF-8\na" + valid},
		{"controls", "ca.xml", "\x1B[2J\ta\u202E", "<U+001B>[2J<U+0009>a<U+202E>\tinvalid\tU+001B at position 1 is not in the repertoire\n"},
		{"joiner", "ca.xml", "a\u200Da", "a\u200Da" + forbidden(idna2008.RuleZWJ) + " (U+200D at position 2)\n"},
		{"too long as an A-label", "ca.xml", strings.Repeat("à", 60), strings.Repeat("à", 60) + forbidden(idna2008.RuleLength) + "\n"},
		{"endless line", "ca.xml", strings.Repeat("a", 1<<20) + "\nl", strings.Repeat("a", 63) + "...\tinvalid\tthe line has more than 4096 bytes\nl" + valid},
		{"no input", "ca.xml", "", ""},
		{"variants", "--variants ca.xml", "àà\nl", "àà" + valid + "  àa" + blocked + "  aà" + blocked + "  aa" + blocked + "l" + valid},
		{"duplicate variant", "--variants twice.xml", "ab", "ab" + valid +
			"  bb" + twice},
		{"duplicate of itself", "--variants itself.xml", "aa", "aa" + twice},
		{"RFC 3743 with no header", "--variants zh.txt", "團", "團" + valid +
			"  团\tactivated\tan action that the table's format implies (only-variants=\"preferred r-preferred\")\n"},
		{"RFC 4290", "ca.txt", "a·", "a·" + forbidden(idna2008.RuleMiddleDot) + " (U+00B7 at position 2)\n"},
		{"rules", "--rules=ca.xml ca.txt", "a·", badDot},
		{"enforces", "--enforces=nfc,contexto ca.txt", "a·", "a·\tinvalid\tU+00B7 at position 2: RFC 5892 A.3 allows U+00B7 MIDDLE DOT only between two l\n"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			if got, _, err := runLabel(t, strings.NewReader(test.input), test.args); got != test.want || err != nil {
				t.Errorf("got %q, %v\nwant %q", got, err, test.want)
			}
		})
	}
}

func TestLabelSaysWhenVariantsAreLeftOut(t *testing.T) {
	stdout, stderr, err := runLabel(t, strings.NewReader(strings.Repeat("a", 40)+"\nl"), "--variants ca.txt")
	if err != nil || strings.Count(stdout, "\n") != 2 || !strings.Contains(stderr, "more than 100000 permutations") {
		t.Errorf("got %q, %q, %v", stdout, stderr, err)
	}
}

func TestLabelErrors(t *testing.T) {
	for args, want := range map[string]string{
		"":                      "1 arg",
		"absent.xml":            "absent.xml",
		"faulty.txt":            "faulty.txt:2",
		"--enforces=nfd ca.txt": "nfd",
		"--enforces=nfc ca.xml": "for text tables",
		"--rules=zh.txt ca.txt": "IDN_FORMAT_MISMATCH",
		"ca.xml":                "reading labels: broken",
	} {
		t.Run(args, func(t *testing.T) {
			if _, _, err := runLabel(t, iotest.ErrReader(errors.New("broken")), args); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want a mention of %q", err, want)
			}
		})
	}
}
