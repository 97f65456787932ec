package pgp

import (
	"bytes"
	"crypto/rsa"
	"crypto/sha256"
	"encoding/binary"
	"slices"
	"strings"
	"testing"
)

func onlyVerdict(t *testing.T, file, data []byte, keys *Keyring) Verdict {
	t.Helper()
	verdicts, err := judge(file, data, keys)
	if err != nil || len(verdicts) != 1 {
		t.Fatalf("got %d verdicts and %v", len(verdicts), err)
	}
	return verdicts[0]
}

// wantSigns checks that a signature is good for its data, and for no other.
func wantSigns(t *testing.T, file, data []byte, keys *Keyring) Verdict {
	t.Helper()
	wantFault(t, onlyVerdict(t, file, append([]byte("x"), data...), keys).Err, BadSignature, "does not match")
	v := onlyVerdict(t, file, data, keys)
	if v.Err != nil || v.Key.ID != v.Issuer || !v.Created.Equal(signingTime) {
		t.Errorf("got %v for a signature by %s of %s", v.Err, v.Issuer, v.Created)
	}
	return v
}

func TestVerifiesEachKeyType(t *testing.T) {
	var files []string
	names := append(slices.Clone(keyTypes), "ed25519")
	for _, name := range names {
		files = append(files, name+".key")
	}
	keys := keyring(files...)
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			v := wantSigns(t, sample("by-"+name+".sig"), sample("base.ryde"), keys)
			if v.Algorithm.MaySign() != (name != "ed25519") {
				t.Errorf("MaySign is %t for %s", v.Algorithm.MaySign(), v.Algorithm)
			}
		})
	}
}

func TestVerifiesEachDigest(t *testing.T) {
	for name := range strings.FieldsSeq("MD5 SHA1 RIPEMD160 SHA224 SHA256 SHA384 SHA512") {
		t.Run(name, func(t *testing.T) {
			file, data := sample("digest-"+name+".sig"), sample("base.ryde")
			v := wantSigns(t, file, data, keyring("rsa.key"))
			if v.Hash.String() != name || v.Hash.Allowed() != (name != "MD5") {
				t.Errorf("the hash is %s, and Allowed is %t", v.Hash, v.Hash.Allowed())
			}
			verifier := NewVerifier([]*Signature{v.Signature})
			must(verifier.Write(data))
			if sum, _ := verifier.Finish(new(Keyring)); sum != sha256.Sum256(data) {
				t.Errorf("the file's checksum is given as %x", sum)
			}
		})
	}
}

func TestTextSignatureAtAnySplit(t *testing.T) {
	text, keys := sample("text.txt"), keyring("nistp256.pub")
	signatures := []*Signature{wantSigns(t, sample("text.sig"), text, keys).Signature}
	for i := range text {
		verifier := NewVerifier(signatures)
		must(verifier.Write(text[:i]))
		must(verifier.Write(text[i:]))
		if _, verdicts := verifier.Finish(keys); verdicts[0].Err != nil {
			t.Errorf("split at %d: %v", i, verdicts[0].Err)
		}
	}
}

// GnuPG no longer writes version 3, so this follows RFC 4880 section 5.2.2.
func TestVersion3Signature(t *testing.T) {
	keys, data := keyring("rsa.key"), []byte("data")
	key := keys.keys[0]
	hashed := binary.BigEndian.AppendUint32([]byte{sigBinary}, uint32(signingTime.Unix()))
	digest := sha256.Sum256(slices.Concat(data, hashed))
	value := must(rsa.SignPKCS1v15(nil, must(key.unlock("")).PrivateKey.(*rsa.PrivateKey), hashFor(key), digest[:]))
	content := binary.BigEndian.AppendUint64(append([]byte{3, 5}, hashed...), uint64(key.ID))
	content = slices.Concat(content, []byte{byte(algRSA), byte(hashSHA256)}, digest[:2], []byte{2048 >> 8, 0}, value)
	wantSigns(t, framed(tagSignature, content), data, keys)
}

func TestStateOfTheKeyWhenItSigned(t *testing.T) {
	for files, c := range map[string]struct {
		fault   Fault
		mention string
	}{
		"subkey.pub":                    {},
		"expired-after.pub":             {},
		"revoked-after.pub":             {},
		"expired-before.pub":            {ExpiredKey, "expired on 2026-03-03"},
		"subkey-expired-before.pub":     {ExpiredKey, "expired on 2026-03-03"},
		"revoked-before.pub":            {RevokedKey, "revoked on 2026-03-01"},
		"subkey-revoked-before.pub":     {RevokedKey, "revoked on 2026-03-01"},
		"revocation.pub subkey.pub":     {RevokedKey, "revoked on 2026-01-01"},
		"revoked-before.pub subkey.pub": {RevokedKey, "revoked"},
		"expired-before.pub subkey.pub": {ExpiredKey, "expired"},
		"nistp256.pub":                  {UnknownKey, keyring("nistp256.pub").keys[0].ID.String()},
	} {
		t.Run(files, func(t *testing.T) {
			err := onlyVerdict(t, sample("by-subkey.sig"), sample("base.ryde"), keyring(strings.Fields(files)...)).Err
			if c.mention != "" {
				wantFault(t, err, c.fault, c.mention)
			} else if err != nil {
				t.Error(err)
			}
		})
	}
}

func TestDesignatedRevoker(t *testing.T) {
	file, data := sample("by-ward.sig"), sample("base.ryde")
	wantSigns(t, file, data, keyring("ward.pub", "revoker.pub"))
	wantSigns(t, file, data, keyring("ward-revoked.pub"))
	wantFault(t, onlyVerdict(t, file, data, keyring("ward-revoked.pub", "revoker.pub")).Err, RevokedKey, "revoked on 2026-03-01")
}

func TestSubkeyMustBelongToItsKey(t *testing.T) {
	for mention, spoil := range map[string]func(subkey *Key){
		"no valid signature binds": func(k *Key) { k.binding = nil },
		"not cross-certified":      func(k *Key) { k.binding.embedded[len(k.binding.embedded)-1] ^= 1 },
		"flags":                    func(k *Key) { k.binding.keyFlags = []byte{flagEncrypt} },
		"after its use":            func(k *Key) { k.public.CreationTime = signingTime.AddDate(0, 0, 1) },
	} {
		keys := keyring("subkey.pub")
		spoil(keys.keys[1])
		wantFault(t, onlyVerdict(t, sample("by-subkey.sig"), sample("base.ryde"), keys).Err, UnfitKey, mention)
	}

	renamed := must(ReadKeyring(bytes.Replace(sample("subkey.pub"), []byte("TEST"), []byte("BEST"), 1)))
	wantFault(t, onlyVerdict(t, sample("by-subkey.sig"), sample("base.ryde"), renamed).Err, UnfitKey, "self-signature")
}

func TestCriticalNotation(t *testing.T) {
	wantFault(t, onlyVerdict(t, sample("critical.sig"), sample("base.ryde"), keyring("nistp256.pub")).Err, Damaged, "critical")
}

func TestRefusesSignatureFiles(t *testing.T) {
	good := sample("by-rsa.sig")
	for mention, file := range map[string][]byte{
		"empty":          nil,
		"not OpenPGP":    []byte("a checksum"),
		"not a detached": sample("unencrypted.ryde"),
		"encrypted":      sample("base.ryde"),
		"type 6":         sample("nistp256.pub"),
		"no signature":   framed(tagMarker, nil),
		"middle":         good[:len(good)-1],
		"malformed":      framed(tagSignature, []byte{4, 0, 1, 8, 0, 0, 0, 0, 0, 0}),
	} {
		_, _, err := ReadSignatures(file)
		wantFault(t, err, Damaged, mention)
	}
	_, _, err := ReadSignatures(bytes.Repeat(good, MaxSignatures+1))
	wantFault(t, err, OverLimit, "16")
}

func TestRefusesKeyFiles(t *testing.T) {
	for mention, file := range map[string][]byte{
		"not OpenPGP":    []byte("-----BEGIN PUBLIC KEY-----\n"),
		"keybox":         []byte("\x00\x00\x00\x20\x01\x01\x00\x02KBXf"),
		"no OpenPGP key": sample("by-rsa.sig"),
		"version 6":      framed(tagPublicKey, []byte{6, 0, 0, 0, 0, 27}),
		"RSA that":       framed(tagPublicKey, []byte{4, 0, 0, 0, 0, 1}),
	} {
		_, err := ReadKeyring(file)
		wantFault(t, err, Damaged, mention)
	}
	_, err := ReadKeyring(bytes.Repeat(framed(tagPublicKey, nil), MaxKeys+1))
	wantFault(t, err, OverLimit, "1000 keys")
}

func TestChoosesKeysToWriteWith(t *testing.T) {
	keys := keyring("rsa.key", "nistp256.key")
	if key, err := keys.EncryptionKey("0x"+strings.ToLower(keys.keys[2].ID.String()), signingTime); key != keys.keys[3] {
		t.Errorf("got %v and %v, want the subkey of the key that is named", key, err)
	}
	_, err := keys.EncryptionKey("", signingTime)
	wantFault(t, err, UnfitKey, "choose one")
	_, err = keys.EncryptionKey("0123456789", signingTime)
	wantFault(t, err, UnknownKey, keys.keys[0].ID.String())

	for file, mention := range map[string]string{"nistp256.pub": "public half", "ed25519.key": "EdDSA", "stub.key": "stub", "locked.key": PassphraseVariable} {
		if _, err := keyring(file).Signer("", signingTime); err == nil || !strings.Contains(err.Error(), mention) {
			t.Errorf("%s: got %v, want a mention of %q", file, err, mention)
		}
	}
}
