package scaffold

import (
	"cmp"
	"context"
	"path"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/pgp"
)

// Escrow is the draft of the escrow section. A key that was not found is empty.
type Escrow struct {
	Dir   string
	Files int // of packed deposits
	Plain []string

	RegistryKey, DecryptionKey, AgentKey string
}

// Found reports whether the folder holds anything for this section.
func (e Escrow) Found() bool {
	return e.Files > 0 || len(e.Plain) > 0 || cmp.Or(e.RegistryKey, e.DecryptionKey, e.AgentKey) != ""
}

// NeedsKeys is false if all deposits are plain.
func (e Escrow) NeedsKeys() bool { return e.Files > 0 || len(e.Plain) == 0 }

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
	d.addPlain(files)
	e.chooseKeys(keyFiles(files), signers(here), recipients(here))

	if !e.Found() || !e.NeedsKeys() {
		return
	}
	if e.Files == 0 {
		d.note("Put the deposit's .ryde and .sig files in %s/. \"rstsuite pack\" makes them from its XML.", e.Dir)
	}
	if e.RegistryKey == "" {
		d.note("Set escrow.registry_key: no file holds the public key that signs the deposits. \"gpg --export\" writes one.")
	}
	switch {
	case e.DecryptionKey != "":
	case e.AgentKey == "":
		d.note("Set escrow.decryption_key: no file holds a private key to decrypt them. \"gpg --export-secret-keys\" writes one. " +
			"If you have only the agent's public key, set escrow.agent_key.")
	case len(e.Plain) == 0:
		d.note("%s is a public key, so only signatures and recipients can be checked. For the content, name the export in escrow.plain.", e.AgentKey)
	}
	if e.Files == 0 && e.AgentKey != "" {
		d.note("Confirm which key is the registry's and which the agent's: no deposit shows it.")
	}
}

// addPlain goes by the root element, since an export may have any name.
func (d *Draft) addPlain(files []file) {
	ctx := context.Background()
	for _, f := range filter(files, func(f file) bool { return f.hasExtension(".xml", ".gz", "") }) {
		if head, _ := rde.PeekFile(ctx, f.path()); head.Type == "" {
			continue
		}
		d.Escrow.Plain = append(d.Escrow.Plain, f.name)
		if d.TLD == "" {
			d.TLD, _ = rde.PeekTLD(ctx, f.path()) // Without one, the user is asked for it.
		}
	}
}

// chooseKeys takes the file that holds a signer's key for the registry's, and
// one that holds a recipient's for the agent's: as the key that decrypts if it
// is private. Where the deposits do not tell, a public key is the registry's,
// unless its file is named after the agent. So is a private key whose public
// half is, or whose file is named after the registry.
func (e *Escrow) chooseKeys(files []keyFile, signers, recipients []pgp.KeyID) {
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
	receives := func(f keyFile) bool { return slices.ContainsFunc(recipients, f.keys.Holds) }
	public := func(f keyFile) bool { return !private(f) }
	ofAgent := func(f keyFile) bool { return strings.Contains(strings.ToLower(f.name), "agent") }
	ofRegistry := func(f keyFile) bool {
		return !receives(f) && !ofAgent(f) && strings.Contains(strings.ToLower(path.Base(f.name)), "registry")
	}

	e.RegistryKey = first(
		func(f keyFile) bool { return signed(f) && public(f) }, signed,
		func(f keyFile) bool { return ofRegistry(f) && public(f) }, ofRegistry,
		func(f keyFile) bool { return public(f) && !receives(f) && !ofAgent(f) })
	signs := func(f keyFile) bool {
		return signed(f) || slices.ContainsFunc(files, func(g keyFile) bool { return g.name == e.RegistryKey && g.keys.Overlaps(f.keys) })
	}
	e.DecryptionKey = first(func(f keyFile) bool { return private(f) && receives(f) })
	if e.DecryptionKey == "" {
		e.AgentKey = first(receives)
	}
	if e.DecryptionKey == "" && e.AgentKey == "" {
		e.DecryptionKey = first(func(f keyFile) bool { return private(f) && !signs(f) })
	}
	if e.DecryptionKey == "" && e.AgentKey == "" {
		e.AgentKey = first(func(f keyFile) bool { return public(f) && !signs(f) })
	}
	if e.DecryptionKey == "" && e.AgentKey == "" {
		e.DecryptionKey = first(private)
	}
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

// recipients lists the keys that the data files name.
func recipients(deposits []file) []pgp.KeyID {
	var ids []pgp.KeyID
	for _, f := range filter(deposits, func(f file) bool { return f.hasExtension("." + ryde.ExtData) }) {
		content := ryde.OpenPlain(context.Background(), f.path())
		ids = append(ids, pgp.Recipients(content)...)
		content.Close()
	}
	return ids
}
