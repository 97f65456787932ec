package ryde

import (
	"github.com/rstsuite/rstsuite/helpers/internal/base/textfile"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/pgp"
)

// The greatest sizes of the files that are read whole.
const (
	MaxKeyFileSize       = 32 << 20
	MaxSignatureFileSize = 1 << 20
)

// ParseKeys reads a key file, whose private keys the passphrase may unlock.
func ParseKeys(file []byte, passphrase string) (*pgp.Keyring, error) {
	keys, err := pgp.ReadKeyring(sections(file)...)
	if err == nil {
		keys.Passphrase = passphrase
	}
	return keys, err
}

// ParseSignatures reads a signature file.
func ParseSignatures(file []byte) (signatures []*pgp.Signature, armored bool, err error) {
	return pgp.ReadSignatures(asSaved(file))
}

func sections(file []byte) [][]byte {
	all := pgp.Sections(file)
	for i := range all {
		all[i] = asSaved(all[i])
	}
	return all
}

// asSaved undoes what an editor or a shell may have done to armor: PowerShell,
// for one, redirects output as UTF-16.
func asSaved(file []byte) []byte {
	if pgp.IsBinary(file) {
		return file
	}
	if text, err := textfile.Decode(file); err == nil {
		file = text
	}
	return textfile.UnixLines(file)
}
