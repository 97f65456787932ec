package main

import (
	"bytes"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/base/runlog"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/pgp"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/rydetest"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

const (
	packXML = `<deposit xmlns="urn:ietf:params:xml:ns:rde-1.0" type="FULL" id="1"><watermark> 2026-12-01T00:00:00Z </watermark>
<contents><header xmlns="urn:ietf:params:xml:ns:rdeHeader-1.0"><tld>Example</tld></header></contents></deposit>`
	packStem = "example_2026-12-01_full_S1_R0"
)

// enterPackFolder changes to a case that has the input of pack, and no deposit.
func enterPackFolder(t *testing.T, key string) {
	files := rydetest.Files(t, nil)
	maps.Copy(files, map[string]string{
		"key.gpg":         string(rydetest.Sample(t, key+".key")),
		"in/deposit.xml":  packXML,
		"in/resent.xml":   strings.NewReplacer(`type="FULL"`, `type="DIFF" resend="+02"`, "Example", "bücher").Replace(packXML),
		"in/bare.xml":     "<deposit/>",
		"in/broken.xml":   "<deposit",
		"in/a.csv":        "a,1\r\n",
		"in/sub/b.csv":    "b,2\r\n",
		"elsewhere/a.csv": "a,3\r\n",
		"elsewhere/c.csv": "c,4\r\n",
	})
	t.Chdir(suitetest.Write(t, files))
}

func runPack(ctx context.Context, args string) (paths []string, err error) {
	var out strings.Builder
	cmd := rootCommand()
	cmd.SetOut(&out)
	cmd.SetArgs(strings.Fields("pack --encrypt-to=key.gpg --sign-with=key.gpg --out=escrow " + args))
	err = cmd.ExecuteContext(ctx)
	return strings.Fields(out.String()), err
}

func mustPack(t *testing.T, args string) []string {
	t.Helper()
	paths, err := runPack(t.Context(), args)
	if err != nil {
		t.Fatal(err)
	}
	return paths
}

func TestPackedDepositPassesAndHoldsItsFiles(t *testing.T) {
	enterPackFolder(t, "nistp256")
	paths := mustPack(t, "--split=40 in/deposit.xml in/a.csv in/sub/b.csv elsewhere/c.csv")
	parts := slices.DeleteFunc(paths, func(path string) bool { return filepath.Ext(path) != ".ryde" })
	if len(parts) < 10 || ryde.Size(parts[0]) != 40 {
		t.Errorf("got %d parts, the first of %d bytes", len(parts), ryde.Size(parts[0]))
	}
	suitetest.Run(t, ".", suitetest.Options{Only: []string{"DataEscrowVerify01"}}).Want("DataEscrowVerify01", report.Pass)

	var got []string
	_, err := ryde.Archive{Paths: parts, Keys: rydetest.Keys(t, rydetest.Key)}.Read(t.Context(), "", func(m ryde.Member) {
		content, _ := io.ReadAll(m)
		got = append(got, m.Name, string(content))
	})
	if want := []string{packStem + ".xml", packXML, "a.csv", "a,1\r\n", "sub/b.csv", "b,2\r\n", "c.csv", "c,4\r\n"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q and %v", got, err)
	}
}

func TestPackEncryptsToEveryRecipient(t *testing.T) {
	enterPackFolder(t, "nistp256")
	both := slices.Concat(rydetest.Sample(t, "rsa.key"), rydetest.Sample(t, "dsa.key"))
	if err := errors.Join(os.WriteFile("both.gpg", both, 0o600), os.WriteFile("in/deposit.xml.gz", []byte(rydetest.Gzip(t, packXML)), 0o600)); err != nil {
		t.Fatal(err)
	}
	if _, err := runPack(t.Context(), "--encrypt-to=both.gpg in/deposit.xml"); err == nil || !strings.Contains(err.Error(), "choose one") {
		t.Errorf("a file of two keys gives %v", err)
	}
	args := "--encrypt-to=both.gpg --encrypt-to=key.gpg in/deposit.xml.gz"
	for _, key := range []string{"rsa.key", "dsa.key"} {
		args += " --encrypt-id=" + rydetest.PackOptions(t, key).Recipient.ID.String()
	}
	paths := mustPack(t, args)
	for _, key := range []string{"nistp256.key", "rsa.key", "dsa.key"} {
		var got []byte
		_, err := ryde.Archive{Paths: paths[:1], Keys: rydetest.Keys(t, key)}.Read(t.Context(), "", func(m ryde.Member) { got, _ = io.ReadAll(m) })
		if err != nil || string(got) != packXML {
			t.Errorf("%s: got %q and %v", key, got, err)
		}
	}
}

func TestPackShowsNoFileUntilAllAreWhole(t *testing.T) {
	enterPackFolder(t, "nistp256")
	var early []string
	ctx := runlog.WithProgress(t.Context(), func(string, int64) runlog.Meter {
		return onClose(func() { early, _ = filepath.Glob("escrow/*") })
	})
	noise := make([]byte, 1<<20)
	rand.Read(noise)
	if err := os.WriteFile("in/noise", noise, 0o600); err != nil {
		t.Fatal(err)
	}
	name, _ := ryde.ParseName(packStem + ".ryde")
	if _, err := ryde.Pack(ctx, "escrow", name, []ryde.Input{{Name: "noise", Path: "in/noise"}}, rydetest.PackOptions(t, rydetest.Key)); err != nil {
		t.Fatal(err)
	}
	if late, _ := filepath.Glob("escrow/*"); len(early) != 1 || filepath.Base(early[0])[0] != '.' || len(late) != 2 {
		t.Errorf("the folder held %q while packing, and then %q", early, late)
	}
}

type onClose func()

func (onClose) Add(int)  {}
func (f onClose) Close() { f() }

func TestPackNames(t *testing.T) {
	for args, want := range map[string]string{
		"in/deposit.xml":                     packStem,
		"in/deposit.xml --tld=ZZ--main-1234": "zz--main-1234_2026-12-01_full_S1_R0",
		"in/resent.xml":                      "xn--bcher-kva_2026-12-01_diff_S1_R2",
		"in/deposit.xml --revision=7":        "example_2026-12-01_full_S1_R7",
		"in/broken.xml --tld=Other. --date=2026-01-02 --type=DIFF": "other_2026-01-02_diff_S1_R0",
	} {
		enterPackFolder(t, "nistp256")
		want = filepath.Join("escrow", want)
		if got := mustPack(t, args); !slices.Equal(got, []string{want + ".ryde", want + ".sig"}) {
			t.Errorf("%s: got %q, want %s", args, got, want)
		}
	}
}

func TestPackRefusesAndLeavesNothing(t *testing.T) {
	enterPackFolder(t, "nistp256")
	wantRefusal := func(ctx context.Context, args, mention string) {
		t.Helper()
		_, err := runPack(ctx, args)
		if left, gone := os.ReadDir("escrow"); err == nil || !strings.Contains(err.Error(), mention) || gone == nil {
			t.Errorf("%s: got %v and the files %v, want a mention of %q", args, err, left, mention)
		}
	}
	for args, mention := range map[string]string{
		"":                           "pack needs",
		"in/gone.xml":                "gone.xml",
		"in/bare.xml":                "--tld, --date, --type",
		"in/broken.xml":              "cannot read",
		"in/deposit.xml in/gone.csv": "gone.csv",
		"in/deposit.xml in/sub":      "not a regular file",
		"in/deposit.xml in/a.csv elsewhere/a.csv":      "would be a.csv",
		"in/deposit.xml --tld=../up":                   "not a valid A-label",
		"in/deposit.xml --date=2026-02-30":             "no day",
		"in/deposit.xml --type=incr":                   "neither full nor diff",
		"in/deposit.xml --revision=-1":                 "not a number",
		"in/deposit.xml --split=2parsecs":              "not a size",
		"in/deposit.xml --sign-with=keys/registry.gpg": "only once",
		"in/deposit.xml --out=escrow/a/b in/sub":       "not a regular file",
		"in/deposit.xml --encrypt-to=in/a.csv":         "not OpenPGP",
		"in/deposit.xml --encrypt-id=0123456789":       "no key 0123456789",
	} {
		wantRefusal(t.Context(), args, mention)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	wantRefusal(ctx, "in/deposit.xml --tld=a --date=2026-01-01 --type=full --revision=0", "interrupted")
}

func TestPackNeverOverwrites(t *testing.T) {
	for _, name := range []string{packStem + ".ryde", packStem + ".sig", "EXAMPLE_2026-12-01_FULL_S9_R0.RYDE"} {
		enterPackFolder(t, "nistp256")
		out := suitetest.Write(t, map[string]string{name: "mine"})
		_, err := runPack(t.Context(), "in/deposit.xml --out="+out)
		kept, _ := os.ReadFile(filepath.Join(out, name))
		if all, _ := os.ReadDir(out); err == nil || !strings.Contains(err.Error(), name+" exists") || string(kept) != "mine" || len(all) != 1 {
			t.Errorf("%s: got %v, with the files %v", name, err, all)
		}
	}
}

func TestPackWithProtectedKey(t *testing.T) {
	enterPackFolder(t, "locked")
	t.Setenv(pgp.PassphraseVariable, "wrong")
	if _, err := runPack(t.Context(), "in/deposit.xml"); err == nil || !strings.Contains(err.Error(), pgp.PassphraseVariable) {
		t.Errorf("a wrong passphrase gives %v", err)
	}
	t.Setenv(pgp.PassphraseVariable, "secret")
	mustPack(t, "in/deposit.xml")
}

func TestParseSize(t *testing.T) {
	for text, want := range map[string]int64{"": 0, "7": 7, "500MB": 5e8, "1.5 KiB": 1536, "2g": 2 << 30, "0": -1, "MB": -1, "99999999TB": -1} {
		if got, err := parseSize(text); (err != nil) != (want < 0) || err == nil && got != want {
			t.Errorf("%q: got %d and %v, want %d", text, got, err, want)
		}
	}
}

func TestGnuPGVerifiesAndDecryptsWhatPackWrites(t *testing.T) {
	for _, tool := range []string{"gpg", "gpgconf", "tar"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skipf("%s is not installed", tool)
		}
	}
	home, err := os.MkdirTemp("", "gpg") //nolint:usetesting // The path of the agent's socket must be short.
	if err != nil {
		t.Fatal(err)
	}
	defer os.RemoveAll(home)
	t.Setenv("GNUPGHOME", home)
	defer pipeThrough(t, nil, "gpgconf --kill gpg-agent")

	for key := range strings.FieldsSeq("rsa dsa nistp256 nistp521 brainpoolP384r1") {
		t.Run(key, func(t *testing.T) {
			enterPackFolder(t, key)
			pipeThrough(t, nil, "gpg --batch --import key.gpg")
			var message []byte
			for pair := range slices.Chunk(mustPack(t, "--split=300 in/deposit.xml in/a.csv"), 2) {
				pipeThrough(t, nil, fmt.Sprintf("gpg --batch --verify %s %s", pair[1], pair[0]))
				part, _ := os.ReadFile(pair[0])
				message = append(message, part...)
			}
			pipeThrough(t, message, "gpg --batch --use-embedded-filename")
			if got := pipeThrough(t, nil, "tar -xOf "+packStem+".tar"); got != packXML+"a,1\r\n" {
				t.Errorf("the archive holds %q", got)
			}
		})
	}
}

func pipeThrough(t *testing.T, input []byte, line string) string {
	t.Helper()
	words := strings.Fields(line)
	var complaints strings.Builder
	cmd := exec.CommandContext(t.Context(), words[0], words[1:]...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), &complaints
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", line, err, &complaints)
	}
	return string(out)
}
