package pgp

import (
	"errors"
	"fmt"
)

// A Fault is a class of errors. Test for one with [errors.Is], or get it with
// [FaultOf].
type Fault int

// The faults of keys, signatures and messages.
const (
	Damaged              Fault = iota // Not well-formed, cut short or altered.
	OverLimit                         // A limit of this package is passed.
	NotEncrypted                      // The message is not encrypted to any public key.
	UnknownKey                        // Signed by, or encrypted to, a key that is not in the keyring.
	Locked                            // The passphrase of a private key is missing or wrong.
	UnfitKey                          // The key could not be used for this, or not at that time.
	ExpiredKey                        // The key had expired at that time.
	RevokedKey                        // The key had been revoked at that time.
	BadSignature                      // The signature does not match the data.
	Unverifiable                      // The signature's algorithms are not implemented.
	ForbiddenKeyType                  // A public-key algorithm that escrow does not allow.
	ForbiddenCipher                   // A symmetric algorithm or mode that escrow does not allow.
	ForbiddenCompression              // A compression algorithm that escrow does not allow.
)

func (f Fault) Error() string { return fmt.Sprintf("OpenPGP fault %d", int(f)) }

// FaultOf returns the class of an error. One of no class counts as [Damaged].
func FaultOf(err error) Fault {
	fault, _ := errors.AsType[Fault](err)
	return fault
}

// Errorf returns an error of this class.
func (f Fault) Errorf(format string, args ...any) error {
	return &faultError{f, fmt.Sprintf(format, args...)}
}

type faultError struct {
	fault Fault
	text  string
}

func (e *faultError) Error() string { return e.text }
func (e *faultError) Unwrap() error { return e.fault }

// classified reports whether the error already says what went wrong.
func classified(err error) bool {
	_, ok := errors.AsType[Fault](err)
	return ok
}
