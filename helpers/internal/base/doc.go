// Package base is the wing of small tools that know nothing of registries:
// escaping, text files, bounded lists of findings, the test log.
//
// It may import no other wing.
package base
