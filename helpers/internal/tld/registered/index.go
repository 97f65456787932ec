package registered

import (
	"cmp"
	"hash/maphash"
	"iter"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

// blockSize is the number of records that are allocated at a time, so that none is ever copied.
const blockSize = 4096

var registrantSeed = maphash.MakeSeed()

// An index holds the names that can have variants.
type index struct {
	blocks []*block
	// idns holds the keys of the IDNs. Two ASCII names are under no table.
	idns map[uint64]bool
	// texts holds the zones, files, registrars and idnTableIds, which repeat.
	texts   []string
	numbers map[string]uint32
	// last is the number of the latest text of each of those four.
	last [4]uint32
}

type block struct {
	records []record
	labels  []byte
}

// A record is a name. It holds no pointer, so the collector need not read it.
type record struct {
	key uint64
	// registrant is a hash of the contact's id, or 0 if there is none.
	registrant                     uint64
	zone, file, registrar, tableID uint32
	line                           uint32
	// end is where its label ends in its block.
	end uint32
}

func (x *index) add(key uint64, label, zone []byte, isIDN bool, o *rde.Object) {
	if x.numbers == nil {
		x.idns, x.texts, x.numbers = map[uint64]bool{}, []string{""}, map[string]uint32{"": 0}
	}
	if len(x.blocks) == 0 || len(x.blocks[len(x.blocks)-1].records) == blockSize {
		x.blocks = append(x.blocks, &block{make([]record, 0, blockSize), make([]byte, 0, 16*blockSize)})
	}
	b := x.blocks[len(x.blocks)-1]
	b.labels = append(b.labels, label...)
	r := record{key: key, zone: x.number(0, zone), registrar: x.number(1, sponsorOf(o)), line: uint32(o.Line), end: uint32(len(b.labels))}
	if r.file = x.last[2]; x.texts[r.file] != o.File {
		r.file = x.number(2, []byte(o.File))
	}
	if id := o.Get(rde.FieldRegistrant); len(id) > 0 {
		r.registrant = maphash.Bytes(registrantSeed, id) | 1
	}
	if isIDN {
		r.tableID, x.idns[key] = x.number(3, o.Get(rde.FieldIDNTableID)), true
	}
	b.records = append(b.records, r)
}

func (x *index) number(kind int, text []byte) uint32 {
	if x.texts[x.last[kind]] == string(text) {
		return x.last[kind]
	}
	number, known := x.numbers[string(text)]
	if !known {
		number, x.texts = uint32(len(x.texts)), append(x.texts, string(text))
		x.numbers[x.texts[number]] = number
	}
	x.last[kind] = number
	return number
}

// A name is a record, spelled out.
type name struct {
	*record
	ascii string
	label []rune
	// tables are those under which an IDN may have been registered.
	tables []*table
}

func (n *name) isIDN() bool { return idna2008.HasACEPrefix(n.ascii) }

// groups yields the names that share the key of an IDN with some other name.
// Groups and their names come in the order of the deposit.
func (x *index) groups() iter.Seq[[]*name] {
	type place struct {
		key   uint64
		block *block
		at    int
		order int
	}
	var places []place
	for _, b := range x.blocks {
		for at := range b.records {
			if key := b.records[at].key; x.idns[key] {
				places = append(places, place{key, b, at, len(places)})
			}
		}
	}
	slices.SortFunc(places, func(a, b place) int { return cmp.Or(cmp.Compare(a.key, b.key), a.order-b.order) })
	var runs [][]place
	for start, end := 0, 0; start < len(places); start = end {
		for end < len(places) && places[end].key == places[start].key {
			end++
		}
		if end-start > 1 {
			runs = append(runs, places[start:end])
		}
	}
	slices.SortFunc(runs, func(a, b []place) int { return a[0].order - b[0].order })
	return func(yield func([]*name) bool) {
		for _, run := range runs {
			group := make([]*name, len(run))
			for i, p := range run {
				group[i] = p.block.name(p.at)
			}
			if !yield(group) {
				return
			}
		}
	}
}

func (b *block) name(at int) *name {
	var start uint32
	if at > 0 {
		start = b.records[at-1].end
	}
	ascii := string(b.labels[start:b.records[at].end])
	unicode, _ := idna2008.ToULabel(ascii) // It was decoded before it was added.
	return &name{record: &b.records[at], ascii: ascii, label: []rune(unicode)}
}
