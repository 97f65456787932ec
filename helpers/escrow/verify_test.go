package escrow_test

import (
	"archive/tar"
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/pgp"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/rydetest"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

func partName(part int, ext string) string {
	return fmt.Sprintf("example_2026-12-01_full_S%d_R0.%s", part, ext)
}

func partPath(part int, ext string) string { return "escrow/" + partName(part, ext) }

// A verifyWant is the one step that does not pass, if any, and its finding.
type verifyWant struct {
	verdict             report.Verdict
	step, code, mention string
}

// check also holds plan v2 to the same verdict, where v2 is not "".
func (w verifyWant) check(t *testing.T, files map[string]string, v2 string) {
	t.Helper()
	o, verdict := runEnvelope(t, files), cmp.Or(w.verdict, report.Pass)
	wantOnlyStep(t, o.Want(verify01, verdict, strings.Fields(w.code)...), w.step, verdict)
	o.Mentions(verify01, w.mention)
	switch {
	case v2 != "" && verdict == report.Fail:
		o.Want(v2, verdict, map[string]string{"rde-02": "RDE_INVALID_SIGNATURE", "rde-03": "RDE_DECRYPTION_FAILED"}[v2])
		o.Mentions(v2, w.mention)
	case v2 != "":
		o.Want(v2, verdict)
	}
}

func TestVerifySignatureSteps(t *testing.T) {
	for samples, want := range map[string]verifyWant{
		"digest-SHA1.sig rsa.key":             {},
		"digest-RIPEMD160.sig rsa.key":        {},
		"by-dsa.sig dsa.key":                  {},
		"by-subkey.sig subkey.pub":            {},
		"two.sig nistp256.pub":                {code: "ESCROW_SIGNATURE_EXTRA"},
		"by-subkey.sig expired-after.pub":     {code: "ESCROW_SIGNATURE_KEY_RETIRED", mention: "expired on 2026-07-31"},
		"by-subkey.sig revoked-after.pub":     {code: "ESCROW_SIGNATURE_KEY_RETIRED", mention: "revoked on 2026-07-01"},
		"by-subkey.sig compromised-after.pub": {report.Warn, "signature 1", "ESCROW_SIGNATURE_KEY_COMPROMISED", ""},
		"by-subkey.sig expired-before.pub":    {report.Fail, "signature 1", "ESCROW_SIGNATURE_KEY_EXPIRED", ""},
		"by-subkey.sig revoked-before.pub":    {report.Fail, "signature 1", "ESCROW_SIGNATURE_KEY_REVOKED", ""},
		"by-rsa.sig nistp256.pub":             {report.Fail, "signature 1", "ESCROW_SIGNATURE_UNKNOWN_KEY", "(ECDSA)"},
		"text.sig nistp256.pub":               {report.Fail, "signature 1", "ESCROW_SIGNATURE_INVALID", "does not match"},
		"expiring.sig nistp256.pub":           {report.Fail, "signature 1", "ESCROW_SIGNATURE_EXPIRED", "2026-07-01"},
		"critical.sig nistp256.pub":           {report.Fail, "signature 1", "ESCROW_SIGNATURE_FORMAT", "critical"},
		"unencrypted.ryde nistp256.pub":       {report.Fail, "signature 1", "ESCROW_SIGNATURE_FORMAT", "--detach-sign"},
		"by-rsa.sig text.txt":                 {report.Fail, "signature 1", "ESCROW_KEY_FILE", "registry_key"},
		"digest-MD5.sig rsa.key":              {report.Fail, "signature 2a", "ESCROW_DIGEST_FORBIDDEN", "MD5"},
		"by-ed25519.sig ed25519.key":          {report.Fail, "signature 2b", "ESCROW_SIGNATURE_ALGORITHM_FORBIDDEN", "EdDSA"},
	} {
		t.Run(samples, func(t *testing.T) {
			signature, key, _ := strings.Cut(samples, " ")
			want.check(t, signedSample(t, signature, key), "rde-02")
		})
	}
	t.Run("armored", func(t *testing.T) {
		files := signedSample(t, "armored.sig", "nistp256.pub")
		verifyWant{report.Warn, "signature 1", "ESCROW_SIGNATURE_ARMORED", ""}.check(t, files, "")
		runEnvelope(t, files).Want("rde-02", report.Pass)
	})
	t.Run("forged key", func(t *testing.T) {
		files := signedSample(t, "by-subkey.sig", "subkey.pub")
		files[rydetest.RegistryKey] = strings.Replace(files[rydetest.RegistryKey], "TEST", "BEST", 1)
		verifyWant{report.Fail, "signature 1", "ESCROW_SIGNATURE_KEY_UNFIT", ""}.check(t, files, "rde-02")
	})
}

func signedSample(t *testing.T, signature, key string) map[string]string {
	files := rydetest.Files(t, nil, rydetest.Deposit{Message: rydetest.Sample(t, "base.ryde")})
	files[partPath(1, "sig")], files[rydetest.RegistryKey] = string(rydetest.Sample(t, signature)), string(rydetest.Sample(t, key))
	return files
}

func TestVerifySplitDeposit(t *testing.T) {
	for name, c := range map[string]struct {
		remove []string
		add    map[string]string
		want   verifyWant
		v2     string
	}{
		"whole": {v2: "rde-03"},
		"no signature": {remove: []string{partPath(10, "sig")}, v2: "rde-02",
			want: verifyWant{report.Fail, "signature 1", "ESCROW_SIGNATURE_MISSING", "S10"}},
		"huge signature": {add: map[string]string{partPath(2, "sig"): strings.Repeat("x", ryde.MaxSignatureFileSize+1)}, v2: "rde-02",
			want: verifyWant{report.Fail, "signature 1", "ESCROW_FILE_UNREADABLE", "too large"}},
		"no first part": {remove: []string{partPath(1, "ryde"), partPath(1, "sig")}, v2: "rde-03",
			want: verifyWant{report.Fail, "parts 1", "ESCROW_PART_MISSING ESCROW_NOT_CHECKED", "part S1 "}},
		"a gap": {remove: []string{partPath(2, "ryde"), partPath(2, "sig"), partPath(3, "ryde"), partPath(3, "sig")}, v2: "rde-03",
			want: verifyWant{report.Fail, "parts 1", "ESCROW_PART_MISSING", "parts S2 to S3"}},
		"no last part": {remove: []string{partPath(11, "ryde"), partPath(11, "sig")}, v2: "rde-03",
			want: verifyWant{report.Fail, "decrypt 1", "ESCROW_MESSAGE_DAMAGED", "part S11 is missing"}},
	} {
		t.Run(name, func(t *testing.T) {
			files := rydetest.Files(t, nil, rydetest.Deposit{Parts: 11})
			for _, name := range c.remove {
				delete(files, name)
			}
			maps.Copy(files, c.add)
			c.want.check(t, files, c.v2)
		})
	}
	t.Run("only the last signature", func(t *testing.T) {
		files := rydetest.Files(t, nil, rydetest.Deposit{Parts: 2})
		delete(files, partPath(2, "ryde"))
		runEnvelope(t, files).Want(verify01, report.Fail, "ESCROW_SIGNATURE_ORPHAN", "ESCROW_PART_MISSING")
	})
	t.Run("a part twice", func(t *testing.T) {
		files := rydetest.Files(t, nil, rydetest.Deposit{})
		files[partPath(1, "RYDE")] = files[partPath(1, "ryde")]
		if entries, _ := os.ReadDir(filepath.Join(suitetest.Write(t, files), "escrow")); len(entries) < 3 {
			t.Skip("the file system ignores letter case")
		}
		verifyWant{report.Fail, "parts 1", "ESCROW_PART_REPEATED", ""}.check(t, files, "rde-03")
	})
}

func TestVerifyDecryptionSteps(t *testing.T) {
	t.Setenv(pgp.PassphraseVariable, "")
	for samples, want := range map[string]verifyWant{
		"cipher-IDEA.ryde nistp256.key":        {},
		"compress-BZIP2.ryde nistp256.key":     {},
		"several.ryde dsa.key":                 {},
		"signed.ryde nistp256.key":             {code: "ESCROW_MESSAGE_SIGNED"},
		"no-mdc-AES128.ryde rsa.key":           {report.Warn, "decrypt 1", "ESCROW_NO_MDC", ""},
		"compress-none.ryde nistp256.key":      {report.Warn, "decrypt 1", "ESCROW_NOT_COMPRESSED", ""},
		"armored.ryde nistp256.key":            {report.Warn, "decrypt 1", "ESCROW_MESSAGE_ARMORED", ""},
		"unencrypted.ryde nistp256.key":        {report.Fail, "decrypt 1", "ESCROW_NOT_ENCRYPTED", ""},
		"deposit.tar nistp256.key":             {report.Fail, "decrypt 1", "ESCROW_MESSAGE_DAMAGED", "not OpenPGP"},
		"to-rsa.ryde nistp256.key":             {report.Fail, "decrypt 1", "ESCROW_ENCRYPTED_TO_OTHER_KEY", "(RSA)"},
		"to-locked.ryde locked.key":            {report.Fail, "decrypt 1", "ESCROW_KEY_LOCKED", pgp.PassphraseVariable},
		"base.ryde nistp256.pub":               {report.Fail, "decrypt 1", "ESCROW_KEY_FILE", "only public keys"},
		"cipher-CAMELLIA128.ryde nistp256.key": {report.Fail, "decrypt 2a", "ESCROW_CIPHER_FORBIDDEN", "Camellia"},
	} {
		t.Run(samples, func(t *testing.T) {
			message, key, _ := strings.Cut(samples, " ")
			want.check(t, encryptedSample(t, rydetest.Sample(t, message), key), "rde-03")
		})
	}
	t.Run("withdrawn public-key algorithm", func(t *testing.T) {
		message := rydetest.Sample(t, "to-rsa.ryde")
		message[3+1+8] = 2 // past the packet's header, its version and the key's id
		verifyWant{report.Fail, "decrypt 2b", "ESCROW_ENCRYPTION_ALGORITHM_FORBIDDEN", "RSA Encrypt-Only"}.
			check(t, encryptedSample(t, message, "rsa.key"), "rde-03")
	})
	for name, c := range map[string]struct {
		message []byte
		want    verifyWant
	}{
		"unknown compression": {[]byte{0xC8, 1, 9}, verifyWant{report.Fail, "decrypt 1", "ESCROW_COMPRESSION_FORBIDDEN", ""}},
		"too many packets":    {bytes.Repeat([]byte("\xCA\x03PGP"), pgp.MaxPackets+1), verifyWant{report.Fail, "decrypt 1", "ESCROW_LIMIT", ""}},
	} {
		t.Run(name, func(t *testing.T) { c.want.check(t, encryptedSample(t, c.message, rydetest.Key), "rde-03") })
	}
	t.Run("GnuPG's text mode, which drops the archive's last zeros", func(t *testing.T) {
		runEnvelope(t, encryptedSample(t, rydetest.Sample(t, "text.ryde"), rydetest.Key)).
			Want(verify01, report.Fail, "ESCROW_MESSAGE_TEXT_MODE", "ESCROW_TAR_DAMAGED")
	})
	t.Run("passphrase", func(t *testing.T) {
		t.Setenv(pgp.PassphraseVariable, "secret")
		verifyWant{}.check(t, encryptedSample(t, rydetest.Sample(t, "to-locked.ryde"), "locked.key"), "rde-03")
	})
}

func encryptedSample(t *testing.T, message []byte, key string) map[string]string {
	files := rydetest.Files(t, nil, rydetest.Deposit{Message: message})
	files[rydetest.DecryptionKey] = string(rydetest.Sample(t, key))
	return files
}

func TestVerifyArchiveSteps(t *testing.T) {
	xml := partName(1, "xml")
	archive := func(names ...string) []byte {
		var files []rydetest.File
		for _, name := range names {
			files = append(files, rydetest.File{Name: name, Body: "<not-well-formed"})
		}
		return rydetest.Tar(t, files...)
	}
	var link bytes.Buffer
	if err := tar.NewWriter(&link).WriteHeader(&tar.Header{Name: xml, Typeflag: tar.TypeSymlink, Linkname: "other"}); err != nil {
		t.Fatal(err)
	}
	altered := rydetest.Encrypt(t, partName(1, "tar"), archive(xml)[:600])
	altered[len(altered)-1] ^= 1

	type deposit = rydetest.Deposit
	for name, c := range map[string]struct {
		deposit deposit
		v2      string
		want    verifyWant
	}{
		"any letter case":  {deposit{TarName: strings.ToUpper(partName(1, "tar")), Archive: archive("./" + strings.ToUpper(xml))}, "rde-03", verifyWant{}},
		"other members":    {deposit{Archive: archive("a.csv", xml, "d/b.xml")}, "rde-03", verifyWant{}},
		"other tar name":   {deposit{TarName: "dump.tar"}, "", verifyWant{report.Fail, "decrypt 3", "ESCROW_TAR_NAME", "dump.tar"}},
		"name of part two": {deposit{TarName: partName(2, "tar"), Parts: 2}, "", verifyWant{report.Fail, "decrypt 3", "ESCROW_TAR_NAME", "S1"}},
		"other XML name":   {deposit{Archive: archive("dump.xml")}, "", verifyWant{report.Fail, "untar", "ESCROW_XML_MISSING", "dump.xml"}},
		"a link":           {deposit{Archive: append(link.Bytes(), archive()...)}, "", verifyWant{report.Fail, "untar", "ESCROW_XML_MISSING", "not a regular"}},
		"subdirectory":     {deposit{Archive: archive("d/" + xml)}, "", verifyWant{report.Fail, "untar", "ESCROW_XML_IN_SUBDIRECTORY", "d/"}},
		"twice":            {deposit{Archive: archive(xml, strings.ToUpper(xml))}, "rde-03", verifyWant{report.Fail, "untar", "ESCROW_TAR_MEMBER_REPEATED", ""}},
		"bare XML":         {deposit{Archive: []byte("<deposit/>")}, "rde-03", verifyWant{report.Fail, "untar", "ESCROW_TAR_DAMAGED", "it is XML"}},
		"cut short":        {deposit{Archive: archive(xml)[:520]}, "rde-03", verifyWant{report.Fail, "untar", "ESCROW_TAR_DAMAGED", "cut short"}},
		"long name":        {deposit{Archive: archive(xml, strings.Repeat("n", 2000))}, "rde-03", verifyWant{report.Fail, "untar", "ESCROW_LIMIT", ""}},
		"no end marker":    {deposit{Archive: archive(xml)[:1024]}, "rde-03", verifyWant{report.Warn, "untar", "ESCROW_TAR_END", "lacks"}},
		"trailing data":    {deposit{Archive: append(archive(xml), 'x')}, "rde-03", verifyWant{report.Warn, "untar", "ESCROW_TAR_END", "follows"}},
		"damage that shows last": {deposit{Message: altered}, "rde-03",
			verifyWant{report.Fail, "decrypt 1", "ESCROW_MESSAGE_DAMAGED", "MDC"}},
	} {
		t.Run(name, func(t *testing.T) { c.want.check(t, rydetest.Files(t, nil, c.deposit), c.v2) })
	}
	t.Run("plan v2 only remarks on the tar name", func(t *testing.T) {
		runEnvelope(t, rydetest.Files(t, nil, deposit{TarName: "dump.tar"})).Want("rde-03", report.Warn, "ESCROW_TAR_NAME")
	})
}

func TestVerifyDifferentialDepositOnItsOwn(t *testing.T) {
	for tarName, verdict := range map[string]report.Verdict{"": report.Pass, "dump.tar": report.Fail} {
		o := runEnvelope(t, rydetest.Files(t, nil, rydetest.Deposit{}, rydetest.Deposit{Type: "diff", TarName: tarName}))
		o.Want(verify01, report.Pass)
		o.Want(verify02, verdict)
	}
}
