package ucd

import (
	"sync"

	"github.com/rstsuite/rstsuite/generated"
)

// A Spelling is a sequence that Unicode advises against, and the one to write instead.
type Spelling struct{ Avoided, Preferred []rune }

var spellings = sync.OnceValue(func() (all []Spelling) {
	for fields := range records(generated.DoNotEmit) {
		all = append(all, Spelling{decodePoints(fields[0]), decodePoints(fields[1])})
	}
	return all
})

// DoNotEmit returns the spellings of DoNotEmit.txt, which normalization does not unite.
func DoNotEmit() []Spelling { return spellings() }
