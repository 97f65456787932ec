package escrow_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/rydetest"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
	_ "github.com/rstsuite/rstsuite/suites/escrow"
	_ "github.com/rstsuite/rstsuite/suites/rstv2"
)

const (
	fileName01 = "DataEscrowFileName01"
	fileName02 = "DataEscrowFileName02"
	verify01   = "DataEscrowVerify01"
	verify02   = "DataEscrowVerify02"
)

// runEnvelope runs the test cases of both plans that come before the content.
func runEnvelope(t *testing.T, files map[string]string) *suitetest.Outcome {
	t.Helper()
	return suitetest.Run(t, suitetest.Write(t, files), suitetest.Options{
		Plans: []string{"v1", "v2"},
		Only:  []string{fileName01, fileName02, verify01, verify02, "rde-01", "rde-02", "rde-03"},
	})
}

// emptyFiles returns a case whose escrow folder has empty files of these names.
func emptyFiles(t *testing.T, names ...string) map[string]string {
	files := rydetest.Files(t, nil)
	for _, name := range names {
		files["escrow/"+name] = ""
	}
	return files
}

// wantOnlyStep checks that one step has a verdict and all others pass. With no
// step, all must pass.
func wantOnlyStep(t *testing.T, result *report.Result, id string, verdict report.Verdict) {
	t.Helper()
	var want []string
	if id != "" {
		want = append(want, id+" "+string(verdict))
	}
	var got []string
	for _, step := range result.Steps {
		if step.Verdict != report.Pass {
			got = append(got, step.ID+" "+string(step.Verdict))
		}
	}
	if !slices.Equal(got, want) || len(result.Steps) == 0 {
		t.Errorf("%s: the steps that do not pass are %q, want %q; the findings are %v", result.ID, got, want, result.Findings)
	}
}

func TestFileNameSteps(t *testing.T) {
	for name, c := range map[string]struct{ step, code string }{
		"example_2026-12-01_full_S1_R0.ryde":     {},
		"EXAMPLE_2026-12-01_full_s10_r12.SIG":    {},
		"example_2026-10-22_full_S1_R0.ryde":     {}, // 40 days old
		"example_2026-12-02_full_S1_R0.ryde":     {},
		"example_2026-12-01_full_R0.ryde":        {"format", "ESCROW_NAME_FORMAT"},
		"example_2026-12-01_full_S1_R0":          {"format", "ESCROW_NAME_FORMAT"},
		"other_2026-12-01_full_S1_R0.ryde":       {"1", "ESCROW_NAME_TLD"},
		"my_example_2026-12-01_full_S1_R0.sig":   {"1", "ESCROW_NAME_TLD"},
		"example_2026-10-21_full_S1_R0.ryde":     {"2", "ESCROW_NAME_TOO_OLD"},
		"example_2026-12-03_full_S1_R0.ryde":     {"2", "ESCROW_NAME_FUTURE"},
		"example_2026-11-31_full_S1_R0.ryde":     {"2", "ESCROW_NAME_DATE"},
		"example_2026-12-1_full_S1_R0.ryde":      {"2", "ESCROW_NAME_DATE"},
		"example_2026-12-01_full_S0_R0.ryde":     {"4", "ESCROW_NAME_PART"},
		"example_2026-12-01_full_S01_R0.sig":     {"4", "ESCROW_NAME_PART"},
		"example_2026-12-01_full_S_R0.ryde":      {"4", "ESCROW_NAME_PART"},
		"example_2026-12-01_full_S1_R00.ryde":    {"5", "ESCROW_NAME_REVISION"},
		"example_2026-12-01_full_S1_R-1.ryde":    {"5", "ESCROW_NAME_REVISION"},
		"example_2026-12-01_full_S1_R0.gpg":      {"6", "ESCROW_NAME_EXTENSION"},
		"example_2026-12-01_full_S1_R0.ryde.sig": {"6", "ESCROW_NAME_EXTENSION"},
	} {
		t.Run(name, func(t *testing.T) {
			o := runEnvelope(t, emptyFiles(t, name, strings.Replace(name, "full", "DIFF", 1)))
			for id, next := range map[string]string{fileName01: verify01, fileName02: verify02} {
				wantOnlyStep(t, o.Result(id), c.step, report.Fail)
				if c.code != "" {
					o.Want(id, report.Fail, c.code)
					o.Want(next, report.NotRun)
				}
			}
			if c.code == "" || c.code == "ESCROW_NAME_TOO_OLD" || c.code == "ESCROW_NAME_FUTURE" {
				o.Want("rde-01", report.Pass)
			} else {
				o.Want("rde-01", report.Fail, "RDE_INVALID_FILENAME")
				o.Want("rde-02", report.NotRun)
			}
		})
	}
}

func TestFileNameType(t *testing.T) {
	o := runEnvelope(t, emptyFiles(t, "example_2026-12-01_incr_S1_R0.ryde", "a_diff_2026-12-01_full_S1_R0.ryde"))
	wantOnlyStep(t, o.Want(fileName01, report.Fail, "ESCROW_NAME_TYPE"), "3", report.Fail)
	o.Want(fileName02, report.Fail, "ESCROW_NAME_TYPE")
	o.Want("rde-01", report.Fail, "RDE_INVALID_FILENAME")
}

func TestFileNameOfAnIDNTLD(t *testing.T) {
	for tld, verdict := range map[string]report.Verdict{"XN--BCHER-KVA": report.Pass, "bücher": report.Fail} {
		files := emptyFiles(t, tld+"_2026-12-01_full_S1_R0.ryde")
		files["case.yaml"] = strings.Replace(files["case.yaml"], "example", "bücher", 1)
		runEnvelope(t, files).Want(fileName01, verdict)
	}
}

func TestOnlyTheFullDepositIsRequired(t *testing.T) {
	o := runEnvelope(t, emptyFiles(t))
	o.Want(fileName01, report.Fail, "ESCROW_NO_DEPOSIT")
	o.Mentions(fileName01, "example_2026-12-01_full_S1_R0.ryde")
	o.Want("rde-01", report.Fail, "RDE_INVALID_FILENAME")
	o.Want(verify01, report.NotRun)
	o.Want(fileName02, report.NotApplicable)
	o.Want(verify02, report.NotApplicable)
}

func TestEachDepositIsASubject(t *testing.T) {
	files := rydetest.Files(t, nil, rydetest.Deposit{}, rydetest.Deposit{Date: "2026-01-01"})
	files["escrow/notes.txt"] = ""
	var got []string
	for _, result := range runEnvelope(t, files).Results {
		if result.ID == verify01 {
			got = append(got, result.Subject+" "+string(result.Verdict))
		}
	}
	if want := []string{"example_2026-01-01_full_R0 NOT-RUN", "example_2026-12-01_full_R0 PASS", "misnamed files NOT-RUN"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestFolderIgnoresWhatIsNotSubmitted(t *testing.T) {
	files := rydetest.Files(t, []string{"registrar_ids: escrow/../escrow/ids.csv"}, rydetest.Deposit{})
	files["case.yaml"] = strings.ReplaceAll(files["case.yaml"], "keys/", "escrow/") + "epp: {host: epp.test, client_id: one, ca: escrow/ca.pem}\n"
	maps.Copy(files, map[string]string{
		"escrow/registry.gpg": files[rydetest.RegistryKey], "escrow/agent.gpg": files[rydetest.DecryptionKey],
		"escrow/ids.csv": "", "escrow/ca.pem": "", "escrow/.DS_Store": "", "escrow/old/deposit.ryde": "",
	})
	o := runEnvelope(t, files)
	o.Want(fileName01, report.Pass)
	o.Want(verify01, report.Pass)
}

func TestFlatCaseCountsOnlyDepositFiles(t *testing.T) {
	files := map[string]string{"README.md": "", "de.xml": "", "example_2026-12-01_full_S1_R0.xml": ""}
	for name, content := range rydetest.Files(t, []string{"dir: ."}, rydetest.Deposit{}) {
		files[strings.TrimPrefix(name, "escrow/")] = content
	}
	o := runEnvelope(t, files)
	o.Want(fileName01, report.Pass)
	o.Want(verify01, report.Pass)

	files["deposit.ryde"] = ""
	runEnvelope(t, files).Want(fileName01, report.Fail, "ESCROW_NAME_FORMAT")
}
