package audit

import (
	"bytes"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/keyset"
)

// marksAtOnce is how many keys' buckets are loaded together. They fit the first-level cache.
const marksAtOnce = 192

// A mark is flags that wait to be added to a key.
type mark struct {
	key     keyset.Key
	flags   keyset.Flags
	purpose purpose
	object  *rde.Object
}

// marks puts off marking keys until their cache misses can overlap. The order
// is kept. Settle them before their objects are overwritten.
type marks struct {
	waiting  []mark
	referred [spaces]struct {
		text  []byte
		flags keyset.Flags
	}
	// heard is told what was known of a key, if anything was and it matters.
	heard func(m *mark, before keyset.Flags)
}

func (q *marks) add(key keyset.Key, flags keyset.Flags, why purpose, o *rde.Object) {
	q.waiting = append(q.waiting, mark{})
	m := &q.waiting[len(q.waiting)-1] // Setting its fields here saves building it elsewhere and copying it.
	m.key, m.flags, m.purpose, m.object = key, flags, why, o
}

// refer notes a reference, unless the one before it in that space was the same,
// as an object's registrars and contacts often are.
func (a *auditor) refer(s space, text []byte, o *rde.Object) {
	flags := wanted | a.lasting&needed
	if last := &a.marks.referred[s]; last.flags != flags || !bytes.Equal(last.text, text) {
		last.flags, last.text = flags, append(last.text[:0], text...)
		a.marks.add(a.index.key(s, text), flags, toRefer, o)
	}
}

func (q *marks) settleIfFull() {
	if len(q.waiting) >= marksAtOnce {
		q.settle()
	}
}

func (q *marks) settle() {
	for i := range q.waiting {
		q.waiting[i].key.Warm()
	}
	for i := range q.waiting {
		m := &q.waiting[i]
		if before := m.key.Mark(m.flags); before != 0 && m.purpose != toRefer {
			q.heard(m, before)
		}
	}
	q.waiting = q.waiting[:0]
}
