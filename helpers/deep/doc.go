// Package deep holds the steps of plan deep's test cases, one small type for
// each. They ask what ICANN does not test.
package deep
