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

// The codes that are used in several places.
const (
	codeUnreadable       = "ESCROW_FILE_UNREADABLE"
	codeNotChecked       = "ESCROW_NOT_CHECKED"
	codeSignatureArmored = "ESCROW_SIGNATURE_ARMORED"
	codeSignatureInvalid = "ESCROW_SIGNATURE_INVALID"
	codeSignatureFormat  = "ESCROW_SIGNATURE_FORMAT"
)

var signatureCodes = map[pgp.Fault]string{
	pgp.Damaged:      codeSignatureFormat,
	pgp.UnknownKey:   "ESCROW_SIGNATURE_UNKNOWN_KEY",
	pgp.UnfitKey:     "ESCROW_SIGNATURE_KEY_UNFIT",
	pgp.ExpiredKey:   "ESCROW_SIGNATURE_KEY_EXPIRED",
	pgp.RevokedKey:   "ESCROW_SIGNATURE_KEY_REVOKED",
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
	r := &signatureReport{deposit: d, keys: keys, buffer: make([]byte, 256<<10), noted: map[*pgp.Key]bool{}}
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
			r.validity.Add(finding.Failf("ESCROW_SIGNATURE_ORPHAN",
				"The signature cannot be validated, because there is no data file %s.ryde.", file.Stem()).At(d.place(file), 0))
		}
	}
	return r
}

func (r *signatureReport) checkPart(ctx context.Context, data ryde.File, signatureFiles []ryde.File) {
	if len(signatureFiles) == 0 {
		r.validity.Add(finding.Failf("ESCROW_SIGNATURE_MISSING",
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
		r.validity.Add(finding.Failf(codeUnreadable, "The signature file cannot be read: %v.", cause(err)).At(place, 0))
		return nil
	}
	signatures, armored, err := ryde.ParseSignatures(content)
	if err != nil {
		r.validity.Add(finding.Failf(codeSignatureFormat, "The signature file cannot be used: %v.", err).At(place, 0))
	} else if armored {
		r.validity.Add(finding.Warnf(codeSignatureArmored,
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
		r.validity.Add(finding.Failf(codeUnreadable, "The data file cannot be read: %v.", cause(err)).At(d.place(data), 0))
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
			r.validity.Add(finding.Infof("ESCROW_SIGNATURE_EXTRA", "A further signature is ignored: %v.", v.Err).At(place, 0))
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
		r.digests.Add(finding.Failf("ESCROW_DIGEST_FORBIDDEN",
			"The signature's digest is made with %s. Only SHA1, RIPEMD160, SHA224, SHA256, SHA384 and SHA512 are allowed (ALGO3).", v.Hash).At(place, 0))
	}
	algorithm := v.Algorithm
	if v.Key != nil && algorithm.MaySign() {
		algorithm = v.Key.Algorithm
	}
	if !algorithm.MaySign() {
		r.algorithms.Add(finding.Failf("ESCROW_SIGNATURE_ALGORITHM_FORBIDDEN",
			"The signature is made with %s. Only RSA, DSA and ECDSA are allowed (ALGO1).", algorithm).At(place, 0))
	}
}

func (r *signatureReport) judgeValidity(v pgp.Verdict, data ryde.File, place string) {
	expiry, expires := v.Expires()
	switch fault := pgp.FaultOf(v.Err); {
	case fault == pgp.BadSignature:
		r.validity.Add(finding.Failf(codeSignatureInvalid,
			"The signature by the key %s does not match %s: that file has changed since, or another was signed (RS8-1).", v.Issuer, data.Base).At(place, 0))
	case v.Err != nil:
		r.validity.Add(finding.Failf(signatureCodes[fault], "The signature is not valid: %v (RS8-1).", v.Err).At(place, 0))
	case expires && !expiry.After(r.deposit.kase.Date):
		r.validity.Add(finding.Failf("ESCROW_SIGNATURE_EXPIRED",
			"The signature expired on %s, before the day of the test.", pgp.Stamp(expiry)).At(place, 0))
	case !r.noted[v.Key]:
		r.noted[v.Key] = true
		r.noteRetirement(v.Key)
	}
}

// noteRetirement remarks on a key that has ended since it made a good signature.
func (r *signatureReport) noteRetirement(key *pgp.Key) {
	const code = "ESCROW_SIGNATURE_KEY_RETIRED"
	file := r.deposit.kase.Escrow.RegistryKey
	revocation, revoked := key.Revoked()
	expiry, expires := key.Expires()
	switch {
	case key.Compromised():
		r.validity.Add(finding.Warnf("ESCROW_SIGNATURE_KEY_COMPROMISED",
			"The key %s was valid when it signed, but was revoked as compromised on %s, so that anyone may have signed (RFC 4880 section 5.2.3.23).",
			key.ID, pgp.Stamp(revocation)).At(file, 0))
	case revoked:
		r.validity.Add(finding.Infof(code, "The key %s was valid when it signed, but was revoked on %s.", key.ID, pgp.Stamp(revocation)).At(file, 0))
	case expires && !expiry.After(r.deposit.kase.Date):
		r.validity.Add(finding.Infof(code, "The key %s was valid when it signed, but expired on %s.", key.ID, pgp.Stamp(expiry)).At(file, 0))
	}
}
