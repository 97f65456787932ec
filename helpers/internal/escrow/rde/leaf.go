package rde

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

var _ xsd.LeafListener = (*listener)(nil)

// Leaf does the work of Start and End for a value of an object, on a path that
// has been seen before.
func (l *listener) Leaf(decl *xsd.Element, value []byte) bool {
	parent, o := l.open[len(l.open)-1].path, l.object
	i := parent.nextChild
	if i >= len(parent.childDecls) || parent.childDecls[i] != decl {
		if i = slices.Index(parent.childDecls, decl); i < 0 {
			return false
		}
	}
	path := parent.Children[i]
	if path.role != roleValue || o.size() > MaxObject {
		return false
	}
	parent.nextChild = i + 1
	path.countIn(parent)
	o.add(path.property, o.keep(value))
	return true
}

// countIn counts one more element of the path, in the open element of its parent.
func (p *Path) countIn(parent *Path) {
	p.Count++
	if p.lastHolder != parent.Count {
		p.lastHolder = parent.Count
		p.Holders++
	}
}
