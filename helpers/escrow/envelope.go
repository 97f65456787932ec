package escrow

import (
	"context"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
)

var (
	codeV2FileName = finding.Declare(finding.Entry{
		Name:    "RDE_INVALID_FILENAME",
		Meaning: "The files are not named as those of a full deposit of the TLD, or their XML is of another type.",
		Source:  "RST v2.0 test case rde-01",
		Remedy:  "Name each file {TLD}_{YYYY-MM-DD}_full_S1_R{rev}, with the extension ryde or sig, and submit a deposit of the type FULL. rstsuite pack names files so.",
	})
	codeV2Signature = finding.Declare(finding.Entry{
		Name:    "RDE_INVALID_SIGNATURE",
		Meaning: "A data file lacks a valid signature by the registry's key, made with allowed algorithms.",
		Source:  "RST v2.0 test case rde-02",
		Remedy:  "Sign the encrypted file with gpg --detach-sign and the key of registry_key. Under plan v1 the same fault has a narrower code and remedy.",
	})
	codeV2Decryption = finding.Declare(finding.Entry{
		Name:    "RDE_DECRYPTION_FAILED",
		Meaning: "The deposit cannot be joined, decrypted and unpacked with the agent's key and allowed algorithms.",
		Source:  "RST v2.0 test case rde-03",
		Remedy:  "Encrypt one tar archive to the key that ICANN or the agent gives, with no AEAD mode, as rstsuite pack does. Under plan v1 the same fault has a narrower code and remedy.",
	})
)

// V2FileName checks the names of the files as rde-01 of RST v2.0 does, which
// sets no limit on a deposit's age.
func (d *Deposit) V2FileName(ctx context.Context) []finding.Finding {
	return failAs(codeV2FileName, d.NameFormat(ctx), d.NameTLD(ctx), d.nameCalendar(), d.NameType(ctx),
		d.NamePart(ctx), d.NameRevision(ctx), d.NameExtension(ctx))
}

// V2Signature checks the signatures as rde-02 does, which takes armored and
// binary ones alike.
func (d *Deposit) V2Signature(ctx context.Context) []finding.Finding {
	validity := slices.DeleteFunc(d.SignatureValidity(ctx), func(f finding.Finding) bool { return f.Is(codeSignatureArmored) })
	return failAs(codeV2Signature, validity, d.SignatureDigests(ctx), d.SignatureAlgorithms(ctx))
}

// V2Decryption checks that the deposit can be joined, decrypted and unpacked,
// as rde-03 does. That test case does not look at the original file name, so a
// wrong one is only a remark.
func (d *Deposit) V2Decryption(ctx context.Context) []finding.Finding {
	name := d.OriginalName(ctx)
	for i := range name {
		if name[i].Severity == finding.Fail {
			name[i].Severity = finding.Warn
		}
	}
	found := failAs(codeV2Decryption, d.parts(), d.Decryption(ctx), d.Cipher(ctx), d.EncryptionAlgorithm(ctx), name, d.tarFindings(ctx))
	return slices.DeleteFunc(found, func(f finding.Finding) bool { return f.Is(codeNotChecked) })
}

// V2MissingXML reports, for rde-04, an intact archive that lacks its XML file.
func (d *Deposit) V2MissingXML(ctx context.Context) []finding.Finding {
	return failAs(rde.CodeMissingFiles, d.missingXML(ctx))
}

// failAs gives each failure ICANN's code. ICANN has none for remarks.
func failAs(code finding.Code, steps ...[]finding.Finding) []finding.Finding {
	found := slices.Concat(steps...)
	for i := range found {
		if found[i].Severity == finding.Fail {
			found[i] = found[i].WithCode(code)
		}
	}
	return found
}
