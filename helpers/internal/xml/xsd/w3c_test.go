package xsd_test

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/profile"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

// published returns the folder that an environment variable names, or skips the test.
func published(t *testing.T, variable, what string) string {
	t.Helper()
	dir := os.Getenv(variable)
	if dir == "" {
		t.Skipf("needs %s; set %s to its absolute path", what, variable)
	}
	return filepath.Clean(dir)
}

func TestICANNsExtensionSchemasLoad(t *testing.T) {
	dir := filepath.Join(published(t, "RST_TEST_SPECS", "a copy of github.com/icann/rst-test-specs"), "epp-extensions", "xsd")
	files, _ := filepath.Glob(filepath.Join(dir, "*.xsd"))
	for name, folders := range map[string][2]string{"profile": {dir, ""}, "extensions": {"", dir}} {
		schema, err := profile.Load(folders[0], folders[1])
		if err != nil || len(schema.Files()) != len(files) {
			t.Errorf("the %d files do not load as the %s: %v", len(files), name, err)
		}
	}
}

// namedRefusal matches the errors that name what is not supported.
var namedRefusal = regexp.MustCompile(`the (construct|attribute) \S+ is not supported|the type \w+ is not a supported built-in|` +
	`cannot be compiled: it is too complex|is not an .xsd file of this folder`)

// A w3cRun counts outcomes, and puts each wrong one on trial.
type w3cRun struct {
	*trial
	root   string
	counts map[string]int
}

func TestW3CSuite(t *testing.T) {
	const maxRefusals = 299
	run := w3cRun{root: published(t, "RST_XSD_TESTS", "a copy of github.com/w3c/xsdtests"), trial: newTrial(t), counts: map[string]int{}}
	sets := w3cGroups(t, run.root)
	for _, name := range slices.Sorted(maps.Keys(sets)) {
		t.Run(name, func(t *testing.T) {
			folder := filepath.Join(t.TempDir(), "schemas")
			for _, g := range sets[name] {
				run.group(t, g, folder)
			}
		})
	}
	if len(run.ours) > 0 {
		run.compare(t)
	}
	for _, what := range slices.Sorted(maps.Keys(run.counts)) {
		t.Logf("%6d %s", run.counts[what], what)
	}
	if run.counts["valid schemas refused"] > maxRefusals || run.counts["instances right"] == 0 {
		t.Errorf("want some instances, and at most %d refusals", maxRefusals)
	}
}

func (run w3cRun) group(t *testing.T, g w3cGroup, folder string) {
	t.Helper()
	var paths []string
	for _, link := range g.Schema.Schemas {
		paths = append(paths, filepath.Join(g.dir, link.Href))
		gather(t, run.root, paths[len(paths)-1], folder)
	}
	schema, err := xsd.Load(folder)
	if err := os.RemoveAll(folder); err != nil {
		t.Fatal(err)
	}
	want, files := g.Schema.expected(), strings.Join(paths, "\n")
	if err == nil {
		run.counts[want+" schemas loaded"]++
	} else {
		run.counts[want+" schemas refused"]++
	}
	switch {
	case want == invalid:
	case err == nil:
		for _, test := range g.Instances {
			run.instance(t, schema, files, filepath.Join(g.dir, test.Instance.Href), test)
		}
	case namedRefusal.MatchString(err.Error()):
		run.counts["valid schemas refused: "+namedRefusal.FindString(err.Error())]++
	default:
		run.schema(g.Schema.Name, files, err)
	}
}

func (run w3cRun) instance(t *testing.T, schema *xsd.Schema, files, path string, test w3cTest) {
	t.Helper()
	data, err := os.ReadFile(path)
	if test.expected() == "" || err != nil {
		return
	}
	switch result := validate(t, schema, string(data)); {
	case result.Malformed != nil && result.Malformed.Code != "XML_MALFORMED":
		run.counts["instances of a kind that no deposit may be: "+result.Malformed.Code]++
	case (verdictOf(result) == valid) == (test.expected() == valid):
		run.counts["instances right"]++
	case test.Current.Status == "queried":
		run.counts["instances that differ from an answer that the W3C has queried"]++
		t.Log("queried:", test.Name)
	default:
		run.schema("", files, nil)
		run.add("document", data, claim{test.Instance.Href, verdictOf(result), fmt.Sprint(result.Findings())})
	}
}

// compare fails on each wrong answer where Xerces has the right one.
func (run w3cRun) compare(t *testing.T) {
	t.Helper()
	answers := run.ask(t)
	for i, theirs := range answers {
		var outcome string
		ours := run.ours[i]
		switch {
		case ours.what == "":
			continue
		case ours.verdict != refused && strings.HasPrefix(answers[i-1], refused):
			outcome = "instances wrong, whose schema Xerces refuses"
		case ours.verdict == refused && strings.HasPrefix(theirs, refused):
			outcome = "valid schemas refused: for a fault that Xerces finds too"
		case ours.verdict != refused && strings.HasPrefix(theirs, valid) == (ours.verdict == valid):
			outcome = "instances wrong, as in Xerces"
		default:
			t.Errorf("%s\n  ours:   %s %.300s\n  Xerces: %.300s", ours.what, ours.verdict, ours.reason, theirs)
			continue
		}
		run.counts[outcome]++
		t.Logf("%s: %s %.200s", ours.what, ours.verdict, ours.reason)
	}
}
