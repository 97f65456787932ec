package labelfile

import (
	"encoding/json"
	"errors"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
)

const sample = `tag: no
permittedVariantPolicies: [allblockvar]
eppSafeCodePoints: [U+0070, "U+0789 U+07A8"]
testLabels:
  allocatableLabels:
    - label: xn--mae-6ka
      variants:
        - label: masse
          variantTLDAllocatability: [no]
      variants:
        - label: 007
  unallocatableLabels:
    - xn--_
`

func TestParse(t *testing.T) {
	want := &File{
		Tag: "no", Policies: []string{"allblockvar"}, Safe: []string{"p", "\u0789\u07A8"},
		Allocatable: []Label{{Text: "xn--mae-6ka", Line: 6, Variants: []Label{
			{Text: "masse", Line: 8, Tags: []string{"no"}},
			{Text: "007", Line: 11},
		}}},
		Unallocatable: []Label{{Text: "xn--_", Line: 13}},
	}
	utf16, err := unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(sample)
	if err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{"plain": sample, "BOM and CRLF": "\uFEFF" + strings.ReplaceAll(sample, "\n", "\r\n"), "UTF-16": utf16} {
		if got, err := Parse([]byte(text)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, %v; want %+v", name, got, err, want)
		}
	}
}

func TestSurrogatePairInJSON(t *testing.T) {
	file, err := Parse([]byte(`{"testLabels": {"unallocatableLabels": ["\ud840\uDC00"]}}`))
	if err != nil || file.Unallocatable[0].Text != "\U00020000" {
		t.Errorf("got %+v, %v", file, err)
	}
}

func TestErrors(t *testing.T) {
	many := func(alias string) string { return "[" + strings.Repeat(alias+",", 400) + "]" }
	for _, tt := range []struct {
		name, text string
		line       int
		cause      string
	}{
		{"empty", "", 0, "no label"},
		{"other keys", "labels: [a]", 0, "no label"},
		{"open bracket", "tag: de\nsafe: [a,\n  b\ntestLabels: {}\n", 2, "bracket"},
		{"open quote", "tag: de\nx: \"a\ny: b\n", 2, "quotation mark"},
		{"tab", "testLabels:\n  a:\n\t- b\n", 3, "tab"},
		{"indentation", "testLabels:\n  a:\n    - b\n    - c\n   - d\n  e: f\n", 5, "indented"},
		{"second colon", "tag: de\nlabel: a: b\n", 2, "colon"},
		{"no colon", "tag: de\nversion\nx: y\n", 2, "colon"},
		{"unknown alias", "tag: de\n\nx: *a\n", 3, "anchor"},
		{"control character", "tag: de\nx: \x01\n", 2, "control character"},
		{"conflict", "tag: de\n<<<<<<< HEAD\nx: y\n", 2, "merge conflict"},
		{"JSON with no comma", "{\n\"a\": [\"b\"]\n\"c\": 1\n}", 3, "comma"},
		{"JSON cut short", "{\n\"a\": [\n\"b\"", 3, "cut short"},
		{"Latin-1", "tag: de\n# gr\xfcn", 2, "not UTF-8"},
		{"a list", "- a", 1, "keys such as"},
		{"no list", "testLabels:\n  unallocatableLabels: a", 2, "must be a list"},
		{"no label", "testLabels:\n  allocatableLabels:\n  - variants: []", 3, `"label" once`},
		{"empty label", "testLabels:\n  unallocatableLabels:\n  -\n", 3, "a string"},
		{"bad code point", "\neppSafeCodePoints: [U+D800]", 2, "not a code point"},
		{"aliases", "a: &a {label: a, variants: " + many("b") + "}\ntestLabels: {allocatableLabels: " + many("*a") + "}", 1, "limit"},
	} {
		_, err := Parse([]byte(tt.text))
		if e, ok := errors.AsType[*Error](err); !ok || e.Line != tt.line || !strings.Contains(e.Cause, tt.cause) {
			t.Errorf("%s: got %#v, want %q at line %d", tt.name, err, tt.cause, tt.line)
		}
	}
}

func TestLabelsSurviveJSON(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		labels := rapid.SliceOfN(rapid.StringMatching(`[ -~\pL\pM]{1,20}`), 1, 5).Draw(t, "labels")
		data, err := json.MarshalIndent(map[string]map[string][]string{"testLabels": {"unallocatableLabels": labels}}, "", "\t")
		if err != nil {
			t.Fatal(err)
		}
		file, err := Parse(data)
		if err != nil || !slices.EqualFunc(file.Unallocatable, labels, func(l Label, text string) bool { return l.Text == text }) {
			t.Fatalf("%s gives %+v, %v", data, file, err)
		}
	})
}

func TestPublishedFiles(t *testing.T) {
	labelLine := regexp.MustCompile(`(?m)^ *- (label:|xn--)`)
	for _, tag := range []string{"de", "und-Arab", "und-Deva", "und-Thaa", "zh"} {
		data := corpus.Read(t, "rst-v2/test-labels-"+tag+".yaml")
		file, err := Parse(data)
		if err != nil {
			t.Fatalf("%s: %v", tag, err)
		}
		got := len(file.Allocatable) + len(file.Unallocatable)
		for _, label := range file.Allocatable {
			got += len(label.Variants)
		}
		if want := len(labelLine.FindAll(data, -1)); got != want || file.Tag != tag {
			t.Errorf("%s: read %d labels for %s, want %d", tag, got, file.Tag, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(sample))
	f.Add([]byte(`{"testLabels": &a {"allocatableLabels": [*a, "\ud840\udc00"]}}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := Parse(data)
		if _, typed := errors.AsType[*Error](err); typed == (file != nil) {
			t.Errorf("got %v and %v", file, err)
		}
	})
}
