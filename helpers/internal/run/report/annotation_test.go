package report

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
)

// inCase returns a report of findings about a case in the folder "my case" of base.
func inCase(t *testing.T, base string, findings ...finding.Finding) *Report {
	t.Helper()
	r := concluded(result("T1", "ca", Judge(findings), findings...))
	r.Dir = filepath.Join(base, "my case")
	for _, name := range []string{"case.yaml", "ca.xml", "x_2026-01-01_full_S1_R0.ryde"} {
		NewWithT(t).Expect(os.MkdirAll(r.Dir, 0o755)).To(Succeed())
		NewWithT(t).Expect(os.WriteFile(filepath.Join(r.Dir, name), nil, 0o644)).To(Succeed())
		r.Inputs = append(r.Inputs, casedir.Input{File: name})
	}
	return r
}

func TestEachFindingGetsAFileThatExists(t *testing.T) {
	g, base := NewWithT(t), t.TempDir()
	r := inCase(t, base, declared.Failf("A.").At("ca.xml", 4), declared.Warnf("B.").At("x_2026-01-01_full_S1_R0.xml", 70),
		declared.Failf("C."), declared.Infof("D."))
	r.LeftOut = 3
	var got []string
	for _, a := range r.annotations(base) {
		got = append(got, finding.Finding{File: a.path, Line: a.line}.Place()+" "+a.text)
	}
	g.Expect(got).To(Equal([]string{
		"my case/ca.xml:4 T1 (ca): A. [DECLARED]",
		"my case/x_2026-01-01_full_S1_R0.ryde:1 T1 (ca): x_2026-01-01_full_S1_R0.xml:70: B. [DECLARED]",
		"my case/case.yaml:1 T1 (ca): C. [DECLARED]",
		"my case/case.yaml:1 rstsuite (example): The run left out 3 of the specs. [RUN_PARTIAL]",
	}))
}

func TestFingerprintsOutlastLinesDatesAndCheckouts(t *testing.T) {
	prints := func(line int, file string) (all []string) {
		base, f := t.TempDir(), declared.Failf("On %s.", file).At(file, line).WithLabel(file)
		for _, a := range inCase(t, base, f, f, f.About('a')).annotations(base) {
			all = append(all, a.fingerprint)
		}
		return all
	}
	g, first := NewWithT(t), prints(4, "x_2026-01-01_full.xml")
	g.Expect(prints(9, "x_2026-01-08_full.xml")).To(Equal(first))
	g.Expect(map[string]bool{first[0]: true, first[1]: true, first[2]: true}).To(HaveLen(3))
}

func dashboardsOf(t *testing.T) (map[string]string, *Output) {
	t.Helper()
	base, waived := t.TempDir(), finding.Warnf("HOUSE", "Odd {0}.")
	waived.Waived = &finding.Waiver{Reason: "Known."}
	r := inCase(t, base, declared.Failf("100%% wrong.").At("ca.xml", 4), waived)
	r.Notes = []string{"A note."}
	o := &Output{Dir: t.TempDir(), Base: base}
	o.Add(r)
	NewWithT(t).Expect(o.Close()).To(Succeed())
	return filesIn(t, o.Dir), o
}

func TestDashboards(t *testing.T) {
	g := NewWithT(t)
	files, o := dashboardsOf(t)
	var issues []issue
	g.Expect(json.Unmarshal([]byte(files[CodeQualityFile]), &issues)).To(Succeed())
	g.Expect(issues).To(HaveExactElements(
		And(HaveField("Check", "DECLARED"), HaveField("Severity", "major"), HaveField("Location.Path", "my case/ca.xml"), HaveField("Location.Lines.Begin", 4)),
		HaveField("Severity", "minor")))

	var log sarifLog
	g.Expect(json.Unmarshal([]byte(files[SARIFFile]), &log)).To(Succeed())
	run := log.Runs[0]
	g.Expect(run.Tool.Driver.Rules).To(HaveExactElements(HaveField("Help.Text", "Its remedy."), Equal(sarifRule{ID: "HOUSE"})))
	g.Expect(run.Results[0].Locations[0].Physical.Artifact.URI).To(Equal("my%20case/ca.xml"))
	g.Expect(run.Results[1]).To(And(HaveField("Level", "warning"), HaveField("Message.Text", ContainSubstring("{{0}}")), HaveField("Suppressions", HaveLen(1))))

	g.Expect(o.WorkflowCommands()).To(HavePrefix("::error file=my case/ca.xml,line=4,title=DECLARED::T1 (ca): 100%25 wrong. [DECLARED]\n::warning "))
}

func TestSARIFFitsItsSchema(t *testing.T) {
	path := os.Getenv("RST_SARIF_SCHEMA")
	if path == "" {
		t.Skip("RST_SARIF_SCHEMA does not name OASIS's sarif-schema-2.1.0.json")
	}
	g, compiler := NewWithT(t), jsonschema.NewCompiler()
	compiler.AssertFormat()
	schema, err := compiler.Compile(path)
	g.Expect(err).NotTo(HaveOccurred())
	faulty, _ := dashboardsOf(t)
	for _, files := range []map[string]string{faulty, written(t, concluded(result("T1", "de", Pass)), t.TempDir())} {
		document, err := jsonschema.UnmarshalJSON(strings.NewReader(files[SARIFFile]))
		g.Expect(err).NotTo(HaveOccurred())
		g.Expect(schema.Validate(document)).To(Succeed())
	}
}

func TestPathsStartFromAWorkingDirectoryThatIsALink(t *testing.T) {
	base, link := t.TempDir(), filepath.Join(t.TempDir(), "link")
	if err := os.Symlink(base, link); err != nil {
		t.Skip("cannot make a link:", err)
	}
	r := inCase(t, base, declared.Failf("A.").At("ca.xml", 4))
	NewWithT(t).Expect(r.annotations(link)[0].path).To(Equal("my case/ca.xml"))
}
