package idnconnect

import (
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/casedir"
)

func TestJudge(t *testing.T) {
	for _, test := range []struct {
		why, vector, result string
		mode                casedir.ConverterMode
		code                string   // Empty for a pass.
		says, omits         []string // Of the message.
	}{
		{why: "upper case in the prefix and digits", vector: "1-1-1", result: "example.XN--dn-MJA"},
		{why: "upper case with no basic code points", vector: "1-3-7", result: "example.Xn--MXACD"},
		{
			why: "no case folding", vector: "4-1-2-1", result: "xn--simplecapDdn-1fb.example", code: "IDNCONNECT_WRONG_RESULT",
			says:  []string{`"simplecapD<00ED>dn.example"`, `"xn--simplecapddn-1fb.example"`, `"xn--simplecapDdn-1fb.example"`, "ToASCII step 2"},
			omits: []string{"IDNA2008"},
		},
		{why: "no mapping of a capital", vector: "4-1-2-1", result: refused, code: "IDNCONNECT_WRONGLY_REFUSED", says: []string{"under IDNA2008,"}},
		{why: "an error on standard output", vector: "4-3-2", result: "(an error)", code: "IDNCONNECT_NOT_REFUSED"},
		{
			why: "a kept sharp s", vector: "2-4-3", result: "xn--ss-fia.example", code: "IDNCONNECT_WRONG_RESULT",
			says: []string{"under IDNA2008 and UTS 46,"},
		},
		{
			why: "the corrected mapping", vector: "4-2-2-1", result: "xn--newnormdn-m5a9396x.example", code: "IDNCONNECT_WRONG_RESULT",
			says: []string{"under UTS 46,"},
		},
		{why: "a dropped format character", vector: "4-3-10", result: "xn--dn-mja.example", code: "IDNCONNECT_NOT_REFUSED", says: []string{"under UTS 46,"}},
		{
			why: "no compatibility ideographs", vector: "4-2-2-1", result: refused, code: "IDNCONNECT_WRONGLY_REFUSED",
			says: []string{"gave an error", "under IDNA2008"},
		},
		{
			why: "no symbols", vector: "1-4-1", result: refused, code: "IDNCONNECT_WRONGLY_REFUSED",
			says: []string{"under IDNA2008,"}, omits: []string{"UTS 46"},
		},
		{
			why: "a newer Unicode", vector: "5-2-1", result: "xn--dn-mja12k.example", code: "IDNCONNECT_NOT_REFUSED",
			says: []string{"must give an error", "U+0234 is unassigned", "UTS 46", "--converter-mode=query"},
		},
		{why: "a query", vector: "5-2-1", result: "xn--dn-mja12k.example", mode: casedir.ModeQuery},
		{
			why: "a stored string", vector: "4-3-3", result: refused, mode: casedir.ModeQuery, code: "IDNCONNECT_WRONGLY_REFUSED",
			says: []string{"--converter-mode=stored", "The document calls U+E0005 private use"},
		},
		{
			why: "no host name rules", vector: "2-3-2-1", result: "xn---dn-rma.example", code: "IDNCONNECT_NOT_REFUSED",
			says: []string{"step 3b", "without the flag UseSTD3ASCIIRules"}, omits: []string{"IDNA2008", "UTS 46"},
		},
		{
			why: "ToUnicode fails", vector: "3-5-3", result: refused, code: "IDNCONNECT_WRONGLY_REFUSED",
			says: []string{"ToUnicode step 5", "never fails"},
		},
		{
			why: "one separator", vector: "2-9-1", result: "xn--other", code: "IDNCONNECT_WRONG_RESULT",
			says: []string{"section 3.1"}, omits: []string{"IDNA2008", "UTS 46", "STD3", "--converter-mode"},
		},
		{
			why: "a silent refusal", vector: "4-3-7", result: "", code: "IDNCONNECT_NOT_REFUSED",
			says: []string{"<0xED><0xA0><0x85>", "non-zero exit status"},
		},
		{
			why: "long output", vector: "1-1-1", result: "\x1B" + strings.Repeat("a", 999), code: "IDNCONNECT_WRONG_RESULT",
			says: []string{`"<001B>aaa`, "and 800 more bytes"},
		},
	} {
		t.Run(test.why, func(t *testing.T) {
			findings := judge(vectorOf(t, test.vector), test.mode, answer{result: test.result})
			if test.code == "" && len(findings) == 0 {
				return
			}
			if len(findings) != 1 || findings[0].Code != test.code {
				t.Fatalf("got %v, want the code %q", findings, test.code)
			}
			message := findings[0].Message
			for _, text := range test.says {
				if !strings.Contains(message, text) {
					t.Errorf("%q is not in: %s", text, message)
				}
			}
			for _, text := range test.omits {
				if strings.Contains(message, text) {
					t.Errorf("%q is in: %s", text, message)
				}
			}
		})
	}
}

func TestEveryVectorCanFail(t *testing.T) {
	for _, v := range vectors {
		if len(judge(v, casedir.ModeStored, answer{result: "wrong.example"})) != 1 {
			t.Errorf("%s passes a wrong result", v.ID)
		}
		if failed := len(judge(v, casedir.ModeStored, answer{result: refused})) == 1; failed == (v.want == refused) {
			t.Errorf("%s misjudges a refusal", v.ID)
		}
	}
}
