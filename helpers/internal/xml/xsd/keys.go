package xsd

import (
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
)

// A keyScope is an identity constraint of an open element. What it holds is
// dropped when that element ends.
type keyScope struct {
	*identity
	depth int
	lines map[string]int // of a key or unique: where each value first stood
	// forward holds those values of a keyref that had no key yet.
	forward []keyReference
	size    int
}

type keyReference struct {
	key   string
	fault finding.Finding
}

// An heirloom holds the values of a key that an open element has from its
// descendants, for a keyref further out (part 1, section 3.11.5). A value that
// two of its children pass up is false, since it identifies neither.
type heirloom struct {
	*identity
	depth  int
	values map[string]bool
}

// addKey records the fields of the innermost element.
func (v *validator) addKey(scope *keyScope, key, shown string) {
	size := len(key) + idOverhead
	switch line, known := scope.lines[key]; {
	case known:
		v.report(v.depth, brokenIdentity, scope.Name.Local, func() string {
			return fmt.Sprintf("%s repeats the value %s of line %d, which the %s of %s forbids.",
				v.scanner.RawName(v.depth), shown, line, scope, v.scanner.RawName(scope.depth))
		})
		return
	case scope.refer == nil:
		if scope.lines == nil {
			scope.lines = map[string]int{}
		}
		scope.lines[key] = v.scanner.Position(v.depth).Line
	case defines(v.selections.scopes, scope, key):
		return
	default:
		fault := brokenIdentity.Failf("%s refers to %s by the %s, but the %s has no such value within %s.",
			v.scanner.RawName(v.depth), shown, scope, scope.refer, v.scanner.RawName(scope.depth))
		fault = v.placed(fault, v.scanner.Position(v.depth), v.depth)
		scope.forward = append(scope.forward, keyReference{key, fault})
		size += len(fault.Message) + len(fault.Path) + referenceOverhead
	}
	scope.size += size
	v.retain(size)
}

// defines reports whether the element of a keyref itself has the key that it refers to.
func defines(scopes []*keyScope, ref *keyScope, key string) bool {
	return slices.ContainsFunc(scopes, func(s *keyScope) bool {
		return s.identity == ref.refer && s.depth == ref.depth && s.lines[key] > 0
	})
}

// closeScopes checks the keyrefs of the innermost element, and passes its keys
// up if they are wanted there.
func (v *validator) closeScopes(closing []*keyScope) {
	tables := slices.Clone(popAt(&v.heirlooms, func(h heirloom) bool { return h.depth == v.depth }))
	for _, scope := range closing {
		inherited := heirloomOf(tables, scope.refer, v.depth)
		for _, ref := range scope.forward {
			if !inherited[ref.key] && !defines(closing, scope, ref.key) {
				v.record(v.depth, scope.Name.Local, ref.fault)
			}
		}
		v.retain(-scope.size)
	}
	for _, scope := range closing {
		if len(scope.lines) > 0 && v.wanted(scope.identity) {
			values := heirloomIn(&tables, scope.identity, v.depth)
			for key := range scope.lines {
				v.inherit(values, key, true)
			}
		}
	}
	for _, table := range tables {
		for key, identifies := range table.values {
			if v.retain(-len(key) - idOverhead); identifies && v.wanted(table.identity) {
				values := heirloomIn(&v.heirlooms, table.identity, v.depth-1)
				_, twice := values[key]
				v.inherit(values, key, !twice)
			}
		}
	}
}

// wanted reports whether a keyref of an open element refers to a key.
func (v *validator) wanted(key *identity) bool {
	return slices.ContainsFunc(v.selections.scopes, func(s *keyScope) bool { return s.refer == key })
}

func (v *validator) inherit(values map[string]bool, key string, identifies bool) {
	if _, known := values[key]; !known {
		v.retain(len(key) + idOverhead)
	}
	values[key] = identifies
}

func heirloomOf(list []heirloom, key *identity, depth int) map[string]bool {
	for _, h := range slices.Backward(list) {
		if h.identity == key && h.depth == depth {
			return h.values
		}
	}
	return nil
}

// heirloomIn is like heirloomOf, but adds one that is not there.
func heirloomIn(list *[]heirloom, key *identity, depth int) map[string]bool {
	values := heirloomOf(*list, key, depth)
	if values == nil {
		values = map[string]bool{}
		*list = append(*list, heirloom{key, depth, values})
	}
	return values
}
