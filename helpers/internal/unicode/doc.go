// Package unicode is the wing of character data and the protocols defined on
// it: the Unicode Character Database, IDNA2003, IDNA2008 and language tags.
//
// It may import the wing base, and the tables of generated/.
package unicode
