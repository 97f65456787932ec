//go:build gc && (amd64 || arm64)

package keyset

// prefetch starts to load two buckets at an offset from the first, and does not wait
// for them. Go has no way to say that. A nil first does no harm.
//
//go:noescape
func prefetch(first *bucket, offset uintptr)
