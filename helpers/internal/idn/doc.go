// Package idn is the wing of IDN tables: their formats, the labels that they
// accept, and the search for a label that proves something of them.
//
// It may import the wings base, unicode and xml, and never escrow.
package idn
