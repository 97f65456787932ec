package ryde_test

import (
	"bytes"
	"encoding/base64"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/pgp"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/rydetest"
)

func armored(key []byte) string {
	return "-----BEGIN PGP PUBLIC KEY BLOCK-----\n\n" + base64.StdEncoding.EncodeToString(key) + "\n-----END PGP PUBLIC KEY BLOCK-----"
}

// keyForms are the ways in which a key comes to be in a file.
var keyForms = []func([]byte) string{
	func(key []byte) string { return string(key) },
	func(key []byte) string { return string(key) + "\n" },
	armored,
	func(key []byte) string { return "Κλειδί of the registry:\n" + armored(key) + "\nThe end.\n" },
	func(key []byte) string { return "\uFEFF" + strings.ReplaceAll(armored(key)+"\n", "\n", "\r\n") },
}

func TestKeyFileMayJoinBinaryAndArmoredKeys(t *testing.T) {
	samples := []string{"nistp256.key", "rsa.key", "nistp384.key"}
	var ids []pgp.KeyID
	for _, name := range samples {
		ids = append(ids, rydetest.PackOptions(t, name).Recipient.ID)
	}
	for n := range len(keyForms) * len(keyForms) * len(keyForms) {
		var file string
		var forms []int
		for _, name := range samples {
			form := n % len(keyForms)
			file, forms, n = file+keyForms[form](rydetest.Sample(t, name)), append(forms, form), n/len(keyForms)
		}
		keys, err := ryde.ParseKeys([]byte(file), "")
		if err != nil || slices.ContainsFunc(ids, func(id pgp.KeyID) bool { return !keys.Holds(id) }) {
			t.Errorf("the forms %v lose a key: %v", forms, err)
		}
	}
}

func TestDamageInAJoinedKeyFileIsAnError(t *testing.T) {
	key := rydetest.Sample(t, "rsa.key")
	for _, file := range []string{armored(key) + "\n" + string(key[:100]), string(key) + "not a key", string(key) + armored(key)[:200]} {
		if _, err := ryde.ParseKeys([]byte(file), ""); err == nil || !strings.Contains(err.Error(), "piece 2") {
			t.Errorf("got %v", err)
		}
	}
}

func FuzzKeySections(f *testing.F) {
	key := rydetest.Sample(f, "nistp256.pub")
	for _, form := range keyForms {
		f.Add([]byte(form(key) + string(key) + form(key)))
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		solid := func(data []byte) []byte { return bytes.Join(bytes.Fields(data), nil) }
		if joined := bytes.Join(pgp.Sections(file), nil); len(joined) > len(file) || len(solid(joined)) < len(solid(file)) && utf8.Valid(file) {
			t.Errorf("the sections hold %q", joined)
		}
		if keys, err := ryde.ParseKeys(file, ""); (keys == nil) == (err == nil) {
			t.Errorf("got %v and %v", keys, err)
		}
	})
}

func FuzzInspect(f *testing.F) {
	for _, name := range []string{"to-nistp256.ryde", "hidden.ryde", "several.ryde", "armored.ryde", "no-mdc-CAST5.ryde"} {
		f.Add(rydetest.Sample(f, name))
	}
	keys := rydetest.Keys(f, "nistp256.pub")
	f.Fuzz(func(t *testing.T, message []byte) {
		if p, err := pgp.Inspect(t.Context(), bytes.NewReader(message), keys); err == nil && p.Recipient != nil && !keys.Holds(p.Recipient.ID) {
			t.Errorf("the recipient %v is not in the keyring", p.Recipient)
		}
		if ids := pgp.Recipients(bytes.NewReader(message)); len(ids) > pgp.MaxPackets {
			t.Errorf("got %d recipients", len(ids))
		}
	})
}
