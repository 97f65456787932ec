// Package escrow is the wing of deposits: their files and OpenPGP, the grammar
// of RFC 8909 and 9022, and the objects in them.
//
// It may import the wings base, unicode and xml, and never idn.
package escrow
