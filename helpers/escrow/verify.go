package escrow

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/pgp"
)

const codePartMissing = "ESCROW_PART_MISSING"

// PartSequence checks that the data files are numbered from 1, with no gap
// and no number twice.
func (d *Deposit) PartSequence(context.Context) []finding.Finding { return d.parts() }

func (d *Deposit) parts() []finding.Finding {
	var found capped.Findings
	missing := func(first, last int) {
		which := fmt.Sprintf("part S%d", first)
		if last > first {
			which = fmt.Sprintf("parts S%d to S%d", first, last)
		}
		found.Add(finding.Failf(codePartMissing,
			"There is no .ryde file for %s of %s. The parts must be numbered from 1, with no gap (RS8-2).", which, d.Name()).At(d.kase.Escrow.Dir, 0))
	}
	data, previous := d.files.Data(), 0
	for i, file := range data {
		if file.Part() == previous {
			found.Add(finding.Failf("ESCROW_PART_REPEATED", "Both this file and %s are part S%d.", data[i-1].Base, previous).At(d.place(file), 0))
		} else if file.Part()-1 > previous {
			missing(previous+1, file.Part()-1)
		}
		previous = file.Part()
	}
	// A signature may tell of a last part that is gone.
	last := 1
	if d.Exists() {
		last = d.files[len(d.files)-1].Part()
	}
	if last > previous {
		missing(previous+1, last)
	}
	return found.List()
}

// A stage is one of the steps that the shared pass serves.
type stage int

const (
	stageDecrypt stage = iota
	stageCipher
	stageKeyAlgorithm
	stageUntar
)

// failure returns the finding for what stopped the pass, if the stage is the
// one to report it.
func (d *Deposit) failure(err error, asking stage) []finding.Finding {
	if err == nil || errors.Is(err, errParts) || errors.Is(err, errKey) {
		return nil
	}
	if at, f := d.explain(err); at == asking {
		return d.aboutMessage(f)
	}
	return nil
}

func (d *Deposit) explain(err error) (stage, finding.Finding) {
	const codeLimit = "ESCROW_LIMIT"
	if tarErr, ok := errors.AsType[*ryde.TarError](err); ok && tarErr.OverLimit {
		return stageUntar, finding.Failf(codeLimit, "The deposit is refused: %v.", err)
	} else if ok {
		return stageUntar, finding.Failf("ESCROW_TAR_DAMAGED", "The decrypted file cannot be unpacked: %v (RS4-2).", err)
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return stageDecrypt, finding.Failf(codeUnreadable, "The data file %s cannot be read: %v.", filepath.Base(pathErr.Path), pathErr.Err)
	}
	switch pgp.FaultOf(err) {
	case pgp.ForbiddenCipher:
		return stageCipher, finding.Failf("ESCROW_CIPHER_FORBIDDEN",
			"The deposit's cipher is not allowed: %v. Only IDEA, TripleDES, CAST5, Blowfish, AES128, AES192, AES256 and Twofish are, in CFB mode (ALGO2).", err)
	case pgp.ForbiddenKeyType:
		return stageKeyAlgorithm, finding.Failf("ESCROW_ENCRYPTION_ALGORITHM_FORBIDDEN",
			"The deposit's public-key algorithm is not allowed: %v. Only RSA, Elgamal and ECDH are (ALGO1).", err)
	case pgp.ForbiddenCompression:
		return stageDecrypt, finding.Failf("ESCROW_COMPRESSION_FORBIDDEN",
			"The deposit cannot be decompressed: %v. Only ZIP, ZLIB and BZip2 are allowed (ALGO4).", err)
	case pgp.OverLimit:
		return stageDecrypt, finding.Failf(codeLimit, "The deposit is refused: %v.", err)
	case pgp.NotEncrypted:
		return stageDecrypt, finding.Failf("ESCROW_NOT_ENCRYPTED", "The deposit must be encrypted to the escrow agent's key (RS4-3b), but %v.", err)
	case pgp.UnknownKey:
		return stageDecrypt, finding.Failf("ESCROW_ENCRYPTED_TO_OTHER_KEY", "The deposit cannot be decrypted: %v (RS4-3b).", err)
	case pgp.Locked:
		return stageDecrypt, finding.Failf("ESCROW_KEY_LOCKED", "The deposit cannot be decrypted: %v.", err).At(d.kase.Escrow.DecryptionKey, 0)
	}
	f := finding.Failf("ESCROW_MESSAGE_DAMAGED", "The deposit cannot be decrypted: %v (RS8-3).", err)
	if errors.Is(err, pgp.ErrCutShort) {
		f.Message += fmt.Sprintf(" Either a file is truncated, or part S%d is missing.", len(d.files.Data())+1)
	}
	return stageDecrypt, f
}

// aboutMessage places findings that have no file yet at the first part.
func (d *Deposit) aboutMessage(findings ...finding.Finding) []finding.Finding {
	for i, f := range findings {
		if data := d.files.Data(); f.File == "" && len(data) > 0 {
			findings[i] = f.At(d.place(data[0]), 0)
		}
	}
	return findings
}

func notChecked(what string) []finding.Finding {
	return []finding.Finding{finding.Infof(codeNotChecked, "%s could not be checked, because another step failed.", what)}
}

// Decryption checks that the joined parts are one intact OpenPGP message that
// the case's private key decrypts, and that it can be decompressed.
func (d *Deposit) Decryption(ctx context.Context) []finding.Finding {
	p := d.read(ctx)
	found := d.failure(p.err, stageDecrypt)
	if errors.Is(p.err, errKey) {
		_, unusable := d.keys.agent()
		return slices.Clone(unusable)
	}
	if p.Message != nil {
		return append(found, d.aboutMessage(remarks(p.Message)...)...)
	}
	if found == nil {
		return notChecked("Decryption")
	}
	return found
}

func remarks(m *pgp.Properties) []finding.Finding {
	var found []finding.Finding
	if m.Unprotected {
		found = append(found, finding.Warnf("ESCROW_NO_MDC",
			"The message has no integrity packet (MDC). RFC 4880 allows that, but GnuPG 2.2.8 and later refuse such a message unless given --ignore-mdc-error."))
	}
	if m.Compression == pgp.Uncompressed {
		found = append(found, finding.Warnf("ESCROW_NOT_COMPRESSED",
			"The message is not compressed. RS4-3a expects compression, and suggests ZIP."))
	}
	if m.Armored {
		found = append(found, finding.Warnf("ESCROW_MESSAGE_ARMORED",
			"The data file is in ASCII armor, where escrow agents expect the binary format. Encrypt without --armor."))
	}
	if m.Text {
		found = append(found, finding.Warnf("ESCROW_MESSAGE_TEXT_MODE",
			"The tar archive is marked as text, so its line ends are converted on the way, which can ruin it. Encrypt it as binary data, without --textmode."))
	}
	if m.Signed {
		found = append(found, finding.Infof("ESCROW_MESSAGE_SIGNED",
			"The message holds a signature of its own. It is not checked: only the .sig files count."))
	}
	return found
}

// Cipher checks that the message's symmetric algorithm is allowed.
func (d *Deposit) Cipher(ctx context.Context) []finding.Finding {
	p := d.read(ctx)
	if found := d.failure(p.err, stageCipher); found != nil || p.Message != nil {
		return found
	}
	return notChecked("The symmetric algorithm")
}

// EncryptionAlgorithm checks that the public-key algorithm with which the
// message is encrypted to the case's key is allowed.
func (d *Deposit) EncryptionAlgorithm(ctx context.Context) []finding.Finding {
	p := d.read(ctx)
	if found := d.failure(p.err, stageKeyAlgorithm); found != nil || p.Message != nil {
		return found
	}
	return notChecked("The public-key algorithm")
}

// OriginalName checks that the message names its content as the first part,
// but with the extension tar.
func (d *Deposit) OriginalName(ctx context.Context) []finding.Finding {
	m, want := d.read(ctx).Message, d.innerName("tar")
	switch {
	case m == nil:
		return notChecked("The original file name")
	case ryde.Fold(m.FileName) == ryde.Fold(want):
		return nil
	}
	f := finding.Failf("ESCROW_TAR_NAME", "The message gives its original file name as %q, but it must be %s (RS4-2).", m.FileName, want)
	if m.FileName == "" {
		f.Message += " When gpg reads from a pipe, give it the name with --set-filename."
	}
	return d.aboutMessage(f)
}

// Archive checks that the decrypted file is an intact tar archive whose top
// level has an XML file that is named as the first part.
func (d *Deposit) Archive(ctx context.Context) []finding.Finding {
	return append(d.tarFindings(ctx), d.missingXML(ctx)...)
}

func (d *Deposit) tarFindings(ctx context.Context) []finding.Finding {
	p := d.read(ctx)
	if found := d.failure(p.err, stageUntar); found != nil {
		return found
	} else if p.err != nil {
		return notChecked("The tar archive")
	}
	var found []finding.Finding
	for _, name := range p.Repeated {
		found = append(found, finding.Failf("ESCROW_TAR_MEMBER_REPEATED",
			"The tar archive holds %s more than once, so it is unclear which is meant.", name))
	}
	const codeEnd = "ESCROW_TAR_END"
	if p.Unterminated {
		found = append(found, finding.Warnf(codeEnd, "The tar archive lacks the zero blocks that mark its end, so later members may have been lost."))
	}
	if p.Trailing {
		found = append(found, finding.Warnf(codeEnd, "More data follows the end of the tar archive. It is ignored, as tar ignores it."))
	}
	return d.aboutMessage(found...)
}

func (d *Deposit) missingXML(ctx context.Context) []finding.Finding {
	p, want := d.read(ctx), d.innerName("xml")
	if p.err != nil || p.HasXML {
		return nil
	}
	for _, name := range p.OtherXML {
		if ryde.Fold(path.Base(name)) == ryde.Fold(want) {
			return d.aboutMessage(finding.Failf("ESCROW_XML_IN_SUBDIRECTORY",
				"The tar archive has the XML file as %s, but it must not be in any subdirectory.", name))
		}
	}
	holds := "It holds no file at all."
	if names := append(slices.Clone(p.OtherXML), p.Others...); len(names) > 0 {
		slices.Sort(names)
		holds = "Among its members are " + strings.Join(slices.Compact(names), ", ") + "."
	}
	return d.aboutMessage(finding.Failf("ESCROW_XML_MISSING", "The tar archive has no file %s (RS4-1). %s", want, holds))
}
