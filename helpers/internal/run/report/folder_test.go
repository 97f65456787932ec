package report

import (
	"os"
	"path/filepath"
	"testing"

	. "github.com/onsi/gomega"
)

func TestEarlierReportsGoAndOtherFilesStay(t *testing.T) {
	g, dir := NewWithT(t), t.TempDir()
	g.Expect(os.WriteFile(filepath.Join(dir, "de.csv"), []byte("mine"), 0o644)).To(Succeed())
	files := written(t, sample(), dir)
	g.Expect(files).To(And(HaveKey(AnomaliesFile), HaveKeyWithValue("de.csv", "mine"), HaveKeyWithValue("de-2.csv", "a,b\n")))

	files = written(t, concluded(result("T1", "de", Pass)), dir)
	g.Expect(files).To(And(HaveLen(7), HaveKeyWithValue("de.csv", "mine"), HaveKey(JUnitFile), HaveKey(JSONFile), HaveKey(HTMLFile), HaveKey(LogFile)))
}

func TestFolderThatCannotBeWritten(t *testing.T) {
	g, dir := NewWithT(t), t.TempDir()
	file := filepath.Join(dir, "file")
	g.Expect(os.WriteFile(file, nil, 0o644)).To(Succeed())
	g.Expect(write(sample(), file)).To(MatchError(HavePrefix("cannot write the reports to " + file)))

	g.Expect(os.Chmod(dir, 0o555)).To(Succeed())
	t.Cleanup(func() { g.Expect(os.Chmod(dir, 0o755)).To(Succeed()) })
	if os.Mkdir(filepath.Join(dir, "probe"), 0o755) != nil { // The superuser can write anywhere.
		g.Expect(write(sample(), dir)).To(MatchError(HaveSuffix("junit.xml: permission denied")))
	}
}

func TestChangedAttachmentIsTheUsers(t *testing.T) {
	g, dir := NewWithT(t), t.TempDir()
	written(t, sample(), dir)
	g.Expect(os.WriteFile(filepath.Join(dir, "de.csv"), []byte("my notes"), 0o644)).To(Succeed())
	g.Expect(written(t, sample(), dir)).To(HaveKeyWithValue("de.csv", "my notes"))
}

func TestAnotherProgramsFileStopsTheRunAndNothingChanges(t *testing.T) {
	for name, theirs := range map[string]string{
		JUnitFile: `<?xml version="1.0"?><testsuites tests="1"><testsuite name="rstsuite"/></testsuites>`, JSONFile: `{"format": 1}`,
		HTMLFile: "<!DOCTYPE html><title>Coverage</title>", AnomaliesFile: "# Anomaly Report\n\nOurs.", LogFile: "",
		CodeQualityFile: "[]\n", SARIFFile: `{"runs": [{"tool": {"driver": {"name": "other"}}}]}`,
	} {
		g, dir := NewWithT(t), t.TempDir()
		want := written(t, sample(), dir)
		want[name] = theirs
		g.Expect(os.WriteFile(filepath.Join(dir, name), []byte(theirs), 0o644)).To(Succeed())
		g.Expect(write(concluded(result("T1", "de", Pass)), dir)).To(MatchError(ContainSubstring(name + " is not a report of rstsuite")))
		g.Expect(filesIn(t, dir)).To(Equal(want))
	}
}

func TestLinkOrFolderInAReportsPlaceIsLeft(t *testing.T) {
	g, dir, other := NewWithT(t), t.TempDir(), t.TempDir()
	written(t, sample(), other)
	if os.Symlink(filepath.Join(other, JUnitFile), filepath.Join(dir, JUnitFile)) == nil {
		g.Expect(write(sample(), dir)).To(MatchError(ContainSubstring("junit.xml is not a regular file")))
	}
	g.Expect(os.Mkdir(filepath.Join(dir, AnomaliesFile), 0o755)).To(Succeed())
	g.Expect(write(sample(), dir)).To(MatchError(ContainSubstring("anomalies.md is not a regular file")))
}

func writeMany(dir string, names ...string) error {
	o := Output{Dir: dir, Cases: names}
	_ = o.Begin(sample()) // Close returns the error too.
	for _, name := range names {
		r := sample()
		r.Name = name
		o.Add(r)
	}
	return o.Close()
}

func TestCaseThatLeftTheRunLeavesNoReport(t *testing.T) {
	g, dir := NewWithT(t), t.TempDir()
	written(t, sample(), filepath.Join(dir, "another-job"))
	g.Expect(writeMany(dir, "a", "b")).To(Succeed())
	g.Expect(writeMany(dir, "b")).To(Succeed())
	g.Expect(filepath.Join(dir, "a")).NotTo(BeAnExistingFile())
	g.Expect(filepath.Join(dir, JSONFile)).NotTo(BeAnExistingFile())
	g.Expect(filesIn(t, dir)[HTMLFile]).To(ContainSubstring(`href="./b/report.html#idn.ca-T1"`))

	g.Expect(written(t, sample(), dir)).NotTo(HaveKey(CasesFile))
	g.Expect(filepath.Join(dir, "b")).NotTo(BeAnExistingFile())
	g.Expect(filepath.Join(dir, "another-job", JUnitFile)).To(BeARegularFile())
}

func TestOneCasesFolderCanStopARunOfMany(t *testing.T) {
	g, dir := NewWithT(t), t.TempDir()
	g.Expect(writeMany(dir, "a", "b")).To(Succeed())
	want := filesIn(t, filepath.Join(dir, "a"))
	g.Expect(os.WriteFile(filepath.Join(dir, "b", LogFile), []byte("theirs"), 0o644)).To(Succeed())
	g.Expect(writeMany(dir, "a", "b")).To(MatchError(ContainSubstring("test.log is not a report")))
	g.Expect(filesIn(t, filepath.Join(dir, "a"))).To(Equal(want))
}

// The texts are how each report of the first release starts.
func TestReportsOfTheFirstReleaseAreOurs(t *testing.T) {
	for name, start := range map[string]string{
		JUnitFile:     "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"rstsuite\" tests=\"1\"",
		JSONFile:      "{\n  \"format\": 1,\n  \"version\": \"devel\",\n  \"tld\": \"\",",
		HTMLFile:      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<title>N/A: Level Test Report</title>",
		AnomaliesFile: "# Anomaly Report\n\nResults: 1 FAIL.\n",
		LogFile:       "Level Test Log, by rstsuite devel\n",
	} {
		NewWithT(t).Expect(signatures[name].MatchString(start)).To(BeTrue(), name)
	}
}
