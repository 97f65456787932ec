package lgr

import "slices"

// noAnchor stands for both ends of the anchor when a rule is matched for an action.
const noAnchor = -1

// A matcher runs rules against one label. It never backtracks: a step takes
// all the positions at which it may begin and gives all at which it can end.
type matcher struct {
	program *program
	label   []rune
	waiver  Waiver
	// serial counts labels, so that what is known of an earlier one goes stale.
	serial  uint64
	members []membership

	anchorStart, anchorEnd int
	// anchorSerial counts the places of the anchor in the same way.
	anchorSerial uint64
	memos        []memo

	// Space that evaluation reuses from label to label.
	parts []*Entry
	types []string
}

// membership says where in a label the code points of a set are.
type membership struct {
	serial uint64
	at     positions
}

// A memo holds where a step ends, for each known position at which it begins.
// It lasts for a label or, if the step holds the anchor, for one place of that.
type memo struct {
	serial uint64
	known  positions
	ends   []positions
}

// matcherFor returns a matcher for a label of at most MaxLabel code points.
// The caller puts it back in t.matchers.
func (t *Table) matcherFor(label []rune) *matcher {
	m, _ := t.matchers.Get().(*matcher)
	if m == nil {
		m = &matcher{
			program: t.program,
			members: make([]membership, len(t.program.sets)),
			memos:   make([]memo, t.program.memos),
		}
	}
	m.label = append(m.label[:0], label...)
	m.waiver = Waiver{}
	m.serial++
	return m
}

// Holds reports whether one of the table's contexts holds for label[start:end].
// With -1 for both, no anchor matches. No context holds in a label over MaxLabel.
func (t *Table) Holds(c Context, label []rune, start, end int) bool {
	if len(label) > MaxLabel {
		return false
	}
	m := t.matcherFor(label)
	defer t.matchers.Put(m)
	return m.holds(c, start, end)
}

func (m *matcher) holds(c Context, start, end int) bool {
	if c.Rule == nil {
		return true
	}
	m.anchorStart, m.anchorEnd = start, end
	m.anchorSerial++
	s := m.program.rules[c.Rule]
	if s.op == OpRef && s.anchored {
		s = s.subs[0] // Its memo would be stale before a second use.
	}
	return m.run(s, below(len(m.label)+1)).empty() == c.Negated
}

func (m *matcher) run(s *step, from positions) positions {
	if from.empty() {
		return from
	}
	var to positions
	switch s.op {
	case OpSet:
		to = from.and(m.membersOf(s.set)).advance()
	case OpSeq:
		to = from
		for i := 0; i < len(s.subs) && !to.empty(); i++ {
			to = m.run(s.subs[i], to)
		}
	case OpChoice:
		for _, sub := range s.subs {
			to = to.or(m.run(sub, from))
		}
	case OpRepeat:
		to = m.repeat(s, from)
	case OpStart:
		to = from.and(only(0))
	case OpEnd:
		to = from.and(only(len(m.label)))
	case OpAnchor:
		if !from.and(only(m.anchorStart)).empty() {
			to = only(m.anchorEnd)
		}
	case OpRef:
		to = m.recall(s, from)
	}
	return to
}

func (m *matcher) membersOf(index int) positions {
	known := &m.members[index]
	if known.serial != m.serial {
		set := m.program.sets[index]
		var at positions
		for i, point := range m.label {
			if set.Contains(point) {
				at = at.or(only(i))
			}
		}
		*known = membership{serial: m.serial, at: at}
	}
	return known.at
}

// repeat takes a number of rounds that is bounded by the length of the label,
// whatever the counts: no step moves backwards, so the positions soon settle.
func (m *matcher) repeat(s *step, from positions) positions {
	for range s.min {
		next := m.run(s.subs[0], from)
		if next == from {
			break
		}
		from = next
	}
	reached := from
	for round := s.min; !from.empty() && (s.max == Unbounded || round < s.max); round++ {
		from = m.run(s.subs[0], from).without(reached)
		reached = reached.or(from)
	}
	return reached
}

// recall runs a heavy step at most once from each position.
func (m *matcher) recall(s *step, from positions) positions {
	memo, serial := &m.memos[s.memo], m.serial
	if s.anchored {
		serial = m.anchorSerial
	}
	if memo.serial != serial {
		memo.serial, memo.known = serial, positions{}
		memo.ends = slices.Grow(memo.ends[:0], len(m.label)+1)[:len(m.label)+1]
	}
	for at := range from.without(memo.known).all {
		memo.ends[at] = m.run(s.subs[0], only(at))
	}
	memo.known = memo.known.or(from)
	var to positions
	for at := range from.all {
		to = to.or(memo.ends[at])
	}
	return to
}
