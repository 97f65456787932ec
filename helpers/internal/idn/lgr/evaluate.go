package lgr

import (
	"iter"
	"slices"
)

// Evaluate gives a label its disposition (RFC 7940 sections 8.1 and 8.3). It
// applies the table's rules alone: an A-label's limit of 63 octets is not one.
func (t *Table) Evaluate(label []rune) Result { return t.EvaluateDespite(label, Waiver{}) }

// A Waiver names restrictions of a table that are not to apply.
type Waiver struct {
	// Entries are those whose contexts count as met.
	Entries  map[*Entry]bool
	Action   *Action
	Enforces Enforces
}

// EvaluateDespite is [Table.Evaluate] without the waived restrictions.
func (t *Table) EvaluateDespite(label []rune, w Waiver) Result {
	if len(label) == 0 || len(label) > MaxLabel {
		return Result{Disposition: Invalid, Cause: BadLength}
	}
	m := t.matcherFor(label)
	defer t.matchers.Put(m)
	m.waiver = w
	if refusal, ok := t.admit(m); !ok {
		return refusal
	}
	own := record{types: m.types[:0], allMapped: true}
	at := 0
	for _, e := range m.parts {
		own = m.keep(own, e, at)
		at += len(e.Points)
	}
	m.types = own.types
	return t.decide(m, own)
}

// Accepts reports whether the disposition of a label is other than invalid.
func (t *Table) Accepts(label []rune) bool { return t.Evaluate(label).Disposition != Invalid }

// admit makes the checks that come before any action.
func (t *Table) admit(m *matcher) (refusal Result, ok bool) {
	if refusal, ok = t.partition(m); !ok {
		return refusal, false
	}
	return (t.Enforces &^ m.waiver.Enforces).check(m.label)
}

// partition fills m.parts. At each position it takes the longest entry whose
// context holds, and never goes back on that choice (RFC 7940 section 8.1).
func (t *Table) partition(m *matcher) (refusal Result, ok bool) {
	m.parts = m.parts[:0]
	for at := 0; at < len(m.label); {
		var taken, refused *Entry
		for e := range t.entriesAt(m.label[at:]) {
			if m.holds(e.Context, at, at+len(e.Points)) || m.waiver.Entries[e] {
				taken = e
				break
			}
			refused = e
		}
		if taken == nil {
			refusal = Result{Disposition: Invalid, Cause: NotInRepertoire, Position: at, Point: m.label[at]}
			if refused != nil {
				refusal.Cause, refusal.Entry = ContextFailed, refused
			}
			return refusal, false
		}
		m.parts = append(m.parts, taken)
		at += len(taken.Points)
	}
	return Result{}, true
}

// entriesAt yields the entries that rest begins with, longest first.
func (t *Table) entriesAt(rest []rune) iter.Seq[*Entry] {
	return func(yield func(*Entry) bool) {
		for _, e := range t.sequences[rest[0]] {
			if hasPrefix(rest, e.Points) && !yield(e) {
				return
			}
		}
		if e := t.singles[rest[0]]; e != nil {
			yield(e)
		}
	}
}

func hasPrefix(points, prefix []rune) bool {
	return len(points) >= len(prefix) && slices.Equal(points[:len(prefix)], prefix)
}

// A record is what actions can see of the mappings that made a label.
type record struct {
	// types are distinct and sorted.
	types []string
	// allMapped says that each part came from a mapping, if only a reflexive one.
	allMapped bool
	// overlap says that two reflexive mappings applied to one part.
	overlap bool
}

// withType adds a type, in the storage of r if that has room.
func (r record) withType(variantType string) record {
	if at, has := slices.BinarySearch(r.types, variantType); !has && variantType != "" {
		r.types = slices.Insert(r.types, at, variantType)
	}
	return r
}

// keep adds to a record that the entry at a position stays as it is.
func (m *matcher) keep(r record, e *Entry, at int) record {
	mapped := false
	for i := range e.Variants {
		if v := &e.Variants[i]; e.Reflexive(v) && m.holds(v.Context, at, at+len(e.Points)) {
			r.overlap = r.overlap || mapped
			r, mapped = r.withType(v.Type), true
		}
	}
	r.allMapped = r.allMapped && mapped
	return r
}

// triggers reports whether the record meets an action's variant condition. A
// label with no recorded type meets none (RFC 7940 section 7.2.1).
func (r record) triggers(a *Action) bool {
	if a.Trigger == NoTrigger {
		return true
	}
	named := 0
	for _, variantType := range r.types {
		if slices.Contains(a.Types, variantType) {
			named++
		}
	}
	if a.Trigger == AnyVariant || named == 0 {
		return named > 0
	}
	return named == len(r.types) && (a.Trigger == AllVariants || r.allMapped)
}

// decide applies the table's actions, and then the default ones.
func (t *Table) decide(m *matcher, r record) Result {
	for i := range t.Actions {
		if a := &t.Actions[i]; r.triggers(a) && m.holds(a.Match, noAnchor, noAnchor) && a != m.waiver.Action {
			return Result{Disposition: a.Disposition, Cause: ByAction, Action: a}
		}
	}
	return Result{Disposition: r.defaultDisposition(), Cause: ByDefault}
}

// defaultDisposition applies RFC 7940 section 7.6, where only the standard
// types count (section 8.3, step 3).
func (r record) defaultDisposition() string {
	for _, disposition := range [...]string{Invalid, Blocked, Allocatable} {
		if slices.Contains(r.types, disposition) {
			return disposition
		}
	}
	if slices.Contains(r.types, Activated) && !slices.Contains(r.types, Valid) {
		return Activated
	}
	return Valid
}
