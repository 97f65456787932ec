package witness

import "slices"

// vectors numbers distinct vectors of one width, from 0. Searches spend much of
// their time here, so it is a hash table of its own, which needs no keys.
type vectors struct {
	width int
	count int32
	cells []int32
	slots []int32 // each a number plus one, or 0; their count is a power of two
}

func (v *vectors) at(number int32) []int32 {
	return slices.Clip(v.cells[int(number)*v.width:][:v.width])
}

func (v *vectors) add(vector []int32) (number int32, isNew bool) {
	if int(v.count) >= len(v.slots)/2 {
		v.slots = make([]int32, max(8, 2*len(v.slots)))
		for n := range v.count {
			*v.slot(v.at(n)) = n + 1
		}
	}
	slot := v.slot(vector)
	if isNew = *slot == 0; isNew {
		v.count++
		*slot, v.cells = v.count, append(v.cells, vector...)
	}
	return *slot - 1, isNew
}

// slot returns the slot that holds a vector's number, or else the one that is to.
func (v *vectors) slot(vector []int32) *int32 {
	var hash uint64
	for _, cell := range vector {
		hash = (hash ^ uint64(uint32(cell))) * 0x9E3779B97F4A7C15
		hash ^= hash >> 32
	}
	for ; ; hash++ {
		if slot := &v.slots[hash&uint64(len(v.slots)-1)]; *slot == 0 || slices.Equal(v.at(*slot-1), vector) {
			return slot
		}
	}
}
