package witness

import "slices"

// A formula is a literal, or else a conjunction or disjunction of formulas.
// The empty conjunction is true, and the empty disjunction false.
type formula struct {
	automaton *automaton // set in a literal
	negated   bool       // the literal holds where the automaton rejects
	oneEnough bool       // a disjunction
	parts     []*formula
}

func allOf(parts ...*formula) *formula { return combine(false, parts) }
func anyOf(parts ...*formula) *formula { return combine(true, parts) }

func constant(value bool) *formula { return &formula{oneEnough: !value} }

func (f *formula) is(value bool) bool {
	return f.automaton == nil && len(f.parts) == 0 && f.oneEnough != value
}

func combine(oneEnough bool, parts []*formula) *formula {
	f := &formula{oneEnough: oneEnough}
	for _, part := range parts {
		switch {
		case part.is(oneEnough):
			return part
		case part.automaton == nil && part.oneEnough == oneEnough:
			f.parts = append(f.parts, part.parts...)
		default:
			f.parts = append(f.parts, part)
		}
	}
	if len(f.parts) == 1 {
		return f.parts[0]
	}
	return f
}

func (f *formula) not() *formula {
	if f.automaton != nil {
		return &formula{automaton: f.automaton, negated: !f.negated}
	}
	return combine(!f.oneEnough, convert(f.parts, (*formula).not))
}

// notIf negates f if asked to.
func (f *formula) notIf(negate bool) *formula {
	if negate {
		return f.not()
	}
	return f
}

// firstIsWanted holds if one of the cases does, and the first that does is a wanted one.
func firstIsWanted(cases []*formula, wanted func(int) bool) *formula {
	f := constant(false)
	for i, c := range slices.Backward(cases) {
		f = combine(wanted(i), []*formula{c.notIf(!wanted(i)), f})
	}
	return f
}

// substitute replaces each automaton by a formula.
func (f *formula) substitute(replace func(*automaton) *formula) *formula {
	if f.automaton != nil {
		return replace(f.automaton).notIf(f.negated)
	}
	return combine(f.oneEnough, convert(f.parts, func(part *formula) *formula { return part.substitute(replace) }))
}

// conjuncts returns the formulas that must all hold for f to hold.
func (f *formula) conjuncts() []*formula {
	if f.automaton == nil && !f.oneEnough {
		return f.parts
	}
	return []*formula{f}
}

func (f *formula) holds(word []symbol) bool {
	if f.automaton != nil {
		return f.automaton.final[f.automaton.run(initial, word)] != f.negated
	}
	decides := func(part *formula) bool { return part.holds(word) == f.oneEnough }
	return slices.ContainsFunc(f.parts, decides) == f.oneEnough
}

// classes refines p by every automaton of f.
func (f *formula) classes(a *alphabet, p *partition) *partition {
	seen := map[*automaton]bool{}
	var refine func(*formula)
	refine = func(f *formula) {
		if f.automaton != nil && !seen[f.automaton] {
			seen[f.automaton], p = true, a.meet(p, f.automaton.classes)
		}
		for _, part := range f.parts {
			refine(part)
		}
	}
	refine(f)
	return p
}

func convert[From, To any](list []From, f func(From) To) []To {
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = f(item)
	}
	return converted
}
