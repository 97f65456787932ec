package idnconnect_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/idnconnect"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
	_ "github.com/rstsuite/rstsuite/suites/idnconnect"
)

func bareCase(t *testing.T) string {
	t.Helper()
	return suitetest.Write(t, map[string]string{"case.yaml": "tld: example\nplans: [idnconnect]\n"})
}

func runVectors(t *testing.T, converter casedir.Converter, only ...string) *suitetest.Outcome {
	t.Helper()
	return suitetest.Run(t, bareCase(t), suitetest.Options{Converter: converter, Only: only})
}

func TestRightConvertersPassEveryVector(t *testing.T) {
	for name, converter := range map[string]casedir.Converter{
		"built-in":          {},
		"built-in, queries": {Mode: casedir.ModeQuery},
		"external":          {ToASCII: idnconnect.Fake(t, "crlf"), ToUnicode: idnconnect.Fake(t, "to-unicode")},
		"external, queries": {ToASCII: idnconnect.Fake(t, "query"), ToUnicode: idnconnect.Fake(t, "to-unicode"), Mode: casedir.ModeQuery},
	} {
		t.Run(name, func(t *testing.T) {
			run := runVectors(t, converter)
			if len(run.Results) != 116 {
				t.Errorf("%d results, want 116", len(run.Results))
			}
			for _, result := range run.Results {
				if result.Verdict != report.Pass || len(result.Findings) > 0 || result.Subject != "example" {
					t.Errorf("%s of %s is %s: %v", result.ID, result.Subject, result.Verdict, result.Findings)
				}
			}
		})
	}
}

func TestWrongConverters(t *testing.T) {
	run := runVectors(t, casedir.Converter{ToASCII: idnconnect.Fake(t, "uts46"), ToUnicode: idnconnect.Fake(t, "echo")})
	run.Want("IDNConnect-1-1-1", "PASS")
	run.Want("IDNConnect-2-4-3", "FAIL", "IDNCONNECT_WRONG_RESULT")
	run.Mentions("IDNConnect-2-4-3", "<00DF>ss.example", "ssss.example", "step 4", "UTS 46")
	run.Want("IDNConnect-4-1-1-2", "FAIL", "IDNCONNECT_WRONGLY_REFUSED")
	run.Mentions("IDNConnect-4-1-1-2", "exit status 1", "invalid label")
	run.Want("IDNConnect-5-1-1", "FAIL", "IDNCONNECT_NOT_REFUSED")
	run.Want("IDNConnect-3-3-1", "PASS")
	run.Want("IDNConnect-3-8-1", "FAIL", "IDNCONNECT_WRONG_RESULT")
}

func TestAnOperationWithNoCommandSaysSo(t *testing.T) {
	run := runVectors(t, casedir.Converter{ToASCII: idnconnect.Fake(t, "echo")}, "IDNConnect-3-8-1")
	run.Want("IDNConnect-3-8-1", "PASS", "IDNCONNECT_BUILT_IN_CONVERTER")
}

// Vector 2-3-1-1 must be refused, so a failure that counted as a refusal would pass it.
func TestAFailureOfTheConverterIsNoRefusal(t *testing.T) {
	const id, input = "IDNConnect-2-3-1-1", " \u00ED!dn.example"
	for _, test := range []struct{ why, line, code, says string }{
		{"no such program", "no-such-converter -a", "IDNCONNECT_CONVERTER_MISSING", "no-such-converter"},
		{"its wrapper finds no program", idnconnect.Fake(t, "status-127"), "IDNCONNECT_CONVERTER_MISSING", "exit status 127"},
		{"it fails on everything", idnconnect.Fake(t, "refuse"), "IDNCONNECT_CONVERTER_BROKEN", "no such module"},
		{"its wrapper reports a signal", idnconnect.Fake(t, "status-139"+input), "IDNCONNECT_CONVERTER_CRASHED", "exit status 139"},
		{"it floods its output", idnconnect.Fake(t, "flood"+input), "IDNCONNECT_CONVERTER_FLOOD", "1 MiB"},
		{"it floods its errors", idnconnect.Fake(t, "flood-errors"), "IDNCONNECT_CONVERTER_FLOOD", "1 MiB"},
	} {
		t.Run(test.why, func(t *testing.T) {
			run := runVectors(t, casedir.Converter{ToASCII: test.line}, id)
			run.Want(id, "FAIL", test.code)
			run.Mentions(id, "--to-ascii", test.says)
		})
	}
}

func TestARelativeCommandIsFoundFromTheGivenFolder(t *testing.T) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	converter := casedir.Converter{Dir: filepath.Dir(self), ToASCII: "./" + filepath.Base(self) + " as-converter to-ascii"}
	runVectors(t, converter, "IDNConnect-1-1-1").Want("IDNConnect-1-1-1", "PASS")
}

func TestABadCommandLineMakesTheCaseUnusable(t *testing.T) {
	_, err := suitetest.Try(t, bareCase(t), suitetest.Options{Converter: casedir.Converter{ToUnicode: `conv "open`}})
	if err == nil || !strings.Contains(err.Error(), "--to-unicode") {
		t.Errorf("got %v", err)
	}
}
