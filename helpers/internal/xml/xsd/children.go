package xsd

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/datatype"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/syntax"
)

// place finds the declaration and the type of a child that no plain edge leads
// to. One with no usable declaration gets anyType, so that what is inside it
// gives findings only where it has a global declaration.
func (v *validator) place(parent, f *frame, tag *xmlscan.Tag) {
	f.decl, f.typ = nil, v.schema.anyType
	if v.depth == 1 {
		v.placeRoot(f, tag)
	} else if e := v.advance(parent, tag); e == nil {
		f.invalid, f.decl = true, v.schema.globals[tag.Name]
		if known := parent.typ.children[tag.Name]; known != nil {
			f.decl = known.decl
		}
	} else if f.decl = e.decl; e.wildcard != nil {
		v.placeByWildcard(f, tag, e.wildcard.Process)
	}
	switch {
	case f.decl == nil:
	case !f.decl.abstract:
		f.typ = f.decl.typ
	case !f.invalid:
		v.reportUnexpected(tag, func() string {
			return "is abstract" + v.expecting(v.spellAll(f.decl.substitutes))
		})
	}
}

func (v *validator) placeRoot(f *frame, tag *xmlscan.Tag) {
	f.decl = v.schema.globals[tag.Name]
	if want := v.options.Root; want != (Name{}) && want != tag.Name {
		v.reportUnexpected(tag, func() string { return "cannot be the root element" + v.expecting([]string{v.scanner.Spell(want)}) })
	} else if f.decl == nil && (want == tag.Name || !hasAttribute(v.scanner.Attrs(), xsiType)) {
		v.reportUndeclared(tag)
	}
}

func (v *validator) placeByWildcard(f *frame, tag *xmlscan.Tag, process syntax.Process) {
	if process == syntax.Skip {
		f.typ = v.schema.skipType
		return
	}
	f.decl = v.schema.globals[tag.Name]
	if f.decl == nil && process == syntax.Strict && !hasAttribute(v.scanner.Attrs(), xsiType) {
		v.reportUndeclared(tag)
	}
}

// advance moves a parent's content model over a child. It returns the edge
// taken, or nil if the child is out of place.
func (v *validator) advance(parent *frame, tag *xmlscan.Tag) *edge {
	parent.hasChild = true
	switch {
	case parent.keepsText || parent.content == emptyContent:
		v.reportUnwantedChild(parent, tag)
		return nil
	case parent.typ.all != nil:
		return v.advanceAll(parent, tag)
	case parent.repairing:
		return v.advanceRepairing(parent, tag)
	}
	e := parent.state.find(tag.Symbol, tag.Name.Space)
	if e == nil {
		parent.beginRepair()
		return v.advanceRepairing(parent, tag)
	}
	parent.state = e.next
	if e.most == 0 {
		return e
	}
	if parent.leaf != e.leaf {
		parent.leaf, parent.taken = e.leaf, 0
	}
	if parent.taken++; parent.taken-1 == e.most {
		v.reportUnexpected(tag, func() string { return fmt.Sprintf("occurs here more than %d times", e.most) })
	}
	return e
}

func (v *validator) advanceAll(parent *frame, tag *xmlscan.Tag) *edge {
	members := &parent.typ.all.members
	if e := members.named(tag.Symbol); e != nil && !parent.seen[e.leaf] {
		parent.seen[e.leaf] = true
		return e
	}
	v.reportUnexpected(tag, func() string {
		unseen := slices.DeleteFunc(slices.Clone(members.edges), func(e edge) bool { return parent.seen[e.leaf] })
		return "is not allowed here" + v.expecting(v.describeEdges(unseen))
	})
	return nil
}

// checkComplete reports the children that an element lacks at its end.
func (v *validator) checkComplete(f *frame) {
	name := v.scanner.RawName(v.depth)
	if all := f.typ.all; all != nil {
		if f.nilled || all.optional && !f.hasChild {
			return
		}
		for i, required := range all.required {
			if required && !f.seen[i] {
				member := slices.DeleteFunc(slices.Clone(all.members.edges), func(e edge) bool { return int(e.leaf) != i })
				v.report(v.depth, missingElement, fmt.Sprint(i), func() string {
					return fmt.Sprintf("%s lacks %s.", name, datatype.Alternatives(v.describeEdges(member)))
				})
			}
		}
		return
	}
	states := []*state{f.state}
	if f.repairing {
		states = f.repair.states
	}
	if slices.ContainsFunc(states, isFinal) {
		return
	}
	way, _ := shortestWay(states, isFinal)
	v.report(v.depth, missingElement, kindOfWay(way), func() string {
		return fmt.Sprintf("%s ends too soon: it lacks %s.", name, cmp.Or(v.describeWay(way), "further elements"))
	})
}

func isFinal(s *state) bool { return s.final }

func (v *validator) reportUnwantedChild(parent *frame, tag *xmlscan.Tag) {
	rule := "may hold only text"
	switch {
	case parent.nilled:
		rule = "has xsi:nil, so it must be empty"
	case parent.content == emptyContent:
		rule = "must be empty"
	}
	parent.invalid = true
	v.reportUnexpected(tag, func() string { return "is not allowed here: " + v.scanner.RawName(v.depth-1) + " " + rule })
}

func (v *validator) reportUndeclared(tag *xmlscan.Tag) {
	v.reportUnexpected(tag, func() string { return "is not a global element of the profile" })
}

// reportUnexpected reports the innermost element, for a reason that reads on
// from its name, unless the real reason is its namespace.
func (v *validator) reportUnexpected(tag *xmlscan.Tag, reason func() string) {
	if namespace := tag.Name.Space; namespace != "" && !v.schema.namespaces[namespace] {
		v.reportAt(v.scanner.Position(v.depth), v.depth, UnknownNamespace, namespace, func() string {
			return fmt.Sprintf("The element %s is of the namespace %s, which is outside the profile. "+
				"If it belongs to an approved extension, put that schema in the folder that the extensions setting of case.yaml names.",
				tag.Raw, namespace)
		})
		return
	}
	v.report(v.depth, UnexpectedElement, "", func() string {
		name := tag.Raw
		if tag.Name.Space == "" && !v.schema.namespaces[""] {
			name += ", which has no namespace,"
		}
		return fmt.Sprintf("The element %s %s.", name, reason())
	})
}

func (v *validator) expecting(alternatives []string) string {
	if len(alternatives) == 0 {
		return ""
	}
	return "; expected " + datatype.Alternatives(alternatives)
}

func (v *validator) spellAll(elements []*Element) (names []string) {
	for _, e := range elements {
		if !e.abstract {
			names = append(names, v.scanner.Spell(e.Name))
		}
	}
	return names
}

// describeEdges says what each edge stands for, abstract elements aside.
func (v *validator) describeEdges(edges []edge) (names []string) {
	for _, e := range edges {
		if e.wildcard != nil {
			names = append(names, describeWildcard(e.wildcard, "element"))
		} else {
			names = append(names, v.spellAll([]*Element{e.decl})...)
		}
	}
	return names
}

func describeWildcard(w *syntax.Wildcard, kind string) string {
	if w.Process == syntax.Strict {
		kind = "declared " + kind
	}
	var namespaces []string
	for _, namespace := range w.Namespaces {
		if namespace != "" || !w.Except {
			namespaces = append(namespaces, cmp.Or(namespace, "no namespace"))
		}
	}
	switch {
	case len(w.Namespaces) == 0 && w.Except:
		return "any " + kind
	case len(namespaces) == 0 && w.Except:
		return "any " + kind + " that has a namespace"
	case w.Except:
		return "any " + kind + " of a namespace other than " + strings.Join(namespaces, " and ")
	default:
		return "any " + kind + " of " + datatype.Alternatives(namespaces)
	}
}
