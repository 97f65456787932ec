// Package e2e holds the tests that run the suite as its users do: through the
// ginkgo command, the rstsuite binary and a module of their own.
package e2e
