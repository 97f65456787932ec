package online_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry/registrytest"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

func TestBasicComplianceSteps(t *testing.T) {
	wantSteps(t, sampleCase{}.against(t, basicID).Want(basicID, report.Pass), report.Pass, "2a 2b 6a 6b 6c")
	wantSteps(t, sampleCase{}.against(t, basicID, registry.RefuseAll).Want(basicID, report.Fail, "IDN_TEST_LABEL_REFUSED"), report.Fail, "2a")

	run := sampleCase{}.against(t, basicID, registry.IgnoreHyphens)
	wantSteps(t, run.Want(basicID, report.Fail, "IDN_TEST_LABEL_ACCEPTED"), report.Fail, "2b 6a 6b 6c")
	run.Mentions(basicID, "TL92", "TL93", "TL94", "TL95")
}

func TestBasicComplianceChoosesItsLabels(t *testing.T) {
	broken := newSample("de", ldhData+`<char cp="00C4"/>`, misplacedHyphen)
	for name, tt := range map[string]struct {
		sample  sampleCase
		failing string
		mention string
	}{
		"the first table with a hyphen": {sampleCase{tables: []sampleTable{arabicSample, catalanSample}}, "2b 6a 6b 6c", "TL94 -è"},
		"no table with a hyphen":        {sampleCase{tables: []sampleTable{arabicSample}}, "2b 6a 6b 6c", ""},
		"no general registration":       {sampleCase{setting: "general_registration: []"}, "2b", "TL95 was not sent"},
		"a table that has failed":       {sampleCase{tables: []sampleTable{broken, arabicSample}}, "2b 6a 6b 6c", "TL94 -ا"},
		"no ASCII domains":              {sampleCase{setting: "ascii_domains: false"}, "6a 6b 6c", "TL91 was not sent"},
	} {
		t.Run(name, func(t *testing.T) {
			run := tt.sample.against(t, basicID, registry.IgnoreHyphens)
			wantSteps(t, run.Result(basicID), report.Fail, tt.failing)
			run.Mentions(basicID, tt.mention)
		})
	}
	t.Run("no usable table", func(t *testing.T) {
		if result := (sampleCase{tables: []sampleTable{broken}}).against(t, basicID).Want(basicID, report.Fail); result.BlockedBy != "IDNvalid02" {
			t.Errorf("blocked by %q", result.BlockedBy)
		}
	})
}

func TestTableSteps(t *testing.T) {
	const all = "2a 2b 2c 3a 3b 3c 4a 5a 5b 5c"
	arabic := sampleCase{tables: []sampleTable{arabicSample}}
	wantSteps(t, arabic.against(t, tableID).Want(tableID, report.Pass), report.Pass, all)
	wantSteps(t, sampleCase{}.against(t, tableID).Want(tableID, report.Pass), report.Pass, "2a 2b 2c 3a 3b 3c")
	for fault, failing := range map[registry.Fault]string{
		registry.RefuseAll:        "2a 3a",
		registry.IgnoreContexts:   "2b 2c 4a 5a 5b",
		registry.IgnoreRepertoire: "3b 3c",
		registry.AcceptAnyALabel:  "2b 2c 3b 3c 4a 5a 5b 5c",
		registry.FailCreates:      all,
		registry.AllTaken:         all,
	} {
		t.Run(string(fault), func(t *testing.T) {
			wantSteps(t, arabic.against(t, tableID, fault).Want(tableID, report.Fail), report.Fail, failing)
		})
	}
}

func TestAFindingNamesTheLabelAndTheCode(t *testing.T) {
	f := remarkable(sampleCase{}.against(t, tableID, registry.IgnoreRepertoire).Want(tableID, report.Fail))[0]
	if want := "TL5 " + f.Label + " (" + f.ALabel + ") with 1000"; !strings.HasPrefix(f.ALabel, "xn--") || !strings.Contains(f.Message, want) {
		t.Errorf("got %+v", f)
	}
}

func TestCodesThatProveNothing(t *testing.T) {
	run := sampleCase{}.against(t, basicID, registry.FailCreates)
	run.Want(basicID, report.Fail, "EPP_UNEXPECTED_RESULT")
	run.Mentions(basicID, `2400 "Command failed"`)

	sampleCase{}.against(t, tableID, registry.NoIDNs).Want(tableID, report.Warn, "IDN_NOT_YET_SUPPORTED")
	sampleCase{}.against(t, basicID, registry.NoIDNs).Want(basicID, report.Warn, "IDN_NOT_YET_SUPPORTED")
	sampleCase{}.against(t, variantsID, registry.NoIDNs).Want(variantsID, report.Warn, "IDN_NOT_YET_SUPPORTED")
}

func TestATakenLabelIsReplacedByANewOne(t *testing.T) {
	result := sampleCase{}.against(t, basicID, registry.AllTaken).Want(basicID, report.Fail, "EPP_UNEXPECTED_RESULT")
	names := map[string]bool{}
	for _, name := range regexp.MustCompile(`>rs--t\w+\.example<`).FindAllString(transcriptOf(result), -1) {
		names[name] = true
	}
	if len(names) != 3 {
		t.Errorf("TL92 was sent as %v", names)
	}
}

func TestLabelsAreHandedOutWithoutARegistry(t *testing.T) {
	run := runOnly(t, sampleCase{}.write(t), basicID, tableID)
	for id, rows := range map[string][]string{basicID: {"\nTL91,accept,", "\nTL94,reject,'-", ",tag-ca,"}, tableID: {"\nTL1,accept,", "\nTL6,reject,", ",tag-ca,"}} {
		files := run.Want(id, report.NotRun).Attachments
		for _, row := range rows {
			if len(files) != 1 || !strings.Contains(string(files[0].Data), row) {
				t.Errorf("%s: no %q in %s", id, row, files)
			}
		}
	}
}

func TestATableOutsideGeneralRegistrationStaysOffline(t *testing.T) {
	closed := sampleCase{setting: "general_registration: []"}
	closed.against(t, tableID, registry.RefuseLogin).Want(tableID, report.NotApplicable)
	closed.against(t, variantsID, registry.RefuseLogin).Want(variantsID, report.Pass, "IDN_VARIANTS_NOT_TRIED")
}

func TestTheBuiltInRegistrySaysWhatItIs(t *testing.T) {
	run := runOnly(t, sampleCase{setting: "\nepp: {embedded: true}"}.write(t), variantsID, basicID, tableID)
	for _, id := range []string{variantsID, basicID, tableID} {
		run.Want(id, report.Pass, "EPP_BUILT_IN_REGISTRY")
	}
}

func TestEachExtensionCarriesTheTag(t *testing.T) {
	for setting, sent := range map[string]string{
		"idn-1.0":     "<idn:table>tag-ca</idn:table>",
		"idnLang-1.0": ">tag-ca</idnLang:tag>",
		`'<extension><x:data xmlns:x="urn:ietf:params:xml:ns:idn-1.0"><x:table><!-- tag --></x:table></x:data></extension>'`: "<x:table>tag-ca</x:table>",
	} {
		dir := sampleCase{}.write(t)
		registrytest.Point(t, dir, registrytest.Start(t, dir, registry.Options{}), "idn_extension: "+setting)
		if log := transcriptOf(runOnly(t, dir, tableID).Want(tableID, report.Pass)); !strings.Contains(log, sent) {
			t.Errorf("%s: %s was not sent", setting, sent)
		}
	}
}

func TestReferenceLGRsOnline(t *testing.T) {
	files, err := filepath.Glob(filepath.Join(corpus.Path(t, "tables/reference"), "*.xml"))
	if err != nil || len(files) != 53 {
		t.Fatalf("%d reference LGRs: %v", len(files), err)
	}
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		// The English one has no IDN label.
		if strings.Contains(file, "english") || testing.Short() && len(text) > 25_000 {
			continue
		}
		t.Run(filepath.Base(file), func(t *testing.T) {
			tag := regexp.MustCompile(`<language>(.*?)</language>`).FindSubmatch(text)[1]
			sample := sampleCase{tables: []sampleTable{{string(tag), string(text)}}, handling: "activate, activation: same-registrant"}
			if strings.Contains(file, "japanese") {
				sample.setting = "reference_lgrs: idn" // IDNvalid03 fails it, unless ICANN's own is as lax.
			}
			dir := sample.write(t)
			server := registrytest.Serve(t, dir)
			run := runOnly(t, dir, variantsID, basicID, tableID)
			run.Want(basicID, report.Pass)
			run.Want(tableID, report.Pass)
			if found := remarkable(run.Result(variantsID)); len(found) > 0 {
				t.Errorf("%s: %v", variantsID, found)
			}
			wantNothingLeft(t, server)

			dir = sample.write(t)
			registrytest.Serve(t, dir, registry.IgnoreContexts)
			lax := suitetest.Run(t, dir, suitetest.Options{Only: []string{tableID}, KeepGoing: true})
			lax.Want(tableID, report.Fail, "IDN_TEST_LABEL_ACCEPTED")
			lax.Mentions(tableID, "accepted TL2")
		})
	}
}
