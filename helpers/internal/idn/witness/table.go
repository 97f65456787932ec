package witness

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

// Accepts holds if the table gives the label any disposition but invalid.
func Accepts(t *lgr.Table) Pattern {
	return Pattern{&pattern{
		compile: func(e *engine) *formula { return e.table(t) },
		check:   func(_ *engine, label []rune) bool { return t.Accepts(label) },
	}}
}

// Disposes holds if the table accepts the label and gives it the disposition.
func Disposes(t *lgr.Table, disposition string) Pattern {
	return And(Accepts(t), Pattern{&pattern{
		compile: func(e *engine) *formula {
			r, actions := e.reading(t), t.AllActions()
			if !r.compileTriggers(actions) {
				return constant(true)
			}
			return firstIsWanted(r.triggered, func(i int) bool { return actions[i].Disposition == disposition })
		},
		check: func(_ *engine, label []rune) bool { return t.Evaluate(label).Disposition == disposition },
	}})
}

// Rejections returns one pattern for each ground on which the table can reject
// a label: an unlisted code point, a context, an enforced rule, an action.
// The table rejects a label exactly when one of them holds.
func Rejections(t *lgr.Table) []Pattern {
	return convert(groundsOf(t), func(g ground) Pattern {
		p := Pattern{&pattern{compile: func(e *engine) *formula { return g.passed(e.reading(t)).not() }}}
		return And(p, Pattern{&pattern{
			compile: func(*engine) *formula { return constant(true) },
			check:   func(_ *engine, label []rune) bool { return !t.Accepts(label) },
		}})
	})
}

func (e *engine) table(t *lgr.Table) *formula {
	r := e.reading(t)
	if r.accepts == nil {
		r.grounds = groundsOf(t)
		r.passed = convert(r.grounds, func(g ground) *formula { return g.passed(r) })
		r.accepts = allOf(r.passed...)
	}
	return r.accepts
}

// despite returns the formula "the table accepts the label, but for what is waived".
func (e *engine) despite(t *lgr.Table, w lgr.Waiver) *formula {
	e.table(t)
	r := e.reading(t)
	freed := r.freeing(w.Entries)
	parts := make([]*formula, 0, len(r.grounds))
	for i, g := range r.grounds {
		switch {
		case g.enforces&w.Enforces != 0, g.action != nil && g.action == w.Action:
		case len(w.Entries) == 0:
			parts = append(parts, r.passed[i])
		default:
			parts = append(parts, g.passed(freed))
		}
	}
	return allOf(parts...)
}

// admits returns the formula "nothing but an action can make the table reject the label".
func (e *engine) admits(t *lgr.Table) *formula {
	e.table(t)
	r := e.reading(t)
	return allOf(r.passed[:slices.IndexFunc(r.grounds, func(g ground) bool { return g.action != nil })]...)
}

// A ground is a reason for which a table may reject a label.
type ground struct {
	// passed gives the formula "the table does not reject the label for this reason".
	passed   func(*reading) *formula
	enforces lgr.Enforces // set for a rule of IDNA2008
	action   *lgr.Action  // set for an action
}

// groundsOf ends with the actions, of which there is at least the default one.
func groundsOf(t *lgr.Table) []ground {
	grounds := []ground{{passed: (*reading).listed}}
	var contexts numbering[lgr.Context]
	for i := range t.Entries {
		if entry := &t.Entries[i]; len(entry.Points) == 1 && entry.Context.Rule != nil {
			if _, isNew := contexts.of(entry.Context); isNew {
				grounds = append(grounds, ground{passed: func(r *reading) *formula { return r.inContext(entry.Context) }})
			}
		}
	}
	for _, rule := range protocolRules() {
		if t.Enforces&rule.flag != 0 {
			grounds = append(grounds, ground{passed: func(r *reading) *formula { return r.engine.compile(rule.pattern) }, enforces: rule.flag})
		}
	}
	actions := t.AllActions()
	var lenient []int
	for i := range actions {
		if actions[i].Disposition != lgr.Invalid {
			lenient = append(lenient, i)
			continue
		}
		earlier, action := lenient, &actions[i]
		if i < len(t.Actions) {
			action = &t.Actions[i]
		}
		grounds = append(grounds, ground{passed: func(r *reading) *formula { return r.escapes(actions[:i+1], earlier) }, action: action})
	}
	return grounds
}
