// Package xml is the wing that reads XML as a stream: a scanner, and an XSD 1.0
// validator on top of it. Package dtd prepares a schema file that has a DOCTYPE.
//
// It may import the wing base.
package xml
