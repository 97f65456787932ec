package tap

// Gathered returns the T that some tap gathers in a session, or the zero T.
func Gathered[T any](s Session) (none T) {
	for _, gathered := range s.gathered {
		if t, ok := gathered.(T); ok {
			return t
		}
	}
	return none
}
