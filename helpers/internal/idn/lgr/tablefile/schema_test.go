package tablefile

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/beevik/etree"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
)

// What a random change may put into an LGR.
var (
	elementNames = names(`meta data rules version date language scope validity-start validity-end unicode-version description
		references reference char range var class union complement intersection difference symmetric-difference
		rule choice any start end anchor look-ahead look-behind action Char`)
	attributeNames = names(`cp first-cp last-cp comment when not-when tag ref type id name by-ref count property from-tag
		disp match not-match any-variant all-variants only-variants CP`)
	values = []string{
		"", " ", "0062", " 0062  0063 ", "0062-0063", "62", "00e4", "U+0062", "0000062", "0", "2", "2+", "1:2", "1:", "-1",
		"dot", "vowel", "new", "a b", "1a", "é", "a/b", "gc:L", "2024-01-01", "2024-1-1", "6.3.0", "6.3",
	}
)

// change makes one random change to an element below the root.
func change(random *rand.Rand, doc *etree.Document) {
	pick := func(list []string) string { return list[random.IntN(len(list))] }
	elements := doc.Root().FindElements(".//*")
	e, other := elements[random.IntN(len(elements))], elements[random.IntN(len(elements))]
	switch kind := random.IntN(9); {
	case kind == 0:
		e.Parent().RemoveChild(e)
	case kind == 1:
		e.Parent().InsertChildAt(e.Index(), other.Copy())
	case kind == 2:
		e.AddChild(other.Copy())
	case kind == 3:
		e.Parent().InsertChildAt(e.Index(), etree.NewElement(pick(elementNames)))
	case kind == 4:
		e.Tag = pick(elementNames)
	case kind == 5:
		e.SetText(pick(values))
	case kind == 6 || len(e.Attr) == 0:
		e.CreateAttr(pick(attributeNames), pick(values))
	case kind == 7:
		e.RemoveAttr(e.Attr[random.IntN(len(e.Attr))].Key)
	default:
		e.Attr[random.IntN(len(e.Attr))].Value = pick(values)
	}
}

// The reader fails all that the RFC's schema refuses, and blames the grammar
// for nothing that the schema allows.
func TestTheGrammarIsThatOfTheSchema(t *testing.T) {
	schema := corpus.Path(t, "schemas/lgr/lgr.rng")
	if _, err := exec.LookPath("xmllint"); err != nil {
		t.Skip("needs xmllint")
	}
	count := 2000
	if testing.Short() {
		count = 400
	}
	dir, random := t.TempDir(), rand.New(rand.NewPCG(7940, 1))
	files, texts := make([]string, count), make([][]byte, count)
	for i := range count {
		doc := etree.NewDocument()
		err := doc.ReadFromString(fullLGR)
		if err == nil {
			change(random, doc)
			texts[i], err = doc.WriteToBytes()
		}
		if files[i] = fmt.Sprintf("%04d.xml", i); err == nil {
			err = os.WriteFile(filepath.Join(dir, files[i]), texts[i], 0o644)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	xmllint := exec.CommandContext(t.Context(), "xmllint", append([]string{"--noout", "--relaxng", schema}, files...)...)
	xmllint.Dir = dir
	output, _ := xmllint.CombinedOutput() // Its status says only that some file is invalid.
	verdicts := map[string]bool{}
	for line := range strings.Lines(string(output)) {
		verdicts[strings.TrimSpace(line)] = true
	}
	if valid := strings.Count(string(output), " validates\n"); valid < count/10 || valid > count-count/10 {
		t.Errorf("%d of %d files are valid, which is too one-sided to show much", valid, count)
	}
	for i, file := range files {
		_, findings := Read(file, texts[i], lgr.RFC7940)
		switch {
		case verdicts[file+" validates"]:
			if slices.ContainsFunc(findings, func(f finding.Finding) bool { return AspectOf(f) == Syntax }) {
				t.Errorf("the schema allows this, but the reader finds %v:\n%s", findings, texts[i])
			}
		case !verdicts[file+" fails to validate"]:
			t.Fatalf("xmllint gave no verdict on %s: %.500s", file, output)
		case !finding.Has(findings, finding.Fail):
			t.Errorf("%s: the schema refuses this, but the reader does not:\n%s", file, texts[i])
		}
	}
}
