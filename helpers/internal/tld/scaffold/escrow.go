package scaffold

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/pgp"
)

// Escrow is the draft of the escrow section. A key that was not found is empty.
type Escrow struct {
	Dir                        string
	Files                      int
	RegistryKey, DecryptionKey string
}

// Found reports whether the folder holds anything for this section.
func (e Escrow) Found() bool { return e.Files > 0 || e.RegistryKey != "" || e.DecryptionKey != "" }

type keyFile struct {
	name string
	keys *pgp.Keyring
}

func isDepositFile(f file) bool { return ryde.IsDepositFile(f.base()) }

func (d *Draft) addEscrow(files []file) {
	e := &d.Escrow
	deposits := filter(files, isDepositFile)
	e.Dir = folderOf(deposits, "escrow")
	here := filter(deposits, func(f file) bool { return f.dir() == e.Dir })
	e.Files = len(here)
	if left := len(deposits) - len(here); left > 0 {
		d.note("A case has one folder of deposits, so %d deposit files outside %s are left out.", left, e.Dir)
	}
	for _, f := range here {
		if name, ok := ryde.ParseName(f.base()); ok && d.TLD == "" {
			d.TLD = name.TLD
		}
	}
	e.chooseKeys(keyFiles(files), signers(here))

	if !e.Found() {
		return
	}
	if e.Files == 0 {
		d.note("Put the deposit's .ryde and .sig files in %s/. \"rstsuite pack\" makes them from its XML.", e.Dir)
	}
	if e.RegistryKey == "" {
		d.note("Set escrow.registry_key: no file holds the public key that signs the deposits. \"gpg --export\" writes one.")
	}
	if e.DecryptionKey == "" {
		d.note("Set escrow.decryption_key: no file holds a private key to decrypt them. \"gpg --export-secret-keys\" writes one.")
	}
}

// chooseKeys takes the file that holds a signer's key, or else a public key,
// for the registry's. Another private key is then the one that decrypts.
func (e *Escrow) chooseKeys(files []keyFile, signers []pgp.KeyID) {
	first := func(tests ...func(keyFile) bool) string {
		for _, test := range tests {
			if i := slices.IndexFunc(files, test); i >= 0 {
				return files[i].name
			}
		}
		return ""
	}
	signed := func(f keyFile) bool { return slices.ContainsFunc(signers, f.keys.Holds) }
	private := func(f keyFile) bool { return f.keys.HasPrivate() }
	e.RegistryKey = first(func(f keyFile) bool { return signed(f) && !private(f) }, signed, func(f keyFile) bool { return !private(f) })
	e.DecryptionKey = first(func(f keyFile) bool { return private(f) && !signed(f) }, private)
}

// keyFiles goes by content, since people give key files any name.
func keyFiles(files []file) []keyFile {
	const largest = 1 << 20
	var found []keyFile
	for _, f := range filter(files, func(f file) bool { return !isDepositFile(f) }) {
		if keys, err := ryde.ParseKeys(f.read(largest), ""); err == nil {
			found = append(found, keyFile{f.name, keys})
		}
	}
	return found
}

// signers lists the keys that the signature files name. A damaged one names
// none, and is left for the test cases to report.
func signers(deposits []file) []pgp.KeyID {
	var ids []pgp.KeyID
	for _, f := range filter(deposits, func(f file) bool { return f.hasExtension("." + ryde.ExtSignature) }) {
		signatures, _, _ := ryde.ParseSignatures(f.read(ryde.MaxSignatureFileSize))
		for _, signature := range signatures {
			ids = append(ids, signature.Issuer)
		}
	}
	return ids
}
