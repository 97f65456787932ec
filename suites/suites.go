// Package suites registers every bundled test case. Import it, for its side
// effect, from a test binary that calls rst.Run.
package suites
