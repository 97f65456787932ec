package witness

import (
	"encoding/binary"
	"slices"
	"sync"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// An nfcMachine accepts the labels that are in Normalization Form C.
//
// A normalized text stays so when a code point is appended, unless that one is
// excluded from NFC, is a mark that sorts before the last, or is not blocked
// from the last starter and would change it (UAX #15). Marks in between have no
// other effect, so the situation is just the kind of the last starter and the
// last combining class.
type nfcMachine struct {
	alphabet *alphabet
	traits   []nfcTraits // by symbol
	changes  map[nfcPair]bool
}

type nfcTraits struct {
	excluded bool
	class    uint8
	second   symbol // itself, if it may compose with what precedes it
	starter  int32  // shared by the starters that the same code points change; 0 if none does
}

type nfcPair struct {
	starter int32
	second  symbol
}

func (e *engine) normalized() *formula {
	m := &nfcMachine{e.alphabet, make([]nfcTraits, len(e.alphabet.points)), map[nfcPair]bool{}}
	var seconds []symbol
	harmless := true
	for s := gapSymbol + 1; int(s) < len(m.traits); s++ {
		point := e.alphabet.points[s]
		m.traits[s] = nfcTraits{excluded: ucd.ExcludedFromNFC(point), class: ucd.CombiningClass(point)}
		if ucd.ComposesWithPrevious(point) {
			m.traits[s].second = s
			seconds = append(seconds, s)
		}
		harmless = harmless && m.traits[s] == nfcTraits{}
	}
	if harmless {
		return constant(true)
	}
	m.groupStarters(seconds)
	return e.literal("nfc", m)
}

// composing holds the code points, Hangul aside, that begin a composition or
// result from one. No other starter is changed by what follows it.
var composing = sync.OnceValue(func() ucd.Set {
	var points []rune
	for _, c := range ucd.Compositions() {
		points = append(points, c.First, c.Composite)
	}
	return ucd.SetOf(points...)
})

// groupStarters asks the normalizer about each pair of a starter and a second.
// That also covers a mark that would slip in before those of a precomposed starter.
func (m *nfcMachine) groupStarters(seconds []symbol) {
	hangul := Property("sc", "Hang")
	jamo := slices.DeleteFunc(slices.Clone(seconds), func(s symbol) bool { return !hangul.Contains(m.alphabet.points[s]) })
	var kinds numbering[string]
	kinds.of("")
	for s := gapSymbol + 1; int(s) < len(m.traits); s++ {
		candidates := seconds
		switch point := m.alphabet.points[s]; {
		case m.traits[s].class != 0 || m.traits[s].excluded:
			continue
		case hangul.Contains(point):
			candidates = jamo
		case !composing().Contains(point):
			continue
		}
		var changers []symbol
		var key []byte
		for _, second := range candidates {
			if !ucd.IsNFC([]rune{m.alphabet.points[s], m.alphabet.points[second]}) {
				changers, key = append(changers, second), binary.AppendUvarint(key, uint64(second))
			}
		}
		m.traits[s].starter, _ = kinds.of(string(key))
		for _, second := range changers {
			m.changes[nfcPair{m.traits[s].starter, second}] = true
		}
	}
}

func (m *nfcMachine) classes() *partition {
	var kinds numbering[nfcTraits]
	return m.alphabet.group(len(m.traits), func(s symbol) int {
		kind, _ := kinds.of(m.traits[s])
		return int(kind)
	})
}

func (m *nfcMachine) start() []int32 { return []int32{0, 0} }

func (m *nfcMachine) step(from []int32, s symbol, _ places) ([]int32, state) {
	next := m.traits[s]
	starter, last, class := from[0], from[1], int32(next.class)
	blocked := last != 0 && last >= class
	switch {
	case next.excluded, class != 0 && class < last, !blocked && m.changes[nfcPair{starter, next.second}]:
		return nil, rejected
	case class == 0:
		starter = next.starter
	}
	return []int32{starter, class}, ordinary
}

func (m *nfcMachine) accepts([]int32, places) bool { return true }
