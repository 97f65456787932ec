// Package pgp reads and writes the part of OpenPGP (RFC 4880 and RFC 6637)
// that data escrow uses: keys, detached signatures and encrypted messages.
//
// All three are sequences of packets, each a tag, a length and a body, and may
// be wrapped in ASCII armor. A message nests: session keys, one for each
// recipient, precede an encrypted packet, which holds a compressed packet,
// which holds the literal data.
//
// Key material and its arithmetic come from ProtonMail's go-crypto. Framing,
// signatures and decryption are done here, because escrow allows what that
// library leaves out: IDEA, Blowfish, Twofish, RIPEMD-160, version 3
// signatures and messages with no integrity packet.
//
// The text of an error is a clause that is fit to be shown to the user.
package pgp
