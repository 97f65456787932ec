//go:build !gc || !(amd64 || arm64)

package keyset

// prefetch is only a hint, which this platform goes without.
func prefetch(*bucket, uintptr) {}
