package witness

import "slices"

// A formula is a literal, or else a conjunction or disjunction of formulas.
// The empty conjunction is true, and the empty disjunction false.
type formula struct {
	automaton *automaton // set in a literal
	negated   bool       // the literal holds where the automaton rejects
	oneEnough bool       // a disjunction
	parts     []*formula
	decisive  int // the part that last decided whether it holds, and so is tried first
}

func allOf(parts ...*formula) *formula { return combine(false, parts) }
func anyOf(parts ...*formula) *formula { return combine(true, parts) }

// The constants have no parts, so nothing ever changes them.
var verum, falsum = &formula{}, &formula{oneEnough: true}

func constant(value bool) *formula {
	if value {
		return verum
	}
	return falsum
}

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
	for i := range f.parts {
		if at := (f.decisive + i) % len(f.parts); f.parts[at].holds(word) == f.oneEnough {
			f.decisive = at
			return f.oneEnough
		}
	}
	return !f.oneEnough
}

// simplified returns f without the literals that it demands twice, and without
// those choices of its disjunctions that the literals rule out.
func (f *formula) simplified() *formula {
	negated := make(map[*automaton]bool, len(f.parts))
	var demands []*formula
	for _, d := range f.conjuncts() {
		switch other, seen := negated[d.automaton]; {
		case d.automaton == nil:
			demands = append(demands, d)
		case !seen:
			negated[d.automaton], demands = d.negated, append(demands, d)
		case other != d.negated:
			return constant(false)
		}
	}
	var reduce func(*formula) *formula
	reduce = func(f *formula) *formula {
		if other, seen := negated[f.automaton]; seen {
			return constant(other == f.negated)
		} else if f.automaton != nil {
			return f
		}
		return combine(f.oneEnough, convert(f.parts, reduce))
	}
	again := false
	for i, d := range demands {
		if d.automaton == nil {
			demands[i] = reduce(d)
			again = again || !demands[i].oneEnough && !demands[i].is(true)
		}
	}
	if again {
		return allOf(demands...).simplified()
	}
	return allOf(demands...)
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
