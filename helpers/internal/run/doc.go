// Package run is the wing that turns test cases into verdicts and reports. It
// alone, of the wings, knows Ginkgo.
//
// It may import the wing base.
package run
