// Package testing is the wing of the project's own test tools, and of the tests
// that run its programs.
//
// It may import any wing, and only tests import it.
package testing
