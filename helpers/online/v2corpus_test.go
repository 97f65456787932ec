package online_test

import (
	"slices"
	"testing"

	"go.yaml.in/yaml/v3"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
)

func TestEachOfICANNsIDNCodesIsRaisedAndDeclared(t *testing.T) {
	var codes map[string]struct{}
	var cases map[string]struct {
		Errors []string `yaml:"Errors"`
	}
	if err := yaml.Unmarshal(corpus.Read(t, "rst-v2/idn-errors.yaml"), &codes); err != nil || len(codes) == 0 {
		t.Fatalf("%d codes: %v", len(codes), err)
	}
	if err := yaml.Unmarshal(corpus.Read(t, "rst-v2/idn-cases.yaml"), &cases); err != nil || len(cases) == 0 {
		t.Fatalf("%d test cases: %v", len(cases), err)
	}
	raised := []string{v2AcceptsASCII}
	for _, tt := range v2Faults {
		raised = append(raised, tt.code)
	}
	for code := range codes {
		if !slices.Contains(raised, code) {
			t.Errorf("no test raises %s", code)
		}
	}
	for _, code := range raised {
		if _, ok := codes[code]; !ok {
			t.Errorf("%s is not a code of ICANN's", code)
		}
	}
	for id, testCase := range cases {
		for _, code := range testCase.Errors {
			if _, ok := finding.Lookup(code); !ok {
				t.Errorf("the catalogue does not have %s of %s", code, id)
			}
		}
	}
}

func TestPublishedTestLabels(t *testing.T) {
	for tag, name := range map[string]string{"de": "german-language", "und-Arab": "arabic-script", "und-Deva": "devanagari-script", "und-Thaa": "", "zh": "chinese-language"} {
		t.Run(tag, func(t *testing.T) {
			if testing.Short() && tag == "zh" {
				t.Skip("the table is large")
			}
			file := "tables/reference/lgr-second-level-" + name + "-31may22-en.xml"
			if name == "" {
				file = "tables/reference-2024/" + tag + ".xml"
			}
			c := v2Case{
				tag: tag, table: string(corpus.Read(t, file)),
				labels: string(corpus.Read(t, "rst-v2/test-labels-"+tag+".yaml")),
			}
			for _, c.policy = range []string{v2Block, v2Registrant} {
				c.run(t, "idn-01").Want("idn-01", "PASS")
			}
			c.run(t, "idn-01", registry.IgnoreHyphens, registry.IgnoreVariants).Want("idn-01", "FAIL", "IDN_SERVER_ACCEPTS_INVALID_LABEL", "IDN_VARIANT_LABEL_NOT_BLOCKED")
		})
	}
}
