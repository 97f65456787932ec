// Package rydetest builds signed and encrypted deposits for tests, in pure Go,
// and holds samples of each algorithm as GnuPG writes it.
package rydetest

import (
	"archive/tar"
	"bytes"
	"cmp"
	"embed"
	"errors"
	"io"
	"slices"
	"testing"
	"time"

	"github.com/klauspost/compress/gzip"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/pgp"
)

// Date is the day of the test in each case, and by default of its deposits.
const Date = "2026-12-01"

// Key is the sample that signs and decrypts deposits, unless a test swaps it.
const Key = "nistp256.key"

// The paths of the keys in a case.
const (
	RegistryKey   = "keys/registry.gpg"
	DecryptionKey = "keys/agent.gpg"
)

var signingTime = time.Date(2026, 6, 1, 0, 0, 0, 0, time.UTC)

//go:embed testdata
var samples embed.FS

// Sample returns one of the files that testdata/make.sh describes.
func Sample(tb testing.TB, name string) []byte {
	tb.Helper()
	data, err := samples.ReadFile("testdata/" + name)
	check(tb, err)
	return data
}

// Keys returns the keys of some samples, joined in one file.
func Keys(tb testing.TB, names ...string) *pgp.Keyring {
	tb.Helper()
	var file []byte
	for _, name := range names {
		file = append(file, Sample(tb, name)...)
	}
	keys, err := pgp.ReadKeyring(file)
	check(tb, err)
	return keys
}

// A File is a member of a tar archive.
type File struct{ Name, Body string }

// A Deposit describes the files to make.
type Deposit struct {
	XML string
	// Before and After are the members on either side of the XML file.
	Before, After []File
	Type          string // "full" by default
	Date          string // [Date] by default
	Revision      string // "0" by default
	Parts         int    // 1 by default

	// Archive replaces the tar archive, TarName the name that the message
	// gives it, and Message the whole message.
	Archive, Message []byte
	TarName          string
}

// Files returns a whole case, for suitetest.Write. The settings are lines of
// its escrow section, which is the last in case.yaml.
func Files(tb testing.TB, settings []string, deposits ...Deposit) map[string]string {
	tb.Helper()
	config := "tld: example\ndate: " + Date + "\nescrow:\n"
	for _, line := range slices.Concat([]string{"registry_key: " + RegistryKey, "decryption_key: " + DecryptionKey}, settings) {
		config += "  " + line + "\n"
	}
	files := map[string]string{
		"case.yaml":   config,
		RegistryKey:   string(Sample(tb, "nistp256.pub")),
		DecryptionKey: string(Sample(tb, Key)),
	}
	for _, d := range deposits {
		name := ryde.Name{TLD: "example", Date: cmp.Or(d.Date, Date), Type: cmp.Or(d.Type, ryde.TypeFull), Revision: cmp.Or(d.Revision, "0")}
		message, parts := d.message(tb, name), max(d.Parts, 1)
		for i := range parts {
			part := message[len(message)*i/parts : len(message)*(i+1)/parts]
			files["escrow/"+name.With(i+1, ryde.ExtData)] = string(part)
			files["escrow/"+name.With(i+1, ryde.ExtSignature)] = string(Sign(tb, part))
		}
	}
	return files
}

func (d Deposit) message(tb testing.TB, name ryde.Name) []byte {
	tb.Helper()
	if d.Message != nil {
		return d.Message
	}
	if d.Archive == nil {
		d.Archive = Tar(tb, slices.Concat(d.Before, []File{{name.With(1, "xml"), d.XML}}, d.After)...)
	}
	return Encrypt(tb, cmp.Or(d.TarName, name.With(1, "tar")), d.Archive)
}

// Tar returns an archive of the files.
func Tar(tb testing.TB, files ...File) []byte {
	tb.Helper()
	var out bytes.Buffer
	archive := tar.NewWriter(&out)
	for _, file := range files {
		check(tb, archive.WriteHeader(&tar.Header{Name: file.Name, Size: int64(len(file.Body)), Mode: 0o600}))
		_, err := io.WriteString(archive, file.Body)
		check(tb, err)
	}
	check(tb, archive.Close())
	return out.Bytes()
}

// Gzip returns a text compressed.
func Gzip(tb testing.TB, text string) string {
	tb.Helper()
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, err := io.WriteString(w, text)
	check(tb, errors.Join(err, w.Close()))
	return out.String()
}

// PackOptions returns options that encrypt to a sample key and sign with it.
func PackOptions(tb testing.TB, key string) ryde.PackOptions {
	tb.Helper()
	keys := Keys(tb, key)
	recipient, err := keys.EncryptionKey("", signingTime)
	check(tb, err)
	signer, err := keys.Signer("", signingTime)
	check(tb, err)
	return ryde.PackOptions{Recipient: recipient, Signer: signer, Time: signingTime}
}

// Encrypt returns a message to [Key].
func Encrypt(tb testing.TB, fileName string, data []byte) []byte {
	tb.Helper()
	var out bytes.Buffer
	check(tb, pgp.Encrypt(&out, []*pgp.Key{PackOptions(tb, Key).Recipient}, fileName, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}))
	return out.Bytes()
}

// Sign returns a detached signature by [Key].
func Sign(tb testing.TB, data []byte) []byte {
	tb.Helper()
	signer := PackOptions(tb, Key).Signer
	hash := signer.NewHash()
	hash.Write(data)
	signature, err := signer.Sign(hash)
	check(tb, err)
	return signature
}

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}
