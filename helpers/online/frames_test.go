package online_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
)

func TestFramesOfBothSidesAreSchemaValid(t *testing.T) {
	schema := corpus.Path(t, "schemas/epp/all.xsd")
	if _, err := exec.LookPath("xmllint"); err != nil {
		t.Skip("xmllint is not installed")
	}
	var log string
	for _, extension := range []string{"idn-1.0", "idnLang-1.0"} {
		dir, _ := pointed(t, faulty(), "idn_extension: "+extension, "contacts: create", "nameservers: [ns1.example.net, ns2.example.net]")
		run := runOnly(t, dir, basicID, tableID)
		log += transcriptOf(run.Want(basicID, report.Pass)) + transcriptOf(run.Want(tableID, report.Pass))
	}
	for _, element := range []string{"<greeting>", "<login>", "<contact:create", "<contact:delete", "<domain:hostAttr>", "<idn:uname>", "<idnLang:tag", "<reason>", "<logout/>"} {
		if !strings.Contains(log, element) {
			t.Errorf("no frame has %s", element)
		}
	}
	dir, arguments := t.TempDir(), []string{"--noout", "--nonet", "--schema", schema}
	for i, frame := range regexp.MustCompile(`<\?xml.*</epp>`).FindAllString(log, -1) {
		file := filepath.Join(dir, fmt.Sprintf("%d.xml", i))
		if err := os.WriteFile(file, []byte(frame), 0o600); err != nil {
			t.Fatal(err)
		}
		arguments = append(arguments, file)
	}
	if output, err := exec.CommandContext(t.Context(), "xmllint", arguments...).CombinedOutput(); err != nil {
		t.Errorf("%v: %s", err, regexp.MustCompile(`(?m)^.* validates\n`).ReplaceAll(output, nil))
	}
}
