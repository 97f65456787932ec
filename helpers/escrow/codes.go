package escrow

import (
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
)

// The codes that several files report.
var (
	codeUnreadable = finding.Declare(finding.Entry{
		Name:    "ESCROW_FILE_UNREADABLE",
		Meaning: "A file of a deposit cannot be opened or read.",
		Source:  "rstsuite's own check",
		Remedy:  "Make it a regular file that the user who runs the suite may read, and mend any link that leads nowhere.",
	})
	codeKeyFile = finding.Declare(finding.Entry{
		Name:    "ESCROW_KEY_FILE",
		Meaning: "A key file of the case cannot be read, or lacks the kind of key that its setting needs.",
		Source:  "RFC 4880 sections 11.1 and 11.2",
		Remedy:  "Write a public key with gpg --export, and the private one for decryption_key with gpg --export-secret-keys.",
	})
	codeLimit = finding.Declare(finding.Entry{
		Name:    "ESCROW_LIMIT",
		Meaning: "The deposit passes a limit on OpenPGP packets, on expansion or on the members of its tar archive, or holds a sparse file.",
		Source:  "rstsuite's own limit",
		Remedy:  "Compress and encrypt the archive once, and make it without tar's --sparse. docs/limits.md gives each limit.",
	})
	codeNotChecked = rde.CodeNotChecked
)
