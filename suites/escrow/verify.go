package escrow

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/escrow"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

func init() {
	rst.Register(Full, rst.TestCase[*escrow.Deposit]{
		ID:           "DataEscrowVerify01",
		Title:        "Verify signatures, full escrow",
		Plan:         casedir.PlanV1,
		Requirements: []string{"R21", "AGB1", "RS4", "RS8-1", "RS8-2", "RS8-3", "ALGO"},
		After:        []string{"DataEscrowFileName01"},
		Run:          verify,
	})
	rst.Register(Differential, rst.TestCase[*escrow.Deposit]{
		ID:           "DataEscrowVerify02",
		Title:        "Verify signatures, differential escrow",
		Plan:         casedir.PlanV1,
		Requirements: []string{"R21", "AGB2", "RS4", "RS8-1", "RS8-2", "RS8-3", "ALGO"},
		After:        []string{"DataEscrowFileName02"},
		Run:          verify,
	})
}

// verify gives each step the name of its list, since the document numbers
// three lists from 1.
func verify(t *rst.T, d *escrow.Deposit) {
	NeedsFiles(t, d)
	NeedsPacking(t, d)
	t.Check("signature 1", "each data file has a valid signature by the registry's key", d.SignatureValidity)
	t.Check("signature 2a", "the digest algorithm is allowed", d.SignatureDigests)
	t.Check("signature 2b", "the signature is made with RSA, DSA or ECDSA", d.SignatureAlgorithms)

	t.Check("parts 1", "the parts are numbered from 1, with no gap", d.PartSequence)

	t.Check("decrypt 1", "the joined parts can be decrypted and decompressed", d.Decryption)
	t.Check("decrypt 2a", "the symmetric algorithm is allowed", d.Cipher)
	t.Check("decrypt 2b", "the message is encrypted with RSA, Elgamal or ECDH", d.EncryptionAlgorithm)
	t.Check("decrypt 3", "the original file is named as the deposit, with the extension tar", d.OriginalName)

	t.Check("untar", "the archive's top level has an XML file that is named as the deposit", d.Archive)
	NeedsPrivateKey(t, d)
}
