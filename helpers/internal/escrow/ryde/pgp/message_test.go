package pgp

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"
	"testing"
)

func TestReadsWhatGnuPGWrites(t *testing.T) {
	type variant struct {
		key    string
		adjust func(*Properties)
	}
	same := func(*Properties) {}
	variants := map[string]variant{
		"armored":            {"nistp256", func(p *Properties) { p.Armored = true }},
		"signed":             {"nistp256", func(p *Properties) { p.Signed = true }},
		"compress-ZLIB":      {"nistp256", func(p *Properties) { p.Compression = ZLIB }},
		"compress-BZIP2":     {"nistp256", func(p *Properties) { p.Compression = BZip2 }},
		"compress-none":      {"nistp256", func(p *Properties) { p.Compression = Uncompressed }},
		"no-mdc-AES128":      {"rsa", func(p *Properties) { p.Unprotected = true }},
		"no-mdc-CAST5":       {"rsa", func(p *Properties) { p.Unprotected, p.Cipher = true, 3 }},
		"several":            {"dsa", same},
		"hidden":             {"nistp256", same},
		"passphrase-and-key": {"nistp256", same},
		"to-ed25519":         {"ed25519", same}, // Its subkey is ECDH.
	}
	for _, key := range keyTypes {
		variants["to-"+key] = variant{key, same}
	}
	for name, id := range map[string]Cipher{"IDEA": 1, "3DES": 2, "CAST5": 3, "BLOWFISH": 4, "AES192": 8, "AES256": 9, "TWOFISH": 10} {
		variants["cipher-"+name] = variant{"nistp256", func(p *Properties) { p.Cipher = id }}
	}
	for name, v := range variants {
		t.Run(name, func(t *testing.T) {
			keys := keyring("locked.key", v.key+".key")
			want := Properties{Recipient: keys.keys[3], Cipher: aes128, Compression: ZIP, FileName: "example_2026-12-01_full_S1_R0.tar"}
			v.adjust(&want)
			keys.Passphrase = "secret"
			data, got, err := readMessage(t, sample(name+".ryde"), keys)
			if err != nil || got != want || !bytes.Equal(data, sample("deposit.tar")) {
				t.Errorf("got %d bytes, %+v and %v; want %+v", len(data), got, err, want)
			}
		})
	}
}

func TestRefusesMessages(t *testing.T) {
	s := newSealer(aes128)
	data := literal('b', []byte("data"))
	nested := data
	for range MaxNesting {
		nested = zipped(nested)
	}
	alteredAt := func(fromEnd int) []byte {
		message := s.seal(data)
		message[len(message)-fromEnd] ^= 1
		return message
	}
	signOnly := slices.Clone(s.sessionKey)
	signOnly[bytes.IndexByte(signOnly[11:], byte(algECDH))+11] = 20
	for name, c := range map[string]struct {
		message []byte
		fault   Fault
		mention string
	}{
		"empty":           {nil, Damaged, "empty"},
		"plain tar":       {sample("deposit.tar"), Damaged, "not OpenPGP"},
		"a key":           {sample("nistp256.pub"), Damaged, "type 6"},
		"only stored":     {sample("unencrypted.ryde"), NotEncrypted, "not encrypted"},
		"passphrase":      {sample("passphrase.ryde"), NotEncrypted, "passphrase"},
		"Camellia":        {sample("cipher-CAMELLIA128.ryde"), ForbiddenCipher, "Camellia-128"},
		"GnuPG's AEAD":    {slices.Concat(s.sessionKey, framed(tagAEAD, []byte{1, 9, 2})), ForbiddenCipher, "AES256 in AEAD mode (OCB)"},
		"RFC 9580's AEAD": {framed(tagProtected, []byte{2, 7, 3}), ForbiddenCipher, "GCM"},
		"later version":   {framed(tagProtected, []byte{3}), Damaged, "version 3"},
		"key algorithm":   {slices.Concat(signOnly, framed(s.body(data, true))), ForbiddenKeyType, "Encrypt-or-Sign"},
		"compression":     {s.seal(framed(tagCompressed, []byte{9})), ForbiddenCompression, "algorithm 9"},
		"other key":       {sample("to-rsa.ryde"), UnknownKey, keyring("rsa.key").keys[1].ID.String()},
		"the known keys":  {sample("to-rsa.ryde"), UnknownKey, s.keys.keys[1].ID.String()},
		"altered data":    {alteredAt(mdcSize + 1), Damaged, "MDC"},
		"altered code":    {alteredAt(1), Damaged, "MDC"},
		"altered prefix":  {alteredAt(mdcSize + len(data) + 1), Damaged, "does not fit"},
		"corrupt ZIP":     {s.seal(framed(tagCompressed, []byte{byte(ZIP), 0xFF, 0xFF})), Damaged, "ZIP data is corrupt"},
		"short ZLIB":      {s.seal(framed(tagCompressed, []byte{byte(ZLIB)})), Damaged, "ZLIB data is cut short"},
		"no data":         {s.seal(nil), Damaged, "before any data"},
		"two literals":    {s.seal(slices.Concat(data, data)), Damaged, "stray bytes"},
		"trailing byte":   {append(s.seal(data), 0), Damaged, "stray bytes"},
		"two messages":    {sample("base.ryde", "base.ryde"), Damaged, "second encrypted message"},
		"armor cut short": {sample("armored.ryde")[:300], Damaged, "END line"},
		"armor damaged":   {bytes.Replace(sample("armored.ryde"), []byte("\n\n"), []byte("\n\n****"), 1), Damaged, "base64"},
		"nesting":         {s.seal(nested), OverLimit, "nested"},
		"packets":         {slices.Concat(bytes.Repeat(framed(tagMarker, nil), MaxPackets), s.seal(data)), OverLimit, "256"},
		"packet size":     {framed(tagMarker, make([]byte, maxPacketSize+1)), OverLimit, "16 MiB"},
	} {
		t.Run(name, func(t *testing.T) {
			_, _, err := readMessage(t, c.message, s.keys)
			wantFault(t, err, c.fault, c.mention)
		})
	}
}

func TestEveryTruncationIsFound(t *testing.T) {
	keys := keyring("nistp256.key", "rsa.key")
	for _, name := range []string{"base.ryde", "no-mdc-CAST5.ryde", "compress-BZIP2.ryde"} {
		message := sample(name)
		for size := range message {
			if _, _, err := readMessage(t, message[:size], keys); !errors.Is(err, Damaged) {
				t.Errorf("%s cut to %d bytes gives %v", name, size, err)
			}
		}
	}
}

func TestProtectedKey(t *testing.T) {
	for passphrase, mention := range map[string]string{"": "is not set", "wrong": "does not unlock", "secret": ""} {
		keys := keyring("locked.key")
		keys.Passphrase = passphrase
		if _, _, err := readMessage(t, sample("to-locked.ryde"), keys); mention != "" {
			wantFault(t, err, Locked, mention)
		} else if err != nil {
			t.Error(err)
		}
	}
}

func TestElgamalSecretMustMatch(t *testing.T) {
	keys := keyring("dsa.key")
	secret := keys.keys[1].secret
	secret[len(secret)-5] ^= 1
	if _, ok := keys.keys[1].plainElgamal(); ok {
		t.Error("an altered secret is accepted")
	}
}

func TestTextIsGivenUnixLineEnds(t *testing.T) {
	s := newSealer(aes128)
	data, properties, err := readMessage(t, s.seal(literal('t', bytes.Repeat([]byte("a\r\nb\r"), 5000))), s.keys)
	if err != nil || !properties.Text || !bytes.Equal(data, bytes.Repeat([]byte("a\nb\r"), 5000)) {
		t.Errorf("got %.20q, %+v and %v", data, properties, err)
	}
}

func TestExpansionLimit(t *testing.T) {
	s := newSealer(aes128)
	const free = 1 << 20
	expand := func(packets []byte) error {
		m := must(open(&input{ctx: t.Context(), source: bytes.NewReader(s.seal(packets)), free: free}, s.keys))
		defer m.Close()
		_, err := io.Copy(io.Discard, m)
		return err
	}
	for name, data := range map[string][]byte{"zeros below the threshold": make([]byte, free/2), "noise above it": noise(2 * free)} {
		if err := expand(zipped(literal('b', data))); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
	wantFault(t, expand(zipped(zipped(literal('b', make([]byte, 4*free))))), OverLimit, "500 times")
}

func TestInterruptStopsWithinTheBuffers(t *testing.T) {
	s := newSealer(aes128)
	const size = 16 << 20
	ctx, cancel := context.WithCancel(t.Context())
	m := must(Open(ctx, bytes.NewReader(s.seal(zipped(literal('b', make([]byte, size))))), s.keys))
	defer m.Close()
	cancel()
	if n, err := io.Copy(io.Discard, m); !errors.Is(err, context.Canceled) || n > size/4 {
		t.Errorf("after the interrupt it gave %d bytes, and then %v", n, err)
	}
}
