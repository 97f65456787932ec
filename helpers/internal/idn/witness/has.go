package witness

import "context"

// Has reports whether a label of the search's repertoire has a pattern with no gap.
func (s *Search) Has(ctx context.Context, label []rune, p Pattern) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return p.confirm(s.freshEngine(ctx), label)
}
