package idnconnect

import (
	"errors"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2003"
)

func TestTheTableEqualsLibidnsResults(t *testing.T) {
	// The file writes a few ASCII characters, and the surrogate, by their numbers.
	respell := strings.NewReplacer("<0021>", "!", "<0024>", "$", "<002B>", "+", "<002D>", "-", "<0044>", "D", "<0045>", "E",
		"<0063>", "c", "<0065>", "e", "<0068>", "h", "<0069>", "i", "<006F>", "o", "<0075>", "u", "<D805>", "<0xED><0xA0><0x85>")
	spell := func(text string) string {
		if text == refused {
			return "ERROR"
		}
		return strings.Trim(quote(text), `"`)
	}
	rows := strings.Split(strings.TrimSpace(string(corpus.Read(t, "idnconnect/expected.tsv"))), "\n")[1:]
	if len(rows) != len(vectors) {
		t.Fatalf("%d vectors, want %d", len(vectors), len(rows))
	}
	for i, v := range vectors {
		got := strings.Join([]string{
			v.ID, string(v.operation), spell(v.input), spell(v.expected(casedir.ModeStored)), spell(v.expected(casedir.ModeQuery)),
		}, "\t")
		if want := respell.Replace(rows[i]); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestVectorsFailAtTheirStatedStep(t *testing.T) {
	for _, v := range vectors {
		var err error
		switch v.want {
		case refused:
			_, err = reference(casedir.ModeStored).ToASCII(v.input)
		case v.input:
			_, err = reference(casedir.ModeStored).DecodeLabel(v.label())
		default:
			continue
		}
		if failure, ok := errors.AsType[*idna2003.Error](err); !ok || failure.Step != v.step {
			t.Errorf("%s tests step %s, but gives: %v", v.ID, v.step, err)
		}
	}
}

func TestHostileLabels(t *testing.T) {
	found := map[string]hostileLabel{}
	for _, label := range hostileLabels() {
		found[label.vector] = label
	}
	for _, test := range []struct{ vector, ascii, reason string }{
		{"3-7-1", "xn--idn-", "at least one character beyond ASCII"},
		{"3-7-2", "xn--dn-vga", "U+00CD LATIN CAPITAL LETTER I WITH ACUTE DISALLOWED"},
		{"1-4-1", "xn--b7gxomk", "U+2221"},
		{"3-5-3", "xn--dn-mj", "valid Punycode"},
		{"3-3-3", "bq--dn-mja", "third and the fourth"},
		{"2-3-2-1", "xn---dn-rma", "hyphen at the start"},
		{"4-4-1", "xn--o-0mc3c", "RFC 5893 rule 2"},
		{"4-1-1-2", "xn--200doutdn-m5a1678f", "RFC 5892 A.2"},
	} {
		if got := found[test.vector]; got.ascii != test.ascii || !strings.Contains(got.reason, test.reason) {
			t.Errorf("%s: got %+v, want %s because of %q", test.vector, got, test.ascii, test.reason)
		}
	}
	for id, why := range map[string]string{
		"1-1-1":   "it is a good label",
		"2-4-3":   "IDNA2008 allows the sharp s",
		"3-3-1":   "its hyphens are not in the third and fourth positions",
		"3-6-2":   "2-3-2-1 has the same label",
		"4-1-2-1": "its capital is ASCII",
		"4-3-7":   "it has no ASCII form",
		"5-1-1":   "U+0237 has been assigned since",
	} {
		if label, ok := found[id]; ok {
			t.Errorf("%+v is taken as hostile, but %s", label, why)
		}
	}
}
