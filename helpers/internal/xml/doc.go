// Package xml is the wing that reads XML as a stream: a scanner, and an XSD 1.0
// validator on top of it.
//
// It may import the wing base.
package xml
