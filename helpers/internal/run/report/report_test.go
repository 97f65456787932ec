package report

import (
	"cmp"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
	"golang.org/x/net/html"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
)

func result(id, subject string, verdict Verdict, findings ...finding.Finding) Result {
	return Result{ID: id, Title: "Title of " + id, Area: "idn", Subject: subject, Class: "idn." + subject, Verdict: verdict, Findings: findings}
}

func concluded(results ...Result) *Report {
	r := &Report{Format: Format, TLD: "example", Date: "2026-12-01", Results: results}
	r.Conclude()
	return r
}

// sample has a result of each verdict.
func sample() *Report {
	failed := result("T1", "ca", Fail, finding.Infof("NOTE", "A note."),
		finding.Failf("DOT", "It accepts l·a.").At("idn/ca.xml", 12).About(0xB7).WithLabel("l·a"))
	failed.Requirements = []string{"R19"}
	blocked := result("T2", "ca", NotRun)
	blocked.Reason, blocked.BlockedBy = "Not run, because T1 failed.", "T1"
	passed := result("T1", "de", Pass)
	passed.Requirements = []string{"R19"}
	passed.Tallies = []Tally{{Title: "Repertoire", Counts: map[string]int{"Latin": 30}}}
	passed.Attachments = []Attachment{{File: "de.csv", Data: []byte("a,b\n")}}
	unused := result("T3", "de", NotApplicable)
	unused.Reason = "It has no variants."
	r := concluded(failed, blocked, passed, result("T2", "de", Warn, finding.Warnf("HYPHEN", "A remark.")), unused)
	r.Inputs = []casedir.Input{{File: "idn/ca.xml", SHA256: "ab12"}}
	return r
}

func write(r *Report, dir string) error {
	o := Output{Dir: dir}
	_ = o.Begin(nil) // Close returns the error too.
	o.Add(r)
	return o.Close()
}

func summaryOf(t Terminal, reports ...*Report) string {
	var o Output
	for _, r := range reports {
		o.Add(r)
	}
	return o.Summary(t)
}

// written writes a report, and returns the folder's files by name.
func written(t *testing.T, r *Report, dir string) map[string]string {
	t.Helper()
	g := NewWithT(t)
	g.Expect(write(r, dir)).To(Succeed())
	return filesIn(t, dir)
}

func filesIn(t *testing.T, dir string) map[string]string {
	t.Helper()
	g := NewWithT(t)
	entries, err := os.ReadDir(dir)
	g.Expect(err).NotTo(HaveOccurred())
	files := map[string]string{}
	for _, entry := range slices.DeleteFunc(entries, os.DirEntry.IsDir) {
		data, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		g.Expect(err).NotTo(HaveOccurred())
		files[entry.Name()] = string(data)
	}
	return files
}

func TestVerdictOfARun(t *testing.T) {
	for _, test := range []struct {
		verdicts     []Verdict
		want, strict Verdict
	}{
		{[]Verdict{Pass, NotApplicable}, Pass, Pass},
		{[]Verdict{Pass, NotRun}, Pass, Fail},
		{[]Verdict{Pass, Warn}, Warn, Fail},
		{[]Verdict{Warn, Fail}, Fail, Fail},
		{[]Verdict{NotRun, NotApplicable}, NotRun, Fail},
		{[]Verdict{NotApplicable}, NotApplicable, NotApplicable},
	} {
		g, r := NewWithT(t), &Report{}
		for _, verdict := range test.verdicts {
			r.Results = append(r.Results, Result{Verdict: verdict})
		}
		r.Conclude()
		g.Expect(r.Verdict).To(Equal(test.want), "%v", test.verdicts)
		r.Strict = true
		r.Conclude()
		g.Expect(r.Verdict).To(Equal(test.strict), "%v with --strict", test.verdicts)
	}
}

func TestJSONHasListsWhereTheyAreEmpty(t *testing.T) {
	text := written(t, concluded(result("T1", "de", Pass)), t.TempDir())[JSONFile]
	NewWithT(t).Expect(text).To(And(ContainSubstring(`"findings": []`), ContainSubstring(`"inputs": []`), Not(ContainSubstring("null"))))
}

// The file is a report as the first release wrote it, and is never changed.
func TestFormat1OpensWhole(t *testing.T) {
	g := NewWithT(t)
	stored, err := os.ReadFile("testdata/format1.json")
	g.Expect(err).NotTo(HaveOccurred())
	var r Report
	g.Expect(json.Unmarshal(stored, &r)).To(Succeed())
	g.Expect(json.Marshal(r)).To(MatchJSON(stored))
}

func TestHTMLHasEverySectionAndNoBrokenLink(t *testing.T) {
	g := NewWithT(t)
	page := written(t, sample(), t.TempDir())[HTMLFile]
	for _, text := range []string{`class="matrix"`, "idn/ca.xml:12", "U+006C U+00B7 U+0061", "R19", "ab12", "Repertoire", `href="de.csv"`} {
		g.Expect(html.UnescapeString(page)).To(ContainSubstring(text))
	}
	for _, link := range regexp.MustCompile(`href="#([^"]*)"`).FindAllStringSubmatch(page, -1) {
		g.Expect(strings.Count(page, ` id="`+link[1]+`"`)).To(Equal(1), link[1])
	}
	g.Expect(sample().requirements()).To(ConsistOf(HaveField("Verdict", Fail)))
}

func TestSubjectsThatDifferOutsideASCIIHaveTheirOwnAnchors(t *testing.T) {
	a, b := result("T1", "рф", Pass), result("T1", "中国", Pass)
	NewWithT(t).Expect(anchor(&a)).NotTo(Equal(anchor(&b)))
}

func TestLabelsAreIsolatedAndSeated(t *testing.T) {
	g := NewWithT(t)
	g.Expect(prose("It accepts 1אב, <b>.")).To(BeEquivalentTo("It accepts <bdi>1אב</bdi>, &lt;b&gt;."))
	g.Expect(label("\u0301a")).To(Equal("◌\u0301a"))
	g.Expect(label("ب\u200Cب\u202E")).To(Equal("ب\u200Cب<U+202E>"))
}

func TestUsersTextStaysText(t *testing.T) {
	g := NewWithT(t)
	const hostile = "<script>]]>|[x](y)\x00\x1b[2J\u202E\uFFFE\xff\r\n# "
	f := finding.Finding{
		Severity: finding.Fail, Code: hostile, Step: hostile, Message: hostile, File: hostile, Path: hostile,
		Object: hostile, CodePoints: []string{hostile}, Label: hostile, ALabel: hostile,
	}
	r := concluded(Result{
		ID: hostile, Title: hostile, Area: hostile, Subject: hostile, Class: hostile, Verdict: Fail, Reason: hostile,
		Requirements: []string{hostile}, Findings: []finding.Finding{f}, Steps: []Step{{hostile, hostile, Fail}},
		Tallies: []Tally{{hostile, map[string]int{hostile: 1}}}, Log: []LogEntry{{Text: hostile}},
		Attachments: []Attachment{{File: "../" + hostile}},
	})
	r.TLD, r.Notes, r.Inputs = hostile, []string{hostile}, []casedir.Input{{File: hostile}}
	files := written(t, r, t.TempDir())
	g.Expect(files).To(HaveLen(8), "the attachment is within the folder")
	files["terminal"] = summaryOf(Terminal{Verbose: true}, r)

	for _, name := range []string{JUnitFile, HTMLFile, AnomaliesFile, LogFile, CodeQualityFile, SARIFFile, "terminal"} {
		g.Expect(files[name]).To(ContainSubstring("202E"), name)
		g.Expect(files[name]).NotTo(MatchRegexp("[\x00\x1b\u202E\uFFFE\uFFFD\r]"), name)
	}
	g.Expect(xml.Unmarshal([]byte(files[JUnitFile]), new(struct{}))).To(Succeed())
	g.Expect(json.Valid([]byte(files[JSONFile]))).To(BeTrue())
	g.Expect(files[HTMLFile]).NotTo(ContainSubstring("<script"))
	g.Expect(files[AnomaliesFile]).NotTo(Or(ContainSubstring("<script>"), ContainSubstring("[x]"), ContainSubstring("\n# ")))
	g.Expect(files[LogFile]).NotTo(ContainSubstring("\n# "))
}

func TestAnomalies(t *testing.T) {
	text := written(t, sample(), t.TempDir())[AnomaliesFile]
	NewWithT(t).Expect(text).To(And(ContainSubstring("It accepts l·a."), ContainSubstring("| T2 | ca | NOT-RUN | T1 |"), Not(ContainSubstring("A remark."))))
}

var declared = finding.Declare(finding.Entry{Name: "DECLARED", Meaning: "Its meaning.", Source: "Its source", Remedy: "Its remedy."})

func TestSourceAndRemedyStandBesideAFinding(t *testing.T) {
	files := written(t, concluded(result("T1", "de", Fail, declared.Failf("One."), declared.Failf("Two."))), t.TempDir())
	for _, name := range []string{HTMLFile, AnomaliesFile} {
		NewWithT(t).Expect(files[name]).To(MatchRegexp(`(?s)One\..*Its source.*Its remedy\..*Two\.`), name)
	}
}

func TestManySubjectsAreRowsWithFailuresFirst(t *testing.T) {
	g, r := NewWithT(t), concluded()
	for i := range 200 {
		verdict := map[int]Verdict{150: Warn, 199: Fail}[i]
		r.Results = append(r.Results, result("T1", fmt.Sprint("t", i), cmp.Or(verdict, Pass)), result("T2", fmt.Sprint("t", i), NotApplicable))
	}
	r.Results = append(r.Results, result("T0", "example", Pass))
	grids := r.matrices()[0].Grids
	g.Expect(grids).To(HaveLen(2))
	g.Expect(grids[0].Rows).To(HaveExactElements(HaveEach(HaveField("Subject", "t199")), HaveEach(HaveField("Subject", "t150"))))
	g.Expect(grids[0].Folded).To(HaveLen(198))
	g.Expect(written(t, r, t.TempDir())[HTMLFile]).To(ContainSubstring("198 subjects with no FAIL"))
}
