package escrow

import (
	"context"
	"io"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/base/runlog"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/pgp"
)

var (
	codeSignatureMissing = finding.Declare(finding.Entry{
		Name:    "ESCROW_SIGNATURE_MISSING",
		Meaning: "A data file has no signature file.",
		Source:  "Data Escrow Test Area Specification, section 2.1.2, RS4-5a",
		Remedy:  "Sign each part after splitting, and give the signature the part's name with the extension sig.",
	})
	codeSignatureOrphan = finding.Declare(finding.Entry{
		Name:    "ESCROW_SIGNATURE_ORPHAN",
		Meaning: "A signature file has no data file.",
		Source:  "Data Escrow Test Area Specification, section 7.8, signature step 1",
		Remedy:  "Add the .ryde file of the same name, or remove a signature that is left over from another deposit.",
	})
	codeSignatureFormat = finding.Declare(finding.Entry{
		Name:    "ESCROW_SIGNATURE_FORMAT",
		Meaning: "A signature file is not a detached OpenPGP signature on a document, or has a critical subpacket that is unknown.",
		Source:  "Data Escrow Test Area Specification, section 2.1.2, RS4-5b; RFC 4880 sections 5.2.3.1 and 11.4",
		Remedy:  "Make it with gpg --detach-sign, not --sign or --clearsign, and with no critical notation.",
	})
	codeSignatureArmored = finding.Declare(finding.Entry{
		Name:    "ESCROW_SIGNATURE_ARMORED",
		Meaning: "A signature is in ASCII armor, where the binary format is asked for.",
		Source:  "Data Escrow Test Area Specification, section 2.1.2, RS4-5b",
		Remedy:  "Sign without --armor, or convert the file with gpg --dearmor.",
	})
	codeSignatureInvalid = finding.Declare(finding.Entry{
		Name:    "ESCROW_SIGNATURE_INVALID",
		Meaning: "A signature does not match its data file, or is made with an algorithm that cannot be verified.",
		Source:  "Data Escrow Test Area Specification, section 2.1.2, RS8-1",
		Remedy:  "Sign the encrypted file, not the XML or the tar archive, and transfer both files as binary data.",
	})
	codeSignatureUnknownKey = finding.Declare(finding.Entry{
		Name:    "ESCROW_SIGNATURE_UNKNOWN_KEY",
		Meaning: "A data file is signed by a key that is not in registry_key.",
		Source:  "Data Escrow Test Area Specification, section 2.1.2, RS4-5a and RS8-1",
		Remedy:  "Sign with the registry's key, or export that key again with all its subkeys.",
	})
	codeSignatureKeyUnfit = finding.Declare(finding.Entry{
		Name:    "ESCROW_SIGNATURE_KEY_UNFIT",
		Meaning: "The key that signed is not for signing, is newer than the signature, is RSA under 1024 bits, or lacks a valid binding or cross-certification.",
		Source:  "RFC 4880 sections 5.2.3.21 and 11.1",
		Remedy:  "Sign with a key of full size that has the flag for signing, and check the signer's clock. gpg --edit-key with cross-certify mends an old subkey.",
	})
	codeSignatureKeyExpired = finding.Declare(finding.Entry{
		Name:    "ESCROW_SIGNATURE_KEY_EXPIRED",
		Meaning: "The registry's key had expired when it signed.",
		Source:  "RFC 4880 section 5.2.3.6",
		Remedy:  "Sign with a current key. If its life has been extended, export it again to registry_key.",
	})
	codeSignatureKeyRevoked = finding.Declare(finding.Entry{
		Name:    "ESCROW_SIGNATURE_KEY_REVOKED",
		Meaning: "The registry's key had been revoked when it signed.",
		Source:  "RFC 4880 section 5.2.1",
		Remedy:  "Sign with the key that replaces it, and put that one in registry_key.",
	})
	codeSignatureExpired = finding.Declare(finding.Entry{
		Name:    "ESCROW_SIGNATURE_EXPIRED",
		Meaning: "The signature's own lifetime ended before the day of the test.",
		Source:  "RFC 4880 section 5.2.3.10",
		Remedy:  "Sign again with no expiry: gpg --default-sig-expire 0.",
	})
	codeSignatureKeyCompromised = finding.Declare(finding.Entry{
		Name:    "ESCROW_SIGNATURE_KEY_COMPROMISED",
		Meaning: "The key was valid when it signed, but has since been revoked as compromised.",
		Source:  "RFC 4880 section 5.2.3.23",
		Remedy:  "Sign the deposit with a new key, and give the escrow agent its public half.",
	})
	codeSignatureKeyRetired = finding.Declare(finding.Entry{
		Name:    "ESCROW_SIGNATURE_KEY_RETIRED",
		Meaning: "The key was valid when it signed, but has since expired or been revoked.",
		Source:  "rstsuite's own check",
		Remedy:  "This deposit needs nothing. Extend or replace the key before the next one is signed.",
	})
	codeSignatureExtra = finding.Declare(finding.Entry{
		Name:    "ESCROW_SIGNATURE_EXTRA",
		Meaning: "A signature file holds a signature by another key beside the registry's.",
		Source:  "rstsuite's own check",
		Remedy:  "Nothing is needed. To have that signature checked too, add its key to registry_key.",
	})
	codeDigestForbidden = finding.Declare(finding.Entry{
		Name:    "ESCROW_DIGEST_FORBIDDEN",
		Meaning: "A signature's digest is made with a hash algorithm that escrow does not allow.",
		Source:  "Data Escrow Test Area Specification, section 2.1.3, ALGO3",
		Remedy:  "Sign with gpg --digest-algo SHA256.",
	})
	codeSignatureAlgorithm = finding.Declare(finding.Entry{
		Name:    "ESCROW_SIGNATURE_ALGORITHM_FORBIDDEN",
		Meaning: "A signature is made with another algorithm than RSA, DSA or ECDSA.",
		Source:  "Data Escrow Test Area Specification, section 2.1.3, ALGO1",
		Remedy:  "Make an RSA key for escrow, as with gpg --quick-generate-key NAME rsa3072. GnuPG's default since 2.3, EdDSA, is not allowed.",
	})
)

var signatureCodes = map[pgp.Fault]finding.Code{
	pgp.Damaged:      codeSignatureFormat,
	pgp.UnknownKey:   codeSignatureUnknownKey,
	pgp.UnfitKey:     codeSignatureKeyUnfit,
	pgp.ExpiredKey:   codeSignatureKeyExpired,
	pgp.RevokedKey:   codeSignatureKeyRevoked,
	pgp.Unverifiable: codeSignatureInvalid,
}

// SignatureValidity checks that each data file has a detached signature that
// matches it, by a key of the registry that was fit to sign at the time.
func (d *Deposit) SignatureValidity(ctx context.Context) []finding.Finding {
	return slices.Clone(d.signatures.get(ctx, d.verify).validity.List())
}

// SignatureDigests checks that each signature's hash algorithm is allowed.
func (d *Deposit) SignatureDigests(ctx context.Context) []finding.Finding {
	return slices.Clone(d.signatures.get(ctx, d.verify).digests.List())
}

// SignatureAlgorithms checks that each signature's public-key algorithm is allowed.
func (d *Deposit) SignatureAlgorithms(ctx context.Context) []finding.Finding {
	return slices.Clone(d.signatures.get(ctx, d.verify).algorithms.List())
}

// A signatureReport gathers the findings of the three steps on signatures.
type signatureReport struct {
	validity, digests, algorithms capped.Findings

	deposit *Deposit
	keys    *pgp.Keyring // nil if the key file cannot be used
	meter   runlog.Meter
	buffer  []byte
	noted   map[*pgp.Key]bool
}

// verify reads each data file once, for its signatures and its checksum.
func (d *Deposit) verify(ctx context.Context) *signatureReport {
	data := d.files.Data()
	keys, unusable := d.keys.registry()
	r := &signatureReport{deposit: d, keys: keys, buffer: make([]byte, 1<<20), noted: map[*pgp.Key]bool{}}
	r.validity.Add(unusable...)
	r.meter = runlog.Progress(ctx, "Verifying "+d.Name(), ryde.Size(d.paths(data...)...))
	defer r.meter.Close()

	signatureFiles := map[string][]ryde.File{}
	for _, file := range d.files {
		if stem := ryde.Fold(file.Stem()); file.IsSignature() {
			signatureFiles[stem] = append(signatureFiles[stem], file)
		}
	}
	signed := map[string]bool{}
	for _, file := range data {
		stem := ryde.Fold(file.Stem())
		signed[stem] = true
		r.checkPart(ctx, file, signatureFiles[stem])
	}
	for _, file := range d.files {
		if file.IsSignature() && !signed[ryde.Fold(file.Stem())] {
			r.validity.Add(codeSignatureOrphan.Failf(
				"The signature cannot be validated, because there is no data file %s.ryde.", file.Stem()).At(d.place(file), 0))
		}
	}
	return r
}

func (r *signatureReport) checkPart(ctx context.Context, data ryde.File, signatureFiles []ryde.File) {
	if len(signatureFiles) == 0 {
		r.validity.Add(codeSignatureMissing.Failf(
			"There is no signature file %s.sig. Every data file must have one (RS4-5a).", data.Stem()).At(r.deposit.place(data), 0))
		r.match(ctx, data, nil) // for its checksum
	}
	for _, file := range signatureFiles {
		place := r.deposit.place(file)
		r.judge(ctx, r.match(ctx, data, r.read(place)), data, place)
	}
}

// read returns the signatures in a file, or none if it cannot be read.
func (r *signatureReport) read(place string) []*pgp.Signature {
	content, err := r.deposit.kase.ReadFile(place, ryde.MaxSignatureFileSize)
	if err != nil {
		r.validity.Add(codeUnreadable.Failf("The signature file cannot be read: %v.", cause(err)).At(place, 0))
		return nil
	}
	signatures, armored, err := ryde.ParseSignatures(content)
	if err != nil {
		r.validity.Add(codeSignatureFormat.Failf("The signature file cannot be used: %v.", err).At(place, 0))
	} else if armored {
		r.validity.Add(codeSignatureArmored.Warnf(
			"The signature is in ASCII armor, but RS4-5b asks for the binary format. Sign without --armor.").At(place, 0))
	}
	return signatures
}

// match hashes a data file, and tries the signatures on it.
func (r *signatureReport) match(ctx context.Context, data ryde.File, signatures []*pgp.Signature) []pgp.Verdict {
	d := r.deposit
	content := ryde.OpenParts(ctx, r.meter, d.paths(data)...)
	defer content.Close()
	verifier := pgp.NewVerifier(signatures)
	if _, err := io.CopyBuffer(verifier, content, r.buffer); err != nil {
		r.validity.Add(codeUnreadable.Failf("The data file cannot be read: %v.", cause(err)).At(d.place(data), 0))
		return nil
	}
	keys := r.keys
	if keys == nil {
		keys = new(pgp.Keyring)
	}
	sum, verdicts := verifier.Finish(keys)
	d.kase.RecordInput(d.place(data), sum)
	return verdicts
}

// judge reports on one file's signatures. Where some are by the registry's
// keys, those by other keys do not count.
func (r *signatureReport) judge(ctx context.Context, verdicts []pgp.Verdict, data ryde.File, place string) {
	anyKnown := slices.ContainsFunc(verdicts, func(v pgp.Verdict) bool { return v.Key != nil })
	for _, v := range verdicts {
		if anyKnown && v.Key == nil {
			r.validity.Add(codeSignatureExtra.Infof("A further signature is ignored: %v.", v.Err).At(place, 0))
			continue
		}
		runlog.Printf(ctx, "%s: signed on %s by the key %s, with %s and %s.", place, pgp.Stamp(v.Created), v.Issuer, v.Algorithm, v.Hash)
		r.judgeAlgorithms(v, place)
		if r.keys != nil {
			r.judgeValidity(v, data, place)
		}
	}
}

func (r *signatureReport) judgeAlgorithms(v pgp.Verdict, place string) {
	if !v.Hash.Allowed() {
		r.digests.Add(codeDigestForbidden.Failf(
			"The signature's digest is made with %s. Only SHA1, RIPEMD160, SHA224, SHA256, SHA384 and SHA512 are allowed (ALGO3).", v.Hash).At(place, 0))
	}
	algorithm := v.Algorithm
	if v.Key != nil && algorithm.MaySign() {
		algorithm = v.Key.Algorithm
	}
	if !algorithm.MaySign() {
		r.algorithms.Add(codeSignatureAlgorithm.Failf(
			"The signature is made with %s. Only RSA, DSA and ECDSA are allowed (ALGO1).", algorithm).At(place, 0))
	}
}

func (r *signatureReport) judgeValidity(v pgp.Verdict, data ryde.File, place string) {
	expiry, expires := v.Expires()
	switch fault := pgp.FaultOf(v.Err); {
	case fault == pgp.BadSignature:
		r.validity.Add(codeSignatureInvalid.Failf(
			"The signature by the key %s does not match %s: that file has changed since, or another was signed (RS8-1).", v.Issuer, data.Base).At(place, 0))
	case v.Err != nil:
		r.validity.Add(signatureCodes[fault].Failf("The signature is not valid: %v (RS8-1).", v.Err).At(place, 0))
	case expires && !expiry.After(r.deposit.kase.Date):
		r.validity.Add(codeSignatureExpired.Failf(
			"The signature expired on %s, before the day of the test.", pgp.Stamp(expiry)).At(place, 0))
	case !r.noted[v.Key]:
		r.noted[v.Key] = true
		r.noteRetirement(v.Key)
	}
}

// noteRetirement remarks on a key that has ended since it made a good signature.
func (r *signatureReport) noteRetirement(key *pgp.Key) {
	file := r.deposit.kase.Escrow.RegistryKey
	revocation, revoked := key.Revoked()
	expiry, expires := key.Expires()
	switch {
	case key.Compromised():
		r.validity.Add(codeSignatureKeyCompromised.Warnf(
			"The key %s was valid when it signed, but was revoked as compromised on %s, so that anyone may have signed (RFC 4880 section 5.2.3.23).",
			key.ID, pgp.Stamp(revocation)).At(file, 0))
	case revoked:
		r.validity.Add(codeSignatureKeyRetired.Infof("The key %s was valid when it signed, but was revoked on %s.", key.ID, pgp.Stamp(revocation)).At(file, 0))
	case expires && !expiry.After(r.deposit.kase.Date):
		r.validity.Add(codeSignatureKeyRetired.Infof("The key %s was valid when it signed, but expired on %s.", key.ID, pgp.Stamp(expiry)).At(file, 0))
	}
}
