// Package deep registers the test cases of plan deep, which ask what ICANN
// does not test. Each file holds one.
package deep
