package rde

import (
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

var _ xsd.LeafListener = (*listener)(nil)

// Leaf does the work of Start and End for a value of an object, on a path that
// has been seen before.
func (l *listener) Leaf(decl *xsd.Element, value []byte) bool {
	parent, o := l.open[len(l.open)-1].path, l.object
	i := parent.nextChild
	if i >= len(parent.links) || parent.links[i].decl != decl {
		if i = parent.linkOf(decl); i < 0 {
			return false
		}
	}
	to := &parent.links[i]
	if to.value == nil || l.objectTooLarge() {
		return false
	}
	parent.nextChild = i + 1
	to.path.countIn(parent)
	o.add(to.value, o.keep(value))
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
