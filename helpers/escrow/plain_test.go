package escrow_test

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/escrow"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/rdetest"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/rydetest"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

// plainCase returns a case whose only deposit is a plain one in the folder export.
func plainCase(d *rdetest.Deposit) map[string]string {
	files := map[string]string{
		"case.yaml":       "tld: example\ndate: 2028-01-01\nplans: [v1, v2]\nescrow:\n  plain: [export/dump.xml]\n",
		"export/dump.xml": d.XML,
	}
	for _, f := range d.After {
		files["export/"+f.Name] = f.Body
	}
	return files
}

func runAll(t *testing.T, files map[string]string) *suitetest.Outcome {
	t.Helper()
	return suitetest.Run(t, suitetest.Write(t, files), suitetest.Options{})
}

func TestPlainDepositHasItsContentJudged(t *testing.T) {
	for _, inCSV := range [][]rde.Kind{nil, rdetest.AllCSV} {
		files := plainCase(rdetest.New(t, inCSV...))
		for _, xml := range []string{files["export/dump.xml"], rydetest.Gzip(t, files["export/dump.xml"])} {
			files["export/dump.xml"] = xml
			o := runAll(t, files)
			for _, id := range []string{"DataEscrowFileName01", verify01, "rde-01", "rde-02", "rde-03"} {
				o.Want(id, report.NotRun)
			}
			for _, id := range []string{contentFull, "rde-04", "rde-07"} {
				o.Want(id, report.Pass)
			}
			o.Want(contentDiff, report.NotApplicable)
		}
	}
}

func TestPlainDepositsKindIsItsType(t *testing.T) {
	o := runAll(t, plainCase(rdetest.New(t).Edit(`"FULL"`, `"DIFF" prevId="1"`)))
	o.Want(contentDiff, report.Pass)
	o.Want("DataEscrowFileName01", report.Fail, "ESCROW_NO_DEPOSIT")
	runAll(t, plainCase(rdetest.New(t).Edit(`"FULL"`, `"INCR"`))).Want(contentDiff, report.Warn, "ESCROW_DEPOSIT_TYPE")
	runAll(t, plainCase(rdetest.New(t).Edit(`"FULL"`, `"full"`))).Want(contentFull, report.Fail, "ESCROW_DEPOSIT_TYPE")
}

func TestPlainDepositFaults(t *testing.T) {
	xml := rdetest.New(t, rde.Host).XML
	zipped := rydetest.Gzip(t, xml)
	for _, test := range []struct{ file, content, code, place, object string }{
		{"dump.xml", zipped[:len(zipped)-4], "ESCROW_CONTENT_UNREADABLE", "dump.xml", ""},
		{"dump.xml", zipped[:len(zipped)-8] + "12345678", "ESCROW_CONTENT_UNREADABLE", "dump.xml", ""},
		{"dump.xml", "", "XML_MALFORMED", "dump.xml", ""},
		{"dump.xml", strings.ReplaceAll(strings.Replace(xml, "D1-EX", "D1", 1), "\n", ""), "XSD_VALUE_INVALID", "dump.xml", "domain one.example"},
		{"dump.xml", strings.Replace(xml, "host.csv", "../case.yaml", 1), "ESCROW_CSV_MISSING", "dump.xml", ""},
		{"dump.xml", strings.Replace(xml, "host.csv", "gone.csv", 1), "ESCROW_CSV_MISSING", "dump.xml", ""},
		{"host.csv", "ns.far.test,H2,rar2\r\n", "ESCROW_CSV_VALUE", "host.csv", "host ns.far.test"},
		{"hostStatuses.csv", "H2-EX,ok,more\r\n", "ESCROW_CSV_FIELD_COUNT", "hostStatuses.csv", "host H2-EX"},
	} {
		files := plainCase(rdetest.New(t, rde.Host))
		files["export/"+test.file] = test.content
		o := runAll(t, files)
		o.Want("rde-04", report.Fail)
		for _, f := range o.Want(contentFull, report.Fail, test.code).Findings {
			if f.Code == test.code && (f.File != "export/"+test.place || f.Object != test.object) {
				t.Errorf("got %v about %q, want it in %s about %q", f, f.Object, test.place, test.object)
			}
		}
	}
}

func TestPlainDepositGivesObjectsAndInputs(t *testing.T) {
	files := plainCase(rdetest.New(t, rde.Host))
	files["case.yaml"] += "  dir: export\n"
	c, d := loadFullDeposit(t, files)
	var keys []string
	for o, err := range d.Objects(t.Context(), escrow.Host, escrow.IDNTable) {
		if err != nil {
			t.Fatal(err)
		}
		if o.Part == "" {
			keys = append(keys, o.Key)
		}
	}
	if day, _ := d.Date(); !slices.Equal(keys, []string{"de", "ns.one.example", "ns.far.test"}) || day.Format(time.DateOnly) != rydetest.Date {
		t.Errorf("got %q of %v", keys, day)
	}
	for name, content := range files {
		if want := (casedir.Input{File: name, SHA256: fmt.Sprintf("%x", sha256.Sum256([]byte(content)))}); !slices.Contains(c.Inputs(), want) {
			t.Errorf("the inputs lack %v", want)
		}
	}
}

func TestPackedDepositBesideAPlainOneNeedsKeys(t *testing.T) {
	files := rdetest.New(t).Case()
	maps.Copy(files, plainCase(rdetest.New(t)))
	if _, err := suitetest.Try(t, suitetest.Write(t, files), suitetest.Options{}); err == nil || !strings.Contains(err.Error(), "registry_key") {
		t.Errorf("got %v", err)
	}
}

func TestOnlyTheAgentsPublicKey(t *testing.T) {
	whole := rydetest.Encrypt(t, "x.tar", []byte("never looked at"))
	ocb := slices.Concat(whole[:2+int(whole[1])], []byte{0xD4, 4, 1, 9, 2, 16})
	for _, test := range []struct {
		key     string
		message []byte
		verdict report.Verdict
		codes   []string
	}{
		{"nistp256.pub", whole, report.NotRun, nil},
		{"rsa.key", rydetest.Sample(t, "hidden.ryde"), report.NotRun, []string{"ESCROW_NOT_CHECKED"}},
		{"rsa.key", rydetest.Sample(t, "no-mdc-CAST5.ryde"), report.NotRun, []string{"ESCROW_NO_MDC"}},
		{"rsa.key", whole, report.Fail, []string{"ESCROW_ENCRYPTED_TO_OTHER_KEY"}},
		{"nistp256.pub", whole[:len(whole)-1], report.Fail, []string{"ESCROW_MESSAGE_DAMAGED"}},
		{"nistp256.pub", rydetest.Sample(t, "unencrypted.ryde"), report.Fail, []string{"ESCROW_NOT_ENCRYPTED"}},
		{"nistp256.pub", ocb, report.Fail, []string{"ESCROW_CIPHER_FORBIDDEN"}},
		{"text.txt", whole, report.Fail, []string{"ESCROW_KEY_FILE"}},
	} {
		files := rydetest.Files(t, nil, rydetest.Deposit{Message: test.message})
		files["case.yaml"] = strings.Replace(files["case.yaml"], "decryption_key", "agent_key", 1) + "plans: [v1, v2]\n"
		files[rydetest.DecryptionKey] = string(rydetest.Sample(t, test.key))
		o := runAll(t, files)
		o.Want(verify01, test.verdict, test.codes...)
		o.Want("rde-02", report.Pass)
		o.Want("rde-03", test.verdict)
		o.Want(contentFull, report.NotRun)
		o.Want("rde-07", report.NotRun)
	}
}

func TestAgentMustBeARecipientBesideTheTestKey(t *testing.T) {
	files := rdetest.New(t).Case("agent_key: agent.gpg")
	files["agent.gpg"] = string(rydetest.Sample(t, "nistp256.pub"))
	runAll(t, files).Want(contentFull, report.Pass)
	files["agent.gpg"] = string(rydetest.Sample(t, "rsa.key"))
	o := runAll(t, files)
	o.Want(verify01, report.Fail, "ESCROW_ENCRYPTED_TO_OTHER_KEY")
	o.Mentions(verify01, rydetest.PackOptions(t, "rsa.key").Recipient.ID.String())
}

func TestContentRemarks(t *testing.T) {
	d := rdetest.New(t)
	d.XML = regexp.MustCompile(`(?s)<hd:header>.*</hd:header>`).ReplaceAllString(d.XML, "")
	runAll(t, plainCase(d)).Want(contentFull, report.Warn, "ESCROW_HEADER_MISSING")
	runAll(t, plainCase(rdetest.New(t).Edit(`"FULL"`, `"DIFF" prevId="2"`))).Want(contentDiff, report.Warn, "ESCROW_PREVID_IS_OWN_ID")
}

func TestV2FileNameLooksAtTypeAndParts(t *testing.T) {
	run := func(d *rdetest.Deposit) *suitetest.Outcome {
		files := d.Case()
		files["case.yaml"] += "plans: [v2]\n"
		return runAll(t, files)
	}
	run(rdetest.New(t).Edit(`"FULL"`, `"DIFF" prevId="1"`)).Want("rde-01", report.Fail, "RDE_INVALID_FILENAME")
	split := rdetest.New(t)
	split.Parts = 2
	o := run(split)
	o.Want("rde-01", report.Warn, "ESCROW_SPLIT")
	o.Want("rde-07", report.Pass)
}
