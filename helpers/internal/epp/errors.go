package epp

import (
	"errors"
	"fmt"

	"github.com/rstsuite/rstsuite/helpers/finding"
)

// An Error is a failure to hold a session. It holds no secret.
type Error struct {
	// Kind says why the command has no usable response.
	Kind finding.Code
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
func Errorf(kind finding.Code, format string, args ...any) *Error {
	return &Error{Kind: kind, Message: fmt.Sprintf(format, args...)}
}

// AsError returns the [Error] in err. Any other error is a fault of the set-up.
func AsError(err error) *Error {
	if e, ok := errors.AsType[*Error](err); ok {
		return e
	}
	return Errorf(BadSetup, "The EPP client could not be set up: %v.", err)
}
