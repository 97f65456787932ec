// Package tld is the wing of work that needs both the tables and the deposits
// of a TLD, and so sits above the wings idn and escrow.
//
// It may import any wing but epp and testing.
package tld
