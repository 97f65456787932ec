package escrow

import (
	"context"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
)

// V2FileName checks the names of the files as rde-01 of RST v2.0 does, which
// sets no limit on a deposit's age.
func (d *Deposit) V2FileName(ctx context.Context) []finding.Finding {
	return failAs("RDE_INVALID_FILENAME", d.NameFormat(ctx), d.NameTLD(ctx), d.nameCalendar(), d.NameType(ctx),
		d.NamePart(ctx), d.NameRevision(ctx), d.NameExtension(ctx))
}

// V2Signature checks the signatures as rde-02 does, which takes armored and
// binary ones alike.
func (d *Deposit) V2Signature(ctx context.Context) []finding.Finding {
	validity := slices.DeleteFunc(d.SignatureValidity(ctx), func(f finding.Finding) bool { return f.Code == codeSignatureArmored })
	return failAs("RDE_INVALID_SIGNATURE", validity, d.SignatureDigests(ctx), d.SignatureAlgorithms(ctx))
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
	found := failAs("RDE_DECRYPTION_FAILED", d.parts(), d.Decryption(ctx), d.Cipher(ctx), d.EncryptionAlgorithm(ctx), name, d.tarFindings(ctx))
	return slices.DeleteFunc(found, func(f finding.Finding) bool { return f.Code == codeNotChecked })
}

// V2MissingXML reports, for rde-04, an intact archive that lacks its XML file.
func (d *Deposit) V2MissingXML(ctx context.Context) []finding.Finding {
	return failAs("RDE_MISSING_FILES", d.missingXML(ctx))
}

// failAs gives each failure ICANN's code. ICANN has none for remarks.
func failAs(code string, steps ...[]finding.Finding) []finding.Finding {
	found := slices.Concat(steps...)
	for i := range found {
		if found[i].Severity == finding.Fail {
			found[i].Code = code
		}
	}
	return found
}
