package epp

import (
	"errors"
	"fmt"
)

// A Kind says why a command has no usable response. Its value serves as a
// finding code, and is ICANN's own where RST v2.0 has one for the cause.
type Kind string

// The kinds of [Error].
const (
	Unresolved      Kind = "EPP_DNS_RESOLUTION_ERROR"
	PortUnreachable Kind = "EPP_SERVICE_PORT_UNREACHABLE"   // The host is an address.
	HostUnreachable Kind = "EPP_NO_SERVICE_PORTS_REACHABLE" // The host is a name, and none of its addresses answers.
	BadTLS          Kind = "EPP_TLS_CONNECTION_ERROR"
	LoginRefused    Kind = "EPP_LOGIN_ERROR"
	Malformed       Kind = "EPP_XML_PARSE_ERROR"
	Invalid         Kind = "EPP_SCHEMA_VALIDATION_ERROR"
	BadExtension    Kind = "EPP_INVALID_IDN_EXTENSION"
	Oversized       Kind = "EPP_FRAME_TOO_LARGE"
	TimedOut        Kind = "EPP_TIMEOUT"
	Dropped         Kind = "EPP_CONNECTION_DROPPED"
	Interrupted     Kind = "EPP_INTERRUPTED"
	BadSetup        Kind = "EPP_SETUP_ERROR"
	ContactRefused  Kind = "EPP_CONTACT_REFUSED"
)

// An Error is a failure to hold a session. It holds no secret.
type Error struct {
	Kind Kind
	// Message is in whole sentences, for the user.
	Message string
	// Sent is true if the command may have reached the server and taken effect.
	Sent bool
	// Stalled is true if the whole time-out was spent waiting.
	Stalled bool
	// BadCredentials is true if the server turned down the client id or the password.
	BadCredentials bool
}

func (e *Error) Error() string { return e.Message }

// Errorf returns an [Error] with a formatted message.
func Errorf(kind Kind, format string, args ...any) *Error {
	return &Error{Kind: kind, Message: fmt.Sprintf(format, args...)}
}

// AsError returns the [Error] in err. Any other error is a fault of the set-up.
func AsError(err error) *Error {
	if e, ok := errors.AsType[*Error](err); ok {
		return e
	}
	return Errorf(BadSetup, "The EPP client could not be set up: %v.", err)
}
