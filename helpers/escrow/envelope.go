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
	codeSplit = finding.Declare(finding.Entry{
		Name:    "ESCROW_SPLIT",
		Meaning: "The deposit is split into parts, which the Registry Agreement allows but ICANN's RST v2.0 service does not take.",
		Source:  "RST v2.0 test cases rde-02 and rde-03, which have one deposit file",
		Remedy:  "For ICANN's test, pack the deposit as a single part, with no --split.",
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
// sets no limit on a deposit's age, and that the XML's type is FULL too.
func (d *Deposit) V2FileName(ctx context.Context) []finding.Finding {
	found := failAs(codeV2FileName, d.NameFormat(ctx), d.NameTLD(ctx), d.nameCalendar(), d.NameType(ctx),
		d.NamePart(ctx), d.NameRevision(ctx), d.NameExtension(ctx))
	if !finding.Has(found, finding.Fail) {
		found = append(found, d.v2Type(ctx)...)
	}
	if parts := len(d.files.Data()); parts > 1 {
		found = append(found, d.aboutMessage(codeSplit.Warnf("The deposit has %d data files, but ICANN's RST v2.0 service takes one.", parts))...)
	}
	return found
}

// v2Type decrypts nothing that the registry has not signed.
func (d *Deposit) v2Type(ctx context.Context) []finding.Finding {
	if !finding.Has(d.SignatureValidity(ctx), finding.Fail) {
		// A type that is left out is the schema's matter.
		if o := d.outline(ctx); o != nil && o.Type.Value != "" && o.Type.Value != typeFull {
			return failAt(o, o.Type.Line, codeV2FileName, "The files are named as a full deposit, but the XML's type is %.80q. It must be %s.", o.Type.Value, typeFull)
		} else if o != nil {
			return nil
		}
	}
	return d.notChecked("The type in the XML")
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
	return slices.DeleteFunc(found, func(f finding.Finding) bool { return f.Is(codeNotChecked) && f.Severity == finding.Info })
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
