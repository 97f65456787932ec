package witness

// A state numbers a situation that an automaton has reached.
type state = int32

// The states that every automaton has.
const (
	initial  state = iota // nothing has been read
	rejected              // no continuation is accepted
	accepted              // every continuation is accepted
	ordinary              // the first of the other states
	unknown  state = -1   // a transition that has not been built
)

// A machine defines an automaton. Its situations are vectors of one length.
type machine interface {
	// classes groups the symbols on which step behaves alike.
	classes() *partition
	start() []int32
	// step returns the next situation and ordinary, or else rejected or
	// accepted. The symbol is read inside the label or beforeFirst.
	step(from []int32, s symbol, at places) ([]int32, state)
	// accepts reports whether the label may end here: afterLast or inEmptyLabel.
	accepts(situation []int32, at places) bool
}

// An automaton is a deterministic one whose transitions are built on first use.
type automaton struct {
	machine    machine
	classes    *partition
	start      []int32
	situations vectors // by state, less ordinary
	final      []bool  // by state
	next       []state // by state and class
	memory     *memory
}

func newAutomaton(m machine, memory *memory) *automaton {
	a := &automaton{machine: m, classes: m.classes(), start: m.start(), memory: memory}
	a.situations.width = len(a.start)
	memory.spend(2 * len(a.classes.runs) / wordsPerCell)
	a.addState(m.accepts(a.start, inEmptyLabel), unknown)
	a.addState(false, rejected)
	a.addState(true, accepted)
	return a
}

func (a *automaton) addState(final bool, next state) {
	a.final = append(a.final, final)
	for range a.classes.first {
		a.next = append(a.next, next)
	}
	a.memory.spend(1 + (a.situations.width+len(a.classes.first))/wordsPerCell)
}

func (a *automaton) step(from state, s symbol) state { return a.stepClass(from, a.classes.classOf(s)) }

func (a *automaton) stepClass(from state, class int32) state {
	slot := int(from)*len(a.classes.first) + int(class)
	to := a.next[slot]
	if to == unknown {
		to = a.build(from, a.classes.first[class])
		a.next[slot] = to
	}
	return to
}

// situation returns that of the initial state or an ordinary one, and the place in the label.
func (a *automaton) situation(of state) ([]int32, places) {
	if of == initial {
		return a.start, beforeFirst
	}
	return a.situations.at(of - ordinary), inside
}

func (a *automaton) build(from state, s symbol) state {
	situation, at := a.situation(from)
	next, fate := a.machine.step(situation, s, at)
	if fate != ordinary {
		return fate
	}
	number, isNew := a.situations.add(next)
	if isNew {
		a.addState(a.machine.accepts(next, afterLast), unknown)
	}
	return ordinary + number
}

func (a *automaton) run(from state, word []symbol) state {
	for _, s := range word {
		if from = a.step(from, s); from == rejected || from == accepted {
			break
		}
	}
	return from
}

// A termMachine accepts the labels that match a term.
type termMachine struct {
	engine *engine
	term   term
}

func (m termMachine) classes() *partition { return m.engine.classesOf(m.term) }
func (m termMachine) start() []int32      { return []int32{m.term} }

func (m termMachine) step(from []int32, s symbol, at places) ([]int32, state) {
	switch t := m.engine.terms.derive(from[0], m.engine.alphabet.points[s], at); t {
	case nothing:
		return nil, rejected
	case everything:
		return nil, accepted
	default:
		return []int32{t}, ordinary
	}
}

func (m termMachine) accepts(situation []int32, at places) bool {
	return m.engine.terms.matchesEmpty(situation[0], at)
}

// A fillMachine runs another automaton on a label with its gap filled.
type fillMachine struct {
	inner *automaton
	fill  []symbol
}

func (m fillMachine) classes() *partition { return m.inner.classes }
func (m fillMachine) start() []int32      { return []int32{initial} }

func (m fillMachine) step(from []int32, s symbol, _ places) ([]int32, state) {
	word := m.fill
	if s != gapSymbol {
		word = []symbol{s}
	}
	return wrapped(m.inner.run(from[0], word))
}

// wrapped returns the step of a machine whose situation is the state of another automaton.
func wrapped(to state) ([]int32, state) {
	if to == rejected || to == accepted {
		return nil, to
	}
	return []int32{to}, ordinary
}

func (m fillMachine) accepts(situation []int32, _ places) bool { return m.inner.final[situation[0]] }
