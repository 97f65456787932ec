package escrow

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/runlog"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/pgp"
)

var (
	codeNotEncrypted = finding.Declare(finding.Entry{
		Name:    "ESCROW_NOT_ENCRYPTED",
		Meaning: "The deposit is not encrypted, or only with a passphrase.",
		Source:  "Data Escrow Test Area Specification, section 2.1.2, RS4-3b",
		Remedy:  "Encrypt it with gpg --encrypt --recipient and the escrow agent's key.",
	})
	codeOtherKey = finding.Declare(finding.Entry{
		Name:    "ESCROW_ENCRYPTED_TO_OTHER_KEY",
		Meaning: "None of the deposit's recipients is a key of decryption_key or agent_key.",
		Source:  "Data Escrow Test Area Specification, section 2.1.2, RS4-3b",
		Remedy:  "Encrypt to the agent's current key. To have the content checked, add the key of decryption_key as a further recipient.",
	})
	codeKeyLocked = finding.Declare(finding.Entry{
		Name:    "ESCROW_KEY_LOCKED",
		Meaning: "The private key cannot be used: its passphrase is missing or wrong, or the file has only a stub of it.",
		Source:  "RFC 4880 section 5.5.3",
		Remedy:  "Set RST_KEY_PASSPHRASE, or export the key from a machine that holds its secret half.",
	})
	codeMessageDamaged = finding.Declare(finding.Entry{
		Name:    "ESCROW_MESSAGE_DAMAGED",
		Meaning: "The joined parts are not one intact OpenPGP message: they are of another format, cut short, altered or followed by more data.",
		Source:  "Data Escrow Test Area Specification, section 2.1.2, RS8-2 and RS8-3",
		Remedy:  "Encrypt once and split the result, and transfer every part as binary data.",
	})
	codeCompressionForbidden = finding.Declare(finding.Entry{
		Name:    "ESCROW_COMPRESSION_FORBIDDEN",
		Meaning: "The message is compressed with another algorithm than ZIP, ZLIB or BZip2.",
		Source:  "Data Escrow Test Area Specification, section 2.1.3, ALGO4",
		Remedy:  "Encrypt with gpg --compress-algo ZIP.",
	})
	codeCipherForbidden = finding.Declare(finding.Entry{
		Name:    "ESCROW_CIPHER_FORBIDDEN",
		Meaning: "The message is encrypted with a cipher that escrow does not allow, or in an AEAD mode such as OCB.",
		Source:  "Data Escrow Test Area Specification, section 2.1.3, ALGO2",
		Remedy:  "Encrypt with gpg --cipher-algo AES128. GnuPG 2.4 uses OCB for a key that advertises it, even with --rfc4880: have the key's owner leave OCB out of its preferences (gpg --edit-key, setpref) and export it again, or use rstsuite pack.",
	})
	codeEncryptionAlgorithm = finding.Declare(finding.Entry{
		Name:    "ESCROW_ENCRYPTION_ALGORITHM_FORBIDDEN",
		Meaning: "The message is encrypted to a key that is not RSA, Elgamal or ECDH.",
		Source:  "Data Escrow Test Area Specification, section 2.1.3, ALGO1",
		Remedy:  "Ask the escrow agent for an RSA key, and encrypt to that.",
	})
	codeNoMDC = finding.Declare(finding.Entry{
		Name:    "ESCROW_NO_MDC",
		Meaning: "The message has no integrity packet, so that GnuPG refuses it by default.",
		Source:  "RFC 4880 sections 5.7 and 5.13",
		Remedy:  "Turn the integrity packet on in the program that encrypts; in Bouncy Castle that is setWithIntegrityPacket(true).",
	})
	codeNotCompressed = finding.Declare(finding.Entry{
		Name:    "ESCROW_NOT_COMPRESSED",
		Meaning: "The tar archive was encrypted without being compressed.",
		Source:  "Data Escrow Test Area Specification, section 2.1.2, RS4-3a",
		Remedy:  "Encrypt with gpg --compress-algo ZIP, and with no -z 0.",
	})
	codeMessageArmored = finding.Declare(finding.Entry{
		Name:    "ESCROW_MESSAGE_ARMORED",
		Meaning: "A data file is in ASCII armor, where escrow agents expect binary data.",
		Source:  "rstsuite's own check",
		Remedy:  "Encrypt without --armor, and look for that option in gpg.conf too.",
	})
	codeMessageText = finding.Declare(finding.Entry{
		Name:    "ESCROW_MESSAGE_TEXT_MODE",
		Meaning: "The tar archive is marked as text, so that its line ends are converted.",
		Source:  "RFC 4880 section 5.9",
		Remedy:  "Encrypt it as binary data, without --textmode.",
	})
	codeMessageSigned = finding.Declare(finding.Entry{
		Name:    "ESCROW_MESSAGE_SIGNED",
		Meaning: "The message holds a signature of its own, which is not checked.",
		Source:  "Data Escrow Test Area Specification, section 2.1.2, RS4-5a",
		Remedy:  "Nothing is needed, as only the .sig files count. Encrypting without --sign leaves it out.",
	})
	codeTarName = finding.Declare(finding.Entry{
		Name:    "ESCROW_TAR_NAME",
		Meaning: "The message does not give its original file name as that of part S1 with the extension tar.",
		Source:  "Data Escrow Test Area Specification, section 2.1.2, RS4-2",
		Remedy:  "Name the tar archive so before encrypting it. When gpg reads from a pipe, give it the name with --set-filename.",
	})
)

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
	if err == nil || errors.Is(err, errParts) || errors.Is(err, errKey) || errors.Is(err, errSealed) {
		return nil
	}
	if at, f := d.explain(err); at == asking {
		return d.aboutMessage(f)
	}
	return nil
}

func (d *Deposit) explain(err error) (stage, finding.Finding) {
	if tarErr, ok := errors.AsType[*ryde.TarError](err); ok && tarErr.OverLimit {
		return stageUntar, codeLimit.Failf("The deposit is refused: %v.", err)
	} else if ok {
		return stageUntar, codeTarDamaged.Failf("The decrypted file cannot be unpacked: %v (RS4-2).", err)
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return stageDecrypt, codeUnreadable.Failf("The data file %s cannot be read: %v.", filepath.Base(pathErr.Path), pathErr.Err)
	}
	switch pgp.FaultOf(err) {
	case pgp.ForbiddenCipher:
		return stageCipher, codeCipherForbidden.Failf(
			"The deposit's cipher is not allowed: %v. Only IDEA, TripleDES, CAST5, Blowfish, AES128, AES192, AES256 and Twofish are, in CFB mode (ALGO2).", err)
	case pgp.ForbiddenKeyType:
		return stageKeyAlgorithm, codeEncryptionAlgorithm.Failf(
			"The deposit's public-key algorithm is not allowed: %v. Only RSA, Elgamal and ECDH are (ALGO1).", err)
	case pgp.ForbiddenCompression:
		return stageDecrypt, codeCompressionForbidden.Failf(
			"The deposit cannot be decompressed: %v. Only ZIP, ZLIB and BZip2 are allowed (ALGO4).", err)
	case pgp.OverLimit:
		return stageDecrypt, codeLimit.Failf("The deposit is refused: %v.", err)
	case pgp.NotEncrypted:
		return stageDecrypt, codeNotEncrypted.Failf("The deposit must be encrypted to the escrow agent's key (RS4-3b), but %v.", err)
	case pgp.UnknownKey:
		return stageDecrypt, codeOtherKey.Failf("The deposit cannot be decrypted: %v (RS4-3b).", err)
	case pgp.Locked:
		return stageDecrypt, codeKeyLocked.Failf("The deposit cannot be decrypted: %v.", err).At(d.kase.Escrow.DecryptionKey, 0)
	}
	f := codeMessageDamaged.Failf("The deposit cannot be decrypted: %v (RS8-3).", err)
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

func (d *Deposit) notChecked(what string) []finding.Finding {
	why := "another step failed"
	if d.IsSealed() {
		why = errSealed.Error()
	}
	return []finding.Finding{codeNotChecked.Infof("%s could not be checked, because %s.", what, why)}
}

// Decryption checks that the joined parts are one intact OpenPGP message that
// the case's private key decrypts, and that it can be decompressed. If the case
// has the agent's public key, that must be among the recipients.
func (d *Deposit) Decryption(ctx context.Context) []finding.Finding {
	p := d.opening(ctx)
	found := d.failure(p.err, stageDecrypt)
	switch {
	case errors.Is(p.err, errKey) && d.IsSealed():
		return d.agentAsRecipient(ctx)
	case errors.Is(p.err, errKey):
		_, unusable := d.keys.private()
		return slices.Clone(unusable)
	case p.Message == nil && found == nil:
		return d.notChecked("Decryption")
	case p.Message == nil:
		return found
	}
	if p.err == nil && d.kase.Escrow.AgentKey != "" {
		found = d.agentAsRecipient(ctx)
	}
	return append(found, d.aboutMessage(d.remarks(p.Message)...)...)
}

func (d *Deposit) agentAsRecipient(ctx context.Context) []finding.Finding {
	switch p := d.inspect(ctx); {
	case errors.Is(p.err, errKey):
		_, unusable := d.keys.agent()
		return slices.Clone(unusable)
	case p.err != nil:
		_, f := d.explain(p.err)
		return d.aboutMessage(f)
	case p.Message.Recipient == nil:
		return d.aboutMessage(codeNotChecked.Warnf("The message hides a recipient, so only the agent can tell whether it is encrypted to agent_key."))
	default:
		runlog.Printf(ctx, "%s: encrypted to the agent's key %s.", d.Name(), p.Message.Recipient)
		return nil
	}
}

func (d *Deposit) remarks(m *pgp.Properties) []finding.Finding {
	var found []finding.Finding
	if m.Unprotected {
		found = append(found, codeNoMDC.Warnf(
			"The message has no integrity packet (MDC). RFC 4880 allows that, but GnuPG 2.2.8 and later refuse such a message unless given --ignore-mdc-error."))
	}
	if m.Compression == pgp.Uncompressed && !d.IsSealed() {
		found = append(found, codeNotCompressed.Warnf(
			"The message is not compressed. RS4-3a expects compression, and suggests ZIP."))
	}
	if m.Armored {
		found = append(found, codeMessageArmored.Warnf(
			"The data file is in ASCII armor, where escrow agents expect the binary format. Encrypt without --armor."))
	}
	if m.Text {
		found = append(found, codeMessageText.Warnf(
			"The tar archive is marked as text, so its line ends are converted on the way, which can ruin it. Encrypt it as binary data, without --textmode."))
	}
	if m.Signed {
		found = append(found, codeMessageSigned.Infof(
			"The message holds a signature of its own. It is not checked: only the .sig files count."))
	}
	return found
}

// Cipher checks that the message's symmetric algorithm is allowed.
func (d *Deposit) Cipher(ctx context.Context) []finding.Finding {
	p := d.opening(ctx)
	if found := d.failure(p.err, stageCipher); found != nil || p.Message != nil && !d.IsSealed() {
		return found
	}
	return d.notChecked("The symmetric algorithm")
}

// EncryptionAlgorithm checks that the public-key algorithm with which the
// message is encrypted to the case's key is allowed.
func (d *Deposit) EncryptionAlgorithm(ctx context.Context) []finding.Finding {
	p := d.opening(ctx)
	if found := d.failure(p.err, stageKeyAlgorithm); found != nil || p.Message != nil {
		return found
	}
	return d.notChecked("The public-key algorithm")
}

// OriginalName checks that the message names its content as the first part,
// but with the extension tar.
func (d *Deposit) OriginalName(ctx context.Context) []finding.Finding {
	m, want := d.read(ctx).Message, d.innerName("tar")
	switch {
	case m == nil:
		return d.notChecked("The original file name")
	case ryde.Fold(m.FileName) == ryde.Fold(want):
		return nil
	}
	f := codeTarName.Failf("The message gives its original file name as %q, but it must be %s (RS4-2).", m.FileName, want)
	if m.FileName == "" {
		f.Message += " When gpg reads from a pipe, give it the name with --set-filename."
	}
	return d.aboutMessage(f)
}
