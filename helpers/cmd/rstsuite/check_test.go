package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"maps"
	"os"
	"regexp"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/rdetest"
	"github.com/rstsuite/rstsuite/helpers/internal/run/engine"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

// typed runs a command line, and returns its exit status and all that it says.
func typed(line string) (int, string) {
	out, err := printed(strings.Fields(line)...)
	if status, ok := errors.AsType[exitStatus](err); ok || err == nil {
		return int(status), out
	}
	return engine.StatusUnusable, out + err.Error()
}

func smallLGR(tag, data string) string {
	return `<lgr xmlns="urn:ietf:params:xml:ns:lgr-1.0"><meta><language>` + tag + `</language><unicode-version>11.0.0</unicode-version></meta>
<data><range first-cp="0061" last-cp="007A"/>` + data + "</data></lgr>\n"
}

var looseTables = map[string]string{
	"de.xml":        smallLGR("de", `<char cp="00E4"/>`),
	"old/de.xml":    smallLGR("de", ""),
	"ca.xml":        smallLGR("ca", `<char cp="00B7"/>`),
	"hyphen.xml":    smallLGR("de", `<char cp="002D"/>`),
	"russian.xml":   smallLGR("ru", ""),
	"unnamed.xml":   strings.Replace(smallLGR("", ""), "<language></language>", "", 1),
	"cut.xml":       smallLGR("de", "")[:150],
	"latin1.xml":    smallLGR("de", "<!-- \xE4 -->"),
	"no-ending":     "<?xml version='1.0'?>\n<!-- <deposit> -->\n" + smallLGR("de", ""),
	"ca.txt":        "# Language: ca\nU+0061\nU+006C\nU+00B7\n",
	"untagged.txt":  "U+0430\nU+0431\n",
	"empty.xml":     "\n",
	"pom.xml":       "<project/>",
	"notes.txt":     "Remember the milk.\n",
	"a.ryde":        "\x85\x01",
	"lone.csv":      "a,b\n",
	"tld/case.yaml": "tld: example\n",
}

type commandTest struct {
	line     string
	status   int
	mentions string
}

func runCommandTests(t *testing.T, files map[string]string, tests []commandTest) {
	t.Helper()
	for _, tt := range tests {
		t.Run(tt.line, func(t *testing.T) {
			t.Chdir(suitetest.Write(t, files))
			before, _ := os.ReadDir(".")
			status, out := typed(tt.line)
			if status != tt.status || !strings.Contains(out, tt.mentions) {
				t.Errorf("want status %d and %q, got %d:\n%s", tt.status, tt.mentions, status, out)
			}
			writes := strings.HasPrefix(tt.line, "mend") && status != engine.StatusUnusable
			if after, _ := os.ReadDir("."); len(after) > len(before) != writes {
				t.Errorf("the folder holds %v", after)
			}
		})
	}
}

func TestCheckTables(t *testing.T) {
	runCommandTests(t, looseTables, []commandTest{
		{"check de.xml", 0, "Verdict: PASS"},
		{"check de.xml", 0, "--references=DIR"},
		{"check no-ending", 0, "Verdict: PASS"},
		{"check de.xml ./de.xml", 0, "Verdict: PASS"},
		{"check de.xml ca.xml", 1, "ca.xml:2:"},
		{"check de.xml old/de.xml", 0, "IDNharmony was left out"},
		{"check hyphen.xml", 0, "IDN_HYPHEN_UNRESTRICTED"},
		{"check --strict hyphen.xml", 1, "IDN_HYPHEN_UNRESTRICTED"},
		{"check --tag=fr de.xml", 1, "IDN_LANGUAGE_MISMATCH"},
		{"check unnamed.xml", 1, "IDN_LGR_NO_LANGUAGE"},
		{"check cut.xml", 1, "IDN_LGR_MALFORMED"},
		{"check latin1.xml", 1, "IDN_TABLE_NOT_UTF8"},
		{"check latin1.xml ca.xml", 1, "IDN_CONTEXTO_UNRESTRICTED"},
		{"check ca.txt", 1, "--enforces=idna2008"},
		{"check ca.txt --enforces=IDNA2008", 0, "Verdict: PASS"},
		{"check untagged.txt", 2, "--tag=und-Cyrl"},
		{"check untagged.txt --tag=ru", 0, "Verdict: PASS"},
		{"check", 2, "name at least one"},
		{"check de.xml absent.xml", 2, "absent.xml: no such file"},
		{"check old", 2, "this is a folder"},
		{"check tld", 2, "rstsuite run --case=tld"},
		{"check tld/case.yaml", 2, "rstsuite run --case=tld"},
		{"check a.ryde", 2, "needs its keys"},
		{"check lone.csv", 2, "the XML file of its deposit"},
		{"check empty.xml", 2, "the file is empty"},
		{"check pom.xml", 2, "<project>"},
		{"check notes.txt", 2, "neither an IDN table"},
		{"check de.xml --tag=!", 2, "--tag"},
		{"check de.xml --enforces=all", 2, "--enforces"},
		{"check de.xml --references=", 2, "--references is empty"},
		{"check de.xml --references=tld", 2, "no .xml file"},
		{"check de.xml --references=absent", 2, "cannot be read"},
	})
}

// withoutContactsAndHosts returns the deposit of a registry that has no such objects.
func withoutContactsAndHosts(xml string) string {
	for _, pattern := range []string{
		`<[\w:]*objURI>[^<]*:(rdeContact|rdeHost|contact|host)-1.0</[\w:]*objURI>`, `<hd:count uri="[^"]*:rde(Contact|Host)-1.0">.*?</hd:count>`,
		`<\w+:contact[ >].*?</\w+:contact>`, `<\w+:host>.*?</\w+:host>`, `<\w+:registrant>.*?</\w+:registrant>`,
		`<\w+:ns>.*?</\w+:ns>`, `<\w+:policy [^>]*/>`,
	} {
		xml = regexp.MustCompile("(?s)"+pattern).ReplaceAllString(xml, "")
	}
	return xml
}

func TestCheckDeposits(t *testing.T) {
	good := rdetest.New(t).XML
	var packed bytes.Buffer
	zip := gzip.NewWriter(&packed)
	_, _ = zip.Write([]byte(good)) // A buffer takes every write.
	_ = zip.Close()
	files := map[string]string{
		"good.xml": good, "good.xml.gz": packed.String(), "cut.xml.gz": packed.String()[:packed.Len()-30], "half.xml": good[:len(good)/2],
		"other.xml": strings.NewReplacer(">example<", ">other<", ".example<", ".other<").Replace(good),
		"count.xml": strings.Replace(good, "</hd:count>", "0</hd:count>", 1),
		"bare.xml":  withoutContactsAndHosts(good),
	}
	inCSV := rdetest.New(t, rde.Domain)
	files["csv/dump.xml"], files["alone/dump.xml"] = inCSV.XML, inCSV.XML
	for _, member := range inCSV.After {
		files["csv/"+member.Name] = member.Body
	}
	maps.Copy(files, looseTables)
	runCommandTests(t, files, []commandTest{
		{"check -v good.xml", 0, "rde-15"},
		{"check --strict good.xml.gz de.xml", 0, "Verdict: PASS"},
		{"check good.xml other.xml de.xml", 0, "cases: 3 PASS"},
		{"check --data-model=maximum csv/dump.xml csv/" + inCSV.After[0].Name, 0, "Verdict: PASS"},
		{"check csv/dump.xml", 0, "taken to be maximum"},
		{"check csv/dump.xml --data-model=per-registrar", 1, "judged by --data-model=per-registrar"},
		{"check bare.xml", 0, "taken to be minimum"},
		{"check bare.xml", 0, "taken to be attributes"},
		{"check bare.xml --data-model=maximum", 1, "rde-05"},
		{"check bare.xml --host-model=objects", 1, "rde-05"},
		{"check good.xml --data-model=most", 2, "--data-model"},
		{"check alone/dump.xml", 1, inCSV.After[0].Name},
		{"check count.xml", 1, "rde-06"},
		{"check half.xml", 1, "DataEscrowContent01"},
		{"check cut.xml.gz", 1, "DataEscrowContent01"},
		{"check good.xml --tld=test", 1, "rde-07"},
		{"check good.xml --host-model=Attributes", 1, "Verdict: FAIL"},
		{"check good.xml --host-model=both", 2, "--host-model"},
		{"check good.xml --tld=a/b", 2, "--tld"},
		{"check good.xml --extensions=absent", 2, "absent"},
		{"mend good.xml --out=new.xml", 2, "only an IDN table"},
	})
}

func TestCheckLeavesNoStalePass(t *testing.T) {
	g := NewWithT(t)
	t.Chdir(suitetest.Write(t, looseTables))
	for _, faulty := range []string{"absent.xml", "de.xml --mistyped"} {
		status, _ := typed("check --out=out de.xml")
		g.Expect(status).To(BeZero())
		g.Expect(os.ReadFile("out/junit.xml")).To(And(ContainSubstring("IDNvalid04"), Not(ContainSubstring("<failure"))))
		status, _ = typed("check --out=out " + faulty)
		g.Expect(status).To(Equal(engine.StatusUnusable))
		g.Expect(os.ReadFile("out/junit.xml")).To(ContainSubstring("RUN_CASE_UNUSABLE"))
	}
}
