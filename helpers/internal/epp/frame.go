// Package epp is a client for the Extensible Provisioning Protocol: sessions
// (RFC 5730), domains (RFC 5731) and contacts (RFC 5733) over TLS (RFC 5734).
//
// On the wire each message is one frame: a 32-bit big-endian length that
// counts its own four octets, then an XML document. The server speaks first,
// with a greeting. After that every command has exactly one response, whose
// four-digit result code says what became of it.
//
// The client validates no domain name, because its purpose is to send bad ones.
//
// The package heads the wing epp, which also holds the probes that send test
// labels, and the built-in registry. The wing may import base, unicode, xml and
// idn, and never escrow.
package epp

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

// The namespaces of the protocol, its objects and the extensions that the client knows.
const (
	NamespaceEPP     = "urn:ietf:params:xml:ns:epp-1.0"
	NamespaceDomain  = "urn:ietf:params:xml:ns:domain-1.0"
	NamespaceContact = "urn:ietf:params:xml:ns:contact-1.0"
	NamespaceHost    = "urn:ietf:params:xml:ns:host-1.0"
	NamespaceIDN     = "urn:ietf:params:xml:ns:idn-1.0"
	NamespaceIDNLang = "http://www.verisign.com/epp/idnLang-1.0"

	NamespaceLoginSecurity  = "urn:ietf:params:xml:ns:epp:loginSec-1.0"                 // RFC 8807
	NamespaceSecureAuthInfo = "urn:ietf:params:xml:ns:epp:secure-authinfo-transfer-1.0" // RFC 9154
)

// MaxFrame is the length of the longest frame that is read, in octets.
const MaxFrame = 1 << 20

const headerSize = 4

// Errors of [ReadFrame] about the length that a frame announces.
var (
	ErrFrameTooLarge = errors.New("over the limit")
	ErrFrameEmpty    = errors.New("too short to hold a message")
)

// ReadFrame reads one frame and returns its XML document.
func ReadFrame(r io.Reader) ([]byte, error) {
	var header [headerSize]byte
	if _, err := io.ReadFull(r, header[:]); err != nil {
		return nil, err
	}
	length := binary.BigEndian.Uint32(header[:])
	switch {
	case length > MaxFrame:
		return nil, fmt.Errorf("a frame of %d octets, %w of %d", length, ErrFrameTooLarge, MaxFrame)
	case length <= headerSize:
		return nil, fmt.Errorf("a frame of %d octets, %w", length, ErrFrameEmpty)
	}
	document := make([]byte, length-headerSize)
	if _, err := io.ReadFull(r, document); err != nil {
		return nil, err
	}
	return document, nil
}

// WriteFrame writes an XML document as one frame.
func WriteFrame(w io.Writer, document []byte) error {
	frame := binary.BigEndian.AppendUint32(nil, uint32(headerSize+len(document)))
	_, err := w.Write(append(frame, document...))
	return err
}
