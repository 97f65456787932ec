package audit

import (
	"cmp"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

// An objectTree shows an XML object to XPath, as if it were the only one in its deposit.
type objectTree struct{ *rde.Object }

// The nodes are these, then the object's further values, then its attributes.
const (
	documentNode = iota
	depositNode
	contentsNode
	objectNode
)

func (t objectTree) firstAttribute() int { return objectNode + len(t.Values) }

func (t objectTree) Children(list []int, node int) []int {
	switch {
	case node < objectNode:
		return append(list, node+1)
	case node >= t.firstAttribute():
		return list
	}
	parent := t.Values[node-objectNode].Path
	for child := node + 1; child < t.firstAttribute(); child++ {
		switch path := t.Values[child-objectNode].Path; {
		case path == nil: // No element.
		case path.Depth <= parent.Depth:
			return list
		case path.Parent == parent:
			list = append(list, child)
		}
	}
	return list
}

func (t objectTree) Attributes(list []int, node int) []int {
	value := node - objectNode
	i, _ := slices.BinarySearchFunc(t.Attrs, value, func(a rde.Attr, of int) int { return cmp.Compare(a.Of, of) })
	for ; i < len(t.Attrs) && t.Attrs[i].Of == value; i++ {
		list = append(list, t.firstAttribute()+i)
	}
	return list
}

func (t objectTree) Name(node int) xsd.Name {
	if node >= t.firstAttribute() {
		return t.Attrs[node-t.firstAttribute()].Name
	}
	path := t.Values[max(node-objectNode, 0)].Path
	for ; node < objectNode; node++ {
		path = path.Parent
	}
	return path.Name
}

func (t objectTree) Text(node int) string {
	switch {
	case node < objectNode:
		return ""
	case node >= t.firstAttribute():
		return string(t.Attrs[node-t.firstAttribute()].Text)
	}
	return string(t.Values[node-objectNode].Text)
}
