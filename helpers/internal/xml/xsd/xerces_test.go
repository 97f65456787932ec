package xsd_test

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

// The verdicts on a schema, and on a document.
const (
	loaded    = "loaded"
	refused   = "refused"
	valid     = "valid"
	invalid   = "invalid"
	malformed = "malformed"
)

// A trial collects our verdicts, and then has Xerces judge the same inputs.
type trial struct {
	input bytes.Buffer
	ours  []claim
}

type claim struct{ what, verdict, reason string }

func newTrial(t *testing.T) *trial {
	t.Helper()
	if testing.Short() {
		t.Skip("starts Java")
	}
	if err := exec.CommandContext(t.Context(), "java", "--describe-module", "jdk.compiler").Run(); err != nil {
		t.Skip("needs a Java development kit, for Xerces:", err)
	}
	t.Parallel()
	return new(trial)
}

func (tr *trial) add(command string, data []byte, c claim) {
	fmt.Fprintln(&tr.input, command, base64.StdEncoding.EncodeToString(data))
	tr.ours = append(tr.ours, c)
}

// schema records what loading the schema at a path gave us.
func (tr *trial) schema(what, path string, err error) {
	c := claim{what: what, verdict: loaded}
	if err != nil {
		c.verdict, c.reason = refused, err.Error()
	}
	tr.add("schema", []byte(path), c)
}

// document validates a document against what must be the last schema recorded.
func (tr *trial) document(t *testing.T, schema *xsd.Schema, what, document string) {
	t.Helper()
	result := validate(t, schema, document)
	tr.add("document", []byte(document), claim{what, verdictOf(result), fmt.Sprint(result.Findings())})
}

// ask returns Xerces's verdict and first message for each of our claims.
func (tr *trial) ask(t *testing.T) []string {
	t.Helper()
	var stderr bytes.Buffer
	java := exec.CommandContext(t.Context(), "java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", filepath.Join("testdata", "Judge.java"))
	java.Stdin, java.Stderr = &tr.input, &stderr
	output, err := java.Output()
	lines := strings.Split(strings.TrimSuffix(string(output), "\n"), "\n")
	if err != nil || len(lines) != len(tr.ours) {
		t.Fatalf("Xerces gave %d of %d verdicts: %v\n%s", len(lines), len(tr.ours), err, &stderr)
	}
	return lines
}

// judge fails on each disagreement, and returns how often each verdict was given.
func (tr *trial) judge(t *testing.T) map[string]int {
	t.Helper()
	counts := map[string]int{}
	for i, line := range tr.ask(t) {
		ours := tr.ours[i]
		if counts[ours.verdict]++; !strings.HasPrefix(line, ours.verdict+" ") {
			t.Errorf("%s\n  ours:   %s %.300s\n  Xerces: %.300s", ours.what, ours.verdict, ours.reason, line)
		}
	}
	t.Log("verdicts:", counts)
	return counts
}

func verdictOf(result xsd.Result) string {
	switch {
	case !result.Complete():
		return malformed
	case len(result.Invalid) > 0:
		return invalid
	default:
		return valid
	}
}

func validate(tb testing.TB, schema *xsd.Schema, document string) xsd.Result {
	tb.Helper()
	result, err := schema.Validate(tb.Context(), strings.NewReader(document), xsd.Options{File: "d.xml"})
	if err != nil {
		tb.Fatal(err)
	}
	return result
}

// writeFolder writes files, whose names may have slashes, to a new folder.
func writeFolder(tb testing.TB, files map[string]string) string {
	tb.Helper()
	dir := tb.TempDir()
	for name, text := range files {
		path := filepath.Join(dir, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			tb.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			tb.Fatal(err)
		}
	}
	return dir
}

// schemaOf wraps definitions as a schema for the namespace urn:t, with the prefix t.
func schemaOf(definitions string) string {
	return `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" targetNamespace="urn:t" elementFormDefault="qualified">` +
		definitions + `</schema>`
}

// load loads a schema, and also returns its path.
func load(tb testing.TB, text string) (*xsd.Schema, string, error) {
	tb.Helper()
	dir := writeFolder(tb, map[string]string{"s.xsd": text})
	schema, err := xsd.Load(dir)
	return schema, filepath.Join(dir, "s.xsd"), err
}

func mustLoad(tb testing.TB, definitions string) (*xsd.Schema, string) {
	tb.Helper()
	schema, path, err := load(tb, schemaOf(definitions))
	if err != nil {
		tb.Fatal(err)
	}
	return schema, path
}

// instance gives the root of a document the prefixes that the tests use.
func instance(document string) string {
	i := strings.IndexAny(document, " />")
	return document[:i] + ` xmlns="urn:t" xmlns:t="urn:t" xmlns:o="urn:o" xmlns:xs="http://www.w3.org/2001/XMLSchema"` +
		` xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"` + document[i:]
}
