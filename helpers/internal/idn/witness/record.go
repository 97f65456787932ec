package witness

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

// A record numbers what a table's actions can see of the mappings that made a
// variant label. That of no mapping at all is 0.
type record = int32

// How a record stands to one action's variant types. Joining two takes the greater.
const (
	unnamed byte = iota // it has none of them
	named               // it triggers the action
	spoilt              // it has something that keeps all-variants or only-variants from triggering
)

// cellsPerRecord weighs a record so that a table with too many is given up soon.
const cellsPerRecord = 64

// records holds every record that a table's mappings can leave.
type records struct {
	actions  []lgr.Action
	memory   *memory
	marks    []string // by record, with a byte for each action
	numbers  numbering[string]
	joined   map[[2]record]record
	byType   map[string]record
	unmapped record // of an entry that is kept with no reflexive mapping
}

func newRecords(t *lgr.Table, m *memory) *records {
	rs := &records{actions: t.AllActions(), memory: m, joined: map[[2]record]record{}}
	rs.byType = map[string]record{"": rs.mark(func(lgr.Action) byte { return unnamed })}
	rs.unmapped = rs.mark(func(a lgr.Action) byte {
		if a.Trigger == lgr.OnlyVariants {
			return spoilt
		}
		return unnamed
	})
	for i := range t.Entries {
		for _, v := range t.Entries[i].Variants {
			if _, known := rs.byType[v.Type]; !known && !m.exhausted() {
				rs.byType[v.Type] = rs.ofType(v.Type)
			}
		}
	}
	atoms := record(len(rs.marks))
	for r := record(0); int(r) < len(rs.marks) && !m.exhausted(); r++ {
		for atom := range atoms {
			rs.join(r, atom)
		}
	}
	return rs
}

func (rs *records) ofType(kind string) record {
	return rs.mark(func(a lgr.Action) byte {
		switch {
		case slices.Contains(a.Types, kind):
			return named
		case a.Trigger == lgr.AllVariants || a.Trigger == lgr.OnlyVariants:
			return spoilt
		}
		return unnamed
	})
}

func (rs *records) mark(of func(lgr.Action) byte) record { return rs.intern(convert(rs.actions, of)) }

func (rs *records) join(a, b record) record {
	if a == b || b == 0 {
		return a
	}
	if r, known := rs.joined[[2]record{a, b}]; known {
		return r
	}
	marks := []byte(rs.marks[a])
	for i := range marks {
		marks[i] = max(marks[i], rs.marks[b][i])
	}
	r := rs.intern(marks)
	rs.joined[[2]record{a, b}] = r
	rs.memory.spend(1 + len(marks)/(4*wordsPerCell))
	return r
}

// intern forgets the actions after one that is sure to be triggered, whatever is joined.
func (rs *records) intern(marks []byte) record {
	for i, a := range rs.actions {
		if a.Match.Rule == nil && (a.Trigger == lgr.NoTrigger || a.Trigger == lgr.AnyVariant && marks[i] == named) {
			clear(marks[i+1:])
			break
		}
	}
	r, isNew := rs.numbers.of(string(marks))
	if isNew {
		rs.marks = append(rs.marks, string(marks))
		rs.memory.spend(cellsPerRecord)
	}
	return r
}

// A ruling is an action that a record triggers if its match holds.
type ruling struct {
	match  lgr.Context
	wanted bool
}

// rulings returns, in order, the actions that decide whether a label with the
// record gets a wanted disposition. If none applies, it does not.
func (rs *records) rulings(r record, wanted func(disposition string) bool) []ruling {
	var list []ruling
	for i, a := range rs.actions {
		if a.Trigger == lgr.NoTrigger || rs.marks[r][i] == named {
			if list = append(list, ruling{a.Match, wanted(a.Disposition)}); a.Match.Rule == nil {
				break
			}
		}
	}
	for len(list) > 0 && !list[len(list)-1].wanted {
		list = list[:len(list)-1]
	}
	return list
}
